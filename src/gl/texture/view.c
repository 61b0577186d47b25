/* Texture completeness (section 3.8.10), and what a complete texture offers to a sampler. */
#include "gl/texture/view.h"

#include <math.h>

#include "gl/pixel/color_table.h"
#include "gl/texture/storage.h"

static bool is_level_consistent(const struct gl_texture *texture, int32_t level)
{
    int32_t base_level = texture->parameters.base_level;
    struct gl_stored_image shape =
        gl_stored_minify(&texture->images[0][base_level], level - base_level);
    bool consistent = true;
    for (unsigned face = 0; face < gl_texture_face_count(texture->target); face++)
        consistent &= gl_stored_shapes_match(&texture->images[face][level], &shape);
    return consistent;
}

bool gl_texture_has_base(const struct gl_texture *texture)
{
    int32_t level = texture->parameters.base_level;
    return level < PIPE_MAX_LEVELS && texture->images[0][level].pipe.resource &&
           is_level_consistent(texture, level);
}

/* Returns whether the texture is complete, and if so leaves it gathered. */
static bool prepare(struct gl_context *context, struct gl_texture *texture)
{
    if (texture->gathered_stamp == texture->stamp)
        return true;
    if (!gl_texture_has_base(texture))
        return false;

    int32_t first = texture->parameters.base_level, last = first;
    if (gl_uses_mipmaps(&texture->parameters))
        last = gl_texture_last_level(texture, &texture->images[0][first]);
    bool complete = last >= first;
    for (int32_t level = first + 1; complete && level <= last; level++)
        complete = is_level_consistent(texture, level);
    if (!complete ||
        !gl_require(context, gl_texture_gather(context, texture, last), GL_OUT_OF_MEMORY))
        return false;
    texture->last_level = last;
    texture->gathered_stamp = texture->stamp;
    return true;
}

struct gl_color_table *gl_texture_palette(struct gl_context *context, struct gl_texture *texture)
{
    return context->texture.use_shared_palette ? &context->texture.shared_palette
                                               : &texture->palette;
}

/* Returns the base format, or GL_NONE if the context cannot use the texture. A palette applies only
 * if it holds what the context draws (GL_EXT_index_texture). */
static GLenum choose_format(struct gl_context *context, struct gl_texture *texture,
                            const struct gl_internal_format *format, struct pipe_resource **palette)
{
    bool index_mode = gl_is_index_mode(context);
    if (!format->index_bits && index_mode)
        return GL_NONE;
    if (!format->index_bits)
        return format->base->planes & GL_PLANE_DEPTH ? texture->parameters.depth_mode
                                                     : format->base->name;

    struct gl_color_table *table = gl_texture_palette(context, texture);
    GLenum entries = table->format ? table->format->base->name : GL_RGBA;
    if (index_mode != (entries == GL_COLOR_INDEX))
        return index_mode ? GL_COLOR_INDEX : GL_NONE;
    *palette = gl_color_table_resource(context, table);
    return gl_require(context, *palette, GL_OUT_OF_MEMORY) ? entries : GL_NONE;
}

static float encode_srgb(float linear)
{
    return linear < 0.0031308F ? 12.92F * linear : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
}

static bool fill_view(struct gl_context *context, struct gl_texture_view *view,
                      struct gl_texture *texture)
{
    if (!prepare(context, texture))
        return false;
    int32_t base_level = texture->parameters.base_level;
    const struct gl_stored_image *base = &texture->images[0][base_level];
    struct pipe_resource *palette = NULL;
    view->base_format = choose_format(context, texture, base->format, &palette);
    if (view->base_format == GL_NONE)
        return false;

    pipe_resource_assign(&view->resource, base->pipe.resource);
    pipe_resource_assign(&view->palette, palette);
    view->first_level = base->pipe.level;
    view->last_level = base->pipe.level + texture->last_level - base_level;
    view->target = texture->target;
    view->parameters = texture->parameters;
    view->is_srgb = base->format->is_srgb;
    for (unsigned c = 0; view->is_srgb && c < 3; c++)
        view->parameters.border_color[c] = encode_srgb(view->parameters.border_color[c]);
    return true;
}

const struct gl_texture_view *gl_texture_unit_view(struct gl_context *context, unsigned unit)
{
    struct gl_texture_bindings *bindings = &context->texture.bindings[unit];
    int target = GL_TARGET_COUNT - 1;
    while (target >= 0 && !context->texture.units[unit].enabled[target])
        target--;

    if (target >= 0) {
        bool usable = fill_view(context, &bindings->view, bindings->bound[target]);
        bindings->seen_stamp[target] = bindings->bound[target]->stamp;
        if (usable)
            return &bindings->view;
    }
    pipe_resource_assign(&bindings->view.resource, NULL);
    pipe_resource_assign(&bindings->view.palette, NULL);
    return NULL;
}
