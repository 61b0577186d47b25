/* Turns coordinates and meshes into vertices, through the enabled maps (section 5.1). */
#include "gl/commands.h"
#include "gl/vertex/batch.h"
#include "gl/vertex/evaluators.h"

enum {
    MESH_POINT_LIMIT = 1 << 24
};

/* A map's value, and its derivatives by u and v. */
struct sample {
    gl_vector value, slopes[2];
};

/* The Bernstein polynomials of an order at t, and their derivatives up to a positive factor. */
static void find_weights(GLint order, float t, float *weights, float *slopes)
{
    weights[0] = 1;
    slopes[0] = 0;
    for (GLint degree = 1; degree < order; degree++) {
        float before = 0;
        for (GLint i = 0; i <= degree; i++) {
            float lower = i < degree ? weights[i] : 0;
            weights[i] = (1 - t) * lower + t * before;
            slopes[i] = before - lower;
            before = lower;
        }
    }
}

static struct sample sample_map(const struct gl_evaluator_map *map, unsigned kind,
                                const float coordinates[2])
{
    float weights[2][GL_EVALUATOR_ORDER_LIMIT];
    float slopes[2][GL_EVALUATOR_ORDER_LIMIT];
    for (int axis = 0; axis < 2; axis++) {
        const float *domain = map->domain[axis];
        find_weights(map->order[axis], (coordinates[axis] - domain[0]) / (domain[1] - domain[0]),
                     weights[axis], slopes[axis]);
    }

    struct sample sample = {0};
    const float *points = gl_evaluator_points(map, kind);
    for (GLint i = 0; i < map->order[0]; i++) {
        gl_vector row = {0};
        gl_vector row_slope = {0};
        for (GLint j = 0; j < map->order[1]; j++, points += 4) {
            gl_vector point;
            memcpy(&point, points, sizeof point);
            row += point * weights[1][j];
            row_slope += point * slopes[1][j];
        }
        sample.value += row * weights[0][i];
        sample.slopes[0] += row * slopes[0][i];
        sample.slopes[1] += row_slope * weights[0][i];
    }
    /* The weights sum to one only nearly. */
    if (gl_evaluator_size(kind) < 4)
        sample.value[3] = 1;
    return sample;
}

static gl_vector surface_normal(const struct gl_evaluator_map *map, const struct sample *sample,
                                bool is_rational)
{
    gl_vector a = sample->slopes[0];
    gl_vector b = sample->slopes[1];
    if (is_rational) {
        /* The quotient rule, without its positive denominator. */
        a = a * sample->value[3] - sample->value * a[3];
        b = b * sample->value[3] - sample->value * b[3];
    }
    gl_vector n = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    double length = sqrt((double)n[0] * n[0] + (double)n[1] * n[1] + (double)n[2] * n[2]);
    if ((map->domain[0][1] < map->domain[0][0]) != (map->domain[1][1] < map->domain[1][0]))
        length = -length;
    return length != 0 ? (gl_vector){n[0] / length, n[1] / length, n[2] / length, 1}
                       : (gl_vector){0, 0, 0, 1};
}

/* Evaluated attributes belong to one vertex, and leave the current values as they were. */
struct borrowed {
    unsigned count;
    unsigned attributes[4];
    float values[4][4];
};

static void borrow(struct gl_context *context, struct borrowed *borrowed, unsigned attribute,
                   unsigned size, gl_vector value)
{
    borrowed->attributes[borrowed->count] = attribute;
    memcpy(borrowed->values[borrowed->count++], context->current[attribute], sizeof value);
    gl_set_attribute(context, attribute, size, value);
}

static void give_back(struct gl_context *context, const struct borrowed *borrowed)
{
    for (unsigned i = 0; i < borrowed->count; i++) {
        const float *v = borrowed->values[i];
        gl_set_attribute(context, borrowed->attributes[i], gl_significant_size(v),
                         (gl_vector){v[0], v[1], v[2], v[3]});
    }
}

