/* Interpolation by sections 3.4.1 and 3.5.1 of the OpenGL 1.5 specification. The weights of the
 * vertices are corrected for perspective once, and every input is then
 *
 *     first + (second - first) * weight + (third - first) * other weight
 *
 * which is exact where the vertices agree. Colours do this in 16 bits. */
#include "backends/cpu/kernel/interpolate.h"

enum {
    WEIGHT_ONE = IR_COLOR_ONE + 1
};

/* How many vertices have a weight. */
static unsigned weight_count(const struct cpu_emitter *e)
{
    return e->key->shape == PIPE_SHAPE_RECTANGLE ? 0 : e->key->shape;
}

static ir_value vertex(const struct cpu_emitter *e, unsigned number)
{
    size_t offset = number == 2
                        ? offsetof(struct cpu_primitive, third)
                        : offsetof(struct cpu_primitive, vertices) + number * sizeof(void *);
    return ir_follow(e->b, ir_group(e->b), offset);
}

static ir_value word(const struct cpu_emitter *e, enum ir_type type, ir_value vertex_address,
                     unsigned number)
{
    return ir_read(e->b, type, vertex_address, number * sizeof(union geometry_word));
}

static ir_value gradient(const struct cpu_emitter *e, unsigned weight, unsigned axis)
{
    size_t offset = offsetof(struct cpu_primitive, gradients) + (2 * weight + axis) * sizeof(float);
    return ir_read(e->b, IR_FLOAT, ir_group(e->b), offset);
}

static ir_value place_in_block(struct ir_builder *b, unsigned axis)
{
    ir_value lane = ir_lane(b);
    return ir_to_float(b, axis ? ir_shift_right(b, lane, 2) : ir_and(b, lane, ir_int32(b, 3)));
}

/* The pixel's centre, less `origin`. Every term is a whole number of subpixels, so it is exact,
 * and a pixel gets the same values whichever tile or block it is in. */
static ir_value place(const struct cpu_emitter *e, unsigned axis, ir_value origin)
{
    struct ir_builder *b = e->b;
    ir_value tile = ir_read(b, IR_FLOAT, ir_argument(b, CPU_ARGUMENT_TILE), axis * sizeof(float));
    ir_value in_first_block = ir_subtract(b, ir_add(b, place_in_block(b, axis), tile), origin);
    ir_value places = cpu_emit_block(e, CPU_ARGUMENT_BLOCK_PLACES, 2 * sizeof(float));
    return ir_add(b, in_first_block, ir_read(b, IR_FLOAT, places, axis * sizeof(float)));
}

static ir_value from_first_vertex(const struct cpu_emitter *e, unsigned axis)
{
    struct ir_builder *b = e->b;
    ir_value subpixels = ir_to_float(b, word(e, IR_INT32, vertex(e, 0), GEOMETRY_X + axis));
    return place(e, axis, ir_multiply(b, subpixels, ir_float(b, 1.0F / GEOMETRY_PIXEL)));
}

/* Something that is linear on the screen. */
struct plane {
    ir_value at_first, slopes[2];
};

static ir_value evaluate(const struct cpu_emitter *e, struct plane plane)
{
    ir_value across =
        ir_multiply_add(e->b, from_first_vertex(e, 0), plane.slopes[0], plane.at_first);
    return ir_multiply_add(e->b, from_first_vertex(e, 1), plane.slopes[1], across);
}

static struct plane weight_plane(const struct cpu_emitter *e, unsigned weight, ir_value scale)
{
    struct plane plane = {.at_first = ir_float(e->b, 0)};
    for (unsigned axis = 0; axis < 2; axis++)
        plane.slopes[axis] = ir_multiply(e->b, gradient(e, weight, axis), scale);
    return plane;
}

