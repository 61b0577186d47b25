/* Chooses how a texture is kept on the host, and makes the objects that refer to it. */
#include "backends/virgl/resource/texture.h"

#include <stdlib.h>
#include <string.h>

/* The host cannot say that it is out of memory without ending the context, so it is not tempted. */
static const uint64_t largest_size = UINT64_C(1) << 30;

static const uint8_t host_formats[] = {
    [PIPE_FORMAT_B8G8R8A8] = VIRGL_FORMAT_B8G8R8A8, [PIPE_FORMAT_B5G6R5] = VIRGL_FORMAT_B5G6R5,
    [PIPE_FORMAT_INDEX8] = VIRGL_FORMAT_R8_UINT,    [PIPE_FORMAT_INDEX16] = VIRGL_FORMAT_R16_UINT,
    [PIPE_FORMAT_Z24S8] = VIRGL_FORMAT_S8Z24,
};

static enum virgl_arrangement choose_arrangement(const struct virgl_capabilities *host,
                                                 const struct pipe_resource_layout *layout)
{
    if (layout->target == PIPE_TARGET_SURFACE)
        return VIRGL_ARRANGED_PLAINLY;
    /* virglrenderer overlooks depth when it checks how many levels a texture may have. */
    bool is_too_deep =
        layout->levels > 2 && UTIL_MAX(layout->width, layout->height) >> (layout->levels - 2) == 0;
    /* The host would compare a cube's depth with a fourth coordinate. */
    bool is_depth_cube = layout->target == PIPE_TARGET_CUBE && layout->format == PIPE_FORMAT_Z24S8;
    if (layout->border || pipe_format_is_index(layout->format) || is_too_deep || is_depth_cube)
        return VIRGL_ARRANGED_AS_ATLAS;
    return layout->target == PIPE_TARGET_1D && layout->width > host->texture_size
               ? VIRGL_ARRANGED_IN_ROWS
               : VIRGL_ARRANGED_PLAINLY;
}

/* How many texels of border an image has at each end of an axis. */
static uint32_t border_on(const struct pipe_resource_layout *layout, unsigned axis)
{
    return layout->border && axis < virgl_axis_count(layout->target);
}

static struct virgl_template describe(const struct pipe_resource_layout *layout,
                                      enum virgl_arrangement arrangement)
{
    bool is_depth = layout->format == PIPE_FORMAT_Z24S8;
    struct virgl_template template = {
        .target = VIRGL_TARGET_2D,
        .format = host_formats[layout->format],
        .usage = VIRGL_USAGE_SAMPLED |
                 (is_depth ? VIRGL_USAGE_DEPTH_STENCIL : VIRGL_USAGE_RENDER_TARGET),
        .width = layout->width,
        .height = layout->height,
        .depth = 1,
        .layers = 1,
        .last_level = layout->levels - 1,
        .samples = layout->samples > 1 ? layout->samples : 0,
    };
    if (arrangement == VIRGL_ARRANGED_AS_ATLAS) {
        template.target = VIRGL_TARGET_2D_ARRAY;
        template.width = virgl_atlas_column(layout->width, template.last_level) +
                         pipe_minify(layout->width, template.last_level) + 2 * border_on(layout, 0);
        template.height += 2 * border_on(layout, 1);
        template.layers = layout->depth + 2 * border_on(layout, 2);
        template.last_level = 0;
    } else if (arrangement == VIRGL_ARRANGED_IN_ROWS) {
        template.width = 1 << VIRGL_FOLD_BITS;
        template.height = util_align(layout->width, template.width) >> VIRGL_FOLD_BITS;
    } else if (layout->target == PIPE_TARGET_3D) {
        template.target = VIRGL_TARGET_3D;
        template.depth = layout->depth;
    } else if (layout->target == PIPE_TARGET_CUBE) {
        template.target = VIRGL_TARGET_CUBE;
        template.layers = 6;
    }
    return template;
}

static bool host_accepts(const struct virgl_capabilities *host,
                         const struct virgl_template *template, unsigned pixel_size)
{
    uint32_t limit = template->target == VIRGL_TARGET_3D     ? host->texture_3d_size
                     : template->target == VIRGL_TARGET_CUBE ? host->texture_cube_size
                                                             : host->texture_size;
    if (template->width > limit || template->height > limit || template->depth > limit ||
        template->layers > host->layers)
        return false;
    uint64_t size = (uint64_t) template->width * template->height * template->depth *
                    template->layers * UTIL_MAX(template->samples, 1) * pixel_size;
    return size <= largest_size &&
           (!template->samples || virgl_has_format(host->multisampled, template->format)) &&
           (template->format == VIRGL_FORMAT_S8Z24 ||
            virgl_has_format(host->renderable, template->format));
}

