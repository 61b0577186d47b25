/* The sums over light sources in the lighting equation (section 2.14.1):
 *
 *     ambient   = sum of att spot a
 *     diffuse   = sum of att spot (n (.) VP) d
 *     specular  = sum of att spot f (n (.) h)^shininess s
 *
 * where x (.) y is max(x . y, 0). Materials multiply the sums afterwards, so one that follows the
 * vertex colour costs the same for any number of lights. Indices need only the first component,
 * which for them holds each colour's intensity. */
#include "tracker/vertex/emit.h"

/* max(base, 0)^exponent, where 0^0 is 1. It is 0 where not `wanted`, and skipped if nowhere. */
static ir_value power_where(struct ir_builder *b, ir_value wanted, ir_value base, ir_value exponent)
{
    ir_value zero = ir_float(b, 0);
    ir_value one = ir_float(b, 1);
    ir_value is_constant = ir_compare(b, exponent, IR_EQUAL, zero);
    ir_value otherwise = ir_select(b, ir_and(b, wanted, is_constant), one, zero);
    ir_value is_positive = ir_compare(b, base, IR_GREATER, zero);
    ir_value needed = ir_and(b, ir_and(b, wanted, is_positive), ir_not(b, is_constant));

    ir_begin_if(b, needed);
    ir_value power = ir_exp2(b, ir_multiply(b, ir_log2(b, base), exponent));
    ir_end_if(b);
    return ir_merge(b, needed, power, otherwise);
}

/* A light as the vertex sees it, which is the same for both faces. */
struct incidence {
    struct ir_vector direction; /* VP, the unit vector towards the light */
    ir_value strength;          /* att * spot */
};

static ir_value spot_factor(struct tracker_vertex_emitter *e, unsigned light,
                            struct ir_vector direction)
{
    struct ir_builder *b = e->b;
    struct ir_vector axis = TRACKER_VECTOR(e, FALLOFF, light, spot_direction);
    ir_value cosine = ir_negate(b, ir_dot(b, direction, axis, 3));
    ir_value limit = TRACKER_SCALAR(e, FALLOFF, light, spot_cosine);
    ir_value inside = ir_compare(b, cosine, IR_GREATER_EQUAL, limit);
    return power_where(b, inside, cosine, TRACKER_SCALAR(e, FALLOFF, light, spot_exponent));
}

static struct incidence incidence_of(struct tracker_vertex_emitter *e, unsigned light)
{
    struct ir_builder *b = e->b;
    unsigned flags = e->key->lighting.lights[light];
    struct incidence result;
    result.direction = TRACKER_VECTOR(e, LIGHT, light, position);
    result.strength = ir_float(b, 1);

    if (flags & TRACKER_LIGHT_POSITIONAL) {
        struct ir_vector offset =
            tracker_emit_difference(b, result.direction, tracker_emit_eye_point(e));
        result.direction = tracker_emit_unit(b, offset);
        if (flags & TRACKER_LIGHT_ATTENUATED) {
            struct ir_vector k = TRACKER_VECTOR(e, FALLOFF, light, attenuation);
            ir_value divisor = tracker_emit_polynomial(b, k, tracker_emit_length(b, offset));
            result.strength = ir_divide(b, result.strength, divisor);
        }
    }
    if (flags & TRACKER_LIGHT_SPOT)
        result.strength = ir_multiply(b, result.strength, spot_factor(e, light, result.direction));
    return result;
}

/* n . h, for the front face. */
static ir_value highlight_cosine(struct tracker_vertex_emitter *e, unsigned light,
                                 struct ir_vector normal, struct ir_vector halfway)
{
    struct ir_builder *b = e->b;
    const struct tracker_lighting_key *key = &e->key->lighting;
    if (key->local_viewer)
        halfway =
            tracker_emit_difference(b, halfway, tracker_emit_unit(b, tracker_emit_eye_point(e)));
    else if (key->lights[light] & TRACKER_LIGHT_POSITIONAL)
        halfway.at[2] = ir_add(b, halfway.at[2], ir_float(b, 1));
    else
        return ir_dot(b, normal, TRACKER_VECTOR(e, LIGHT, light, halfway), 3);

    ir_value projection = ir_dot(b, normal, halfway, 3);
    return ir_multiply(b, projection, tracker_emit_inverse_length(b, halfway));
}

/* The back face has the opposite normal. */
static ir_value for_face(struct ir_builder *b, enum pipe_face face, ir_value front_cosine)
{
    return face == PIPE_FACE_BACK ? ir_negate(b, front_cosine) : front_cosine;
}

static void accumulate(struct tracker_vertex_emitter *e, struct ir_vector *sum,
                       struct ir_vector color, ir_value weight)
{
    struct ir_builder *b = e->b;
    if (e->key->index_bits) {
        /* Section 2.14.5. */
        struct ir_vector shares = {{ir_float(b, 0.30f), ir_float(b, 0.59f), ir_float(b, 0.11f)}};
        color.at[0] = ir_dot(b, color, shares, 3);
    }
    *sum = tracker_emit_sum(b, *sum, tracker_emit_scale(b, color, weight));
}

struct tracker_light_sums tracker_emit_light_sums(struct tracker_vertex_emitter *e,
                                                  enum pipe_face face, ir_value shininess,
                                                  ir_value material_shines)
{
    struct ir_builder *b = e->b;
    struct ir_vector zeros = tracker_emit_zeros(b);
    struct tracker_light_sums sums = {zeros, zeros, zeros};

    for (unsigned light = 0; light < GL_LIGHT_COUNT; light++) {
        unsigned flags = e->key->lighting.lights[light];
        if (!flags)
            continue;
        struct ir_vector normal = tracker_emit_eye_normal(e);
        struct incidence from = incidence_of(e, light);
        accumulate(e, &sums.ambient, TRACKER_VECTOR(e, LIGHT, light, ambient), from.strength);

        ir_value facing = for_face(b, face, ir_dot(b, normal, from.direction, 3));
        ir_value diffuse = ir_multiply(b, from.strength, ir_maximum(b, facing, zeros.at[0]));
        accumulate(e, &sums.diffuse, TRACKER_VECTOR(e, LIGHT, light, diffuse), diffuse);

        if (!(flags & TRACKER_LIGHT_SPECULAR))
            continue;
        ir_value lit = ir_and(b, ir_compare(b, facing, IR_GREATER, zeros.at[0]), material_shines);
        ir_value cosine = for_face(b, face, highlight_cosine(e, light, normal, from.direction));
        ir_value specular = ir_multiply(b, from.strength, power_where(b, lit, cosine, shininess));
        accumulate(e, &sums.specular, TRACKER_VECTOR(e, LIGHT, light, specular), specular);
    }
    return sums;
}
