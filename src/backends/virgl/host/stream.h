/* The one stream of commands that a screen, its contexts and its resources share.
 *
 * One stream keeps every context's work in order, and lets them share the host's objects. Writing a
 * command never fails: once the host is lost, commands are dropped and `lost` stays set. Callers
 * hold the lock. */
#pragma once

#include <pthread.h>
#include <sys/types.h>

#include "backends/virgl/host/capabilities.h"
#include "util/reference.h"

enum {
    VIRGL_MAX_PACKET_WORDS = 4096,
    VIRGL_BATCH_WORDS = 4 * VIRGL_MAX_PACKET_WORDS,
    VIRGL_MAX_RETIRED = 64,
    VIRGL_STAGING_SIZE = 8 << 20,
    VIRGL_MAX_STREAMED_SIZE = 256 << 20,
};

/* Shared memory that is handed out in order, and used again only once the host is idle. */
struct virgl_ring {
    struct virgl_storage storage;
    size_t used, submitted;
};

struct virgl_statistics {
    uint64_t draws, software_draws, submissions, waits, shaders;
    uint64_t vertex_bytes, index_bytes, uploaded_bytes, downloaded_bytes;
};

struct virgl_stream {
    struct util_reference reference;
    pthread_mutex_t mutex; /* recursive, as a resource may be released anywhere */
    struct virgl_transport *transport;
    struct virgl_capabilities capabilities;
    struct virgl_statistics statistics;
    pid_t owner;
    bool lost, busy;
    uint32_t last_handle;
    /* Advances whenever the host may have bound another texture for its own ends, or a resource's
     * number may have been reused. Either calls for binding things again. */
    uint32_t epoch;

    struct virgl_ring vertices, staging;
    struct virgl_storage retired[VIRGL_MAX_RETIRED];
    unsigned retired_count;

    unsigned used, last_command; /* in words */
    uint32_t words[VIRGL_BATCH_WORDS];
};

/* Takes over the transport. On failure, sets `*reason`. */
struct virgl_stream *virgl_stream_create(struct virgl_transport *transport, const char **reason);
void virgl_stream_release(struct virgl_stream *stream);

/* False once the host is lost, and in a forked child, which shares its parent's connection and
 * memory and must leave them alone. */
bool virgl_is_usable(struct virgl_stream *stream);

/* Makes sure that commands of this many words in all go into one batch. */
void virgl_make_room(struct virgl_stream *stream, size_t words);
/* Appends a command, and returns where its packet goes. */
void *virgl_reserve(struct virgl_stream *stream, enum virgl_command command,
                    enum virgl_object object, size_t size);
void virgl_emit(struct virgl_stream *stream, enum virgl_command command, enum virgl_object object,
                const void *packet, size_t size);

/* Extends the previous command instead, if that drew the triangles just before these. */
void virgl_emit_draw(struct virgl_stream *stream, struct virgl_draw_packet draw);

/* Returns the new object's handle. */
uint32_t virgl_create_object(struct virgl_stream *stream, enum virgl_object object,
                             const void *packet, size_t size);
/* Does nothing with 0. */
void virgl_destroy_object(struct virgl_stream *stream, enum virgl_object object, uint32_t handle);

/* With `size` bytes of shared memory. */
bool virgl_create_storage(struct virgl_stream *stream, const struct virgl_template *template,
                          size_t size, struct virgl_storage *storage);
bool virgl_create_buffer_storage(struct virgl_stream *stream, enum virgl_usage usage, size_t size,
                                 bool shared, struct virgl_storage *storage);
/* Destroys it once the commands so far are done with it, and zeroes `storage`. */
void virgl_retire(struct virgl_stream *stream, struct virgl_storage *storage);

/* Sends part of a buffer's shared memory, without waiting for draws that read the buffer. */
static inline struct virgl_transfer_packet
virgl_describe_transfer(const struct virgl_storage *buffer, uint32_t offset, uint32_t size)
{
    return (struct virgl_transfer_packet){
        .region = {.resource = buffer->id, .box = {offset, 0, 0, size, 1, 1}},
        .offset = offset,
        .direction = 1,
    };
}

/* Room in `staging` for one transfer. NULL means that the host is lost. */
void *virgl_stage(struct virgl_stream *stream, size_t size, uint32_t *offset);
/* Room in `vertices` for everything that one draw reads. Fill it before writing another command,
 * as any may send it on its way. NULL means no memory. */
void *virgl_stream_vertices(struct virgl_stream *stream, size_t size, size_t alignment,
                            uint32_t *offset);

/* Returns when the host has done every command so far. False means that it is lost. */
bool virgl_wait(struct virgl_stream *stream);
/* The same, and frees both rings for reuse: not for the middle of a draw. */
bool virgl_finish(struct virgl_stream *stream);