static struct plane word_plane(const struct cpu_emitter *e, unsigned number, float scale)
{
    struct ir_builder *b = e->b;
    ir_value first = word(e, IR_FLOAT, vertex(e, 0), number);
    ir_value factor = ir_float(b, scale);
    struct plane plane = {ir_multiply(b, first, factor), {ir_float(b, 0), ir_float(b, 0)}};
    for (unsigned i = 0; i < weight_count(e); i++) {
        ir_value difference = ir_subtract(b, word(e, IR_FLOAT, vertex(e, i + 1), number), first);
        struct plane part = weight_plane(e, i, ir_multiply(b, difference, factor));
        for (unsigned axis = 0; axis < 2; axis++)
            plane.slopes[axis] = ir_add(b, part.slopes[axis], plane.slopes[axis]);
    }
    return plane;
}

/* A primitive that faces the viewer needs no division. The tolerance moves no pixel's weight by
 * more than a millionth, and admits billboards whose corners were rounded differently. */
static ir_value has_perspective(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value first = word(e, IR_FLOAT, vertex(e, 0), GEOMETRY_INVERSE_W);
    ir_value spread = ir_float(b, 0);
    for (unsigned i = 0; i < weight_count(e); i++) {
        ir_value other = word(e, IR_FLOAT, vertex(e, i + 1), GEOMETRY_INVERSE_W);
        spread = ir_add(b, ir_absolute(b, ir_subtract(b, other, first)), spread);
    }
    return ir_compare(b, spread, IR_GREATER, ir_multiply(b, first, ir_float(b, 0x1p-20F)));
}

static void find_weights(struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    unsigned count = weight_count(e);
    ir_value is_corrected = has_perspective(e);
    ir_value one = ir_float(b, 1);
    for (unsigned i = 0; i < count; i++) {
        ir_value scale = word(e, IR_FLOAT, vertex(e, i + 1), GEOMETRY_INVERSE_W);
        scale = ir_multiply(b, ir_select(b, is_corrected, scale, one), ir_float(b, WEIGHT_ONE));
        e->weights[i] = evaluate(e, weight_plane(e, i, scale));
    }
    ir_begin_if(b, is_corrected);
    ir_value w = ir_divide(b, one, evaluate(e, word_plane(e, GEOMETRY_INVERSE_W, 1)));
    ir_value corrected[2] = {0};
    for (unsigned i = 0; i < count; i++)
        corrected[i] = ir_multiply(b, e->weights[i], w);
    ir_end_if(b);
    for (unsigned i = 0; i < count; i++)
        e->weights[i] = ir_merge(b, is_corrected, corrected[i], e->weights[i]);
}

static ir_value slot_of(const struct cpu_emitter *e, enum ir_type type, ir_value vertex_address,
                        unsigned slot)
{
    if (!geometry_has_slot(e->key->layout, slot))
        return type == IR_COLOR ? ir_color(e->b, 0) : ir_float(e->b, 0);
    return word(e, type, vertex_address, geometry_word_of(e->key->layout, slot));
}

static ir_value input_of(const struct cpu_emitter *e, enum ir_type type, ir_value vertex_address,
                         unsigned slot_and_flags)
{
    unsigned slot = slot_and_flags & IR_INPUT_SLOT_MASK;
    ir_value front = slot_of(e, type, vertex_address, slot);
    if (!(slot_and_flags & IR_INPUT_TWO_SIDED))
        return front;
    ir_value back = slot_of(e, type, vertex_address, slot + IR_SLOT_BACK_DISTANCE);
    return ir_select(e->b, cpu_emit_flag(e, CPU_BACK_FACE), back, front);
}

