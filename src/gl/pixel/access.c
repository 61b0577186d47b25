/* Client memory, pixel buffer objects, display lists and the framebuffer, each as a gl_image. */
#include "gl/pixel/access.h"

#include <stdlib.h>

#include "gl/framebuffer/access.h"
#include "gl/framebuffer/target.h"

static GLenum describe(const struct gl_pixels *pixels, struct gl_access *access)
{
    *access = (struct gl_access){
        .image = {.width = pixels->size[0], .height = pixels->size[1], .depth = pixels->size[2]}};
    if (pixels->size[0] < 0 || pixels->size[1] < 0 || pixels->size[2] < 0)
        return GL_INVALID_VALUE;
    GLenum error = gl_encoding_find(pixels->format, pixels->type, &access->image.encoding);
    if (!error)
        access->planes = access->image.encoding.format->planes;
    return error;
}

static bool succeeds(struct gl_context *context, GLenum error)
{
    return gl_require(context, error == GL_NO_ERROR, error);
}

unsigned gl_check_pixels(struct gl_context *context, const struct gl_pixels *pixels)
{
    struct gl_access access;
    succeeds(context, describe(pixels, &access));
    return access.planes;
}

bool gl_check_color_pixels(struct gl_context *context, const struct gl_pixels *pixels)
{
    bool colorless = pixels->origin == GL_ORIGIN_FRAMEBUFFER && gl_is_index_mode(context);
    unsigned planes = gl_check_pixels(context, pixels);
    return planes && gl_require(context, planes == GL_PLANE_COLOR, GL_INVALID_ENUM) &&
           gl_require(context, !colorless, GL_INVALID_OPERATION);
}

static GLenum map_range(struct gl_context *context, const struct gl_buffer *buffer,
                        uintptr_t offset, struct gl_access *access)
{
    unsigned element = access->image.encoding.type->size;
    if (buffer->map.pointer || (element && offset % element))
        return GL_INVALID_OPERATION;
    if (gl_image_is_empty(&access->image))
        return GL_NO_ERROR;
    if (offset > buffer->size || access->range.end > buffer->size - offset)
        return GL_INVALID_OPERATION;

    access->range.first += offset;
    access->range.end += offset;
    access->mapped = buffer->resource;
    access->image.pixels =
        context->pipe->map_buffer(context->pipe, access->mapped, access->range.first,
                                  access->range.end - access->range.first, access->map_access);
    return GL_NO_ERROR;
}

static GLenum open_client(struct gl_context *context, const struct gl_pixels *pixels, bool packing,
                          struct gl_access *access)
{
    static const struct gl_pixel_store plain = {.alignment = 1};
    const struct gl_pixel_store *store = packing ? &context->pixel.pack : &context->pixel.unpack;
    const struct gl_buffer *buffer = packing ? context->buffers.pack : context->buffers.unpack;
    GLenum error = describe(pixels, access);
    if (error)
        return error;
    if (!gl_image_lay_out(&access->image, pixels->dimensions ? store : &plain, pixels->dimensions,
                          &access->range))
        return buffer ? GL_INVALID_OPERATION : GL_INVALID_VALUE;

    /* Packing leaves the gaps between rows as they are. */
    access->map_access = packing ? PIPE_ACCESS_READ | PIPE_ACCESS_WRITE : PIPE_ACCESS_READ;
    if (buffer)
        return map_range(context, buffer, (uintptr_t)pixels->data, access);
    if (pixels->data && !gl_image_is_empty(&access->image))
        access->image.pixels = (uint8_t *)pixels->data + access->range.first;
    return GL_NO_ERROR;
}

static GLenum open_recorded(const struct gl_pixels *pixels, struct gl_access *access)
{
    GLenum error = describe(pixels, access);
    if (!error && pixels->recorded_at) {
        access->image.encoding.lsb_first = true;
        access->image = gl_image_packed(access->image.encoding, pixels->size[0], pixels->size[1],
                                        pixels->size[2], (uint8_t *)pixels + pixels->recorded_at);
    }
    return error;
}

