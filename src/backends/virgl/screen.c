/* Starts and stops the back end, states its limits, and makes its resources. */
#include <stdlib.h>
#include <string.h>

#include "backends/virgl/context.h"
#include "backends/virgl/draw/clear.h"
#include "backends/virgl/resource/buffer.h"
#include "backends/virgl/resource/texture.h"
#include "backends/virgl/state/shaders.h"
#include "backends/virgl/virgl.h"
#include "geometry/capture.h"

/* Samples cannot be uploaded, so they get their zeros from a clear. */
static bool clear_samples(struct virgl_device *device, struct pipe_resource *surface)
{
    const struct pipe_resource_layout *layout = &surface->layout;
    bool is_depth = layout->format == PIPE_FORMAT_Z24S8;
    struct pipe_framebuffer framebuffer = {.width = layout->width, .height = layout->height};
    *(is_depth ? &framebuffer.depth_stencil.resource : &framebuffer.color[0].resource) = surface;
    struct pipe_clear clear = {
        .area = {0, 0, layout->width, layout->height},
        .color_mask = is_depth ? 0 : 0xF,
        .depth_mask = is_depth,
        .stencil_mask = is_depth ? UINT8_MAX : 0,
    };
    virgl_texture_of(surface)->defined_layers[0] = 1;
    return !pipe_format_is_index(layout->format) && virgl_clear(device, &framebuffer, &clear);
}

static struct pipe_resource *create_resource(struct pipe_screen *screen,
                                             const struct pipe_resource_layout *layout)
{
    struct virgl_device *device = virgl_device_of(screen);
    if (layout->target == PIPE_TARGET_BUFFER)
        return virgl_buffer_create(device->stream, layout);

    pthread_mutex_lock(&device->stream->mutex);
    struct pipe_resource *resource = virgl_texture_create(device->stream, layout);
    if (resource && layout->samples > 1 && !clear_samples(device, resource))
        pipe_resource_assign(&resource, NULL);
    pthread_mutex_unlock(&device->stream->mutex);
    return resource;
}

static void destroy(struct pipe_screen *screen)
{
    struct virgl_device *device = virgl_device_of(screen);
    pthread_mutex_lock(&device->stream->mutex);
    for (unsigned purpose = 0; purpose < VIRGL_SCRATCH_COUNT; purpose++) {
        for (unsigned format = 0; format < UTIL_COUNT(device->scratch[0]); format++)
            pipe_resource_assign(&device->scratch[purpose][format], NULL);
    }
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS; i++)
        pipe_resource_assign(&device->masked[i], NULL);
    pipe_resource_assign(&device->stipple, NULL);
    virgl_retire(device->stream, &device->query_result);
    virgl_patterns_finish(&device->patterns, device->stream);
    virgl_shaders_finish(device);
    virgl_registers_finish(&device->registers);
    pthread_mutex_unlock(&device->stream->mutex);
    virgl_stream_release(device->stream);

    for (unsigned i = 0; i < VIRGL_PROGRAM_COUNT; i++)
        ir_program_release(device->programs[i]);
    geometry_capture_destroy(device->capture);
    free(device->corners);
    free(device);
}

static uint32_t power_of_two_within(uint32_t limit)
{
    return 1U << (31 - __builtin_clz(UTIL_MIN(limit, 1U << (PIPE_MAX_LEVELS - 1))));
}

/* The largest textures leave room for borders. Wide lines are outlined. */
static struct pipe_limits find_limits(const struct virgl_capabilities *host)
{
    const uint32_t largest_3d = 512; /* its levels just pass half of what a resource may take */
    bool multisamples = host->samples >= 4 &&
                        virgl_has_format(host->multisampled, VIRGL_FORMAT_B8G8R8A8) &&
                        virgl_has_format(host->multisampled, VIRGL_FORMAT_S8Z24);
    return (struct pipe_limits){
        .texture_size = power_of_two_within(host->texture_size - 2),
        .texture_3d_size = power_of_two_within(UTIL_MIN(host->texture_3d_size, largest_3d)),
        .texture_cube_size = power_of_two_within(UTIL_MIN(host->texture_cube_size, 4096)),
        .surface_size = power_of_two_within(host->texture_size),
        .samples = multisamples ? 4 : 1,
        .subpixel_bits = 4, /* the host does not say, and promises no more */
        .point_size = UTIL_MIN(host->point_size, 255),
        .line_width = 255,
        .anisotropy = UTIL_CLAMP(host->anisotropy, 2, 16),
    };
}

static struct pipe_screen *create(struct virgl_transport *transport, const char **reason)
{
    struct virgl_stream *stream = transport ? virgl_stream_create(transport, reason) : NULL;
    if (!stream)
        return NULL;
    struct virgl_device *device = calloc(1, sizeof *device);
    if (!device) {
        *reason = "out of memory";
        virgl_stream_release(stream);
        return NULL;
    }
    device->stream = stream;
    device->logic_table = VIRGL_NO_LOGIC_OP;
    virgl_registers_init(&device->registers, stream);
    virgl_patterns_init(&device->patterns);
    virgl_shaders_init(device);

    struct pipe_screen *screen = &device->screen;
    snprintf(screen->name, sizeof screen->name, "virgl (%.10s, %.42s)", transport->name,
             stream->capabilities.renderer);
    screen->limits = find_limits(&stream->capabilities);
    screen->destroy = destroy;
    screen->create_resource = create_resource;
    screen->create_context = virgl_context_create;
    return screen;
}

struct pipe_screen *virgl_screen_create_drm(const char *device, const char **reason)
{
    return create(virgl_drm_open(device, reason), reason);
}

struct pipe_screen *virgl_screen_create_vtest(const char *socket_path, const char **reason)
{
    return create(virgl_vtest_open(socket_path, reason), reason);
}
