/* Builds the key of the fragment program for one shape. */
#include "tracker/state/keys.h"
#include "tracker/state/rasterizer.h"

static bool is_projective(const struct tracker *tracker, unsigned unit, enum pipe_shape shape)
{
    if (tracker->textures[unit].target == GL_TARGET_CUBE)
        return false;
    return shape == PIPE_SHAPE_RECTANGLE || tracker->projective_matrix_units & 1U << unit ||
           tracker->gl.transform.texgen[unit].enabled[3] ||
           tracker->vertices.unusual & 1U << (GL_ATTRIBUTE_TEXTURE + unit);
}

static void describe_units(struct tracker_fragment_key *key, const struct tracker *tracker,
                           enum pipe_shape shape)
{
    const struct gl_context *gl = &tracker->gl;
    for (uint64_t units = tracker->textured_units; units;) {
        unsigned unit = util_take_bit(&units);
        struct tracker_unit_key *unit_key = &key->units[unit];
        *unit_key = tracker->units[unit];
        unit_key->sprite =
            shape == PIPE_SHAPE_POINT && gl->point.sprite && gl->texture.units[unit].coord_replace;
        unit_key->projective = !unit_key->sprite && is_projective(tracker, unit, shape);
    }
}

/* Section 3.9: lighting overrides GL_COLOR_SUM, and has a secondary colour only if asked. A raster
 * position may have been lit in another way. */
static bool sums_colors(const struct gl_context *gl, enum pipe_shape shape)
{
    if (gl_is_index_mode(gl))
        return false;
    if (!gl->lighting.enabled)
        return gl->fog.color_sum;
    return shape == PIPE_SHAPE_RECTANGLE ||
           gl->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR;
}

/* Colours that are the same at every vertex need no interpolation either. */
static bool is_flat(const struct tracker_fragment_key *key, const struct tracker *tracker,
                    enum pipe_shape shape)
{
    const struct gl_lighting *lighting = &tracker->gl.lighting;
    if (shape == PIPE_SHAPE_RECTANGLE || lighting->shade_model == GL_FLAT)
        return true;
    uint32_t colors = 1U << (key->index_bits ? GL_ATTRIBUTE_INDEX : GL_ATTRIBUTE_COLOR);
    if (key->color_sum)
        colors |= 1U << GL_ATTRIBUTE_SECONDARY_COLOR;
    return !lighting->enabled && !(tracker->vertices.varying & colors);
}

static bool index_has_fraction(const struct tracker_fragment_key *key,
                               const struct tracker *tracker)
{
    if (key->coverage)
        return false;
    return key->image != TRACKER_IMAGE_INDEX || key->fog_mode || tracker->textured_units;
}

/* GL_SAMPLE_ALPHA_TO_ONE comes before the alpha test (section 4.1.3), which then has one outcome.
 */
static enum ir_comparison fragment_test(const struct gl_context *gl)
{
    const struct gl_reference_test *test = tracker_fragment_test(gl);
    if (!test->enabled)
        return IR_ALWAYS;
    enum ir_comparison comparison = tracker_comparison(test->function);
    if (!gl->pipe->state.blend.alpha_to_one)
        return comparison;
    enum ir_comparison order = test->reference * 255 >= 254.5F ? IR_EQUAL : IR_GREATER;
    return comparison & order ? IR_ALWAYS : IR_NEVER;
}

void tracker_fragment_key_init(struct tracker_fragment_key *key, const struct tracker *tracker,
                               enum pipe_shape shape)
{
    const struct gl_context *gl = &tracker->gl;
    memset(key, 0, sizeof *key);
    key->index_bits = gl->visual.index_bits;
    key->image = shape == PIPE_SHAPE_RECTANGLE ? tracker->image : TRACKER_IMAGE_NONE;
    describe_units(key, tracker, shape);
    key->color_sum = sums_colors(gl, shape);
    key->flat = is_flat(key, tracker, shape);
    key->two_sided = tracker_shows_back_colors(gl, shape);
    if (gl->fog.enabled) {
        key->fog_mode = gl->fog.mode;
        key->fog_from_depth = gl->fog.coordinate_source == GL_FRAGMENT_DEPTH;
    }
    key->coverage = gl->pipe->state.rasterizer.smooth[shape];
    key->fade = shape == PIPE_SHAPE_POINT && tracker_points_fade(gl);

    key->test = fragment_test(gl);
    if (key->index_bits) {
        key->dither = gl->color.dither && index_has_fraction(key, tracker);
    } else {
        key->needs_color = tracker->needs_color;
        key->needs_alpha = tracker->needs_alpha;
    }
}
