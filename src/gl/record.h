/* Puts commands into the display list that is being compiled. */
#pragma once

#include "gl/context.h"

enum gl_node_flags {
    GL_NODE_ANYWHERE = 1 << 0, /* may run between glBegin and glEnd, where others are an error */
    GL_NODE_FLUSH = 1 << 1,    /* batched vertices are drawn first */
};

/* What a compiled command does. Both hooks run with the share group locked. */
struct gl_node_type {
    const char *command;
    unsigned flags;
    void (*replay)(struct gl_context *context, const void *payload);
    void (*release)(void *payload); /* frees what the payload owns; may be NULL */
};

/* Its payload follows it, and the next node follows that. */
struct gl_node {
    _Alignas(8) const struct gl_node_type *type;
    size_t size; /* with the payload */
};

static inline struct gl_node *gl_first_node(const struct gl_recording *recording)
{
    return recording->size ? (struct gl_node *)recording->bytes : NULL;
}

/* NULL after the last. */
static inline struct gl_node *gl_next_node(const struct gl_recording *recording,
                                           const struct gl_node *node)
{
    size_t at = (size_t)((const char *)node - recording->bytes) + node->size;
    return at < recording->size ? (struct gl_node *)(recording->bytes + at) : NULL;
}

/* NULL if there is none, or if one has just been dropped. */
static inline struct gl_node *gl_last_node(const struct gl_recording *recording)
{
    size_t at = recording->size - recording->last_size;
    return recording->last_size ? (struct gl_node *)(recording->bytes + at) : NULL;
}

/* The node owns nothing. */
static inline void gl_recording_drop_last(struct gl_recording *recording)
{
    recording->size -= recording->last_size;
    recording->last_size = 0;
}

/* Appends a node, and returns its payload: `size` zeroed bytes, 8-byte aligned. They move when
 * more is recorded, so they cannot point into themselves. Out of memory, raises the error and
 * returns NULL. */
void *gl_record(struct gl_context *context, const struct gl_node_type *type, size_t size);

/* Compiles an error, for a command whose arguments are too bad to copy. */
void gl_record_error(struct gl_context *context, GLenum error);

/* For a command that compiles itself, and is an error between glBegin and glEnd: true if it is to
 * be executed now. */
static inline bool gl_is_executing(struct gl_context *context)
{
    return context->list.mode != GL_COMPILE &&
           gl_require(context, !(context->phase & GL_PHASE_PRIMITIVE), GL_INVALID_OPERATION);
}

/* As gl_record(), but only marks the recording as failed. */
void *gl_recording_append(struct gl_recording *recording, const struct gl_node_type *type,
                          size_t size);
/* Gives back the room that was kept for more. */
void gl_recording_trim(struct gl_recording *recording);
/* Releases every node, and leaves the recording empty. */
void gl_recording_finish(struct gl_recording *recording);
