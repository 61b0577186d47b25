/* A back end's stream of commands. One thread uses a context at a time.
 *
 * Commands act as if each finished before the next began, though a back end may run them later.
 * Another context sees their results after finish(). A hook that returns false has run out of
 * memory or lost its device; it may have done part of its work, and the context stays usable.
 */
#pragma once

#include "pipe/command.h"

struct pipe_screen;

/* Counts the samples that pass the depth and stencil tests. */
struct pipe_query;

enum pipe_access {
    PIPE_ACCESS_READ = 1 << 0,
    PIPE_ACCESS_WRITE = 1 << 1,
};

struct pipe_context {
    struct pipe_screen *screen;

    /* The user of the context writes the state and sets bits; the back end clears them. */
    struct pipe_state state;
    uint32_t dirty;

    void (*destroy)(struct pipe_context *context);

    bool (*draw)(struct pipe_context *context, const struct pipe_draw *draw);
    bool (*draw_rectangle)(struct pipe_context *context, const struct pipe_rectangle *rectangle);
    bool (*clear)(struct pipe_context *context, const struct pipe_clear *clear);

    /* Both are done with the caller's memory when they return. */
    bool (*upload)(struct pipe_context *context, const struct pipe_upload *upload);
    bool (*download)(struct pipe_context *context, const struct pipe_download *download);
    /* NULL in a back end that loses little by doing those two instead. */
    bool (*copy)(struct pipe_context *context, const struct pipe_copy *copy);

    /* Returns the address of byte `offset`, which stays the same for the buffer's life. Never
     * fails or waits. Maps may nest; unmap_buffer() takes the same range and access. */
    void *(*map_buffer)(struct pipe_context *context, struct pipe_resource *buffer, size_t offset,
                        size_t size, unsigned access);
    void (*unmap_buffer)(struct pipe_context *context, struct pipe_resource *buffer, size_t offset,
                         size_t size, unsigned access);

    /* One query counts at a time, from its creation until end_query(). NULL means no memory. */
    struct pipe_query *(*begin_query)(struct pipe_context *context);
    void (*end_query)(struct pipe_context *context);
    uint64_t (*wait_for_query)(struct pipe_context *context, struct pipe_query *query);
    void (*destroy_query)(struct pipe_context *context, struct pipe_query *query);

    /* Returns when every command so far is complete. */
    bool (*finish)(struct pipe_context *context);
};
