/* Chooses the face, the levels and the filter for each pixel: sections 3.8.6, 3.8.8 and 3.8.9 of
 * the OpenGL 1.5 specification, and GL_EXT_texture_filter_anisotropic. */
#include "backends/cpu/kernel/sample.h"

#include "backends/cpu/kernel/texel.h"

/* How coordinates differ from those of the next pixel across, and of the next up. Half the pixels
 * get the opposite sign, which never matters. */
struct changes {
    struct ir_vector along[2];
};

static struct changes changes_of(struct ir_builder *b, const ir_value coordinates[3])
{
    struct changes changes = {0};
    for (unsigned direction = 0; direction < 2; direction++) {
        for (unsigned axis = 0; axis < 3; axis++) {
            ir_value next = ir_neighbour(b, coordinates[axis], direction ? CPU_BLOCK_SIZE : 1);
            changes.along[direction].at[axis] = ir_subtract(b, next, coordinates[axis]);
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

/* Changes go through the pixel's own face, so that the cube's edges do not show in the level. */
static void project_cube(struct cpu_lookup *lookup, struct changes *changes)
{
    struct ir_builder *b = lookup->b;
    const ir_value *v = lookup->coordinates;
    ir_value sizes[3];
    for (unsigned axis = 0; axis < 3; axis++)
        sizes[axis] = ir_absolute(b, v[axis]);
    struct cube_side side;
    side.is_x = ir_compare(b, sizes[0], IR_GREATER, ir_maximum(b, sizes[1], sizes[2]));
    side.is_y = ir_compare(b, sizes[1], IR_GREATER, sizes[2]);
    ir_value major = by_side(b, side, v[0], v[1], v[2]);
    side.is_negative = ir_compare(b, major, IR_LESS, ir_float(b, 0));
    ir_value numbers[5];
    for (int i = 0; i < 5; i++)
        numbers[i] = ir_int32(b, i);
    ir_value positive = by_side(b, side, numbers[0], numbers[2], numbers[4]);
    lookup->face = ir_select(b, side.is_negative, ir_add(b, positive, numbers[1]), positive);

    struct ir_vector turned = turn_to_face(b, side, v);
    ir_value half = ir_float(b, 0.5F);
    ir_value scale = ir_divide(b, half, turned.at[2]);
    for (unsigned direction = 0; direction < 2; direction++) {
        struct ir_vector change = turn_to_face(b, side, changes->along[direction].at);
        ir_value growth = ir_multiply(b, change.at[2], ir_add(b, scale, scale));
        for (unsigned axis = 0; axis < 2; axis++) {
            ir_value across =
                ir_subtract(b, change.at[axis], ir_multiply(b, turned.at[axis], growth));
            changes->along[direction].at[axis] = ir_multiply(b, across, scale);
        }
    }
    for (unsigned axis = 0; axis < 2; axis++)
        lookup->coordinates[axis] = ir_multiply_add(b, turned.at[axis], scale, half);
}

static ir_value size_of(const struct cpu_lookup *lookup, unsigned axis)
{
    return ir_to_float(lookup->b, cpu_emit_size(lookup, axis, ir_int32(lookup->b, 0)));
}

static ir_value texels_squared(const struct cpu_lookup *lookup, struct ir_vector change)
{
    for (unsigned axis = 0; axis < lookup->axes; axis++)
        change.at[axis] = ir_multiply(lookup->b, change.at[axis], size_of(lookup, axis));
    return ir_dot(lookup->b, change, change, lookup->axes);
}

/* A float's bits are its logarithm, joined by straight lines; a parabola bends them to within
 * 0.004 of a level, and keeps powers of two exact. */
static ir_value half_log2(struct ir_builder *b, ir_value x)
{
    ir_value bits = ir_bitcast(b, IR_INT32, x);
    bits = ir_to_float(b, ir_subtract(b, bits, ir_int32(b, (int32_t)ir_float_to_bits(1))));
    ir_value straight = ir_multiply(b, bits, ir_float(b, 0x1p-23F));
    ir_value fraction = ir_subtract(b, straight, ir_floor(b, straight));
    ir_value bend = ir_multiply(b, fraction, ir_one_minus(b, fraction));
    ir_value sum = ir_multiply_add(b, bend, ir_float(b, 0.3466F), straight);
    return ir_multiply(b, sum, ir_float(b, 0.5F));
}

/* `scale_squared` is in texels of the first level for each pixel. */
static ir_value level_of_detail(const struct cpu_lookup *lookup, ir_value scale_squared)
{
    struct ir_builder *b = lookup->b;
    ir_value lambda = half_log2(b, scale_squared);
    if (!lookup->key->adjusts_lod)
        return lambda;
    lambda = ir_add(b, lambda, CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, lod_bias));
    ir_value least = CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, min_lod);
    return ir_clamp(b, lambda, least, CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, max_lod));
}

/* Sets the lookup's filter, and returns the level as a float: 0 where it is magnified. */
static ir_value choose_filter(struct cpu_lookup *lookup, ir_value lambda)
{
    struct ir_builder *b = lookup->b;
    const struct cpu_sampler_key *key = lookup->key;
    bool switches_late =
        key->magnify == PIPE_FILTER_LINEAR && key->minify == PIPE_FILTER_NEAREST && key->mipmap;
    ir_value zero = ir_float(b, 0);
    ir_value is_minified = ir_compare(b, lambda, IR_GREATER, ir_float(b, switches_late ? 0.5F : 0));
    ir_value when_minified = ir_bool(b, key->minify == PIPE_FILTER_LINEAR);
    lookup->is_linear =
        ir_select(b, is_minified, when_minified, ir_bool(b, key->magnify == PIPE_FILTER_LINEAR));
    if (switches_late)
        lambda = ir_select(b, is_minified, lambda, zero);
    return ir_clamp(b, lambda, zero, CPU_TEXTURE_CONSTANT(lookup, IR_FLOAT, last_level));
}

