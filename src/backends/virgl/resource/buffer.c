/* Keeps the host's copy of a buffer in step with the guest's. */
#include "backends/virgl/resource/buffer.h"

#include <stdlib.h>
#include <string.h>

static void destroy(struct pipe_resource *resource)
{
    struct virgl_buffer *buffer = virgl_buffer_of(resource);
    pthread_mutex_lock(&buffer->stream->mutex);
    virgl_retire(buffer->stream, &buffer->storage);
    pthread_mutex_unlock(&buffer->stream->mutex);
    virgl_stream_release(buffer->stream);
    free(buffer);
}

struct pipe_resource *virgl_buffer_create(struct virgl_stream *stream,
                                          const struct pipe_resource_layout *layout)
{
    struct virgl_buffer *buffer =
        layout->width <= INT32_MAX ? calloc(1, sizeof *buffer + layout->width) : NULL;
    if (!buffer)
        return NULL;
    util_reference_init(&buffer->resource.reference);
    buffer->resource.layout = *layout;
    buffer->resource.destroy = destroy;
    util_reference_take(&stream->reference);
    buffer->stream = stream;
    buffer->changed_to = layout->width;
    return &buffer->resource;
}

void virgl_buffer_note_change(struct virgl_buffer *buffer, size_t offset, size_t size)
{
    bool had_none = buffer->changed_from == buffer->changed_to;
    buffer->changed_from = had_none ? offset : UTIL_MIN(buffer->changed_from, offset);
    buffer->changed_to = had_none ? offset + size : UTIL_MAX(buffer->changed_to, offset + size);
}

uint32_t virgl_buffer_on_host(struct virgl_buffer *buffer)
{
    struct virgl_stream *stream = buffer->stream;
    if (!buffer->storage.id &&
        !virgl_create_buffer_storage(stream, VIRGL_USAGE_VERTICES, buffer->resource.layout.width,
                                     false, &buffer->storage))
        return 0;

    while (buffer->changed_from < buffer->changed_to) {
        size_t size = UTIL_MIN(buffer->changed_to - buffer->changed_from, VIRGL_STAGING_SIZE);
        struct virgl_copy_transfer_packet packet = {
            .region = {.resource = buffer->storage.id,
                       .box = {buffer->changed_from, 0, 0, size, 1, 1}},
            .staging = stream->staging.storage.id,
            .in_order = true,
        };
        void *staged = virgl_stage(stream, size, &packet.offset);
        if (!staged)
            return 0;
        memcpy(staged, &buffer->bytes[buffer->changed_from], size);
        virgl_emit(stream, VIRGL_COPY_TRANSFER, VIRGL_OBJECT_NONE, &packet, sizeof packet);
        stream->statistics.vertex_bytes += size;
        buffer->changed_from += size;
    }
    return buffer->storage.id;
}
