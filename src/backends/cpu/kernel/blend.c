/* Blending, dithering, logic operations and write masks: sections 4.1.8 to 4.1.10 and 4.2.2 of the
 * OpenGL 1.5 specification. */
#include "backends/cpu/kernel/blend.h"

enum {
    RED,
    GREEN,
    BLUE,
    ALPHA
};

/* The channels in the low and high bytes of a block's two halves. */
static const unsigned pair_channels[2][2] = {{BLUE, GREEN}, {RED, ALPHA}};

static ir_value factor(const struct cpu_emitter *e, unsigned which, unsigned channel,
                       struct ir_vector source, struct ir_vector target)
{
    struct ir_builder *b = e->b;
    ir_value constants = ir_argument(b, CPU_ARGUMENT_CONSTANTS);
    size_t blend_color = offsetof(struct cpu_constants, blend_color);
    ir_value value;
    switch (which & ~PIPE_FACTOR_ONE_MINUS) {
    case PIPE_FACTOR_SOURCE_COLOR:
        value = source.at[channel];
        break;
    case PIPE_FACTOR_SOURCE_ALPHA:
        value = source.at[ALPHA];
        break;
    case PIPE_FACTOR_TARGET_COLOR:
        value = target.at[channel];
        break;
    case PIPE_FACTOR_TARGET_ALPHA:
        value = target.at[ALPHA];
        break;
    case PIPE_FACTOR_CONSTANT_COLOR:
        value = ir_read(b, IR_COLOR, constants, blend_color + channel * sizeof(int16_t));
        break;
    case PIPE_FACTOR_CONSTANT_ALPHA:
        value = ir_read(b, IR_COLOR, constants, blend_color + ALPHA * sizeof(int16_t));
        break;
    case PIPE_FACTOR_SOURCE_ALPHA_SATURATE:
        if (channel == ALPHA)
            return ir_color(b, 1);
        return ir_minimum(b, source.at[ALPHA], ir_one_minus(b, target.at[ALPHA]));
    default:
        value = ir_color(b, 0);
    }
    return which & PIPE_FACTOR_ONE_MINUS ? ir_one_minus(b, value) : value;
}

static ir_value blend(const struct cpu_emitter *e, unsigned channel, struct ir_vector source,
                      struct ir_vector target)
{
    struct ir_builder *b = e->b;
    struct pipe_blend_equation equation = channel == ALPHA ? e->key->alpha : e->key->color;
    ir_value s = ir_multiply(b, source.at[channel],
                             factor(e, equation.source_factor, channel, source, target));
    ir_value t = ir_multiply(b, target.at[channel],
                             factor(e, equation.target_factor, channel, source, target));
    ir_value zero = ir_color(b, 0);
    switch (equation.operation) {
    case PIPE_BLEND_SUBTRACT:
        return ir_maximum(b, ir_subtract(b, s, t), zero);
    case PIPE_BLEND_REVERSE_SUBTRACT:
        return ir_maximum(b, ir_subtract(b, t, s), zero);
    case PIPE_BLEND_MINIMUM:
        return ir_minimum(b, source.at[channel], target.at[channel]);
    case PIPE_BLEND_MAXIMUM:
        return ir_maximum(b, source.at[channel], target.at[channel]);
    default:
        return ir_add(b, s, t);
    }
}

/* From -15/32 to 15/32, by the 4 by 4 Bayer matrix: the bits of x ^ y and of y, interleaved and
 * reversed. */
static ir_value dither_offset(struct ir_builder *b)
{
    ir_value lane = ir_narrow(b, ir_lane(b));
    ir_value y = ir_shift_right(b, lane, 2);
    const ir_value sources[2] = {ir_xor(b, lane, y), y};
    ir_value one = ir_int16(b, 1);
    ir_value rank = ir_int16(b, 0);
    for (unsigned i = 0; i < 4; i++) {
        ir_value bit = ir_and(b, ir_shift_right(b, sources[i % 2], i / 2), one);
        rank = ir_or(b, ir_shift_left(b, rank, 1), bit);
    }
    ir_value centred = ir_shift_left(b, rank, 11);
    return ir_bitcast(b, IR_COLOR, ir_subtract(b, centred, ir_int16(b, 15 << 10)));
}

