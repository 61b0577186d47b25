/* Initial values, simple queries (section 6.1.1), and glEnable, all from the state table. */
#include "gl/commands.h"
#include "gl/settings/material.h"
#include "gl/state/convert.h"
#include "gl/variables/table.h"

static unsigned value_count(const struct gl_variable *variable)
{
    if (variable->storage == GL_STORED_AS_BYTE)
        return variable->size;
    return variable->size / (variable->storage == GL_STORED_AS_DOUBLE ? 8 : 4);
}

static void store(enum gl_storage storage, void *field, unsigned index, double value)
{
    if (storage == GL_STORED_AS_BYTE)
        ((uint8_t *)field)[index] = (uint8_t)value;
    else if (storage == GL_STORED_AS_INT)
        ((GLuint *)field)[index] = (GLuint)(int64_t)value;
    else if (storage == GL_STORED_AS_FLOAT)
        ((float *)field)[index] = (float)value;
    else if (storage == GL_STORED_AS_DOUBLE)
        ((double *)field)[index] = value;
}

static double load(enum gl_storage storage, const void *field, unsigned index)
{
    switch (storage) {
    case GL_STORED_AS_BYTE:
        return ((const uint8_t *)field)[index];
    case GL_STORED_AS_INT:
        return ((const GLint *)field)[index];
    case GL_STORED_AS_FLOAT:
        return ((const float *)field)[index];
    default:
        return ((const double *)field)[index];
    }
}

void gl_variables_init(struct gl_context *context)
{
    for (unsigned i = 0; i < gl_variable_count; i++) {
        const struct gl_variable *variable = &gl_variables[i];
        const double *initial = &gl_initial_values[variable->initial];
        for (unsigned copy = 0; variable->initial_count && copy < gl_variable_copies(variable);
             copy++) {
            for (unsigned n = 0; n < value_count(variable); n++) {
                store(variable->storage, gl_variable_copy(context, variable, copy), n,
                      initial[n % variable->initial_count]);
            }
        }
    }
}

struct answer {
    unsigned count;
    bool is_color;
    double values[GL_VARIABLE_VALUE_LIMIT];
};

static void query(struct gl_context *context, GLenum name, struct answer *answer)
{
    const struct gl_variable *variable = gl_find_variable(name);
    answer->count = 0;
    if (!gl_require(context, variable && variable->kind != GL_KIND_POINTER, GL_INVALID_ENUM))
        return;

    const void *field = gl_variable_address(context, variable);
    answer->count = 1;
    answer->is_color = variable->kind == GL_KIND_COLOR;
    if (variable->compute) {
        answer->count = variable->compute(context, name, answer->values);
    } else if (variable->storage == GL_STORED_NOWHERE) {
        answer->values[0] = gl_initial_values[variable->initial];
    } else if (variable->kind == GL_KIND_NAME) {
        const struct gl_object *object;
        memcpy(&object, field, sizeof(void *));
        answer->values[0] = object ? (GLint)object->name : 0;
    } else {
        answer->count = value_count(variable);
        for (unsigned i = 0; i < answer->count; i++)
            answer->values[i] = load(variable->storage, field, i);
    }
}

void gl_get_booleanv(struct gl_context *context, GLenum pname, GLboolean *data)
{
    struct answer answer;
    query(context, pname, &answer);
    for (unsigned i = 0; data && i < answer.count; i++)
        data[i] = answer.values[i] != 0;
}

void gl_get_integerv(struct gl_context *context, GLenum pname, GLint *data)
{
    struct answer answer;
    query(context, pname, &answer);
    for (unsigned i = 0; data && i < answer.count; i++)
        data[i] = gl_query_integer(answer.values[i], answer.is_color);
}

void gl_get_integer_64v(struct gl_context *context, GLenum pname, GLint64 *data)
{
    struct answer answer;
    query(context, pname, &answer);
    for (unsigned i = 0; data && i < answer.count; i++)
        data[i] = gl_query_integer(answer.values[i], answer.is_color);
}

void gl_get_floatv(struct gl_context *context, GLenum pname, GLfloat *data)
{
    struct answer answer;
    query(context, pname, &answer);
    for (unsigned i = 0; data && i < answer.count; i++)
        data[i] = (GLfloat)answer.values[i];
}

void gl_get_doublev(struct gl_context *context, GLenum pname, GLdouble *data)
{
    struct answer answer;
    query(context, pname, &answer);
    for (unsigned i = 0; data && i < answer.count; i++)
        data[i] = answer.values[i];
}

void gl_get_pointerv(struct gl_context *context, GLenum pname, void **params)
{
    const struct gl_variable *variable = gl_find_variable(pname);
    if (gl_require(context, variable && variable->kind == GL_KIND_POINTER, GL_INVALID_ENUM) &&
        params)
        memcpy(params, gl_variable_address(context, variable), sizeof *params);
}

GLboolean gl_is_enabled(struct gl_context *context, GLenum cap)
{
    const struct gl_variable *variable = gl_find_variable(cap);
    bool known = variable && (variable->kind == GL_KIND_ENABLE || variable->kind == GL_KIND_FLAG);
    GLboolean enabled = GL_FALSE;
    if (gl_require(context, known, GL_INVALID_ENUM))
        gl_get_booleanv(context, cap, &enabled);
    return enabled;
}

static void set_enabled(struct gl_context *context, GLenum cap, bool enabled)
{
    const struct gl_variable *variable = gl_find_variable(cap);
    /* Every flag is an array's, which GL_EXT_vertex_array enables this way. */
    if (variable && variable->kind == GL_KIND_FLAG) {
        (enabled ? gl_enable_client_state : gl_disable_client_state)(context, cap);
        return;
    }
    if (!gl_require(context, variable && variable->kind == GL_KIND_ENABLE, GL_INVALID_ENUM))
        return;
    bool *field = gl_variable_address(context, variable);
    if (*field == enabled)
        return;
    gl_will_change(context, variable->dirty);
    if (cap == GL_COLOR_MATERIAL || cap == GL_INDEX_MATERIAL_EXT)
        gl_settle_materials(context);
    *field = enabled;
}

void gl_enable(struct gl_context *context, GLenum cap)
{
    set_enabled(context, cap, true);
}

void gl_disable(struct gl_context *context, GLenum cap)
{
    set_enabled(context, cap, false);
}

unsigned gl_get_screen_limit(struct gl_context *context, GLenum name, double *values)
{
    const struct pipe_limits *limits = &context->screen->limits;
    switch (name) {
    case GL_MAX_VIEWPORT_DIMS:
        values[0] = values[1] = limits->surface_size;
        return 2;
    case GL_SUBPIXEL_BITS:
        values[0] = limits->subpixel_bits;
        return 1;
    case GL_POINT_SIZE_RANGE:
    case GL_ALIASED_POINT_SIZE_RANGE:
        values[0] = 1;
        values[1] = limits->point_size;
        return 2;
    default:
        values[0] = 1;
        values[1] = limits->line_width;
        return 2;
    }
}

unsigned gl_get_color_mode(struct gl_context *context, GLenum name, double *values)
{
    values[0] = gl_is_index_mode(context) == (name == GL_INDEX_MODE);
    return 1;
}

unsigned gl_get_current_normal(struct gl_context *context, GLenum name, double *values)
{
    (void)name;
    for (int i = 0; i < 3; i++)
        values[i] = context->current[GL_ATTRIBUTE_NORMAL][i];
    return 3;
}
