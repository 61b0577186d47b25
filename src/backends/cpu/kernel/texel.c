/* Sections 3.8.7 and 3.8.8 of the OpenGL 1.5 specification, within one level.
 *
 * A position counts texels from the start of the apron (resource.h), with 8 bits of fraction. Its
 * whole part names the first of two adjacent texels, and its fraction is the weight of the second.
 */
#include "backends/cpu/kernel/texel.h"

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

ir_value cpu_emit_level_field(const struct cpu_lookup *lookup, ir_value level, enum ir_type type,
                              size_t offset)
{
    ir_value first = CPU_TEXTURE_CONSTANT(lookup, IR_POINTER, levels);
    return ir_read(lookup->b, type,
                   ir_advance(lookup->b, first, level, sizeof(struct cpu_level_record)), offset);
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

/* Whether filter_square() applies. */
static bool reads_squares(const struct cpu_lookup *lookup)
{
    return reads_pairs(lookup) && lookup->axes > 1 && lookup->key->format == PIPE_FORMAT_B8G8R8A8;
}

static ir_value position(const struct cpu_lookup *lookup, unsigned axis, ir_value level)
{
    struct ir_builder *b = lookup->b;
    enum pipe_wrap mode = lookup->key->wrap[axis];
    bool is_masked = mode == PIPE_WRAP_REPEAT && lookup->key->repeats_by_mask;
    ir_value x = is_masked ? lookup->coordinates[axis] : wrap(b, mode, lookup->coordinates[axis]);
    /* A square reads its first fraction in 255ths, which suit it when it is rounded down. */
    ir_value linear_bias =
        ir_float(b, CPU_TEXEL / 2.0F - (axis == 0 && reads_squares(lookup) ? 0.5F : 0));
    ir_value bias = ir_select(b, lookup->is_linear, linear_bias,
                              CPU_LEVEL_FIELD(lookup, level, IR_FLOAT, nearest_bias, axis));
    ir_value scale = CPU_LEVEL_FIELD(lookup, level, IR_FLOAT, scale, axis);
    ir_value at = ir_round(b, ir_multiply_add(b, x, scale, bias));

    ir_value last = CPU_LEVEL_FIELD(lookup, level, IR_INT32, last_position, axis);
    if (is_masked)
        return ir_and(b, at, last);
    if (mode == PIPE_WRAP_CLAMP_TO_BORDER)
        return ir_clamp(b, at, ir_int32(b, 0), ir_add(b, last, ir_int32(b, CPU_TEXEL + 1)));
    /* The nearest texel to 1 is the last, never the border. */
    if (mode == PIPE_WRAP_CLAMP && lookup->is_linear != ir_bool(b, true))
        return ir_minimum(b, at, ir_add(b, last, ir_int32(b, CPU_TEXEL)));
    return at;
}

static struct ir_vector unpack_pairs(struct ir_builder *b, ir_value blue_green, ir_value red_alpha)
{
    const ir_value pairs[4] = {red_alpha, blue_green, blue_green, red_alpha};
    struct ir_vector color;
    for (unsigned i = 0; i < 4; i++)
        color.at[i] = ir_color_from_byte(b, pairs[i], i % 2);
    return color;
}

/* Texel `number` of a tuple of 16-bit halves. */
static struct ir_vector unpack_color(struct ir_builder *b, ir_value tuple, unsigned number)
{
    ir_value blue_green = ir_extract(b, IR_INT16, tuple, 2 * number);
    return unpack_pairs(b, blue_green, ir_extract(b, IR_INT16, tuple, 2 * number + 1));
}

static ir_value gather_entry(const struct cpu_lookup *lookup, ir_value palette, ir_value entry)
{
    const struct ir_gather shape = {
        .element_size = 2, .count = 2, .offset_shift = 2, .is_table = lookup->key->has_table};
    return ir_gather(lookup->b, palette, entry, shape);
}

static struct ir_vector look_up_palette(const struct cpu_lookup *lookup, ir_value index,
                                        ir_value is_border)
{
    struct ir_builder *b = lookup->b;
    ir_value entry = ir_and(b, index, CPU_TEXTURE_CONSTANT(lookup, IR_INT32, palette_mask));
    ir_value tuple = gather_entry(lookup, CPU_TEXTURE_CONSTANT(lookup, IR_POINTER, palette), entry);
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
    ir_value color = ir_bitcast(b, IR_COLOR, ir_narrow(b, ir_shift_right(b, depth, 24 - 15)));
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
    ir_value level;
    ir_value first[3];
    ir_value fractions[3]; /* int16 */
    ir_value offset;       /* in texels */
};

static ir_value step_along(const struct cpu_lookup *lookup, const struct footprint *footprint,
                           unsigned axis)
{
    return CPU_LEVEL_FIELD(lookup, footprint->level, IR_INT32, steps, axis);
}

static ir_value texels_of(const struct cpu_lookup *lookup, const struct footprint *footprint)
{
    ir_value offset = CPU_LEVEL_FIELD(lookup, footprint->level, IR_INT32, offset, 0);
    return ir_advance(lookup->b, CPU_TEXTURE_CONSTANT(lookup, IR_POINTER, texels), offset, 1);
}

static void locate(const struct cpu_lookup *lookup, struct footprint *footprint)
{
    struct ir_builder *b = lookup->b;
    ir_value offset = footprint->first[0];
    /* Rows are short enough for the cheaper multiplication. */
    if (lookup->axes > 1)
        offset = ir_add(b, offset,
                        ir_dot_halves(b, footprint->first[1], step_along(lookup, footprint, 1)));
    ir_value layer = lookup->axes > 2 ? footprint->first[2] : lookup->face;
    footprint->offset =
        layer ? ir_multiply_add(b, layer, step_along(lookup, footprint, 2), offset) : offset;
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
        ir_value size = CPU_LEVEL_FIELD(lookup, footprint->level, IR_INT32, size, axis);
        outside = ir_or(b, outside, ir_compare(b, at, IR_EQUAL, ir_int32(b, 0)));
        outside = ir_or(b, outside, ir_compare(b, at, IR_GREATER, size));
    }
    return outside;
}

