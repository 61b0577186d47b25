/* Allocates frames in shared memory, or on the heap. */
#include "frontends/common/segment.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/shm.h>
#include <unistd.h>

static bool allocate_system_v(struct frontend_segment *segment, size_t size)
{
    int id = shmget(IPC_PRIVATE, size, IPC_CREAT | 0600);
    if (id < 0)
        return false;
    void *memory = shmat(id, NULL, 0);
    /* Linux still lets the server attach, and a crash now leaks nothing. */
    shmctl(id, IPC_RMID, NULL);
    if ((intptr_t)memory == -1)
        return false;
    *segment = (struct frontend_segment){memory, size, FRONTEND_SYSTEM_V, id};
    return true;
}

static bool allocate_file(struct frontend_segment *segment, size_t size)
{
    int file = memfd_create("indium-frame", MFD_CLOEXEC);
    if (file < 0)
        return false;
    void *memory = MAP_FAILED;
    if (ftruncate(file, size) == 0)
        memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (memory == MAP_FAILED) {
        close(file);
        return false;
    }
    *segment = (struct frontend_segment){memory, size, FRONTEND_FILE, file};
    return true;
}

bool frontend_segment_reserve(struct frontend_segment *segment, size_t size,
                              enum frontend_sharing sharing)
{
    if (size <= segment->size)
        return true;
    frontend_segment_finish(segment);
    if ((sharing == FRONTEND_SYSTEM_V && allocate_system_v(segment, size)) ||
        (sharing == FRONTEND_FILE && allocate_file(segment, size)))
        return true;
    segment->memory = calloc(size, 1);
    segment->size = segment->memory ? size : 0;
    return segment->memory;
}

void frontend_segment_finish(struct frontend_segment *segment)
{
    if (segment->sharing == FRONTEND_SYSTEM_V) {
        shmdt(segment->memory);
    } else if (segment->sharing == FRONTEND_FILE) {
        munmap(segment->memory, segment->size);
        close(segment->id);
    } else {
        free(segment->memory);
    }
    *segment = (struct frontend_segment){0};
}
