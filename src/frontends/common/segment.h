/* Growable memory for frames, which an X server on this machine can share. */
#pragma once

#include "util/macros.h"

/* Zeroed, it is empty. */
struct frontend_segment {
    void *memory;
    size_t size;
    bool is_shared;
    int id; /* of System V shared memory, if it is shared */
};

/* Makes it hold at least `size` bytes, which loses its contents if it has to grow. It settles for
 * private memory where shared memory is refused. Out of memory, it is left empty. */
bool frontend_segment_reserve(struct frontend_segment *segment, size_t size, bool share);
void frontend_segment_finish(struct frontend_segment *segment);