const struct gl_render_target *gl_check_readable(struct gl_context *context, GLenum format,
                                                 unsigned *planes)
{
    gl_flush_vertices(context);
    const struct gl_render_target *target = gl_target_for_reading(context);
    if (!target)
        return NULL;
    *planes = gl_encoding_of(format, GL_UNSIGNED_BYTE).format->planes;
    if (*planes == GL_PLANE_COLOR && target->index_bits)
        *planes = GL_PLANE_INDEX;
    bool resolvable = target->samples == 1 || !context->framebuffer.read.object;
    return gl_require(context, resolvable && !(*planes & ~gl_target_planes(target)),
                      GL_INVALID_OPERATION)
               ? target
               : NULL;
}

static bool open_framebuffer(struct gl_context *context, const struct gl_pixels *pixels,
                             struct gl_access *access)
{
    *access = (struct gl_access){0};
    const struct gl_render_target *target =
        gl_check_readable(context, pixels->format, &access->planes);
    if (!target)
        return false;

    struct util_rectangle area =
        gl_target_clip(target, pixels->x, pixels->y, pixels->size[0], pixels->size[1]);
    struct gl_place place = gl_target_place(target, access->planes, area.x0, area.y0);
    struct gl_image *image = &access->image;
    bool done =
        gl_image_allocate(image, gl_encoding_of_storage(place.image.resource->layout.format),
                          pixels->size[0], pixels->size[1], 1);
    access->copy = image->pixels;
    image->missing_channels = place.missing_channels;
    image->missing_index_bits = place.missing_index_bits;
    if (done && !util_rectangle_is_empty(area)) {
        struct gl_image part = gl_image_crop(image, area.x0 - pixels->x, area.y0 - pixels->y, 0,
                                             area.x1 - area.x0, area.y1 - area.y0);
        done = gl_download_plainly(context->pipe, &part,
                                   &(struct gl_place){place.image, .x = place.x, .y = place.y});
    }
    if (!done)
        gl_close_pixels(context, access);
    return gl_require(context, done, GL_OUT_OF_MEMORY);
}

GLenum gl_try_source(struct gl_context *context, const struct gl_pixels *pixels,
                     struct gl_access *access)
{
    return open_client(context, pixels, false, access);
}

bool gl_open_source(struct gl_context *context, const struct gl_pixels *pixels,
                    struct gl_access *access)
{
    if (pixels->origin == GL_ORIGIN_FRAMEBUFFER)
        return open_framebuffer(context, pixels, access);
    if (pixels->origin == GL_ORIGIN_LIST)
        return succeeds(context, open_recorded(pixels, access));
    return succeeds(context, gl_try_source(context, pixels, access));
}

bool gl_open_destination(struct gl_context *context, const struct gl_pixels *pixels,
                         struct gl_access *access)
{
    return succeeds(context, open_client(context, pixels, true, access));
}

void gl_close_pixels(struct gl_context *context, struct gl_access *access)
{
    if (access->mapped) {
        context->pipe->unmap_buffer(context->pipe, access->mapped, access->range.first,
                                    access->range.end - access->range.first, access->map_access);
    }
    free(access->copy);
}

struct gl_transfer gl_plan_transfer(struct gl_context *context, unsigned dimensions,
                                    unsigned from_planes, unsigned to_planes)
{
    const struct gl_matrix *matrix = &context->transform.stacks[GL_STACK_COLOR].top;
    return gl_transfer_plan(&context->pixel, matrix->kind == GL_MATRIX_IDENTITY ? NULL : matrix->m,
                            dimensions, from_planes, to_planes);
}

void gl_return_colors(const struct gl_image *to, const struct gl_internal_format *format,
                      void *colors, ptrdiff_t row_stride, unsigned packing)
{
    if (!to->pixels)
        return;
    struct gl_image from =
        gl_image_packed(gl_encoding_of(GL_RGBA, GL_FLOAT), to->width, to->height, 1, colors);
    from.row_stride = row_stride;
    from.missing_channels = GL_CHANNELS_RGBA & ~format->base->channels;
    gl_transfer_image(&(struct gl_transfer){.planes = GL_PLANE_COLOR, .packing = packing}, to,
                      &from);
}