static ir_value gather_row(const struct cpu_lookup *lookup, ir_value texels, ir_value offsets,
                           unsigned count)
{
    unsigned size = pipe_format_size(lookup->key->format);
    struct ir_gather shape = {.element_size = size, .count = count, .offset_shift = size / 2};
    if (lookup->key->format == PIPE_FORMAT_B8G8R8A8) {
        shape.element_size = 2;
        shape.count *= 2;
    }
    return ir_gather(lookup->b, texels, offsets, shape);
}

/* The level's texels, moved by a step on each axis after the first whose bit is set. */
static ir_value texels_from(const struct cpu_lookup *lookup, const struct footprint *footprint,
                            unsigned corner)
{
    ir_value texels = texels_of(lookup, footprint);
    for (unsigned axis = 1; axis < lookup->axes; axis++)
        if (corner >> axis & 1)
            texels = ir_advance(lookup->b, texels, step_along(lookup, footprint, axis),
                                pipe_format_size(lookup->key->format));
    return texels;
}

static struct ir_vector texel(const struct cpu_lookup *lookup, const struct footprint *footprint,
                              unsigned corner)
{
    struct ir_builder *b = lookup->b;
    ir_value row = gather_row(lookup, texels_from(lookup, footprint, corner), footprint->offset,
                              1 + reads_pairs(lookup));
    if (lookup->key->format == PIPE_FORMAT_B8G8R8A8)
        return unpack_color(b, row, corner & 1);
    ir_value value = ir_extract(b, IR_INT32, row, corner & 1);
    if (lookup->key->format == PIPE_FORMAT_Z24S8)
        return unpack_depth(lookup, value);
    return look_up_palette(lookup, value, is_in_border(lookup, footprint, corner));
}

static ir_value weight_along(struct ir_builder *b, const struct footprint *footprint, unsigned axis)
{
    return ir_bitcast(b, IR_COLOR,
                      ir_shift_left(b, footprint->fractions[axis], 15 - CPU_TEXEL_BITS));
}

/* Two by two colours. Each row is one product of bytes, less 128, with weights that add up to 255.
 * The weights of the rows add up to what brings 255 * 255 to a full colour. */
