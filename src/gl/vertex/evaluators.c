/* The commands that define and query evaluators' maps and grids. */
#include "gl/vertex/evaluators.h"

#include "gl/commands.h"
#include "gl/record.h"

#include <stdlib.h>

static const struct {
    unsigned size;
    float initial[4];
} kinds[GL_EVALUATOR_MAP_COUNT] = {
    {4, {1, 1, 1, 1}}, {1, {1, 0, 0, 1}}, {3, {0, 0, 1, 1}}, {1, {0, 0, 0, 1}}, {2, {0, 0, 0, 1}},
    {3, {0, 0, 0, 1}}, {4, {0, 0, 0, 1}}, {3, {0, 0, 0, 1}}, {4, {0, 0, 0, 1}},
};

unsigned gl_evaluator_size(enum gl_evaluator_kind kind)
{
    return kinds[kind].size;
}

const float *gl_evaluator_points(const struct gl_evaluator_map *map, enum gl_evaluator_kind kind)
{
    return map->points ? map->points : kinds[kind].initial;
}

void gl_evaluators_init(struct gl_evaluators *evaluators)
{
    for (int i = 0; i < 2 * GL_EVALUATOR_MAP_COUNT; i++)
        evaluators->maps[i % 2][i / 2] = (struct gl_evaluator_map){{1, 1}, {{0, 1}, {0, 1}}, NULL};
}

void gl_evaluators_finish(struct gl_evaluators *evaluators)
{
    for (int i = 0; i < 2 * GL_EVALUATOR_MAP_COUNT; i++)
        free(evaluators->maps[i % 2][i / 2].points);
}

/* A glMap command. Once compiled, its points follow it as packed floats. */
struct definition {
    unsigned dimension, kind;
    struct gl_evaluator_map map;
    size_t strides[2];
    bool is_double;
};

static size_t points_size(const struct gl_evaluator_map *map)
{
    return (size_t)map->order[0] * (size_t)map->order[1] * sizeof(float[4]);
}

static void gather_points(const struct definition *definition, const void *points, float *result)
{
    for (GLint u = 0; u < definition->map.order[0]; u++) {
        for (GLint v = 0; v < definition->map.order[1]; v++, result += 4) {
            size_t at = u * definition->strides[0] + v * definition->strides[1];
            memcpy(result, (float[]){0, 0, 0, 1}, sizeof(float[4]));
            for (unsigned i = 0; i < kinds[definition->kind].size; i++) {
                result[i] = definition->is_double ? (float)((const double *)points)[at + i]
                                                  : ((const float *)points)[at + i];
            }
        }
    }
}

static void install(struct gl_context *context, const struct definition *definition,
                    const void *points)
{
    if (!gl_require(context, context->texture.active_unit == 0, GL_INVALID_OPERATION))
        return;
    float *gathered = malloc(points_size(&definition->map));
    if (!gl_require(context, gathered, GL_OUT_OF_MEMORY))
        return;
    gather_points(definition, points, gathered);

    struct gl_evaluator_map *map =
        &context->evaluators.maps[definition->dimension][definition->kind];
    free(map->points);
    *map = definition->map;
    map->points = gathered;
}

static void replay(struct gl_context *context, const void *payload)
{
    const struct definition *definition = payload;
    install(context, definition, definition + 1);
}

static void compile(struct gl_context *context, const struct definition *definition,
                    const void *points)
{
    static const struct gl_node_type type = {.command = "glMap", .replay = replay};
    struct definition *node =
        gl_record(context, &type, sizeof *node + points_size(&definition->map));
    if (!node)
        return;
    *node = *definition;
    node->strides[0] = 4 * (size_t)definition->map.order[1];
    node->strides[1] = 4;
    node->is_double = false;
    gather_points(definition, points, (float *)(node + 1));
}

static GLenum find_error(const struct definition *definition, const void *points)
{
    if (definition->kind >= GL_EVALUATOR_MAP_COUNT)
        return GL_INVALID_ENUM;
    const struct gl_evaluator_map *map = &definition->map;
    for (unsigned i = 0; i <= definition->dimension; i++) {
        if (map->order[i] < 1 || map->order[i] > GL_EVALUATOR_ORDER_LIMIT ||
            map->domain[i][0] == map->domain[i][1] ||
            definition->strides[i] < kinds[definition->kind].size)
            return GL_INVALID_VALUE;
    }
    return points ? GL_NO_ERROR : GL_INVALID_VALUE;
}

static void define(struct gl_context *context, const struct definition *definition,
                   const void *points)
{
    GLenum error = find_error(definition, points);
    if (context->phase & GL_PHASE_COMPILING) {
        if (error)
            gl_record_error(context, error);
        else
            compile(context, definition, points);
    }
    if (gl_is_executing(context) && gl_require(context, !error, error))
        install(context, definition, points);
}

