/* Keeps scratch surfaces, and lets them grow. */
#include "backends/virgl/state/scratch.h"

#include "backends/virgl/resource/texture.h"

struct pipe_image virgl_scratch(struct virgl_device *device, enum virgl_scratch purpose,
                                enum pipe_format format, uint32_t width, uint32_t height)
{
    struct pipe_resource **kept = &device->scratch[purpose][format];
    uint32_t kept_width = *kept ? (*kept)->layout.width : 0;
    uint32_t kept_height = *kept ? (*kept)->layout.height : 0;
    if (kept_width < width || kept_height < height) {
        struct pipe_resource_layout layout = {
            .target = PIPE_TARGET_SURFACE,
            .format = format,
            .width = UTIL_MAX(width, kept_width),
            .height = UTIL_MAX(height, kept_height),
            .depth = 1,
            .levels = 1,
            .samples = 1,
        };
        pipe_resource_assign(kept, NULL);
        *kept = virgl_texture_create(device->stream, &layout);
        /* Nothing is read from it that was not written first. */
        if (*kept)
            virgl_texture_of(*kept)->defined_layers[0] = 1;
    }
    return (struct pipe_image){.resource = *kept};
}
