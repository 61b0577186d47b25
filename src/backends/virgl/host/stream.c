/* Batches commands, and streams data to the host through two rings.
 *
 * Each batch opens with one transfer of all the vertices that were streamed for it. That transfer
 * need not wait for earlier draws, since a ring starts again only after the host has gone idle. */
#include "backends/virgl/host/stream.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pipe/command.h"

enum {
    OPENING_WORDS = 1 + sizeof(struct virgl_transfer_packet) / 4,
    FIRST_VERTEX_RING_SIZE = 4 << 20,
    /* Submitting after this much data lets the host work while the program goes on. */
    EAGER_BYTES = 512 << 10,
};

static void put_header(uint32_t *word, enum virgl_command command, enum virgl_object object,
                       size_t size)
{
    struct virgl_header header = {command, object, size / 4};
    memcpy(word, &header, sizeof header);
}

/* Returns the first word to submit. */
static unsigned open_batch(struct virgl_stream *stream)
{
    const struct virgl_ring *ring = &stream->vertices;
    if (ring->used == ring->submitted)
        return OPENING_WORDS;
    struct virgl_transfer_packet transfer =
        virgl_describe_transfer(&ring->storage, ring->submitted, ring->used - ring->submitted);
    put_header(stream->words, VIRGL_TRANSFER, VIRGL_OBJECT_NONE, sizeof transfer);
    memcpy(&stream->words[1], &transfer, sizeof transfer);
    return 0;
}

bool virgl_is_usable(struct virgl_stream *stream)
{
    stream->lost |= stream->owner != getpid();
    return !stream->lost;
}

static void submit(struct virgl_stream *stream)
{
    struct virgl_transport *transport = stream->transport;
    unsigned first = open_batch(stream);
    if (first < stream->used && virgl_is_usable(stream)) {
        stream->lost = !transport->submit(transport, &stream->words[first], stream->used - first);
        stream->busy = true;
        stream->statistics.submissions++;
    }
    stream->used = OPENING_WORDS;
    stream->last_command = 0;
    stream->vertices.submitted = stream->vertices.used;
    stream->staging.submitted = stream->staging.used;

    if (stream->retired_count && stream->owner == getpid()) {
        for (unsigned i = 0; i < stream->retired_count; i++)
            transport->destroy_storage(transport, &stream->retired[i]);
    }
    stream->retired_count = 0;
    stream->epoch++;
}

void virgl_make_room(struct virgl_stream *stream, size_t words)
{
    if (stream->used + words > VIRGL_BATCH_WORDS)
        submit(stream);
}

void *virgl_reserve(struct virgl_stream *stream, enum virgl_command command,
                    enum virgl_object object, size_t size)
{
    virgl_make_room(stream, 1 + size / 4);
    stream->last_command = stream->used;
    stream->used += 1 + size / 4;
    put_header(&stream->words[stream->last_command], command, object, size);
    return &stream->words[stream->last_command + 1];
}

void virgl_emit(struct virgl_stream *stream, enum virgl_command command, enum virgl_object object,
                const void *packet, size_t size)
{
    memcpy(virgl_reserve(stream, command, object, size), packet, size);
}

static bool extend_last_draw(struct virgl_stream *stream, const struct virgl_draw_packet *draw)
{
    uint32_t header;
    put_header(&header, VIRGL_DRAW, VIRGL_OBJECT_NONE, sizeof *draw);
    if (!stream->last_command || stream->words[stream->last_command] != header)
        return false;
    struct virgl_draw_packet last;
    memcpy(&last, &stream->words[stream->last_command + 1], sizeof last);
    if (last.indexed || draw->indexed || last.primitive != PIPE_TRIANGLES ||
        draw->primitive != PIPE_TRIANGLES || last.count % 3 ||
        last.start + last.count != draw->start)
        return false;
    last.count += draw->count;
    memcpy(&stream->words[stream->last_command + 1], &last, sizeof last);
    return true;
}

void virgl_emit_draw(struct virgl_stream *stream, struct virgl_draw_packet draw)
{
    if (extend_last_draw(stream, &draw))
        return;
    virgl_emit(stream, VIRGL_DRAW, VIRGL_OBJECT_NONE, &draw, sizeof draw);
    stream->statistics.draws++;
}

uint32_t virgl_create_object(struct virgl_stream *stream, enum virgl_object object,
                             const void *packet, size_t size)
{
    uint32_t *words = virgl_reserve(stream, VIRGL_CREATE_OBJECT, object, 4 + size);
    words[0] = ++stream->last_handle;
    memcpy(&words[1], packet, size);
    return words[0];
}

void virgl_destroy_object(struct virgl_stream *stream, enum virgl_object object, uint32_t handle)
{
    if (handle)
        virgl_emit(stream, VIRGL_DESTROY_OBJECT, object, &handle, sizeof handle);
}