static struct ir_vector filter_square(const struct cpu_lookup *lookup,
                                      const struct footprint *footprint, unsigned corner)
{
    static const unsigned bytes[4] = {2, 1, 0, 3};
    const float scale = IR_COLOR_ONE / (255.0F * 255.0F);
    struct ir_builder *b = lookup->b;
    ir_value square = ir_gather_square(b, texels_from(lookup, footprint, corner), footprint->offset,
                                       step_along(lookup, footprint, 1));
    ir_value across =
        ir_xor(b, ir_spread_byte(b, footprint->fractions[0], false), ir_int16(b, 0xff));
    ir_value upwards[2];
    upwards[1] = ir_multiply(b, weight_along(b, footprint, 1), ir_color(b, scale));
    upwards[0] = ir_subtract(b, ir_color(b, scale), upwards[1]);

    struct ir_vector color;
    for (unsigned i = 0; i < 4; i++) {
        color.at[i] = ir_color(b, 128.0F / 255);
        for (unsigned row = 0; row < 2; row++) {
            ir_value pair =
                ir_xor(b, ir_extract(b, IR_INT16, square, 4 * row + bytes[i]), ir_int16(b, 0x8080));
            ir_value mixed = ir_bitcast(b, IR_COLOR, ir_dot_bytes(b, across, pair));
            color.at[i] = ir_multiply_add(b, mixed, upwards[row], color.at[i]);
        }
    }
    return color;
}

/* Mixes the texels from `corner` along the first `axes` axes. */
static struct ir_vector mix_corners(const struct cpu_lookup *lookup,
                                    const struct footprint *footprint, unsigned axes,
                                    unsigned corner)
{
    if (axes == 0)
        return texel(lookup, footprint, corner);
    if (axes == 2 && reads_squares(lookup))
        return filter_square(lookup, footprint, corner);
    unsigned axis = axes - 1;
    struct ir_vector color = mix_corners(lookup, footprint, axis, corner);
    struct ir_vector second = mix_corners(lookup, footprint, axis, corner | 1U << axis);
    for (unsigned i = 0; i < 4; i++)
        color.at[i] =
            ir_mix(lookup->b, color.at[i], second.at[i], weight_along(lookup->b, footprint, axis));
    return color;
}

struct ir_vector cpu_emit_filter(const struct cpu_lookup *lookup, ir_value level)
{
    struct ir_builder *b = lookup->b;
    struct footprint footprint = {.level = level};
    ir_value whole_fraction = ir_int32(b, CPU_TEXEL - 1);
    ir_value fraction = ir_select(b, lookup->is_linear, whole_fraction, ir_int32(b, 0));
    for (unsigned axis = 0; axis < lookup->axes; axis++) {
        ir_value at = position(lookup, axis, level);
        footprint.first[axis] = ir_shift_right(b, at, CPU_TEXEL_BITS);
        footprint.fractions[axis] = ir_narrow(b, ir_and(b, at, fraction));
    }
    locate(lookup, &footprint);
    return mix_corners(lookup, &footprint, reads_pairs(lookup) ? lookup->axes : 0, 0);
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
    struct footprint footprint = {.level = zero};
    if (lookup.key->has_table && lookup.key->format == PIPE_FORMAT_B8G8R8A8 && !is_integer) {
        ir_value past_apron = ir_advance(b, texels_of(&lookup, &footprint), one, sizeof(uint32_t));
        ir_value entry = ir_clamp(b, x, zero, ir_int32(b, IR_TABLE_SIZE - 1));
        return unpack_color(b, gather_entry(&lookup, past_apron, entry), 0);
    }
    for (unsigned axis = 0; axis < lookup.axes; axis++) {
        ir_value size = CPU_LEVEL_FIELD(&lookup, zero, IR_INT32, size, axis);
        footprint.first[axis] = ir_clamp(b, ir_add(b, coordinates[axis], one), one, size);
    }
    locate(&lookup, &footprint);
    if (!is_integer)
        return texel(&lookup, &footprint, 0);
    ir_value row = gather_row(&lookup, texels_of(&lookup, &footprint), footprint.offset, 1);
    ir_value value = ir_extract(b, IR_INT32, row, 0);
    if (lookup.key->format == PIPE_FORMAT_Z24S8)
        value = ir_and(b, value, ir_int32(b, CPU_DEPTH_ONE));
    return (struct ir_vector){{value, zero, zero, zero}};
}
