/* Display lists (section 5.4). */
#pragma once

#include "gl/record.h"

struct gl_list {
    struct gl_object object;
    struct gl_recording recording;
    struct pipe_resource *vertices; /* of its meshes, or NULL */
};

/* Replaces the list's whole primitives with meshes. Out of memory, it leaves the list as it was,
 * which is only slower. */
void gl_list_bake(struct gl_context *context, struct gl_list *list);
