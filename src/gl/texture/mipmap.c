/* Downloads the base level once, and makes each level from the one before, in memory. A back end
 * that can stretch images does the simple cases itself. */
#include "gl/texture/mipmap.h"

#include <stdlib.h>

#include "gl/commands.h"
#include "gl/format/downsample.h"
#include "gl/texture/storage.h"
#include "gl/texture/view.h"

/* Replaces `texels` with those of the new level. */
static bool generate_level(struct gl_context *context, struct gl_texture *texture, unsigned face,
                           int32_t level, struct gl_image *texels)
{
    struct gl_stored_image shape = gl_stored_minify(&texture->images[face][level - 1], 1);
    struct gl_image smaller;
    if (!gl_image_allocate(&smaller, texels->encoding, gl_stored_extent(&shape, 0),
                           gl_stored_extent(&shape, 1), gl_stored_extent(&shape, 2)))
        return false;
    gl_image_downsample(&smaller, texels, gl_internal_format_storage(shape.format), shape.border);
    free(texels->pixels);
    *texels = smaller;

    const int32_t corner[3] = {-shape.border[0], -shape.border[1], -shape.border[2]};
    struct gl_transfer transfer = {.planes = smaller.encoding.format->planes};
    return gl_texture_define(context, texture, face, level, &shape) &&
           gl_stored_write(context, &texture->images[face][level], corner, &transfer, &smaller);
}

/* A linear filter is the box filter where every step halves an axis exactly. */
static bool can_halve(const struct gl_context *context, const struct gl_stored_image *base)
{
    const int32_t *size = base->size;
    return context->pipe->copy && base->pipe.resource->layout.format == PIPE_FORMAT_B8G8R8A8 &&
           !base->format->block_size && !base->border[0] && size[2] == 1 &&
           !(size[0] & (size[0] - 1)) && !(size[1] & (size[1] - 1));
}

static bool halve(struct gl_context *context, struct gl_texture *texture, unsigned face,
                  int32_t level)
{
    const struct gl_stored_image *larger = &texture->images[face][level - 1];
    struct gl_stored_image shape = gl_stored_minify(larger, 1);
    if (!gl_texture_define(context, texture, face, level, &shape))
        return false;
    struct pipe_copy copy = {
        .to = texture->images[face][level].pipe,
        .from = larger->pipe,
        .to_area = {0, 0, shape.size[0], shape.size[1]},
        .from_area = {0, 0, larger->size[0], larger->size[1]},
        .linear = true,
    };
    return context->pipe->copy(context->pipe, &copy);
}

static void generate(struct gl_context *context, struct gl_texture *texture, unsigned face)
{
    int32_t base_level = texture->parameters.base_level;
    const struct gl_stored_image *base = &texture->images[face][base_level];
    if (!base->pipe.resource)
        return;
    int32_t last_level = gl_texture_last_level(texture, base);
    if (last_level <= base_level)
        return;

    struct gl_image texels = {0};
    bool halves = can_halve(context, base);
    bool done = halves || gl_stored_read(context, base, &texels);
    for (int32_t level = base_level + 1; done && level <= last_level; level++)
        done = halves ? halve(context, texture, face, level)
                      : generate_level(context, texture, face, level, &texels);
    free(texels.pixels);
    gl_require(context, done, GL_OUT_OF_MEMORY);
}

void gl_texture_texels_changed(struct gl_context *context, struct gl_texture *texture,
                               unsigned face, int32_t level)
{
    if (texture->parameters.generate_mipmap && level == texture->parameters.base_level)
        generate(context, texture, face);
}

void gl_generate_mipmap(struct gl_context *context, GLenum target)
{
    struct gl_texture_selector selector = gl_texture_select(target);
    if (!gl_require(context, selector.is_texture && selector.target != GL_TARGET_RECTANGLE,
                    GL_INVALID_ENUM))
        return;
    struct gl_texture *texture = gl_selected_texture(&context->texture, selector);
    if (!gl_texture_has_base(texture)) {
        gl_require(context, selector.target != GL_TARGET_CUBE, GL_INVALID_OPERATION);
        return;
    }
    for (unsigned face = 0; face < gl_texture_face_count(texture->target); face++)
        generate(context, texture, face);
}