static ir_value interpolate(const struct cpu_emitter *e, enum ir_type type, unsigned slot_and_flags)
{
    struct ir_builder *b = e->b;
    ir_value first = input_of(e, type, vertex(e, 0), slot_and_flags);
    ir_value sum = first;
    for (unsigned i = 0; i < weight_count(e); i++) {
        ir_value difference =
            ir_subtract(b, input_of(e, type, vertex(e, i + 1), slot_and_flags), first);
        ir_value weight = e->weights[i];
        if (type == IR_COLOR)
            weight = ir_bitcast(b, IR_COLOR, ir_narrow(b, ir_round(b, weight)));
        else
            difference = ir_multiply(b, difference, ir_float(b, 1.0F / WEIGHT_ONE));
        sum = ir_multiply_add(b, weight, difference, sum);
    }
    /* Only a plain polygon keeps all its pixels' centres between its vertices. */
    bool overshoots = e->key->shape == PIPE_SHAPE_LINE || e->key->smooth || e->key->multisample;
    return type == IR_COLOR && overshoots && sum != first ? ir_maximum(b, sum, ir_color(b, 0))
                                                          : sum;
}

static bool reads_smooth_color(const struct ir_program *shader)
{
    for (unsigned value = 1; value < shader->count; value++) {
        const struct ir_instruction *input = &shader->instructions[value];
        if (input->opcode == IR_OP_INPUT && input->type == IR_COLOR &&
            input->immediate == IR_SLOT_COLOR)
            return true;
    }
    return false;
}

/* A textured primitive is often all of one colour. */
static void find_color(struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value differences = ir_int32(b, 0);
    struct ir_vector first;
    for (unsigned c = 0; c < 4; c++) {
        unsigned slot = IR_SLOT_COLOR + c;
        first.at[c] = slot_of(e, IR_COLOR, vertex(e, 0), slot);
        for (unsigned i = 0; i < weight_count(e) && geometry_has_slot(e->key->layout, slot); i++) {
            ir_value other = slot_of(e, IR_INT32, vertex(e, i + 1), slot);
            differences =
                ir_or(b, differences, ir_xor(b, other, slot_of(e, IR_INT32, vertex(e, 0), slot)));
        }
    }
    ir_value varies = ir_compare(b, differences, IR_GREATER, ir_int32(b, 0));
    ir_begin_if(b, varies);
    for (unsigned c = 0; c < 4; c++)
        e->color.at[c] = interpolate(e, IR_COLOR, IR_SLOT_COLOR + c);
    ir_end_if(b);
    for (unsigned c = 0; c < 4; c++)
        e->color.at[c] = ir_merge(b, varies, e->color.at[c], first.at[c]);
}

void cpu_emit_weights(struct cpu_emitter *e, const struct ir_program *shader)
{
    if (!weight_count(e))
        return;
    find_weights(e);
    if (e->units && reads_smooth_color(shader))
        find_color(e);
}

ir_value cpu_emit_is_within(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value first = ir_float(b, WEIGHT_ONE);
    ir_value least = first;
    for (unsigned i = 0; i < weight_count(e); i++) {
        first = ir_subtract(b, first, e->weights[i]);
        least = ir_minimum(b, e->weights[i], least);
    }
    return ir_compare(b, ir_minimum(b, first, least), IR_GREATER, ir_float(b, -1));
}

ir_value cpu_emit_input(const struct cpu_emitter *e, enum ir_type type, unsigned slot_and_flags)
{
    struct ir_builder *b = e->b;
    if (slot_and_flags & IR_INPUT_FLAT)
        return input_of(e, type,
                        ir_follow(b, ir_group(b), offsetof(struct cpu_primitive, provoking)),
                        slot_and_flags);
    unsigned component = slot_and_flags - IR_SLOT_COLOR;
    if (component < 4 && type == IR_COLOR && e->color.at[component])
        return e->color.at[component];
    return interpolate(e, type, slot_and_flags);
}

static ir_value sample_place(const struct cpu_emitter *e, unsigned sample, unsigned axis)
{
    return ir_float(
        e->b, e->key->multisample ? (float)cpu_sample_places[sample][axis] / GEOMETRY_PIXEL : 0);
}

