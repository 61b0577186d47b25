/* Runs or compiles the commands that take images.
 *
 * Each gathers its arguments in a struct that starts with its gl_pixels, and one function executes
 * that struct, whether it is fresh or comes from a display list. The variants of a command (1D, 2D
 * and 3D; from memory or from the framebuffer) then share all of their code. These commands are
 * marked `anywhere` in the API table, as the checks of phase are made here.
 */
#pragma once

#include "gl/pixel/access.h"
#include "gl/record.h"

struct gl_image_command {
    struct gl_node_type node;
    size_t size;          /* of the arguments */
    unsigned image_count; /* how many gl_pixels they start with: at most two */
    GLsizei largest;      /* executing refuses any greater size, so compiling must not read it */
};

/* A list gets the images as they are now, and applies the transfer state of when it runs. */
void gl_submit_image_command(struct gl_context *context, const struct gl_image_command *command,
                             const void *arguments);
/* For proxy targets, which no list holds. */
void gl_execute_image_command(struct gl_context *context, const struct gl_image_command *command,
                              const void *arguments);