bool virgl_create_storage(struct virgl_stream *stream, const struct virgl_template *template,
                          size_t size, struct virgl_storage *storage)
{
    *storage = (struct virgl_storage){.size = size};
    stream->epoch++;
    return virgl_is_usable(stream) &&
           stream->transport->create_storage(stream->transport, template, storage);
}

bool virgl_create_buffer_storage(struct virgl_stream *stream, enum virgl_usage usage, size_t size,
                                 bool shared, struct virgl_storage *storage)
{
    struct virgl_template template = {
        .target = VIRGL_TARGET_BUFFER,
        .format = VIRGL_FORMAT_R8_UNORM,
        .usage = usage,
        .width = size,
        .height = 1,
        .depth = 1,
        .layers = 1,
    };
    return virgl_create_storage(stream, &template, shared ? size : 0, storage);
}

void virgl_retire(struct virgl_stream *stream, struct virgl_storage *storage)
{
    if (!storage->id)
        return;
    stream->retired[stream->retired_count++] = *storage;
    *storage = (struct virgl_storage){0};
    if (stream->retired_count == VIRGL_MAX_RETIRED)
        submit(stream);
}

bool virgl_wait(struct virgl_stream *stream)
{
    submit(stream);
    if (stream->busy && virgl_is_usable(stream)) {
        stream->lost = !stream->transport->wait(stream->transport);
        stream->statistics.waits++;
    }
    stream->busy = false;
    return !stream->lost;
}

bool virgl_finish(struct virgl_stream *stream)
{
    virgl_wait(stream);
    stream->vertices.used = stream->vertices.submitted = 0;
    stream->staging.used = stream->staging.submitted = 0;
    return !stream->lost;
}

static void *take(struct virgl_stream *stream, struct virgl_ring *ring, size_t size,
                  size_t alignment, uint32_t *offset)
{
    if (ring->used - ring->submitted > EAGER_BYTES)
        submit(stream);
    size_t start = (ring->used + alignment - 1) / alignment * alignment;
    if (start + size > ring->storage.size) {
        virgl_wait(stream);
        ring->used = ring->submitted = start = 0;
    }
    if (ring->used == ring->submitted ? !virgl_is_usable(stream) : stream->lost)
        return NULL;
    ring->used = start + size;
    *offset = start;
    return (char *)ring->storage.memory + start;
}

void *virgl_stage(struct virgl_stream *stream, size_t size, uint32_t *offset)
{
    return take(stream, &stream->staging, size, 16, offset);
}

static bool grow_vertex_ring(struct virgl_stream *stream, size_t needed)
{
    size_t size = FIRST_VERTEX_RING_SIZE;
    while (size < 2 * needed && size < VIRGL_MAX_STREAMED_SIZE)
        size *= 2;
    struct virgl_storage storage;
    if (!virgl_create_buffer_storage(stream, VIRGL_USAGE_VERTICES, size, true, &storage))
        return false;
    submit(stream);
    virgl_retire(stream, &stream->vertices.storage);
    stream->vertices = (struct virgl_ring){.storage = storage};
    return true;
}

void *virgl_stream_vertices(struct virgl_stream *stream, size_t size, size_t alignment,
                            uint32_t *offset)
{
    if (size > VIRGL_MAX_STREAMED_SIZE ||
        (size > stream->vertices.storage.size && !grow_vertex_ring(stream, size)))
        return NULL;
    return take(stream, &stream->vertices, size, alignment, offset);
}

struct virgl_stream *virgl_stream_create(struct virgl_transport *transport, const char **reason)
{
    struct virgl_stream *stream = calloc(1, sizeof *stream);
    if (!stream) {
        *reason = "out of memory";
        transport->destroy(transport);
        return NULL;
    }
    util_reference_init(&stream->reference);
    stream->mutex = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    stream->transport = transport;
    stream->owner = getpid();
    stream->used = OPENING_WORDS;

    *reason = virgl_capabilities_read(&stream->capabilities, transport->capset);
    if (!*reason && !(virgl_create_buffer_storage(stream, VIRGL_USAGE_STAGING, VIRGL_STAGING_SIZE,
                                                  true, &stream->staging.storage) &&
                      grow_vertex_ring(stream, 0)))
        *reason = "the host would not share memory";
    if (!*reason)
        return stream;
    virgl_stream_release(stream);
    return NULL;
}

void virgl_stream_release(struct virgl_stream *stream)
{
    if (!util_reference_drop(&stream->reference))
        return;
    virgl_wait(stream);
    virgl_retire(stream, &stream->vertices.storage);
    virgl_retire(stream, &stream->staging.storage);
    submit(stream);
    stream->transport->destroy(stream->transport);
    pthread_mutex_destroy(&stream->mutex);
    free(stream);
}
