/* The generated form of tables/state.txt: where each state variable lives, and what it is. */
#pragma once

#include "gl/context.h"
#include "gl/debug.h"

enum gl_variable_kind {
    GL_KIND_VALUE,
    GL_KIND_COLOR,
    GL_KIND_ENABLE,
    GL_KIND_FLAG,
    GL_KIND_NAME,
    GL_KIND_POINTER,
};

enum gl_storage {
    GL_STORED_NOWHERE, /* a constant, or computed */
    GL_STORED_OPAQUELY,
    GL_STORED_AS_BYTE,
    GL_STORED_AS_INT, /* signed or not, since a mask of ones is queried as -1 */
    GL_STORED_AS_FLOAT,
    GL_STORED_AS_DOUBLE,
};

/* What chooses among a variable's copies. */
enum gl_selector {
    GL_BY_NOTHING,
    GL_BY_UNIT,
    GL_BY_CLIENT_UNIT,
    GL_BY_FACE,
    GL_BY_LIGHT,
};

enum gl_side {
    GL_SERVER_SIDE,
    GL_CLIENT_SIDE,
};

struct gl_variable {
    GLbitfield groups[2]; /* by side */
    uint32_t offset;      /* in the context */
    uint16_t size, stride;
    uint32_t dirty;
    uint16_t name;
    uint16_t initial; /* where its values start in gl_initial_values */
    uint8_t initial_count, kind, storage, selector;
    /* Writes at most GL_VARIABLE_VALUE_LIMIT values, and returns how many. */
    unsigned (*compute)(struct gl_context *context, GLenum name, double *values);
};

enum {
    GL_VARIABLE_VALUE_LIMIT = 16
};

/* clang-format off */
#define GL_STORAGE_OF(field)                                                                       \
    _Generic(((struct gl_context *)0)->field,                                                      \
        bool: GL_STORED_AS_BYTE, bool *: GL_STORED_AS_BYTE, uint8_t: GL_STORED_AS_BYTE,            \
        GLint: GL_STORED_AS_INT, GLint *: GL_STORED_AS_INT,                                        \
        GLuint: GL_STORED_AS_INT, GLuint *: GL_STORED_AS_INT,                                      \
        float: GL_STORED_AS_FLOAT, float *: GL_STORED_AS_FLOAT,                                    \
        float (*)[2]: GL_STORED_AS_FLOAT, float (*)[4]: GL_STORED_AS_FLOAT,                        \
        double: GL_STORED_AS_DOUBLE, double *: GL_STORED_AS_DOUBLE,                                \
        default: GL_STORED_OPAQUELY)
/* clang-format on */

#define GL_FIELD(field)                                                                            \
    .offset = offsetof(struct gl_context, field), .size = sizeof(((struct gl_context *)0)->field), \
    .storage = GL_STORAGE_OF(field)
#define GL_FIELDS(first, second)                                                                   \
    GL_FIELD(first),                                                                               \
        .stride = offsetof(struct gl_context, second) - offsetof(struct gl_context, first)

/* Those that an attribute stack saves come first. */
extern const struct gl_variable gl_variables[];
extern const unsigned gl_variable_count, gl_saved_variable_count;
extern const double gl_initial_values[];
/* A hash table of one more than each variable's index. */
extern const uint16_t gl_variable_slots[1 << 11];

static inline const struct gl_variable *gl_find_variable(GLenum name)
{
    unsigned at = name * 2654435769U >> (32 - 11);
    for (; gl_variable_slots[at]; at = (at + 1) % UTIL_COUNT(gl_variable_slots)) {
        if (gl_variables[gl_variable_slots[at] - 1].name == name)
            return &gl_variables[gl_variable_slots[at] - 1];
    }
    return NULL;
}

static inline unsigned gl_variable_copies(const struct gl_variable *variable)
{
    static const uint8_t counts[] = {1, GL_UNIT_COUNT, GL_UNIT_COUNT, 2, GL_LIGHT_COUNT};
    return counts[variable->selector];
}

static inline void *gl_variable_copy(struct gl_context *context, const struct gl_variable *variable,
                                     size_t copy)
{
    return (char *)context + variable->offset + copy * variable->stride;
}

/* The copy that commands and queries now refer to. */
static inline void *gl_variable_address(struct gl_context *context,
                                        const struct gl_variable *variable)
{
    const unsigned copies[] = {
        [GL_BY_NOTHING] = 0,
        [GL_BY_UNIT] = context->texture.active_unit,
        [GL_BY_CLIENT_UNIT] = context->array.active_unit,
        [GL_BY_FACE] = context->stencil.active_face == GL_BACK,
        [GL_BY_LIGHT] = 0,
    };
    return gl_variable_copy(context, variable, copies[variable->selector]);
}

/* Gives every variable in a zeroed context its initial value. */
void gl_variables_init(struct gl_context *context);
