/* The life of a colour-index fragment, from its inputs to dithering.
 * The index is a float until fog has had its say, and fixed point in an int32 from then on. */
#include "tracker/fragment/emit.h"
#include "tracker/vertex/index_mask.h"

enum {
    ONE = 1 << TRACKER_INDEX_FRACTION_BITS
};

static ir_value shaded_index(struct ir_builder *b, const struct tracker_fragment_key *key)
{
    ir_value index = key->image == TRACKER_IMAGE_INDEX
                         ? tracker_emit_image_index(b)
                         : ir_input(b, IR_FLOAT, IR_SLOT_COLOR, tracker_shading_flags(key));

    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        const struct tracker_unit_key *environment = &key->units[unit];
        if (!environment->mode)
            continue;
        ir_value texel = tracker_emit_texel_index(b, environment, unit);
        index = tracker_emit_index_texture_function(b, environment->mode, index, texel);
        index = tracker_emit_mask_index(b, index, key->index_bits);
    }
    return key->fog_mode ? tracker_emit_index_fog(b, key, index) : index;
}

/* Section 3.11: coverage takes the place of the low four bits, or of all if there are fewer. */
static ir_value apply_coverage(struct ir_builder *b, ir_value fixed, unsigned index_bits)
{
    int32_t steps = 1 << UTIL_MIN(index_bits, 4);
    ir_value coverage = ir_system(b, IR_SYSTEM_COVERAGE);
    ir_value step = ir_round(b, ir_multiply(b, coverage, ir_float(b, (float)(steps - 1))));
    ir_value ramp = ir_and(b, fixed, ir_int32(b, -steps * ONE));
    return ir_or(b, ramp, ir_shift_left(b, step, TRACKER_INDEX_FRACTION_BITS));
}

/* Rounds up once the fraction and `threshold` make a whole. */
static ir_value whole_index(struct ir_builder *b, ir_value fixed, ir_value threshold)
{
    return ir_shift_right(b, ir_add(b, fixed, threshold), TRACKER_INDEX_FRACTION_BITS);
}

/* EXT_index_func. */
static void test_index(struct ir_builder *b, const struct tracker_fragment_key *key, ir_value fixed)
{
    ir_value nearest = whole_index(b, fixed, ir_int32(b, ONE / 2));
    ir_value index = ir_to_float(b, ir_and(b, nearest, ir_int32(b, (1 << key->index_bits) - 1)));
    ir_value reference = TRACKER_FRAGMENT_UNIFORM(b, test_reference, 0);
    reference = tracker_emit_mask_index(b, reference, key->index_bits);
    ir_discard(b, ir_not(b, ir_compare(b, index, key->test, reference)));
}

/* The byte of `table` that the pixel's coordinate selects, modulo four, with junk above it. */
static ir_value table_entry(struct ir_builder *b, enum ir_system_value axis, uint32_t table)
{
    ir_value eighths = ir_round(b, ir_multiply(b, ir_system(b, axis), ir_float(b, 8)));
    ir_value shift = ir_and(b, eighths, ir_int32(b, 3 * 8));
    return ir_shift_right_by(b, ir_int32(b, (int32_t)table), shift);
}

/* Section 4.1.9. Each entry of Bayer's 4x4 matrix is the exclusive or of its first row's and its
 * first column's. Thresholds sit in the middle of their sixteenths, so a whole index that
 * interpolation has left a little off stays what it is. */
static ir_value dither_threshold(struct ir_builder *b)
{
    ir_value across = table_entry(b, IR_SYSTEM_PHASE_X, 0xA8288808);
    ir_value up = table_entry(b, IR_SYSTEM_PHASE_Y, 0xF030C000);
    return ir_and(b, ir_xor(b, across, up), ir_int32(b, ONE - 1));
}

void tracker_emit_index_fragment(struct ir_builder *b, const struct tracker_fragment_key *key)
{
    ir_value index = shaded_index(b, key);
    ir_value fixed = ir_round(b, ir_multiply(b, index, ir_float(b, ONE)));
    if (key->coverage)
        fixed = apply_coverage(b, fixed, key->index_bits);
    if (key->test != IR_ALWAYS)
        test_index(b, key, fixed);

    ir_value threshold = key->dither ? dither_threshold(b) : ir_int32(b, ONE / 2);
    ir_output(b, IR_SLOT_COLOR, whole_index(b, fixed, threshold));
}
