/* Clipping to a render target, and writing to its buffers. */
#include "gl/framebuffer/access.h"

#include <stdlib.h>

unsigned gl_target_planes(const struct gl_render_target *target)
{
    unsigned planes =
        (target->depth_bits ? GL_PLANE_DEPTH : 0) | (target->stencil_bits ? GL_PLANE_STENCIL : 0);
    if (target->base_format != GL_NONE)
        planes |= gl_base_format_find(target->base_format)->planes;
    return planes;
}

struct gl_place gl_target_place(const struct gl_render_target *target, unsigned planes, int32_t x,
                                int32_t y)
{
    if (planes & GL_PLANES_DEPTH_STENCIL)
        return (struct gl_place){target->pipe.depth_stencil, .x = x, .y = y};

    struct gl_place place = {target->pipe.color[0], .x = x, .y = y};
    if (target->index_bits)
        place.missing_index_bits = UINT32_MAX << target->index_bits;
    else
        place.missing_channels =
            GL_CHANNELS_RGBA & ~gl_base_format_find(target->base_format)->channels;
    return place;
}

struct util_rectangle gl_target_clip(const struct gl_render_target *target, GLint x, GLint y,
                                     GLsizei width, GLsizei height)
{
    struct util_rectangle area = {
        UTIL_MAX(x, 0),
        UTIL_MAX(y, 0),
        UTIL_CLAMP((int64_t)x + width, 0, (int64_t)target->pipe.width),
        UTIL_CLAMP((int64_t)y + height, 0, (int64_t)target->pipe.height),
    };
    return util_rectangle_is_empty(area) ? (struct util_rectangle){0} : area;
}

struct util_rectangle gl_target_scissor(const struct gl_context *context,
                                        const struct gl_render_target *target)
{
    const GLint *box = context->scissor.box;
    if (context->scissor.enabled)
        return gl_target_clip(target, box[0], box[1], box[2], box[3]);
    return gl_target_clip(target, 0, 0, INT32_MAX, INT32_MAX);
}

static bool merge(struct pipe_context *pipe, const struct gl_place *place,
                  const struct gl_image *image, uint32_t mask)
{
    struct gl_image merged;
    bool done = gl_image_allocate(&merged, image->encoding, image->width, image->height, 1) &&
                gl_download_plainly(pipe, &merged, place);
    for (int32_t y = 0; done && y < image->height; y++) {
        uint32_t *old = (uint32_t *)gl_image_row(&merged, y, 0);
        const uint32_t *new = (const uint32_t *)gl_image_row(image, y, 0);
        for (int32_t x = 0; x < image->width; x++)
            old[x] = (old[x] & ~mask) | (new[x] & mask);
    }
    /* The other plane's samples may differ from the first, which is all that was read. */
    struct gl_transfer transfer = {.planes = image->encoding.format->planes};
    if (transfer.planes == GL_PLANES_DEPTH_STENCIL && !(mask & 0xffffff))
        transfer.planes = GL_PLANE_STENCIL;
    done = done && gl_upload_image(pipe, &transfer, place, &merged);
    free(merged.pixels);
    return done;
}

bool gl_target_write_masked(struct gl_context *context, const struct gl_render_target *target,
                            unsigned planes, int32_t x, int32_t y, const struct gl_image *image,
                            uint32_t mask)
{
    bool is_color = !(planes & GL_PLANES_DEPTH_STENCIL);
    const struct pipe_image *images = is_color ? target->pipe.color : &target->pipe.depth_stencil;
    uint32_t whole = UINT32_MAX;
    if (planes == GL_PLANE_DEPTH || planes == GL_PLANE_STENCIL)
        whole = planes == GL_PLANE_DEPTH ? 0x00ffffff : 0xff000000;
    mask &= whole;

    bool done = true;
    for (unsigned i = 0;
         done && mask && i < (is_color ? PIPE_MAX_COLOR_TARGETS : 1) && images[i].resource; i++) {
        struct gl_place place = {images[i], .x = x, .y = y};
        done = mask == whole
                   ? gl_upload_image(context->pipe, &(struct gl_transfer){.planes = planes}, &place,
                                     image)
                   : merge(context->pipe, &place, image, mask);
    }
    return done;
}

bool gl_target_write(struct gl_context *context, const struct gl_render_target *target,
                     unsigned planes, int32_t x, int32_t y, const struct gl_image *image)
{
    return gl_target_write_masked(context, target, planes, x, y, image, UINT32_MAX);
}
