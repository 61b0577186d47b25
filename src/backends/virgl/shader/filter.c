/* Texture filtering in the shader (sections 3.8.6 to 3.8.9), for what the host's samplers cannot
 * do: looking up a palette before filtering, and borders that hold texels. */
#include "backends/virgl/shader/emit.h"

#define TEXTURE_EXTRA(s, member) VIRGL_EXTRA((s)->e, IR_FLOAT, textures[(s)->unit].member)

struct sampling {
    struct virgl_emitter *e;
    struct ir_builder *b;
    const struct virgl_texture_key *key;
    unsigned unit, axes;
    ir_value at[3];     /* from 0 to 1 */
    ir_value face;      /* of a cube */
    ir_value reference; /* for a depth comparison */
    ir_value is_linear;
};

/* The two texels that a sample lies between on one axis. */
struct taps {
    ir_value index[2], is_outside[2];
    ir_value weight; /* of the second */
};

/* Table 3.19. Returns the size of a step on the face for a step in the direction. */
static ir_value project_on_cube(struct sampling *s, const ir_value r[3])
{
    struct ir_builder *b = s->b;
    ir_value size[3];
    for (unsigned i = 0; i < 3; i++)
        size[i] = ir_absolute(b, r[i]);
    ir_value largest = ir_maximum(b, size[0], ir_maximum(b, size[1], size[2]));
    ir_value on_x = ir_compare(b, size[0], IR_EQUAL, largest);
    ir_value on_y = ir_and(b, ir_not(b, on_x), ir_compare(b, size[1], IR_EQUAL, largest));
    ir_value major = ir_select(b, on_x, r[0], ir_select(b, on_y, r[1], r[2]));
    ir_value is_negative = ir_compare(b, major, IR_LESS, ir_float(b, 0));
    ir_value sign = ir_select(b, is_negative, ir_float(b, -1), ir_float(b, 1));

    ir_value signed_z = ir_multiply(b, sign, r[2]);
    ir_value sc = ir_select(b, on_x, ir_negate(b, signed_z),
                            ir_select(b, on_y, r[0], ir_multiply(b, sign, r[0])));
    ir_value tc = ir_select(b, on_y, signed_z, ir_negate(b, r[1]));
    ir_value half = ir_float(b, 0.5f);
    ir_value scale = ir_divide(b, half, largest);
    s->at[0] = ir_multiply_add(b, sc, scale, half);
    s->at[1] = ir_multiply_add(b, tc, scale, half);

    ir_value pair =
        ir_select(b, on_x, ir_int32(b, 0), ir_select(b, on_y, ir_int32(b, 2), ir_int32(b, 4)));
    s->face = ir_add(b, pair, ir_select(b, is_negative, ir_int32(b, 1), ir_int32(b, 0)));
    return scale;
}

static ir_value level_size(const struct sampling *s, unsigned axis, ir_value level)
{
    struct ir_builder *b = s->b;
    ir_value size = ir_shift_right_by(b, ir_round(b, TEXTURE_EXTRA(s, size[axis])), level);
    return ir_to_float(b, ir_maximum(b, size, ir_int32(b, 1)));
}

/* Lambda, from how fast `source` changes on the screen. */
static ir_value level_of_detail(const struct sampling *s, const ir_value source[3], ir_value scale)
{
    struct ir_builder *b = s->b;
    bool is_cube = s->key->target == PIPE_TARGET_CUBE;
    unsigned count = is_cube ? 3 : s->axes;
    ir_value first = ir_round(b, TEXTURE_EXTRA(s, first_level));
    ir_value squares[2];
    for (unsigned direction = 0; direction < 2; direction++) {
        struct ir_vector step = {{0}};
        for (unsigned axis = 0; axis < count; axis++) {
            ir_value texels = ir_multiply(b, level_size(s, is_cube ? 0 : axis, first), scale);
            ir_value change = IR_EMIT(b, DERIVATIVE, IR_FLOAT, direction, source[axis]);
            step.at[axis] = ir_multiply(b, change, texels);
        }
        squares[direction] = ir_dot(b, step, step, count);
    }
    ir_value twice = s->e->key->has_unit_scale ? ir_float(b, 0)
                                               : ir_log2(b, ir_maximum(b, squares[0], squares[1]));
    ir_value lambda = ir_multiply_add(b, twice, ir_float(b, 0.5f), TEXTURE_EXTRA(s, lod_bias));
    return ir_clamp(b, lambda, TEXTURE_EXTRA(s, min_lod), TEXTURE_EXTRA(s, max_lod));
}