ir_value cpu_emit_depth(const struct cpu_emitter *e, unsigned sample)
{
    struct ir_builder *b = e->b;
    struct plane plane = word_plane(e, GEOMETRY_Z, CPU_DEPTH_ONE);
    if (e->key->offset && e->key->shape == PIPE_SHAPE_POLYGON) {
        ir_value along_x = ir_absolute(b, plane.slopes[0]);
        ir_value slope = ir_maximum(b, along_x, ir_absolute(b, plane.slopes[1]));
        ir_value sloped = ir_multiply(b, slope, CPU_CONSTANT(e, IR_FLOAT, offset_factor));
        ir_value offset = ir_add(b, sloped, CPU_CONSTANT(e, IR_FLOAT, offset_units));
        plane.at_first = ir_add(b, plane.at_first, offset);
    } else if (e->key->offset) {
        ir_value offset =
            ir_read(b, IR_FLOAT, ir_group(b), offsetof(struct cpu_primitive, depth_offset));
        plane.at_first = ir_multiply_add(b, offset, ir_float(b, CPU_DEPTH_ONE), plane.at_first);
    }
    for (unsigned axis = 0; axis < 2; axis++)
        plane.at_first =
            ir_multiply_add(b, plane.slopes[axis], sample_place(e, sample, axis), plane.at_first);
    return evaluate(e, plane);
}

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
    ir_value x = from_first_vertex(e, 0);
    ir_value distance = ir_square_root(b, length_squared(b, x, from_first_vertex(e, 1)));
    ir_value radius = gradient(e, 0, 1);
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
    ir_value side = evaluate(e, weight_plane(e, 1, one));
    ir_value inner = ir_subtract(b, half_width, side);
    ir_value across = between(b, inner, ir_add(b, half_width, side));

    ir_value slope_x = gradient(e, 0, 0);
    ir_value length =
        ir_divide(b, one, ir_square_root(b, length_squared(b, slope_x, gradient(e, 0, 1))));
    ir_value start = evaluate(e, weight_plane(e, 0, length));
    return ir_multiply(b, across, between(b, start, ir_subtract(b, length, start)));
}

/* Edges inside the polygon stay sharp, so that its triangles leave no seam. A pixel is as wide
 * across an edge as the sum of the sizes of the normal's components. */
static ir_value polygon_coverage(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value one = ir_float(b, 1);
    struct plane weights[3] = {{.at_first = one}, weight_plane(e, 0, one)};
    weights[2] = weight_plane(e, 1, one);
    for (unsigned axis = 0; axis < 2; axis++)
        weights[0].slopes[axis] =
            ir_negate(b, ir_add(b, weights[1].slopes[axis], weights[2].slopes[axis]));

    ir_value product = one;
    ir_value thickness = one;
    for (unsigned i = 0; i < 3; i++) {
        ir_value along_x = ir_absolute(b, weights[i].slopes[0]);
        ir_value height =
            ir_divide(b, one, ir_add(b, along_x, ir_absolute(b, weights[i].slopes[1])));
        ir_value part = within(b, ir_multiply(b, evaluate(e, weights[i]), height));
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
        return place(e, which - IR_SYSTEM_X, ir_float(b, 0));
    case IR_SYSTEM_PHASE_X:
    case IR_SYSTEM_PHASE_Y:
        return ir_add(b, place_in_block(b, which - IR_SYSTEM_PHASE_X), ir_float(b, 0.5F));
    case IR_SYSTEM_POINT_S:
    case IR_SYSTEM_POINT_T:
        offset = from_first_vertex(e, which - IR_SYSTEM_POINT_S);
        offset = ir_multiply(b, offset, gradient(e, 0, 0));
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
    ir_value radius = gradient(e, 0, 1);
    ir_value offsets[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        offsets[axis] = from_first_vertex(e, axis);
        offsets[axis] = ir_absolute(b, ir_add(b, offsets[axis], sample_place(e, sample, axis)));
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