static void define_curve(struct gl_context *context, GLenum target, float u1, float u2,
                         GLint stride, GLint order, const void *points, bool is_double)
{
    struct definition definition = {
        .kind = target - GL_MAP1_COLOR_4,
        .map = {{order, 1}, {{u1, u2}, {0, 1}}, NULL},
        .strides = {UTIL_MAX(stride, 0)},
        .is_double = is_double,
    };
    define(context, &definition, points);
}

void gl_map_1f(struct gl_context *context, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
               GLint order, const GLfloat *points)
{
    define_curve(context, target, u1, u2, stride, order, points, false);
}

void gl_map_1d(struct gl_context *context, GLenum target, GLdouble u1, GLdouble u2, GLint stride,
               GLint order, const GLdouble *points)
{
    define_curve(context, target, u1, u2, stride, order, points, true);
}

static void define_surface(struct gl_context *context, GLenum target, struct gl_evaluator_map map,
                           GLint ustride, GLint vstride, const void *points, bool is_double)
{
    struct definition definition = {
        1, target - GL_MAP2_COLOR_4, map, {UTIL_MAX(ustride, 0), UTIL_MAX(vstride, 0)}, is_double,
    };
    define(context, &definition, points);
}

void gl_map_2f(struct gl_context *context, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
               GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
               const GLfloat *points)
{
    struct gl_evaluator_map map = {{uorder, vorder}, {{u1, u2}, {v1, v2}}, NULL};
    define_surface(context, target, map, ustride, vstride, points, false);
}

void gl_map_2d(struct gl_context *context, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
               GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
               const GLdouble *points)
{
    struct gl_evaluator_map map = {{uorder, vorder}, {{u1, u2}, {v1, v2}}, NULL};
    define_surface(context, target, map, ustride, vstride, points, true);
}

void gl_map_grid_1f(struct gl_context *context, GLint un, GLfloat u1, GLfloat u2)
{
    if (!gl_require(context, un > 0, GL_INVALID_VALUE))
        return;
    context->evaluators.curve_segments = un;
    memcpy(context->evaluators.curve_domain, (float[]){u1, u2}, sizeof(float[2]));
}

void gl_map_grid_2f(struct gl_context *context, GLint un, GLfloat u1, GLfloat u2, GLint vn,
                    GLfloat v1, GLfloat v2)
{
    if (!gl_require(context, un > 0 && vn > 0, GL_INVALID_VALUE))
        return;
    memcpy(context->evaluators.surface_segments, (GLint[]){un, vn}, sizeof(GLint[2]));
    memcpy(context->evaluators.surface_domain, (float[]){u1, u2, v1, v2}, sizeof(float[4]));
}

static void store(GLenum type, void *values, size_t index, float value)
{
    if (type == GL_INT)
        ((GLint *)values)[index] = gl_query_integer(value, false);
    else if (type == GL_FLOAT)
        ((GLfloat *)values)[index] = value;
    else
        ((GLdouble *)values)[index] = value;
}

static void get_map(struct gl_context *context, GLenum target, GLenum query, GLenum type,
                    void *values)
{
    size_t dimension = target >= GL_MAP2_COLOR_4;
    unsigned kind = target - (dimension ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
    if (!gl_require(context, kind < GL_EVALUATOR_MAP_COUNT, GL_INVALID_ENUM))
        return;
    const struct gl_evaluator_map *map = &context->evaluators.maps[dimension][kind];
    size_t size = kinds[kind].size;

    if (query == GL_COEFF) {
        for (size_t i = 0; i < size * map->order[0] * map->order[1]; i++)
            store(type, values, i, gl_evaluator_points(map, kind)[i / size * 4 + i % size]);
    } else if (query == GL_ORDER) {
        for (size_t i = 0; i <= dimension; i++)
            store(type, values, i, (float)map->order[i]);
    } else if (gl_require(context, query == GL_DOMAIN, GL_INVALID_ENUM)) {
        for (size_t i = 0; i < 2 * (dimension + 1); i++)
            store(type, values, i, map->domain[i / 2][i % 2]);
    }
}

void gl_get_mapiv(struct gl_context *context, GLenum target, GLenum query, GLint *v)
{
    get_map(context, target, query, GL_INT, v);
}

void gl_get_mapfv(struct gl_context *context, GLenum target, GLenum query, GLfloat *v)
{
    get_map(context, target, query, GL_FLOAT, v);
}

void gl_get_mapdv(struct gl_context *context, GLenum target, GLenum query, GLdouble *v)
{
    get_map(context, target, query, GL_DOUBLE, v);
}
