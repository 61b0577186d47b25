/* Sections 3.8.7 and 3.8.8 of the OpenGL 1.5 specification, within one level.
 *
 * A position counts texels from the start of the apron (resource.h), with 15 bits of fraction. Its
 * whole part names the first of two adjacent texels, and its fraction is the weight of the second.
 * Bytes are filtered as byte << 7, and brought to the full range once at the end.
 */
#include "backends/cpu/kernel/texel.h"

#include "backends/cpu/resource.h"

enum {
    FRACTION_BITS = 15,
    TEXEL = 1 << FRACTION_BITS
};

struct cpu_lookup cpu_lookup_of(const struct cpu_emitter *e, unsigned unit)
{
    size_t rank = cpu_texture_rank(e->units, unit);
    return (struct cpu_lookup){
        .e = e,
        .b = e->b,
        .key = &e->key->samplers[unit],
        .constants =
            offsetof(struct cpu_constants, textures) + rank * sizeof(struct cpu_texture_constants),
        .axes = cpu_sampled_axes(e->key->samplers[unit].target),
    };
}

ir_value cpu_emit_texture_constant(const struct cpu_lookup *lookup, enum ir_type type,
                                   size_t member)
{
    ir_value constants = ir_argument(lookup->b, CPU_ARGUMENT_CONSTANTS);
    if (type == IR_POINTER)
        return ir_follow(lookup->b, constants, lookup->constants + member);
    return ir_read(lookup->b, type, constants, lookup->constants + member);
}

ir_value cpu_emit_size(const struct cpu_lookup *lookup, unsigned axis, ir_value level)
{
    struct ir_builder *b = lookup->b;
    ir_value size = cpu_emit_texture_constant(
        lookup, IR_INT32, offsetof(struct cpu_texture_constants, size) + axis * sizeof(int32_t));
    ir_value halved = ir_shift_right_by(b, size, level);
    return halved == size ? size : ir_maximum(b, halved, ir_int32(b, 1));
}

static ir_value fraction_of(struct ir_builder *b, ir_value x)
{
    return ir_subtract(b, x, ir_floor(b, x));
}

/* Whatever comes in, NaN too, the result keeps reads within the apron. */
static ir_value wrap(struct ir_builder *b, enum pipe_wrap mode, ir_value x)
{
    ir_value zero = ir_float(b, 0);
    ir_value one = ir_float(b, 1);
    ir_value two = ir_float(b, 2);
    switch (mode) {
    case PIPE_WRAP_REPEAT:
        return ir_maximum(b, fraction_of(b, x), zero);
    case PIPE_WRAP_MIRRORED_REPEAT:
        x = ir_multiply(b, fraction_of(b, ir_multiply(b, x, ir_float(b, 0.5F))), two);
        return ir_maximum(b, ir_one_minus(b, ir_absolute(b, ir_subtract(b, x, one))), zero);
    case PIPE_WRAP_CLAMP_TO_BORDER:
        return ir_clamp(b, x, ir_float(b, -1), two);
    default:
        return ir_saturate(b, x);
    }
}

static bool reads_pairs(const struct cpu_lookup *lookup)
{
    return lookup->is_linear != ir_bool(lookup->b, false);
}

static ir_value position(const struct cpu_lookup *lookup, unsigned axis, ir_value size)
{
    struct ir_builder *b = lookup->b;
    enum pipe_wrap mode = lookup->key->wrap[axis];
    ir_value end = ir_shift_left(b, size, FRACTION_BITS);
    ir_value x = wrap(b, mode, lookup->coordinates[axis]);
    ir_value scaled = ir_round(b, ir_multiply(b, x, ir_to_float(b, end)));
    ir_value linear = ir_add(b, scaled, ir_int32(b, TEXEL / 2));

    /* A coordinate exactly between two texels belongs to the second. The nudge, a few roundings of
     * a float, keeps interpolation's errors from making that a matter of chance. */
    ir_value nudge = ir_shift_right(b, size, 6);
    ir_value nearest = ir_add(b, scaled, ir_add(b, nudge, ir_int32(b, TEXEL)));
    nearest = ir_and(b, nearest, ir_int32(b, -TEXEL));
    if (mode == PIPE_WRAP_CLAMP)
        nearest = ir_minimum(b, nearest, end);

    ir_value result = ir_select(b, lookup->is_linear, linear, nearest);
    if (mode == PIPE_WRAP_CLAMP_TO_BORDER)
        result = ir_maximum(b, result, ir_int32(b, 0));
    if (mode == PIPE_WRAP_CLAMP_TO_BORDER || (result != linear && result != nearest))
        result = ir_minimum(b, result, ir_add(b, end, ir_int32(b, TEXEL - reads_pairs(lookup))));
    return result;
}