static ir_value to_byte(const struct cpu_emitter *e, unsigned channel, ir_value color)
{
    struct ir_builder *b = e->b;
    if (e->key->color_format != PIPE_FORMAT_B5G6R5)
        return ir_color_to_bits(b, color, 8);
    unsigned bits = channel == GREEN ? 6 : 5;
    color = ir_saturate(b, color);
    if (e->key->dither) {
        ir_value step = ir_color(b, 1.0F / (float)((1 << bits) - 1));
        color = ir_saturate(b, ir_multiply_add(b, dither_offset(b), step, color));
    }
    ir_value top = ir_shift_left(b, ir_color_to_bits(b, color, bits), 8 - bits);
    return ir_or(b, top, ir_shift_right(b, top, bits));
}

/* Bytes that are only copied, from a palette or an image, never become colours at all. */
static ir_value to_pair(const struct cpu_emitter *e, size_t half, const ir_value colors[2])
{
    ir_value copied = ir_pair_behind(e->b, colors[0], false);
    if (copied && copied == ir_pair_behind(e->b, colors[1], true) &&
        e->key->color_format != PIPE_FORMAT_B5G6R5)
        return copied;
    ir_value low = to_byte(e, pair_channels[half][0], colors[0]);
    return ir_join_bytes(e->b, low, to_byte(e, pair_channels[half][1], colors[1]));
}

static ir_value combine_logically(const struct cpu_emitter *e, ir_value source, ir_value target)
{
    struct ir_builder *b = e->b;
    if (!e->key->logic)
        return source;
    /* By two bits of the table: the results where the target is 1, and where it is 0. */
    ir_value of_target[4] = {ir_int16(b, 0), target};
    of_target[2] = ir_not(b, target);
    of_target[3] = ir_int16(b, -1);
    unsigned table = e->key->logic_table;
    return cpu_emit_insert(b, of_target[table >> 2], of_target[table & 3], source);
}

static void write_index(const struct cpu_emitter *e, ir_value block, size_t offset, ir_value index,
                        ir_value alive)
{
    struct ir_builder *b = e->b;
    bool is_narrow = e->key->color_format == PIPE_FORMAT_INDEX8;
    index = ir_and(b, index, ir_int32(b, is_narrow ? UINT8_MAX : UINT16_MAX));
    /* Narrowing saturates, so 16 bits are first made into a signed number. */
    int32_t sign = is_narrow ? 0 : INT16_MIN;
    index = ir_narrow(b, ir_add(b, index, ir_int32(b, sign)));
    index = ir_xor(b, index, ir_int16(b, sign));
    ir_value old = ir_load(b, IR_INT16, block, offset);
    index = combine_logically(e, index, old);
    if (e->key->logic || e->key->masks_index)
        index = cpu_emit_insert(b, old, index, CPU_CONSTANT(e, IR_INT16, index_mask));
    ir_store(b, block, offset, ir_select(b, alive, index, old));
}

void cpu_emit_color_write(const struct cpu_emitter *e, unsigned target, unsigned sample,
                          struct ir_vector source, ir_value alive)
{
    struct ir_builder *b = e->b;
    const struct cpu_key *key = e->key;
    bool is_index = pipe_format_is_index(key->color_format);
    ir_value block = cpu_emit_block(e, CPU_ARGUMENT_COLOR + target,
                                    is_index ? CPU_NARROW_BLOCK : CPU_WIDE_BLOCK);
    size_t offset = sample * cpu_sample_size(key->color_format);
    if (is_index) {
        write_index(e, block, offset, source.at[0], alive);
        return;
    }

    ir_value old[2];
    struct ir_vector old_color;
    for (size_t half = 0; half < 2; half++) {
        old[half] = ir_load(b, IR_INT16, block, offset + half * CPU_NARROW_BLOCK);
        for (unsigned byte = 0; byte < 2; byte++)
            old_color.at[pair_channels[half][byte]] = ir_color_from_byte(b, old[half], byte);
    }
    if (key->color_format == PIPE_FORMAT_B5G6R5)
        old_color.at[ALPHA] = ir_color(b, 1);

    for (size_t half = 0; half < 2; half++) {
        ir_value colors[2];
        unsigned mask = 0;
        for (unsigned byte = 0; byte < 2; byte++) {
            unsigned channel = pair_channels[half][byte];
            colors[byte] = key->blend ? blend(e, channel, source, old_color) : source.at[channel];
            mask |= key->write_mask >> channel & 1 ? 0xffU << 8 * byte : 0;
        }
        ir_value pair = combine_logically(e, to_pair(e, half, colors), old[half]);
        pair = cpu_emit_insert(b, old[half], pair, ir_int16(b, (int)mask));
        if (mask)
            ir_store(b, block, offset + half * CPU_NARROW_BLOCK,
                     ir_select(b, alive, pair, old[half]));
    }
}