static ir_value modulo(struct ir_builder *b, ir_value whole, ir_value period)
{
    ir_value turns = ir_floor(b, ir_divide(b, ir_add(b, whole, ir_float(b, 0.5f)), period));
    return ir_subtract(b, whole, ir_multiply(b, turns, period));
}

/* Gives -1 or `size` for the border. */
static ir_value wrap_index(const struct sampling *s, enum pipe_wrap wrap, ir_value i, ir_value size)
{
    struct ir_builder *b = s->b;
    ir_value one = ir_float(b, 1);
    if (wrap == PIPE_WRAP_REPEAT)
        i = modulo(b, i, size);
    if (wrap == PIPE_WRAP_MIRRORED_REPEAT) {
        ir_value period = ir_add(b, size, size);
        i = modulo(b, i, period);
        i = ir_minimum(b, i, ir_subtract(b, ir_subtract(b, period, one), i));
    }
    ir_value reach = ir_float(b, wrap == PIPE_WRAP_CLAMP_TO_BORDER);
    if (wrap == PIPE_WRAP_CLAMP)
        reach = ir_select(b, s->is_linear, one, reach);
    return ir_clamp(b, i, ir_negate(b, reach), ir_add(b, ir_subtract(b, size, one), reach));
}

static struct taps find_taps(const struct sampling *s, unsigned axis, ir_value level)
{
    struct ir_builder *b = s->b;
    enum pipe_wrap wrap = s->key->wrap[axis];
    ir_value zero = ir_float(b, 0);
    ir_value size = level_size(s, axis, level);
    ir_value u =
        ir_multiply(b, wrap == PIPE_WRAP_CLAMP ? ir_saturate(b, s->at[axis]) : s->at[axis], size);
    u = ir_subtract(b, u, ir_select(b, s->is_linear, ir_float(b, 0.5f), zero));
    ir_value first = ir_floor(b, u);

    struct taps taps;
    taps.weight = ir_to_color(b, ir_select(b, s->is_linear, ir_subtract(b, u, first), zero));
    bool reaches_border = wrap == PIPE_WRAP_CLAMP || wrap == PIPE_WRAP_CLAMP_TO_BORDER;
    for (unsigned tap = 0; tap < 2; tap++) {
        ir_value i = wrap_index(s, wrap, ir_add(b, first, ir_float(b, tap)), size);
        taps.is_outside[tap] = ir_bool(b, false);
        if (reaches_border && !s->key->border) {
            ir_value inside = wrap_index(s, PIPE_WRAP_CLAMP_TO_EDGE, i, size);
            taps.is_outside[tap] = ir_compare(b, i, IR_NOT_EQUAL, inside);
            i = inside;
        }
        taps.index[tap] = ir_round(b, ir_add(b, i, ir_float(b, s->key->border)));
    }
    return taps;
}

/* As virgl_atlas_column(). */
static ir_value atlas_column(const struct sampling *s, ir_value level)
{
    struct ir_builder *b = s->b;
    ir_value twice = ir_shift_left(b, ir_round(b, TEXTURE_EXTRA(s, size[0])), 1);
    ir_value before = ir_subtract(b, twice, ir_shift_right_by(b, twice, level));
    return ir_multiply_add(b, level, ir_int32(b, VIRGL_ATLAS_GAP), before);
}

/* Bit n of `corner` chooses the tap on axis n. */
static struct ir_vector texel(const struct sampling *s, const struct taps taps[3], unsigned corner,
                              ir_value column)
{
    struct ir_builder *b = s->b;
    ir_value at[3] = {0, ir_int32(b, 0), s->face};
    ir_value is_outside = ir_bool(b, false);
    for (unsigned axis = 0; axis < s->axes; axis++) {
        at[axis] = taps[axis].index[corner >> axis & 1];
        is_outside = ir_or(b, is_outside, taps[axis].is_outside[corner >> axis & 1]);
    }
    at[0] = ir_add(b, at[0], column);

    struct ir_vector color = virgl_emit_load(s->e, s->unit, at);
    if (pipe_format_is_index(s->key->format))
        color = virgl_emit_palette_entry(s->e, s->unit, color.at[0]);
    for (unsigned c = 0; c < 4; c++) {
        unsigned stored = s->key->format == PIPE_FORMAT_Z24S8 ? 0 : c;
        ir_value border = ir_to_color(b, TEXTURE_EXTRA(s, border_color[stored]));
        color.at[c] = ir_select(b, is_outside, border, color.at[c]);
        if (s->key->compare) {
            ir_value depth = ir_from_color(b, color.at[c]);
            ir_value passes = ir_compare(b, s->reference, s->key->comparison, depth);
            color.at[c] = ir_select(b, passes, ir_color(b, 1), ir_color(b, 0));
        }
    }
    return color;
}

