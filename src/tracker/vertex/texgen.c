/* Texture coordinates: their generation (section 2.11.4), then the texture matrix. */
#include "tracker/vertex/emit.h"

/* r = u - 2 n (n . u), where u points from the eye to the vertex. */
static struct ir_vector reflection(struct tracker_vertex_emitter *e)
{
    struct ir_builder *b = e->b;
    struct ir_vector u = tracker_emit_unit(b, tracker_emit_eye_position(e));
    struct ir_vector n = tracker_emit_eye_normal(e);
    ir_value along = ir_dot(b, n, u, 3);
    return tracker_emit_difference(b, u, tracker_emit_scale(b, n, ir_add(b, along, along)));
}

/* r / m + 1/2, where m = 2 |r + (0, 0, 1)|. */
static ir_value sphere_map(struct tracker_vertex_emitter *e, unsigned c)
{
    struct ir_builder *b = e->b;
    struct ir_vector r = reflection(e);
    r.at[2] = ir_add(b, r.at[2], ir_float(b, 1));
    ir_value half = ir_float(b, 0.5f);
    ir_value over_m = ir_multiply(b, tracker_emit_inverse_length(b, r), half);
    return ir_multiply_add(b, r.at[c], over_m, half);
}

static ir_value plane_distance(struct tracker_vertex_emitter *e, unsigned unit, unsigned c,
                               struct ir_vector position)
{
    return ir_dot(e->b, TRACKER_VECTOR(e, TEXGEN, unit, planes[c]), position, 4);
}

static ir_value coordinate(struct tracker_vertex_emitter *e, unsigned unit, unsigned c)
{
    switch (e->key->coordinates[unit].generation[c]) {
    case GL_OBJECT_LINEAR:
        return plane_distance(e, unit, c, tracker_emit_attribute(e, GL_ATTRIBUTE_POSITION));
    case GL_EYE_LINEAR:
        return plane_distance(e, unit, c, tracker_emit_eye_position(e));
    case GL_SPHERE_MAP:
        return sphere_map(e, c);
    case GL_REFLECTION_MAP:
        return reflection(e).at[c];
    case GL_NORMAL_MAP:
        return tracker_emit_eye_normal(e).at[c];
    default:
        return tracker_emit_attribute(e, GL_ATTRIBUTE_TEXTURE + unit).at[c];
    }
}

struct ir_vector tracker_emit_texture_coordinates(struct tracker_vertex_emitter *e, unsigned unit)
{
    bool has_matrix = e->key->coordinates[unit].has_matrix;
    struct ir_vector result = {{0}};
    for (unsigned c = 0; c < 4; c++) {
        if (has_matrix || e->key->outputs & tracker_slots(IR_SLOT_TEXTURE + 4 * unit + c, 1))
            result.at[c] = coordinate(e, unit, c);
    }
    return has_matrix ? tracker_emit_transform(e, TRACKER_BLOCK_TEXTURE_MATRIX, unit, result)
                      : result;
}