/* Mixes `other` in by `weight`, where a region that has just been begun says that it matters. */
static struct ir_vector mix_and_merge(struct ir_builder *b, ir_value condition,
                                      struct ir_vector color, struct ir_vector other,
                                      ir_value weight)
{
    for (unsigned i = 0; i < 4; i++)
        other.at[i] = ir_mix(b, color.at[i], other.at[i], weight);
    ir_end_if(b);
    for (unsigned i = 0; i < 4; i++)
        color.at[i] = ir_merge(b, condition, other.at[i], color.at[i]);
    return color;
}

static struct ir_vector filter_levels(const struct cpu_lookup *lookup, ir_value level)
{
    struct ir_builder *b = lookup->b;
    if (lookup->key->mipmap == PIPE_FILTER_NONE)
        return cpu_emit_filter(lookup, ir_int32(b, 0));
    if (lookup->key->mipmap == PIPE_FILTER_NEAREST) {
        /* Halves round down. */
        ir_value rounded = ir_floor(b, ir_subtract(b, ir_float(b, 0.5F), level));
        return cpu_emit_filter(lookup, ir_negate(b, ir_round(b, rounded)));
    }

    ir_value steps = ir_round(b, ir_multiply(b, level, ir_float(b, IR_COLOR_ONE + 1)));
    ir_value first = ir_shift_right(b, steps, 15);
    ir_value fraction = ir_and(b, steps, ir_int32(b, IR_COLOR_ONE));
    struct ir_vector color = cpu_emit_filter(lookup, first);
    ir_value is_between = ir_compare(b, fraction, IR_GREATER, ir_int32(b, 0));
    ir_begin_if(b, is_between);
    ir_value second = ir_shift_right(b, ir_add(b, steps, ir_int32(b, IR_COLOR_ONE)), 15);
    struct ir_vector smaller = cpu_emit_filter(lookup, second);
    return mix_and_merge(b, is_between, color, smaller,
                         ir_bitcast(b, IR_COLOR, ir_narrow(b, fraction)));
}

static struct ir_vector filter_tap(struct cpu_lookup lookup, ir_value level, struct ir_vector line,
                                   unsigned tap)
{
    ir_value place = ir_float(lookup.b, (float)tap / (float)(lookup.key->taps - 1) - 0.5F);
    for (unsigned axis = 0; axis < lookup.axes; axis++)
        lookup.coordinates[axis] =
            ir_multiply_add(lookup.b, line.at[axis], place, lookup.coordinates[axis]);
    return filter_levels(&lookup, level);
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
    ir_value level = choose_filter(lookup, level_of_detail(lookup, width));

    ir_value is_stretched = ir_compare(b, width, IR_LESS, longer);
    ir_value spread = ir_one_minus(b, ir_square_root(b, ir_divide(b, width, longer)));
    spread = ir_select(b, is_stretched, spread, ir_float(b, 0));
    ir_value is_upwards = ir_compare(b, squares[0], IR_LESS, squares[1]);
    struct ir_vector line = {0};
    for (unsigned axis = 0; axis < lookup->axes; axis++)
        line.at[axis] = ir_multiply(
            b, ir_select(b, is_upwards, changes->along[1].at[axis], changes->along[0].at[axis]),
            spread);

    struct ir_vector first = filter_tap(*lookup, level, line, 0);
    ir_begin_if(b, is_stretched);
    struct ir_vector rest = filter_tap(*lookup, level, line, 1);
    for (unsigned tap = 2; tap < taps; tap++) {
        struct ir_vector next = filter_tap(*lookup, level, line, tap);
        for (unsigned i = 0; i < 4; i++)
            rest.at[i] = ir_mix(b, rest.at[i], next.at[i], ir_color(b, 1.0F / (float)tap));
    }
    return mix_and_merge(b, is_stretched, first, rest, ir_color(b, 1 - 1.0F / (float)taps));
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
    struct changes changes = changes_of(b, lookup.coordinates);
    if (lookup.key->target == PIPE_TARGET_CUBE)
        project_cube(&lookup, &changes);

    /* The scale factor of a point, a bitmap or a pixel rectangle is 1. */
    bool has_extent = e->key->shape == PIPE_SHAPE_LINE || e->key->shape == PIPE_SHAPE_POLYGON ||
                      e->key->point_sprite;
    ir_value squares[2];
    for (unsigned direction = 0; direction < 2; direction++)
        squares[direction] =
            has_extent ? texels_squared(&lookup, changes.along[direction]) : ir_float(b, 1);
    if (lookup.key->taps)
        return cpu_emit_finish_color(&lookup, filter_anisotropically(&lookup, &changes, squares));
    ir_value lambda = level_of_detail(&lookup, ir_maximum(b, squares[0], squares[1]));
    ir_value level = choose_filter(&lookup, lambda);
    return cpu_emit_finish_color(&lookup, filter_levels(&lookup, level));
}
