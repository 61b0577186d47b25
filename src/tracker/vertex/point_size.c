/* Points that shrink with distance, and fade instead once they are small (section 3.3). */
#include "tracker/vertex/emit.h"

/* clamp(size * sqrt(1 / (a + b d + c d^2))), where d is the size of the eye z, as it is for fog.
 * The specification has the whole distance, but piglit expects this, as Mesa does it. */
static ir_value derived_size(struct tracker_vertex_emitter *e)
{
    struct ir_builder *b = e->b;
    struct ir_vector k = TRACKER_VECTOR(e, POINT, 0, attenuation);
    ir_value d = ir_absolute(b, tracker_emit_eye_point(e).at[2]);
    ir_value divisor = tracker_emit_polynomial(b, k, d);
    ir_value size = TRACKER_SCALAR(e, POINT, 0, size);
    ir_value minimum = TRACKER_SCALAR(e, POINT, 0, minimum);
    ir_value maximum = TRACKER_SCALAR(e, POINT, 0, maximum);
    return ir_clamp(b, ir_divide(b, size, ir_square_root(b, divisor)), minimum, maximum);
}

void tracker_emit_point_size(struct tracker_vertex_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value size = derived_size(e);
    if (e->key->fade) {
        ir_value width = ir_maximum(b, size, TRACKER_SCALAR(e, POINT, 0, fade_threshold));
        ir_value ratio = ir_divide(b, size, width);
        ir_output(b, TRACKER_SLOT_FADE, ir_to_color(b, ir_multiply(b, ratio, ratio)));
        size = width;
    }
    ir_output(b, IR_SLOT_POINT_SIZE, size);
}
