/* How much of a pixel smooth points, lines and polygons cover: sections 3.3.1, 3.4.2 and 3.5.6 of
 * the OpenGL 1.5 specification. */
#include "backends/cpu/kernel/antialias.h"

#include "backends/cpu/kernel/plane.h"

static ir_value length_squared(struct ir_builder *b, ir_value x, ir_value y)
{
    return ir_dot(b, (struct ir_vector){{x, y}}, (struct ir_vector){{x, y}}, 2);
}

/* How much of a pixel is within an edge that is `distance` outside its centre. */
static ir_value within(struct ir_builder *b, ir_value distance)
{
    return ir_saturate(b, ir_add(b, distance, ir_float(b, 0.5F)));
}

/* The same, between two opposite edges. */
static ir_value between(struct ir_builder *b, ir_value first, ir_value second)
{
    ir_value sum = within(b, first);
    sum = ir_add(b, sum, within(b, second));
    return ir_subtract(b, sum, ir_float(b, 1));
}

static ir_value point_coverage(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value x = cpu_emit_offset(e, 0);
    ir_value distance = ir_square_root(b, length_squared(b, x, cpu_emit_offset(e, 1)));
    ir_value radius = cpu_emit_gradient(e, 0, 1);
    ir_value inner = ir_subtract(b, radius, distance);
    ir_value across = between(b, inner, ir_add(b, radius, distance));
    /* A point narrower than the pixel is so in both directions. */
    return ir_multiply(b, across, ir_saturate(b, ir_add(b, radius, radius)));
}

static ir_value line_coverage(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value half_width = CPU_CONSTANT(e, IR_FLOAT, line_width);
    half_width = ir_multiply(b, half_width, ir_float(b, 0.5F));
    ir_value one = ir_float(b, 1);
    ir_value side = cpu_evaluate_plane(e, cpu_weight_plane(e, 1, one));
    ir_value inner = ir_subtract(b, half_width, side);
    ir_value across = between(b, inner, ir_add(b, half_width, side));

    ir_value slope_x = cpu_emit_gradient(e, 0, 0);
    ir_value length = ir_divide(
        b, one, ir_square_root(b, length_squared(b, slope_x, cpu_emit_gradient(e, 0, 1))));
    ir_value start = cpu_evaluate_plane(e, cpu_weight_plane(e, 0, length));
    return ir_multiply(b, across, between(b, start, ir_subtract(b, length, start)));
}

/* Edges inside the polygon stay sharp, so that its triangles leave no seam. A pixel is as wide
 * across an edge as the sum of the sizes of the normal's components. */
static ir_value polygon_coverage(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value one = ir_float(b, 1);
    struct cpu_plane weights[3] = {{.at_first = one}, cpu_weight_plane(e, 0, one)};
    weights[2] = cpu_weight_plane(e, 1, one);
    for (unsigned axis = 0; axis < 2; axis++)
        weights[0].slopes[axis] =
            ir_negate(b, ir_add(b, weights[1].slopes[axis], weights[2].slopes[axis]));

    ir_value product = one;
    ir_value thickness = one;
    for (unsigned i = 0; i < 3; i++) {
        ir_value along_x = ir_absolute(b, weights[i].slopes[0]);
        ir_value height =
            ir_divide(b, one, ir_add(b, along_x, ir_absolute(b, weights[i].slopes[1])));
        ir_value part = within(b, ir_multiply(b, cpu_evaluate_plane(e, weights[i]), height));
        ir_value is_outline = cpu_emit_flag(e, 1 << i);
        product = ir_multiply(b, product, ir_select(b, is_outline, part, one));
        thickness = ir_minimum(b, height, thickness);
    }
    return ir_select(b, cpu_emit_flag(e, CPU_OUTLINE), ir_minimum(b, product, thickness), product);
}

static ir_value coverage(const struct cpu_emitter *e)
{
    if (!e->key->smooth)
        return ir_float(e->b, 1);
    if (e->key->shape == PIPE_SHAPE_POINT)
        return point_coverage(e);
    return e->key->shape == PIPE_SHAPE_LINE ? line_coverage(e) : polygon_coverage(e);
}

ir_value cpu_emit_system_value(const struct cpu_emitter *e, enum ir_system_value which)
{
    struct ir_builder *b = e->b;
    ir_value offset;
    switch (which) {
    case IR_SYSTEM_X:
    case IR_SYSTEM_Y:
        return cpu_emit_place(e, which - IR_SYSTEM_X, ir_float(b, 0));
    case IR_SYSTEM_PHASE_X:
    case IR_SYSTEM_PHASE_Y:
        return ir_add(b, cpu_emit_place_in_block(b, which - IR_SYSTEM_PHASE_X), ir_float(b, 0.5F));
    case IR_SYSTEM_POINT_S:
    case IR_SYSTEM_POINT_T:
        offset = cpu_emit_offset(e, which - IR_SYSTEM_POINT_S);
        offset = ir_multiply(b, offset, cpu_emit_gradient(e, 0, 0));
        return ir_add(b, offset, ir_float(b, 0.5F));
    case IR_SYSTEM_COVERAGE:
        return coverage(e);
    default:
        return ir_widen(b, ir_load(b, IR_INT16,
                                   cpu_emit_block(e, CPU_ARGUMENT_COLOR + 1, CPU_NARROW_BLOCK), 0));
    }
}

/* Section 3.3.3: with multisampling a point is a disc, unless it is a sprite. */
static ir_value is_in_point(const struct cpu_emitter *e, unsigned sample)
{
    struct ir_builder *b = e->b;
    ir_value radius = cpu_emit_gradient(e, 0, 1);
    ir_value offsets[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        offsets[axis] = cpu_emit_offset(e, axis);
        offsets[axis] =
            ir_absolute(b, ir_add(b, offsets[axis], cpu_emit_sample_place(e, sample, axis)));
    }
    if (e->key->point_sprite)
        return ir_compare(b, ir_maximum(b, offsets[0], offsets[1]), IR_LESS, radius);
    ir_value limit = ir_multiply(b, radius, radius);
    return ir_compare(b, length_squared(b, offsets[0], offsets[1]), IR_LESS, limit);
}

ir_value cpu_emit_is_covered(const struct cpu_emitter *e, unsigned sample)
{
    struct ir_builder *b = e->b;
    const struct cpu_key *key = e->key;
    if (key->is_lookup)
        return ir_bool(b, true);
    size_t offset =
        offsetof(struct cpu_item, mask) + (key->multisample ? sample : 0) * sizeof(uint16_t);
    ir_value covered = ir_read(b, IR_BOOL, cpu_emit_item(e), offset);
    if (key->multisample && key->shape == PIPE_SHAPE_POINT)
        return ir_and(b, covered, is_in_point(e, sample));
    if (!key->smooth)
        return covered;
    ir_value fraction = coverage(e);
    return ir_and(b, covered, ir_compare(b, fraction, IR_GREATER, ir_float(b, 0)));
}
