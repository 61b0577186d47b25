/* Cuts the true shape out of the host's triangles: coverage, stipple and bitmaps. */
#include "backends/virgl/host/protocol.h"
#include "backends/virgl/shader/emit.h"

static ir_value number(struct virgl_emitter *e, unsigned which)
{
    return ir_input(e->b, IR_FLOAT, virgl_figure_slot(which), IR_INPUT_FLAT);
}

static ir_value plane(struct virgl_emitter *e, unsigned which)
{
    struct ir_builder *b = e->b;
    ir_value across = ir_multiply(b, number(e, 3 * which), ir_system(b, IR_SYSTEM_X));
    ir_value both = ir_multiply_add(b, number(e, 3 * which + 1), ir_system(b, IR_SYSTEM_Y), across);
    return ir_add(b, both, number(e, 3 * which + 2));
}

ir_value virgl_emit_sprite_coordinate(struct virgl_emitter *e, unsigned axis)
{
    if (e->key->figure == VIRGL_FIGURE_NATIVE)
        return ir_system(e->b, IR_SYSTEM_POINT_S + axis);
    return e->key->figure == VIRGL_FIGURE_SPRITE ? plane(e, axis) : ir_float(e->b, 0);
}

/* How much of a pixel's width lies inside an edge that its centre is `distance` inside. */
static ir_value inside_edge(struct ir_builder *b, ir_value distance)
{
    return ir_saturate(b, ir_add(b, distance, ir_float(b, 0.5f)));
}

/* The same for a band between two edges. */
static ir_value inside_band(struct ir_builder *b, ir_value from_one, ir_value from_other)
{
    ir_value first = inside_edge(b, from_one);
    ir_value second = inside_edge(b, from_other);
    return ir_subtract(b, first, ir_one_minus(b, second));
}

static ir_value point_coverage(struct virgl_emitter *e)
{
    struct ir_builder *b = e->b;
    struct ir_vector offset = {{plane(e, 0), plane(e, 1)}};
    ir_value distance = ir_square_root(b, ir_dot(b, offset, offset, 2));
    ir_value radius = number(e, 6);
    return inside_band(b, ir_subtract(b, radius, distance), ir_add(b, radius, distance));
}

static ir_value line_coverage(struct virgl_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value along = plane(e, 0);
    ir_value across = plane(e, 1);
    ir_value half_width = number(e, 8);
    ir_value lengthwise = inside_band(b, along, ir_subtract(b, number(e, 7), along));
    ir_value sideways =
        inside_band(b, ir_add(b, half_width, across), ir_subtract(b, half_width, across));
    return ir_multiply(b, lengthwise, sideways);
}

ir_value virgl_emit_coverage(struct virgl_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value coverage = ir_float(b, 1);
    if (e->key->figure == VIRGL_FIGURE_SMOOTH_POINT)
        return point_coverage(e);
    if (e->key->figure == VIRGL_FIGURE_SMOOTH_LINE)
        return line_coverage(e);
    for (unsigned edge = 0; edge < 3 && e->key->figure == VIRGL_FIGURE_SMOOTH_POLYGON; edge++)
        coverage = ir_multiply(b, coverage, inside_edge(b, plane(e, edge)));
    return coverage;
}

static ir_value whole(struct ir_builder *b, ir_value x)
{
    return ir_round(b, ir_floor(b, x));
}

static void require_bit(struct ir_builder *b, ir_value bits, ir_value which)
{
    ir_value bit = ir_and(b, ir_shift_right_by(b, bits, which), ir_int32(b, 1));
    ir_discard(b, ir_compare(b, bit, IR_EQUAL, ir_int32(b, 0)));
}

/* Section 3.4.2. */
static void stipple_line(struct virgl_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value counter = ir_add(b, ir_maximum(b, plane(e, 0), ir_float(b, 0)), number(e, 6));
    ir_value step = whole(b, ir_divide(b, counter, VIRGL_EXTRA(e, IR_FLOAT, stipple_factor)));
    require_bit(b, VIRGL_EXTRA(e, IR_INT32, stipple_pattern), ir_and(b, step, ir_int32(b, 15)));
}

/* Section 3.5.2. */
static void stipple_polygon(struct virgl_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value x = ir_and(b, whole(b, ir_system(b, IR_SYSTEM_X)), ir_int32(b, 31));
    ir_value y = ir_and(b, whole(b, ir_system(b, IR_SYSTEM_Y)), ir_int32(b, 31));
    struct virgl_binding binding = {VIRGL_BINDS_STIPPLE, .host_target = VIRGL_TARGET_2D,
                                    .holds_integers = true};
    ir_value byte = IR_EMIT(b, FETCH_LAYER, IR_TUPLE, virgl_bind_unit(e, binding),
                            ir_shift_right(b, x, 3), y, ir_int32(b, 0));
    require_bit(b, ir_extract(b, IR_INT32, byte, 0), ir_and(b, x, ir_int32(b, 7)));
}

static void cut_bitmap(struct virgl_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value x = ir_floor(b, ir_subtract(b, ir_system(b, IR_SYSTEM_X), number(e, 0)));
    ir_value y = ir_floor(b, ir_subtract(b, ir_system(b, IR_SYSTEM_Y), number(e, 1)));
    ir_value bits = number(e, 2);
    ir_value row = y;
    for (unsigned first = 3; first < VIRGL_BITMAP_ROWS; first += 3) {
        ir_value is_above = ir_compare(b, y, IR_GREATER_EQUAL, ir_float(b, first));
        bits = ir_select(b, is_above, number(e, 2 + first / 3), bits);
        row = ir_select(b, is_above, ir_subtract(b, y, ir_float(b, first)), row);
    }
    require_bit(b, ir_round(b, bits), ir_round(b, ir_multiply_add(b, row, ir_float(b, 8), x)));
}

void virgl_emit_figure_discards(struct virgl_emitter *e)
{
    struct ir_builder *b = e->b;
    enum virgl_figure figure = e->key->figure;
    if (figure == VIRGL_FIGURE_SMOOTH_POINT || figure == VIRGL_FIGURE_SMOOTH_LINE ||
        figure == VIRGL_FIGURE_SMOOTH_POLYGON)
        ir_discard(b, ir_compare(b, virgl_emit_coverage(e), IR_LESS_EQUAL, ir_float(b, 0)));
    if (figure == VIRGL_FIGURE_BITMAP)
        cut_bitmap(e);
    if (e->key->line_stipple)
        stipple_line(e);
    if (e->key->polygon_stipple)
        stipple_polygon(e);
}