static void destroy(struct pipe_resource *resource)
{
    struct virgl_texture *texture = virgl_texture_of(resource);
    struct virgl_stream *stream = texture->stream;
    pthread_mutex_lock(&stream->mutex);
    virgl_destroy_object(stream, VIRGL_OBJECT_VIEW, texture->view);
    virgl_destroy_object(stream, VIRGL_OBJECT_SURFACE, texture->surface);
    virgl_retire(stream, &texture->storage);
    pthread_mutex_unlock(&stream->mutex);
    virgl_stream_release(stream);
    free(texture);
}

struct pipe_resource *virgl_texture_create(struct virgl_stream *stream,
                                           const struct pipe_resource_layout *layout)
{
    struct virgl_texture *texture = calloc(1, sizeof *texture);
    if (!texture)
        return NULL;
    texture->arrangement = choose_arrangement(&stream->capabilities, layout);
    texture->template = describe(layout, texture->arrangement);
    if (!host_accepts(&stream->capabilities, &texture->template,
                      pipe_format_size(layout->format)) ||
        !virgl_create_storage(stream, &texture->template, 0, &texture->storage)) {
        free(texture);
        return NULL;
    }
    util_reference_init(&texture->resource.reference);
    texture->resource.layout = *layout;
    texture->resource.destroy = destroy;
    util_reference_take(&stream->reference);
    texture->stream = stream;
    return &texture->resource;
}

struct virgl_box virgl_texture_extent(const struct virgl_texture *texture, unsigned level)
{
    const struct virgl_template *template = &texture->template;
    return (struct virgl_box){
        .width = pipe_minify(template->width, level),
        .height = pipe_minify(template->height, level),
        .depth = pipe_minify(template->depth, level) * template->layers,
    };
}

struct virgl_blit_image virgl_locate(struct pipe_image image, struct util_rectangle area)
{
    const struct virgl_texture *texture = virgl_texture_of(image.resource);
    const struct pipe_resource_layout *layout = &image.resource->layout;
    struct virgl_blit_image place = {
        .resource = texture->storage.id,
        .level = image.level,
        .format = texture->template.format,
        .box = {area.x0 + border_on(layout, 0), area.y0 + border_on(layout, 1),
                image.layer + border_on(layout, 2), area.x1 - area.x0, area.y1 - area.y0, 1},
    };
    if (texture->arrangement == VIRGL_ARRANGED_AS_ATLAS) {
        place.box.x += virgl_atlas_column(layout->width, image.level);
        place.level = 0;
    }
    return place;
}

static uint32_t renew(struct virgl_stream *stream, enum virgl_object object, uint32_t *handle,
                      void *kept, const void *packet, size_t size)
{
    if (memcmp(kept, packet, size) != 0) {
        virgl_destroy_object(stream, object, *handle);
        *handle = virgl_create_object(stream, object, packet, size);
        memcpy(kept, packet, size);
    }
    return *handle;
}

uint32_t virgl_texture_view(struct virgl_texture *texture, unsigned first_level,
                            unsigned last_level)
{
    struct virgl_view_packet packet = {
        .resource = texture->storage.id,
        .format = texture->template.format,
        .target = texture->template.target,
        .last_layer = texture->template.layers - 1,
        .first_level = UTIL_MIN(first_level, texture->template.last_level),
        .last_level = UTIL_MIN(last_level, texture->template.last_level),
        .red_from = 0,
        .green_from = 1,
        .blue_from = 2,
        .alpha_from = 3,
    };
    return renew(texture->stream, VIRGL_OBJECT_VIEW, &texture->view, &texture->view_packet, &packet,
                 sizeof packet);
}

uint32_t virgl_image_surface(struct pipe_image image)
{
    struct virgl_texture *texture = virgl_texture_of(image.resource);
    struct virgl_surface_packet packet = {
        .resource = texture->storage.id,
        .format = texture->template.format,
        .level = image.level,
        .first_layer = image.layer,
        .last_layer = image.layer,
    };
    return renew(texture->stream, VIRGL_OBJECT_SURFACE, &texture->surface, &texture->surface_packet,
                 &packet, sizeof packet);
}
