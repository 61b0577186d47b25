/* Normals in eye coordinates (section 2.11.3). */
#include "tracker/vertex/emit.h"

struct ir_vector tracker_emit_eye_normal(struct tracker_vertex_emitter *e)
{
    struct ir_builder *b = e->b;
    struct ir_vector object = tracker_emit_attribute(e, GL_ATTRIBUTE_NORMAL);

    struct ir_vector eye = tracker_emit_zeros(b);
    for (unsigned c = 0; c < 3; c++) {
        struct ir_vector column = TRACKER_VECTOR(e, NORMAL_MATRIX, 0, columns[c]);
        eye = tracker_emit_sum(b, eye, tracker_emit_scale(b, column, object.at[c]));
    }
    return e->key->normalize ? tracker_emit_unit(b, eye) : eye;
}
