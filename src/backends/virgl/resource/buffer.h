/* Buffers. The guest's copy is the true one, so mapping never waits. The host gets a copy at the
 * first draw that reads it, and after that only what has changed. */
#pragma once

#include "backends/virgl/host/stream.h"
#include "pipe/resource.h"

struct virgl_buffer {
    struct pipe_resource resource;
    struct virgl_stream *stream;
    struct virgl_storage storage;
    size_t changed_from, changed_to;
    _Alignas(16) unsigned char bytes[];
};

static inline struct virgl_buffer *virgl_buffer_of(struct pipe_resource *resource)
{
    return UTIL_CONTAINER(resource, struct virgl_buffer, resource);
}

/* NULL means no memory. */
struct pipe_resource *virgl_buffer_create(struct virgl_stream *stream,
                                          const struct pipe_resource_layout *layout);

void virgl_buffer_note_change(struct virgl_buffer *buffer, size_t offset, size_t size);

/* Brings the host's copy up to date, and returns its number. 0 means no memory. */
uint32_t virgl_buffer_on_host(struct virgl_buffer *buffer);
