/* Object coordinates to eye and clip coordinates (section 2.11), and clip planes (section 2.12). */
#include "tracker/vertex/emit.h"

struct ir_vector tracker_emit_transform(struct tracker_vertex_emitter *e,
                                        enum tracker_block_kind matrix, unsigned which,
                                        struct ir_vector v)
{
    struct ir_vector rows[4];
    for (unsigned c = 0; c < 4; c++) {
        size_t size = sizeof(struct tracker_matrix_block);
        struct ir_vector column =
            tracker_emit_block_words(e, matrix, which, size, c * size / 4, size / 4);
        for (unsigned r = 0; r < 4; r++)
            rows[r].at[c] = column.at[r];
    }

    struct ir_vector result;
    for (unsigned r = 0; r < 4; r++)
        result.at[r] = ir_dot(e->b, rows[r], v, 4);
    return result;
}

/* Never by way of eye coordinates, even where those are at hand: passes that differ only in
 * lighting or fog must give the same positions (appendix A). */
struct ir_vector tracker_emit_clip_position(struct tracker_vertex_emitter *e)
{
    struct ir_vector object = tracker_emit_attribute(e, GL_ATTRIBUTE_POSITION);
    return tracker_emit_transform(e, TRACKER_BLOCK_CLIP_MATRIX, 0, object);
}

struct ir_vector tracker_emit_eye_position(struct tracker_vertex_emitter *e)
{
    struct ir_vector object = tracker_emit_attribute(e, GL_ATTRIBUTE_POSITION);
    return tracker_emit_transform(e, TRACKER_BLOCK_MODELVIEW, 0, object);
}

struct ir_vector tracker_emit_eye_point(struct tracker_vertex_emitter *e)
{
    struct ir_builder *b = e->b;
    struct ir_vector eye = tracker_emit_eye_position(e);
    if (!e->key->homogeneous_eye)
        return eye;

    /* A point at infinity becomes a very distant one in the same direction. */
    ir_value at_infinity = ir_compare(b, eye.at[3], IR_EQUAL, ir_float(b, 0));
    ir_value reciprocal = ir_divide(b, ir_float(b, 1), eye.at[3]);
    return tracker_emit_scale(b, eye, ir_select(b, at_infinity, ir_float(b, 1e12f), reciprocal));
}

ir_value tracker_emit_clip_distance(struct tracker_vertex_emitter *e, unsigned plane)
{
    struct ir_vector eye = tracker_emit_eye_position(e);
    return ir_dot(e->b, TRACKER_VECTOR(e, CLIP_PLANE, plane, equation), eye, 4);
}
