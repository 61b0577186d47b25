/* The state of chapter 5's special functions, of queries, and of debug output. */
#pragma once

#include "gl/state/attribute.h"
#include "gl/state/object.h"

/* Commands as they are compiled, one after another: see gl/record.h. */
struct gl_recording {
    char *bytes;
    size_t size, capacity;
    size_t last_size; /* of the last node, or 0 if that is not known */
    bool failed;      /* a command was lost for want of memory */
};

struct gl_list_state {
    GLuint base;
    GLuint name; /* of the list being compiled, or 0 */
    GLenum mode; /* likewise */
    struct gl_recording recording;
    float kept[GL_ATTRIBUTE_COUNT][4]; /* current values, while a compiled array draw runs */
    unsigned nesting;
    unsigned refusals; /* calls that were too deep, since the outermost began */
};

/* In both of these, `used` stops at one more than `size`, which marks an overflow. */
struct gl_selection {
    GLuint *buffer;
    GLint size;
    GLuint used;
    bool has_buffer;
    GLint hit_count;
    bool hit;
    float nearest, farthest;
    GLuint depth;
    GLuint names[GL_NAME_STACK_SIZE];
};

struct gl_feedback {
    float *buffer;
    GLint size;
    GLuint used;
    bool has_buffer;
    GLenum type;
};

struct gl_query;

struct gl_query_state {
    struct gl_names objects;
    struct gl_query *active; /* one of them, or NULL */
};

struct gl_debug_log;

struct gl_debug {
    bool enabled, synchronous;
    GLint context_flags;
    GLDEBUGPROC callback;
    const void *user;
    struct gl_debug_log *log; /* messages, groups and filters; made at first use */
};

/* Values saved by glPushAttrib or glPushClientAttrib. */
struct gl_attrib_frame;

struct gl_attrib_stack {
    struct gl_attrib_frame *top;
    GLuint depth;
};