static struct ir_vector unpack_pairs(struct ir_builder *b, ir_value blue_green, ir_value red_alpha)
{
    ir_value mask = ir_int16(b, 0xff << 7);
    const ir_value pairs[4] = {red_alpha, blue_green, blue_green, red_alpha};
    struct ir_vector color;
    for (unsigned i = 0; i < 4; i++) {
        ir_value moved = i % 2 ? ir_shift_right(b, pairs[i], 1) : ir_shift_left(b, pairs[i], 7);
        color.at[i] = ir_bitcast(b, IR_COLOR, ir_and(b, moved, mask));
    }
    return color;
}

/* Texel `number` of a tuple of 16-bit halves. */
static struct ir_vector unpack_color(struct ir_builder *b, ir_value tuple, unsigned number)
{
    ir_value blue_green = ir_extract(b, IR_INT16, tuple, 2 * number);
    return unpack_pairs(b, blue_green, ir_extract(b, IR_INT16, tuple, 2 * number + 1));
}

static struct ir_vector look_up_palette(const struct cpu_lookup *lookup, ir_value index,
                                        ir_value is_border)
{
    struct ir_builder *b = lookup->b;
    ir_value entry = ir_and(b, index, CPU_TEXTURE_CONSTANT(lookup, IR_INT32, palette_mask));
    ir_value offsets = ir_shift_left(b, entry, 2);
    ir_value palette = CPU_TEXTURE_CONSTANT(lookup, IR_POINTER, palette);
    ir_value tuple =
        ir_gather(b, palette, offsets, (struct ir_gather){.element_size = 2, .count = 2});
    ir_value pairs[2];
    for (unsigned i = 0; i < 2; i++) {
        ir_value border = cpu_emit_texture_constant(
            lookup, IR_INT16, offsetof(struct cpu_texture_constants, border) + i * sizeof(int16_t));
        pairs[i] = ir_select(b, is_border, border, ir_extract(b, IR_INT16, tuple, i));
    }
    return unpack_pairs(b, pairs[0], pairs[1]);
}

static struct ir_vector unpack_depth(const struct cpu_lookup *lookup, ir_value texel)
{
    struct ir_builder *b = lookup->b;
    ir_value depth = ir_and(b, texel, ir_int32(b, CPU_DEPTH_ONE));
    ir_value color =
        ir_bitcast(b, IR_COLOR, ir_narrow(b, ir_shift_right(b, depth, 24 - FRACTION_BITS)));
    if (lookup->key->comparison && lookup->reference) {
        ir_value reference = ir_saturate(b, lookup->reference);
        reference = ir_round(b, ir_multiply(b, reference, ir_float(b, CPU_DEPTH_ONE)));
        ir_value passes = ir_compare(b, reference, lookup->key->comparison - 1, depth);
        ir_value one = ir_color(b, 1);
        color = ir_select(b, passes, one, ir_color(b, 0));
    }
    return (struct ir_vector){{color, color, color, color}};
}

/* The texels round one place in one level. */
struct footprint {
    ir_value first[3], sizes[3], weights[3];
    ir_value steps[3], offset; /* in bytes */
};

static void locate(const struct cpu_lookup *lookup, struct footprint *footprint, ir_value level)
{
    struct ir_builder *b = lookup->b;
    unsigned shift = pipe_format_size(lookup->key->format) / 2;
    ir_value two = ir_int32(b, 2);
    ir_value step = ir_int32(b, 1 << shift);
    ir_value offset = CPU_TEXTURE_CONSTANT(lookup, IR_INT32, level_offsets);
    if (level != ir_int32(b, 0))
        offset = ir_look_up(
            b, ir_argument(b, CPU_ARGUMENT_CONSTANTS),
            lookup->constants + offsetof(struct cpu_texture_constants, level_offsets), level);
    for (unsigned axis = 0; axis < lookup->axes; axis++) {
        ir_value first = footprint->first[axis];
        ir_value extent = ir_add(b, footprint->sizes[axis], two);
        footprint->steps[axis] = step;
        offset =
            ir_add(b, offset, axis ? ir_multiply(b, first, step) : ir_shift_left(b, first, shift));
        step = axis ? ir_multiply(b, extent, step) : ir_shift_left(b, extent, shift);
    }
    footprint->offset = lookup->face ? ir_multiply_add(b, lookup->face, step, offset) : offset;
}

/* An apron of indices cannot hold the border's colour. Bit n of `corner` picks the second texel
 * on axis n. */
static ir_value is_in_border(const struct cpu_lookup *lookup, const struct footprint *footprint,
                             unsigned corner)
{
    struct ir_builder *b = lookup->b;
    ir_value outside = ir_bool(b, false);
    for (unsigned axis = 0; axis < lookup->axes && !lookup->key->has_border; axis++) {
        if (!pipe_wrap_reaches_border(lookup->key->wrap[axis]))
            continue;
        ir_value at = ir_add(b, footprint->first[axis], ir_int32(b, corner >> axis & 1));
        outside = ir_or(b, outside, ir_compare(b, at, IR_EQUAL, ir_int32(b, 0)));
        outside = ir_or(b, outside, ir_compare(b, at, IR_GREATER, footprint->sizes[axis]));
    }
    return outside;
}

