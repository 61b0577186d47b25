/* Chooses the face for each pixel, and the levels and the filter for each block: sections 3.8.6,
 * 3.8.8 and 3.8.9 of the OpenGL 1.5 specification, and GL_EXT_texture_filter_anisotropic. */
#include "backends/cpu/kernel/sample.h"

#include "backends/cpu/kernel/interpolate.h"
#include "backends/cpu/kernel/texel.h"

/* The coordinates of one pixel of the block, and how those of its neighbours across and up differ.
 * So the level is alike in every lane, and costs scalar arithmetic only. */
struct changes {
    struct ir_vector middle, along[2];
};

/* The pixel is in the middle, except with a cube: beyond a small primitive's edge, its coordinates
 * could point at quite another face. */
static struct changes changes_of(const struct cpu_lookup *lookup)
{
    struct ir_builder *b = lookup->b;
    ir_value lane = ir_int32(b, CPU_BLOCK_SIZE + 1);
    int32_t distances[2] = {3, 3 * CPU_BLOCK_SIZE};
    if (lookup->key->target == PIPE_TARGET_CUBE) {
        lane = ir_choose_lane(b, cpu_emit_is_within(lookup->e));
        distances[0] = 1;
        distances[1] = CPU_BLOCK_SIZE;
    }
    struct changes changes = {0};
    for (unsigned axis = 0; axis < 3; axis++) {
        changes.middle.at[axis] = ir_from_lane(b, lookup->coordinates[axis], lane);
        for (unsigned direction = 0; direction < 2; direction++) {
            ir_value neighbour = ir_xor(b, lane, ir_int32(b, distances[direction]));
            ir_value next = ir_from_lane(b, lookup->coordinates[axis], neighbour);
            changes.along[direction].at[axis] = ir_subtract(b, next, changes.middle.at[axis]);
        }
    }
    return changes;
}

struct cube_side {
    ir_value is_x, is_y, is_negative;
};

static ir_value by_side(struct ir_builder *b, struct cube_side side, ir_value x, ir_value y,
                        ir_value z)
{
    return ir_select(b, side.is_x, x, ir_select(b, side.is_y, y, z));
}

static ir_value outwards(struct ir_builder *b, struct cube_side side, ir_value x)
{
    return ir_select(b, side.is_negative, ir_negate(b, x), x);
}

/* Table 3.19: gives sc, tc and the size of ma. */
static struct ir_vector turn_to_face(struct ir_builder *b, struct cube_side side, const ir_value *v)
{
    ir_value x = outwards(b, side, v[0]);
    ir_value z = outwards(b, side, v[2]);
    ir_value down = ir_negate(b, v[1]);
    struct ir_vector turned = {{by_side(b, side, ir_negate(b, z), v[0], x)}};
    turned.at[1] = by_side(b, side, down, z, down);
    turned.at[2] = by_side(b, side, x, outwards(b, side, v[1]), z);
    return turned;
}

static struct cube_side side_of(struct ir_builder *b, const ir_value *v)
{
    ir_value sizes[3];
    for (unsigned axis = 0; axis < 3; axis++)
        sizes[axis] = ir_absolute(b, v[axis]);
    struct cube_side side;
    side.is_x = ir_compare(b, sizes[0], IR_GREATER, ir_maximum(b, sizes[1], sizes[2]));
    side.is_y = ir_compare(b, sizes[1], IR_GREATER, sizes[2]);
    ir_value major = by_side(b, side, v[0], v[1], v[2]);
    side.is_negative = ir_compare(b, major, IR_LESS, ir_float(b, 0));
    return side;
}

static void project_coordinates(struct cpu_lookup *lookup)
{
    struct ir_builder *b = lookup->b;
    struct cube_side side = side_of(b, lookup->coordinates);
    ir_value numbers[5];
    for (int i = 0; i < 5; i++)
        numbers[i] = ir_int32(b, i);
    ir_value positive = by_side(b, side, numbers[0], numbers[2], numbers[4]);
    lookup->face = ir_select(b, side.is_negative, ir_add(b, positive, numbers[1]), positive);

    struct ir_vector turned = turn_to_face(b, side, lookup->coordinates);
    ir_value half = ir_float(b, 0.5F);
    ir_value scale = ir_divide(b, half, turned.at[2]);
    for (unsigned axis = 0; axis < 2; axis++)
        lookup->coordinates[axis] = ir_multiply_add(b, turned.at[axis], scale, half);
}

