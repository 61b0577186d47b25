/* Growable memory for frames, which an X server on this machine can share. */
#pragma once

#include "util/macros.h"

enum frontend_sharing {
    FRONTEND_PRIVATE,
    FRONTEND_SYSTEM_V, /* all that Mesa's loader knows */
    FRONTEND_FILE,     /* works between containers too */
};

/* Zeroed, it is empty. */
struct frontend_segment {
    void *memory;
    size_t size;
    enum frontend_sharing sharing;
    int id; /* a System V identifier, or a file descriptor */
};

/* Makes it hold at least `size` bytes, which loses its contents if it has to grow. It settles for
 * private memory where shared memory is refused. Out of memory, it is left empty. */
bool frontend_segment_reserve(struct frontend_segment *segment, size_t size,
                              enum frontend_sharing sharing);
void frontend_segment_finish(struct frontend_segment *segment);
