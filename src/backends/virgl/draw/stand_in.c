/* Copies images out of atlases and back. Only a window has a second colour target. */
#include "backends/virgl/draw/stand_in.h"

#include "backends/virgl/resource/transfer.h"
#include "backends/virgl/state/scratch.h"

static bool needs_stand_in(struct pipe_image image)
{
    return image.resource &&
           virgl_texture_of(image.resource)->arrangement != VIRGL_ARRANGED_PLAINLY;
}

bool virgl_needs_stand_ins(const struct pipe_framebuffer *framebuffer)
{
    return needs_stand_in(framebuffer->color[0]) || needs_stand_in(framebuffer->depth_stencil);
}

static bool begin(struct virgl_device *device, const struct pipe_framebuffer *framebuffer,
                  struct pipe_image *image, struct util_rectangle area)
{
    struct pipe_image original = *image;
    if (!needs_stand_in(original))
        return true;
    *image = virgl_scratch(device, VIRGL_SCRATCH_STAND_IN, original.resource->layout.format,
                           framebuffer->width, framebuffer->height);
    return image->resource && virgl_blit(*image, original, area);
}

bool virgl_begin_stand_ins(struct virgl_device *device, struct pipe_framebuffer *framebuffer,
                           struct util_rectangle area)
{
    return begin(device, framebuffer, &framebuffer->color[0], area) &&
           begin(device, framebuffer, &framebuffer->depth_stencil, area);
}

static bool end(struct pipe_image original, struct pipe_image stand_in, struct util_rectangle area)
{
    return !needs_stand_in(original) || virgl_blit(original, stand_in, area);
}

bool virgl_end_stand_ins(const struct pipe_framebuffer *original,
                         const struct pipe_framebuffer *stand_ins, struct util_rectangle area)
{
    return end(original->color[0], stand_ins->color[0], area) &&
           end(original->depth_stencil, stand_ins->depth_stencil, area);
}