/* Changes go through one face, so that the cube's edges do not show in the level. */
static void project_changes(struct ir_builder *b, struct changes *changes)
{
    struct cube_side side = side_of(b, changes->middle.at);
    struct ir_vector turned = turn_to_face(b, side, changes->middle.at);
    ir_value scale = ir_divide(b, ir_float(b, 0.5F), turned.at[2]);
    for (unsigned direction = 0; direction < 2; direction++) {
        struct ir_vector change = turn_to_face(b, side, changes->along[direction].at);
        ir_value growth = ir_multiply(b, change.at[2], ir_add(b, scale, scale));
        for (unsigned axis = 0; axis < 2; axis++) {
            ir_value across =
                ir_subtract(b, change.at[axis], ir_multiply(b, turned.at[axis], growth));
            changes->along[direction].at[axis] = ir_multiply(b, across, scale);
        }
    }
}

static ir_value size_of(const struct cpu_lookup *lookup, unsigned axis)
{
    struct ir_builder *b = lookup->b;
    return ir_to_float(b, CPU_LEVEL_FIELD(lookup, ir_int32(b, 0), IR_INT32, size, axis));
}

static ir_value texels_squared(const struct cpu_lookup *lookup, struct ir_vector change)
{
    for (unsigned axis = 0; axis < lookup->axes; axis++)
        change.at[axis] = ir_multiply(lookup->b, change.at[axis], size_of(lookup, axis));
    return ir_dot(lookup->b, change, change, lookup->axes);
}

/* The bits of a float are its logarithm, joined by straight lines. Those of a scale factor's
 * square, less those of 1, are thus a level with this many bits of fraction. */
enum {
    LEVEL_BITS = 24,
    LEVEL = 1 << LEVEL_BITS,
    /* Interpolation's errors are smaller than this, and must not change the filter. */
    LEVEL_NOISE = LEVEL / 512,
};

/* Sets the lookup's filter, and returns the level: 0 where it is magnified. `scale_squared` is in
 * texels of the first level for each pixel. */
static ir_value choose_filter(struct cpu_lookup *lookup, ir_value scale_squared)
{
    struct ir_builder *b = lookup->b;
    const struct cpu_sampler_key *key = lookup->key;
    ir_value lod = ir_multiply(b, scale_squared, CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, lod_bias));
    ir_value least = CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, min_lod);
    ir_value most = CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, max_lod);

    bool switches_late =
        key->magnify == PIPE_FILTER_LINEAR && key->minify == PIPE_FILTER_NEAREST && key->mipmap;
    ir_value limit = ir_float(b, (switches_late ? 2.0F : 1.0F) * (1 + 2.0F * LEVEL_NOISE / LEVEL));
    ir_value is_minified = ir_compare(b, ir_clamp(b, lod, least, most), IR_GREATER, limit);
    ir_value when_minified = ir_bool(b, key->minify == PIPE_FILTER_LINEAR);
    lookup->is_linear =
        ir_select(b, is_minified, when_minified, ir_bool(b, key->magnify == PIPE_FILTER_LINEAR));

    ir_value one = ir_float(b, 1);
    ir_value last = CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, last_level);
    least = ir_clamp(b, least, one, last);
    lod = ir_clamp(b, lod, least, ir_clamp(b, most, one, last));
    if (switches_late)
        lod = ir_select(b, is_minified, lod, one);
    return ir_subtract(b, ir_bitcast(b, IR_INT32, lod), ir_int32(b, (int32_t)ir_float_to_bits(1)));
}

/* A parabola bends the straight lines to within 0.004 of a level. */
static ir_value fraction_of_level(struct ir_builder *b, ir_value level)
{
    ir_value straight = ir_to_float(b, ir_and(b, level, ir_int32(b, LEVEL - 1)));
    ir_value along = ir_to_float(b, ir_and(b, level, ir_int32(b, LEVEL / 2 - 1)));
    ir_value bend = ir_multiply(b, along, ir_subtract(b, ir_float(b, LEVEL / 2.0F), along));
    ir_value sum = ir_multiply_add(b, bend, ir_float(b, 0.3466F * 2 / LEVEL), straight);
    return ir_multiply(b, sum, ir_float(b, 1.0F / LEVEL));
}