static void evaluate(struct gl_context *context, unsigned dimension, float u, float v)
{
    const bool *enabled = context->evaluators.enabled[dimension];
    const struct gl_evaluator_map *maps = context->evaluators.maps[dimension];
    const float coordinates[2] = {u, v};
    unsigned vertex = enabled[GL_EVALUATE_VERTEX_4] ? GL_EVALUATE_VERTEX_4 : GL_EVALUATE_VERTEX_3;
    if (!enabled[vertex])
        return;
    struct sample position = sample_map(&maps[vertex], vertex, coordinates);

    /* Of the texture maps, the largest counts. */
    unsigned texture = GL_EVALUATE_TEXTURE_4;
    while (texture > GL_EVALUATE_TEXTURE_1 && !enabled[texture])
        texture--;
    const struct {
        unsigned kind, attribute;
    } sources[] = {
        {GL_EVALUATE_COLOR, GL_ATTRIBUTE_COLOR},
        {GL_EVALUATE_INDEX, GL_ATTRIBUTE_INDEX},
        {GL_EVALUATE_NORMAL, GL_ATTRIBUTE_NORMAL},
        {texture, GL_ATTRIBUTE_TEXTURE},
    };

    struct borrowed borrowed = {0};
    for (size_t i = 0; i < UTIL_COUNT(sources); i++) {
        unsigned kind = sources[i].kind;
        if (kind == GL_EVALUATE_NORMAL && dimension && context->evaluators.auto_normal) {
            borrow(context, &borrowed, GL_ATTRIBUTE_NORMAL, 3,
                   surface_normal(&maps[vertex], &position, vertex == GL_EVALUATE_VERTEX_4));
        } else if (enabled[kind]) {
            borrow(context, &borrowed, sources[i].attribute, gl_evaluator_size(kind),
                   sample_map(&maps[kind], kind, coordinates).value);
        }
    }
    gl_set_attribute(context, GL_ATTRIBUTE_POSITION, gl_evaluator_size(vertex), position.value);
    give_back(context, &borrowed);
}

void gl_eval_coord(struct gl_context *context, unsigned size, gl_vector value)
{
    evaluate(context, size - 1, value[0], value[1]);
}

/* The far end is exact, so that neighbouring patches meet. */
static float grid_coordinate(const float domain[2], GLint segments, GLint i)
{
    return i == segments ? domain[1] : (float)i * ((domain[1] - domain[0]) / segments) + domain[0];
}

void gl_eval_point_1(struct gl_context *context, GLint i)
{
    const struct gl_evaluators *state = &context->evaluators;
    evaluate(context, 0, grid_coordinate(state->curve_domain, state->curve_segments, i), 0);
}

void gl_eval_point_2(struct gl_context *context, GLint i, GLint j)
{
    const struct gl_evaluators *state = &context->evaluators;
    evaluate(context, 1, grid_coordinate(state->surface_domain[0], state->surface_segments[0], i),
             grid_coordinate(state->surface_domain[1], state->surface_segments[1], j));
}

/* True if the mesh has points, and not too many. */
static bool check_mesh(struct gl_context *context, GLint i1, GLint i2, GLint j1, GLint j2)
{
    double points = ((double)i2 - i1 + 1) * ((double)j2 - j1 + 1);
    return i1 <= i2 && j1 <= j2 &&
           gl_require(context, points <= MESH_POINT_LIMIT, GL_OUT_OF_MEMORY);
}

void gl_eval_mesh_1(struct gl_context *context, GLenum mode, GLint i1, GLint i2)
{
    if (!gl_require(context, mode == GL_POINT || mode == GL_LINE, GL_INVALID_ENUM) ||
        !check_mesh(context, i1, i2, 0, 0))
        return;
    gl_batch_begin(context, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP);
    for (int64_t i = i1; i <= i2; i++)
        gl_eval_point_1(context, (GLint)i);
    gl_batch_end(context);
}

void gl_eval_mesh_2(struct gl_context *context, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    static const GLenum primitives[] = {GL_POINTS, GL_LINE_STRIP, GL_QUAD_STRIP};
    if (!gl_require(context, mode >= GL_POINT && mode <= GL_FILL, GL_INVALID_ENUM) ||
        !check_mesh(context, i1, i2, j1, j2))
        return;

    for (int64_t j = j1; j <= (int64_t)j2 - (mode == GL_FILL); j++) {
        gl_batch_begin(context, primitives[mode - GL_POINT]);
        for (int64_t i = i1; i <= i2; i++) {
            gl_eval_point_2(context, (GLint)i, (GLint)j);
            if (mode == GL_FILL)
                gl_eval_point_2(context, (GLint)i, (GLint)j + 1);
        }
        gl_batch_end(context);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++) {
        gl_batch_begin(context, GL_LINE_STRIP);
        for (int64_t j = j1; j <= j2; j++)
            gl_eval_point_2(context, (GLint)i, (GLint)j);
        gl_batch_end(context);
    }
}
