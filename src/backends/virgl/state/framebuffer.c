/* Binds the images that are drawn to. */
#include "backends/virgl/resource/transfer.h"
#include "backends/virgl/state/groups.h"

static bool find_surface(struct pipe_image image, uint32_t *surface)
{
    if (!image.resource)
        return true;
    *surface = virgl_image_surface(image);
    return virgl_texture_define(virgl_texture_of(image.resource));
}

bool virgl_bind_framebuffer(struct virgl_device *device, const struct pipe_framebuffer *framebuffer)
{
    struct virgl_framebuffer_packet packet = {0};
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS; i++) {
        packet.color_count += framebuffer->color[i].resource != NULL;
        if (!find_surface(framebuffer->color[i], &packet.color[i]))
            return false;
    }
    if (!find_surface(framebuffer->depth_stencil, &packet.depth_stencil))
        return false;
    virgl_set(&device->registers, VIRGL_REGISTER_FRAMEBUFFER, &packet,
              offsetof(struct virgl_framebuffer_packet, color[packet.color_count]));

    if (!packet.color_count && !packet.depth_stencil) {
        struct virgl_empty_framebuffer_packet size = {framebuffer->width, framebuffer->height, 0,
                                                      0};
        virgl_set(&device->registers, VIRGL_REGISTER_EMPTY_FRAMEBUFFER, &size, sizeof size);
    }
    return true;
}