/* Mixes `other` in by a float, where a region that has just been begun says that it matters. */
static struct ir_vector mix_and_merge(struct ir_builder *b, ir_value condition,
                                      struct ir_vector color, struct ir_vector other,
                                      ir_value weight)
{
    weight = ir_round(b, ir_multiply(b, weight, ir_float(b, IR_COLOR_ONE)));
    weight = ir_bitcast(b, IR_COLOR, ir_narrow(b, weight));
    for (unsigned i = 0; i < 4; i++)
        other.at[i] = ir_mix(b, color.at[i], other.at[i], weight);
    ir_end_if(b);
    for (unsigned i = 0; i < 4; i++)
        color.at[i] = ir_merge(b, condition, other.at[i], color.at[i]);
    return color;
}

/* The one or two levels that a block reads. Both exist, as an executor may read the second even
 * where it is not needed. */
struct levels {
    ir_value first, second, is_between;
};

static struct levels levels_at(const struct cpu_lookup *lookup, ir_value level)
{
    struct ir_builder *b = lookup->b;
    struct levels levels = {.first = ir_int32(b, 0)};
    if (lookup->key->mipmap == PIPE_FILTER_NONE)
        return levels;
    /* Halves round down. */
    bool is_nearest = lookup->key->mipmap == PIPE_FILTER_NEAREST;
    ir_value moved = ir_add(b, level, ir_int32(b, is_nearest ? LEVEL / 2 - 1 : LEVEL_NOISE));
    levels.first = ir_shift_right(b, moved, LEVEL_BITS);
    if (is_nearest)
        return levels;
    ir_value beyond = ir_and(b, moved, ir_int32(b, LEVEL - 1));
    levels.is_between = ir_compare(b, beyond, IR_GREATER, ir_int32(b, 2 * LEVEL_NOISE));
    levels.second = ir_shift_right(b, ir_add(b, level, ir_int32(b, LEVEL - 1)), LEVEL_BITS);
    return levels;
}

/* Where the taps of anisotropic filtering lie. */
struct taps {
    ir_value count; /* a float */
    struct ir_vector line;
    ir_value spacing; /* as a share of the line */
};

static struct ir_vector filter_tap(struct cpu_lookup lookup, ir_value level,
                                   const struct taps *taps, unsigned tap)
{
    struct ir_builder *b = lookup.b;
    for (unsigned axis = 0; taps && axis < lookup.axes; axis++) {
        ir_value place =
            ir_multiply_add(b, taps->spacing, ir_float(b, (float)tap), ir_float(b, -0.5F));
        ir_value offset = ir_multiply(b, taps->line.at[axis], place);
        lookup.coordinates[axis] = ir_add(b, lookup.coordinates[axis], offset);
    }
    return cpu_emit_filter(&lookup, level);
}

/* Keeps a running average of every tap in each level. All but the first lookup may be skipped. */
static struct ir_vector filter(const struct cpu_lookup *lookup, ir_value level,
                               const struct taps *taps)
{
    struct ir_builder *b = lookup->b;
    struct levels levels = levels_at(lookup, level);
    unsigned most = taps ? lookup->key->taps : 1;
    ir_value count = taps ? taps->count : ir_float(b, 1);
    struct ir_vector color = filter_tap(*lookup, levels.first, taps, 0);
    for (unsigned tap = 1; tap < most; tap++) {
        ir_value is_used = ir_compare(b, count, IR_GREATER, ir_float(b, (float)tap));
        ir_begin_if(b, is_used);
        struct ir_vector next = filter_tap(*lookup, levels.first, taps, tap);
        color = mix_and_merge(b, is_used, color, next, ir_float(b, 1 / (float)(tap + 1)));
    }
    for (unsigned tap = 0; tap < most && levels.second; tap++) {
        ir_value is_used = levels.is_between;
        if (tap)
            is_used = ir_and(b, is_used, ir_compare(b, count, IR_GREATER, ir_float(b, (float)tap)));
        ir_begin_if(b, is_used);
        struct ir_vector next = filter_tap(*lookup, levels.second, taps, tap);
        ir_value weight = fraction_of_level(b, level);
        if (taps) {
            ir_value so_far = ir_multiply(b, ir_one_minus(b, weight), count);
            weight = ir_divide(b, weight,
                               ir_multiply_add(b, weight, ir_float(b, (float)(tap + 1)), so_far));
        }
        color = mix_and_merge(b, is_used, color, next, weight);
    }
    return color;
}