static struct ir_vector blend(struct ir_builder *b, struct ir_vector from, struct ir_vector to,
                              ir_value weight)
{
    for (unsigned c = 0; c < 4; c++)
        from.at[c] = ir_mix(b, from.at[c], to.at[c], weight);
    return from;
}

/* `depth` counts levels from the first, as a float. */
static struct ir_vector sample_level(const struct sampling *s, ir_value depth)
{
    struct ir_builder *b = s->b;
    ir_value wanted = ir_add(b, TEXTURE_EXTRA(s, first_level), depth);
    ir_value level = ir_round(b, ir_minimum(b, wanted, TEXTURE_EXTRA(s, last_level)));
    struct taps taps[3] = {0};
    for (unsigned axis = 0; axis < s->axes; axis++)
        taps[axis] = find_taps(s, axis, level);

    bool blends = s->key->minify == PIPE_FILTER_LINEAR || s->key->magnify == PIPE_FILTER_LINEAR;
    size_t count = blends ? 1U << s->axes : 1;
    struct ir_vector corners[8];
    for (unsigned corner = 0; corner < count; corner++)
        corners[corner] = texel(s, taps, corner, atlas_column(s, level));
    for (unsigned axis = 0; count > 1; axis++) {
        count /= 2;
        for (size_t i = 0; i < count; i++)
            corners[i] = blend(b, corners[2 * i], corners[2 * i + 1], taps[axis].weight);
    }
    return corners[0];
}

static struct ir_vector sample_levels(struct sampling *s, ir_value lambda)
{
    struct ir_builder *b = s->b;
    const struct virgl_texture_key *key = s->key;
    bool waits = key->magnify == PIPE_FILTER_LINEAR && key->minify == PIPE_FILTER_NEAREST &&
                 key->mipmap != PIPE_FILTER_NONE;
    ir_value minifies = ir_compare(b, lambda, IR_GREATER, ir_float(b, waits ? 0.5f : 0));
    s->is_linear = ir_select(b, minifies, ir_bool(b, key->minify == PIPE_FILTER_LINEAR),
                             ir_bool(b, key->magnify == PIPE_FILTER_LINEAR));

    ir_value zero = ir_float(b, 0);
    ir_value depth = ir_select(b, minifies, lambda, zero);
    if (key->mipmap == PIPE_FILTER_NONE)
        return sample_level(s, zero);
    if (key->mipmap == PIPE_FILTER_NEAREST) /* ceil(lambda + 1/2) - 1 */
        return sample_level(s, ir_negate(b, ir_floor(b, ir_subtract(b, ir_float(b, 0.5f), depth))));

    ir_value finer = ir_floor(b, depth);
    struct ir_vector fine = sample_level(s, finer);
    struct ir_vector coarse = sample_level(s, ir_add(b, finer, ir_float(b, 1)));
    return blend(b, fine, coarse, ir_to_color(b, ir_subtract(b, depth, finer)));
}

struct ir_vector virgl_emit_filtered_sample(struct virgl_emitter *e, unsigned unit,
                                            const ir_value at[3])
{
    struct ir_builder *b = e->b;
    struct sampling s = {.e = e, .b = b, .key = &e->key->textures[unit], .unit = unit};
    s.axes = virgl_axis_count(s.key->target);
    s.face = ir_int32(b, 0);
    s.reference = ir_saturate(b, at[2]);
    if (s.key->target == PIPE_TARGET_CUBE) {
        ir_value scale = project_on_cube(&s, at);
        return sample_levels(&s, level_of_detail(&s, at, scale));
    }

    for (unsigned axis = 0; axis < s.axes; axis++) {
        s.at[axis] = at[axis];
        if (s.key->target == PIPE_TARGET_RECTANGLE)
            s.at[axis] = ir_divide(b, at[axis], TEXTURE_EXTRA(&s, size[axis]));
    }
    return sample_levels(&s, level_of_detail(&s, s.at, ir_float(b, 1)));
}
