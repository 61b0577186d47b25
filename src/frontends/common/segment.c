/* Allocates frames in System V shared memory, or on the heap. */
#include "frontends/common/segment.h"

#include <stdlib.h>
#include <sys/shm.h>

static bool allocate_shared(struct frontend_segment *segment, size_t size)
{
    int id = shmget(IPC_PRIVATE, size, IPC_CREAT | 0600);
    if (id < 0)
        return false;
    void *memory = shmat(id, NULL, 0);
    /* Linux still lets the server attach, and a crash now leaks nothing. */
    shmctl(id, IPC_RMID, NULL);
    if ((intptr_t)memory == -1)
        return false;
    *segment = (struct frontend_segment){memory, size, true, id};
    return true;
}

bool frontend_segment_reserve(struct frontend_segment *segment, size_t size, bool share)
{
    if (size <= segment->size)
        return true;
    frontend_segment_finish(segment);
    if (share && allocate_shared(segment, size))
        return true;
    segment->memory = calloc(size, 1);
    segment->size = segment->memory ? size : 0;
    return segment->memory;
}

void frontend_segment_finish(struct frontend_segment *segment)
{
    if (segment->is_shared)
        shmdt(segment->memory);
    else
        free(segment->memory);
    *segment = (struct frontend_segment){0};
}