/* Takes a finer level, and averages taps along the longer side of the pixel's footprint. */
static struct ir_vector filter_anisotropically(struct cpu_lookup *lookup,
                                               const struct changes *changes,
                                               const ir_value squares[2])
{
    struct ir_builder *b = lookup->b;
    unsigned taps = lookup->key->taps;
    ir_value longer = ir_maximum(b, squares[0], squares[1]);
    ir_value least = ir_multiply(b, longer, ir_float(b, 1.0F / (float)(taps * taps)));
    ir_value width = ir_maximum(b, ir_minimum(b, squares[0], squares[1]), least);
    ir_value one = ir_float(b, 1);
    width = ir_minimum(b, ir_maximum(b, width, one), longer);
    ir_value level = choose_filter(lookup, width);

    /* A footprint that is nearly round gets one tap. */
    ir_value ratio = ir_square_root(b, ir_divide(b, longer, width));
    struct taps chosen = {.count = one};
    for (unsigned tap = 1; tap < taps; tap++)
        chosen.count =
            ir_select(b, ir_compare(b, ratio, IR_GREATER, ir_float(b, (float)tap + 0.25F)),
                      ir_float(b, (float)tap + 1), chosen.count);
    chosen.spacing = ir_divide(b, one, ir_maximum(b, ir_subtract(b, chosen.count, one), one));
    ir_value is_stretched = ir_compare(b, chosen.count, IR_GREATER, one);
    ir_value spread =
        ir_select(b, is_stretched, ir_one_minus(b, ir_divide(b, one, ratio)), ir_float(b, 0));
    ir_value is_upwards = ir_compare(b, squares[0], IR_LESS, squares[1]);
    for (unsigned axis = 0; axis < lookup->axes; axis++) {
        ir_value step =
            ir_select(b, is_upwards, changes->along[1].at[axis], changes->along[0].at[axis]);
        chosen.line.at[axis] = ir_multiply(b, step, spread);
    }
    return filter(lookup, level, &chosen);
}

struct ir_vector cpu_emit_sample(const struct cpu_emitter *e, unsigned unit,
                                 const ir_value coordinates[3])
{
    struct ir_builder *b = e->b;
    struct cpu_lookup lookup = cpu_lookup_of(e, unit);
    memcpy(lookup.coordinates, coordinates, sizeof lookup.coordinates);
    lookup.reference = coordinates[2];
    for (unsigned axis = 0; axis < 2 && lookup.key->target == PIPE_TARGET_RECTANGLE; axis++) {
        ir_value size = size_of(&lookup, axis);
        lookup.coordinates[axis] =
            ir_multiply(b, coordinates[axis], ir_divide(b, ir_float(b, 1), size));
    }
    struct changes changes = changes_of(&lookup);
    if (lookup.key->target == PIPE_TARGET_CUBE) {
        project_coordinates(&lookup);
        project_changes(b, &changes);
    }

    /* The scale factor of a point, a bitmap or a pixel rectangle is 1. */
    bool has_extent = e->key->shape == PIPE_SHAPE_LINE || e->key->shape == PIPE_SHAPE_POLYGON ||
                      e->key->point_sprite;
    ir_value squares[2];
    for (unsigned direction = 0; direction < 2; direction++)
        squares[direction] =
            has_extent ? texels_squared(&lookup, changes.along[direction]) : ir_float(b, 1);
    if (lookup.key->taps)
        return filter_anisotropically(&lookup, &changes, squares);
    ir_value level = choose_filter(&lookup, ir_maximum(b, squares[0], squares[1]));
    return filter(&lookup, level, NULL);
}
