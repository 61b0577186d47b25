/* The storage of compiled commands. */
#include "gl/record.h"

#include <stdlib.h>

/* Keeps the arithmetic on sizes from overflowing. */
#define MAX_RECORDING_SIZE (SIZE_MAX / 8)

static bool make_room(struct gl_recording *recording, size_t size)
{
    if (size <= recording->capacity - recording->size)
        return true;
    size_t capacity = UTIL_MAX(recording->size + size, 2 * recording->capacity + 256);
    char *bytes = capacity <= MAX_RECORDING_SIZE ? realloc(recording->bytes, capacity) : NULL;
    if (!bytes)
        return false;
    recording->bytes = bytes;
    recording->capacity = capacity;
    return true;
}

void *gl_recording_append(struct gl_recording *recording, const struct gl_node_type *type,
                          size_t size)
{
    size_t total = sizeof(struct gl_node) + util_align(size, _Alignof(struct gl_node));
    if (recording->failed || size > MAX_RECORDING_SIZE || !make_room(recording, total)) {
        recording->failed = true;
        return NULL;
    }
    struct gl_node *node = memset(recording->bytes + recording->size, 0, total);
    node->type = type;
    node->size = total;
    recording->size += total;
    recording->last_size = total;
    return node + 1;
}

void gl_recording_trim(struct gl_recording *recording)
{
    char *bytes = recording->size ? realloc(recording->bytes, recording->size) : NULL;
    if (bytes) {
        recording->bytes = bytes;
        recording->capacity = recording->size;
    }
}

void gl_recording_finish(struct gl_recording *recording)
{
    for (struct gl_node *node = gl_first_node(recording); node;
         node = gl_next_node(recording, node)) {
        if (node->type->release)
            node->type->release(node + 1);
    }
    free(recording->bytes);
    *recording = (struct gl_recording){0};
}

void *gl_record(struct gl_context *context, const struct gl_node_type *type, size_t size)
{
    void *payload = gl_recording_append(&context->list.recording, type, size);
    gl_require(context, payload, GL_OUT_OF_MEMORY);
    return payload;
}

struct deferred_error {
    const char *command;
    GLenum error;
};

static void replay_error(struct gl_context *context, const void *payload)
{
    const struct deferred_error *deferred = payload;
    context->command = deferred->command;
    gl_error(context, deferred->error);
}

void gl_record_error(struct gl_context *context, GLenum error)
{
    static const struct gl_node_type type = {.command = "glCallList", .replay = replay_error};
    struct deferred_error *deferred = gl_record(context, &type, sizeof *deferred);
    if (deferred)
        *deferred = (struct deferred_error){context->command, error};
}
