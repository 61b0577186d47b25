/* Translates each unit's texture and its parameters (sections 3.8.4 to 3.8.9). */
#include "gl/framebuffer/target.h"
#include "gl/texture/view.h"
#include "tracker/state/palette.h"
#include "tracker/state/parts.h"

static void translate_filters(const struct gl_texture_view *view, struct pipe_sampler *sampler)
{
    const struct gl_texture_parameters *parameters = &view->parameters;
    GLenum minify = parameters->min_filter;
    bool linear = minify == GL_LINEAR || minify == GL_LINEAR_MIPMAP_NEAREST ||
                  minify == GL_LINEAR_MIPMAP_LINEAR;
    sampler->minify = linear ? PIPE_FILTER_LINEAR : PIPE_FILTER_NEAREST;
    sampler->magnify =
        parameters->mag_filter == GL_LINEAR ? PIPE_FILTER_LINEAR : PIPE_FILTER_NEAREST;

    /* With one level, a mipmap filter only moves the point where minification takes over. */
    if (view->first_level == view->last_level && sampler->minify == sampler->magnify)
        return;
    if (minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_NEAREST)
        sampler->mipmap = PIPE_FILTER_NEAREST;
    else if (minify == GL_NEAREST_MIPMAP_LINEAR || minify == GL_LINEAR_MIPMAP_LINEAR)
        sampler->mipmap = PIPE_FILTER_LINEAR;
}

static void translate_level_of_detail(const struct gl_context *gl, unsigned unit,
                                      const struct gl_texture_parameters *parameters,
                                      struct pipe_sampler *sampler)
{
    const float bias_limit = GL_LIMIT_LOD_BIAS;
    const float lod_limit = 1000;
    float bias = parameters->lod_bias + gl->texture.units[unit].environment.lod_bias;
    sampler->lod_bias = UTIL_CLAMP(bias, -bias_limit, bias_limit);
    sampler->min_lod = UTIL_CLAMP(parameters->min_lod, -lod_limit, lod_limit);
    sampler->max_lod = UTIL_CLAMP(parameters->max_lod, -lod_limit, lod_limit);
    if (sampler->mipmap && parameters->max_anisotropy > 1)
        sampler->anisotropy = UTIL_MIN(parameters->max_anisotropy, gl->screen->limits.anisotropy);
}

static bool blends_texels(const struct pipe_sampler *sampler)
{
    return sampler->minify == PIPE_FILTER_LINEAR || sampler->magnify == PIPE_FILTER_LINEAR;
}

static enum pipe_wrap wrap_mode(GLenum wrap, const struct pipe_sampler *sampler)
{
    switch (wrap) {
    case GL_REPEAT:
        return PIPE_WRAP_REPEAT;
    case GL_MIRRORED_REPEAT:
        return PIPE_WRAP_MIRRORED_REPEAT;
    case GL_CLAMP_TO_BORDER:
        return PIPE_WRAP_CLAMP_TO_BORDER;
    case GL_CLAMP:
        return blends_texels(sampler) ? PIPE_WRAP_CLAMP : PIPE_WRAP_CLAMP_TO_EDGE;
    default:
        return PIPE_WRAP_CLAMP_TO_EDGE;
    }
}

static void translate_wrapping(const struct gl_texture_view *view, struct pipe_sampler *sampler)
{
    unsigned axes = view->target == GL_TARGET_1D ? 1 : view->target == GL_TARGET_3D ? 3 : 2;
    bool reaches_border = false;
    for (unsigned axis = 0; axis < axes; axis++) {
        enum pipe_wrap wrap = wrap_mode(view->parameters.wrap[axis], sampler);
        sampler->wrap[axis] = wrap;
        reaches_border |= wrap == PIPE_WRAP_CLAMP || wrap == PIPE_WRAP_CLAMP_TO_BORDER;
    }
    /* EXT_index_texture has no border index, so there the border is index 0. */
    if (reaches_border && view->base_format != GL_COLOR_INDEX)
        memcpy(sampler->border_color, view->parameters.border_color, sizeof sampler->border_color);
}

static bool translate_view(struct tracker *tracker, unsigned unit,
                           const struct gl_texture_view *view, struct pipe_sampler *sampler)
{
    enum pipe_format format = view->resource->layout.format;
    sampler->texture = view->resource;
    sampler->palette = view->palette;
    sampler->first_level = view->first_level;
    sampler->last_level = view->last_level;
    translate_filters(view, sampler);
    if (sampler->mipmap || sampler->minify != sampler->magnify)
        translate_level_of_detail(&tracker->gl, unit, &view->parameters, sampler);
    translate_wrapping(view, sampler);

    if (format == PIPE_FORMAT_Z24S8 && view->parameters.compare_mode != GL_NONE) {
        sampler->compare = true;
        sampler->comparison = tracker_comparison(view->parameters.compare_func);
    }
    if (!pipe_format_is_index(format) || view->palette)
        return true;
    sampler->palette = tracker_identity_palette(tracker, format);
    return sampler->palette;
}

static void set_sampler(struct pipe_context *pipe, unsigned unit,
                        const struct pipe_sampler *sampler)
{
    struct pipe_sampler *kept = &pipe->state.samplers[unit];
    bool changed = kept->texture != sampler->texture || kept->palette != sampler->palette;
    pipe_resource_assign(&kept->texture, sampler->texture);
    pipe_resource_assign(&kept->palette, sampler->palette);
    if (tracker_replace(kept, sampler, sizeof *kept) || changed)
        pipe->dirty |= PIPE_DIRTY_SAMPLERS;
}

static bool update_unit(struct tracker *tracker, unsigned unit, const struct gl_texture_view *view)
{
    struct pipe_sampler sampler;
    struct tracker_texture_traits traits;
    memset(&sampler, 0, sizeof sampler);
    memset(&traits, 0, sizeof traits);
    if (view) {
        if (!translate_view(tracker, unit, view, &sampler))
            return false;
        traits.base_format = view->base_format;
        traits.target = view->target;
        traits.is_srgb = view->is_srgb;
        traits.compares = sampler.compare;
        traits.blends_texels = view->base_format == GL_COLOR_INDEX &&
                               (blends_texels(&sampler) || sampler.mipmap == PIPE_FILTER_LINEAR);
    }
    set_sampler(tracker->gl.pipe, unit, &sampler);

    if (tracker_replace(&tracker->textures[unit], &traits, sizeof traits))
        tracker->pending |= TRACKER_PART_ENVIRONMENTS | TRACKER_PART_FRAGMENT_KEYS;
    return true;
}

bool tracker_update_samplers(struct tracker *tracker)
{
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        const struct gl_texture_view *view = gl_texture_unit_view(&tracker->gl, unit);
        if ((view || tracker->textures[unit].base_format) && !update_unit(tracker, unit, view))
            return false;
    }
    /* This marks the framebuffer dirty if preparing a texture has moved an attached image. */
    gl_draw_target(&tracker->gl);
    return true;
}