static ir_value gather_row(const struct cpu_lookup *lookup, ir_value offsets, unsigned count)
{
    struct ir_gather shape = {.element_size = pipe_format_size(lookup->key->format),
                              .count = count};
    if (lookup->key->format == PIPE_FORMAT_B8G8R8A8)
        shape = (struct ir_gather){.element_size = 2, .count = 2 * count};
    return ir_gather(lookup->b, CPU_TEXTURE_CONSTANT(lookup, IR_POINTER, texels), offsets, shape);
}

static struct ir_vector texel(const struct cpu_lookup *lookup, const struct footprint *footprint,
                              unsigned corner)
{
    struct ir_builder *b = lookup->b;
    ir_value offsets = footprint->offset;
    for (unsigned axis = 1; axis < lookup->axes; axis++)
        if (corner >> axis & 1)
            offsets = ir_add(b, offsets, footprint->steps[axis]);
    ir_value row = gather_row(lookup, offsets, 1 + reads_pairs(lookup));
    if (lookup->key->format == PIPE_FORMAT_B8G8R8A8)
        return unpack_color(b, row, corner & 1);
    ir_value value = ir_extract(b, IR_INT32, row, corner & 1);
    if (lookup->key->format == PIPE_FORMAT_Z24S8)
        return unpack_depth(lookup, value);
    return look_up_palette(lookup, value, is_in_border(lookup, footprint, corner));
}

/* Mixes the texels from `corner` along the first `axes` axes. */
static struct ir_vector mix_corners(const struct cpu_lookup *lookup,
                                    const struct footprint *footprint, unsigned axes,
                                    unsigned corner)
{
    if (axes == 0)
        return texel(lookup, footprint, corner);
    unsigned axis = axes - 1;
    struct ir_vector color = mix_corners(lookup, footprint, axis, corner);
    struct ir_vector second = mix_corners(lookup, footprint, axis, corner | 1U << axis);
    for (unsigned i = 0; i < 4; i++)
        color.at[i] = ir_mix(lookup->b, color.at[i], second.at[i], footprint->weights[axis]);
    return color;
}

struct ir_vector cpu_emit_filter(const struct cpu_lookup *lookup, ir_value level)
{
    struct ir_builder *b = lookup->b;
    struct footprint footprint = {0};
    for (unsigned axis = 0; axis < lookup->axes; axis++) {
        footprint.sizes[axis] = cpu_emit_size(lookup, axis, level);
        ir_value at = position(lookup, axis, footprint.sizes[axis]);
        footprint.first[axis] = ir_shift_right(b, at, FRACTION_BITS);
        ir_value fraction = ir_and(b, at, ir_int32(b, TEXEL - 1));
        footprint.weights[axis] = ir_bitcast(b, IR_COLOR, ir_narrow(b, fraction));
    }
    locate(lookup, &footprint, level);
    return mix_corners(lookup, &footprint, reads_pairs(lookup) ? lookup->axes : 0, 0);
}

struct ir_vector cpu_emit_finish_color(const struct cpu_lookup *lookup, struct ir_vector color)
{
    struct ir_builder *b = lookup->b;
    for (unsigned i = 0; i < 4 && lookup->key->format != PIPE_FORMAT_Z24S8; i++) {
        ir_value bits = ir_bitcast(b, IR_INT16, color.at[i]);
        color.at[i] = ir_bitcast(b, IR_COLOR, ir_add(b, bits, ir_shift_right(b, bits, 8)));
    }
    return color;
}

struct ir_vector cpu_emit_fetch(const struct cpu_emitter *e, unsigned unit, bool is_integer,
                                ir_value x, ir_value y)
{
    struct ir_builder *b = e->b;
    struct cpu_lookup lookup = cpu_lookup_of(e, unit);
    lookup.is_linear = ir_bool(b, false);
    ir_value zero = ir_int32(b, 0);
    ir_value one = ir_int32(b, 1);
    const ir_value coordinates[3] = {x, y, zero};
    struct footprint footprint = {0};
    for (unsigned axis = 0; axis < lookup.axes; axis++) {
        footprint.sizes[axis] = cpu_emit_size(&lookup, axis, zero);
        footprint.first[axis] =
            ir_clamp(b, ir_add(b, coordinates[axis], one), one, footprint.sizes[axis]);
    }
    locate(&lookup, &footprint, zero);
    if (!is_integer)
        return cpu_emit_finish_color(&lookup, texel(&lookup, &footprint, 0));
    ir_value value = ir_extract(b, IR_INT32, gather_row(&lookup, footprint.offset, 1), 0);
    if (lookup.key->format == PIPE_FORMAT_Z24S8)
        value = ir_and(b, value, ir_int32(b, CPU_DEPTH_ONE));
    return (struct ir_vector){{value, zero, zero, zero}};
}
