/* glDrawPixels, glCopyPixels and glReadPixels (sections 3.6.4 and 4.3). */
#include "gl/commands.h"
#include "gl/feedback.h"
#include "gl/framebuffer/access.h"
#include "gl/framebuffer/target.h"
#include "gl/pixel/command.h"
#include "gl/pixel/zoom.h"

/* NULL, after an error, if the framebuffer cannot take these planes. */
static const struct gl_render_target *check_drawable(struct gl_context *context, unsigned planes)
{
    gl_flush_vertices(context);
    const struct gl_render_target *target = gl_target_for_drawing(context);
    if (!target)
        return NULL;
    bool possible = planes == GL_PLANE_COLOR
                        ? !gl_is_index_mode(context)
                        : !(planes & GL_PLANES_DEPTH_STENCIL & ~gl_target_planes(target));
    return gl_require(context, possible, GL_INVALID_OPERATION) ? target : NULL;
}

/* In feedback mode, writes the token instead. */
static bool should_rasterize(struct gl_context *context, GLenum token)
{
    if (context->raster.valid && context->render_mode == GL_FEEDBACK)
        gl_feed_back_raster_position(context, token);
    return context->raster.valid && context->render_mode == GL_RENDER;
}

static void draw_source(struct gl_context *context, const struct gl_render_target *target,
                        const struct gl_access *source, const double skipped[2])
{
    bool becomes_color = source->planes == GL_PLANE_INDEX && !gl_is_index_mode(context);
    struct gl_transfer transfer = gl_plan_transfer(context, 2, source->planes,
                                                   becomes_color ? GL_PLANE_COLOR : source->planes);
    gl_require(context, gl_draw_zoomed(context, target, &transfer, &source->image, skipped),
               GL_OUT_OF_MEMORY);
}

static void draw_pixels(struct gl_context *context, const void *pixels)
{
    struct gl_access source;
    if (!gl_open_source(context, pixels, &source))
        return;
    const struct gl_render_target *target = check_drawable(context, source.planes);
    if (target && should_rasterize(context, GL_DRAW_PIXEL_TOKEN) && source.image.pixels)
        draw_source(context, target, &source, (const double[]){0, 0});
    gl_close_pixels(context, &source);
}

void gl_draw_pixels(struct gl_context *context, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, const void *pixels)
{
    static const struct gl_image_command command = {
        {"glDrawPixels", .replay = draw_pixels}, sizeof(struct gl_pixels), 1, INT32_MAX};
    struct gl_pixels arguments = gl_client_pixels(2, width, height, 1, format, type, pixels);
    gl_submit_image_command(context, &command, &arguments);
}

static GLenum format_to_copy(GLenum type)
{
    switch (type) {
    case GL_COLOR:
        return GL_RGBA;
    case GL_DEPTH:
        return GL_DEPTH_COMPONENT;
    case GL_STENCIL:
        return GL_STENCIL_INDEX;
    default:
        return type == GL_DEPTH_STENCIL ? type : GL_NONE;
    }
}

static bool stays_in_back_end(struct gl_context *context, unsigned planes,
                              const struct gl_place *from, const int32_t size[2])
{
    if (planes != GL_PLANE_COLOR && planes != GL_PLANE_DEPTH)
        return false;
    struct gl_transfer transfer = gl_plan_transfer(context, 2, planes, planes);
    return (uint32_t)UTIL_MAX(size[0], size[1]) <= context->screen->limits.texture_size &&
           gl_can_copy(context->pipe, &transfer, from->image.resource->layout.format, from);
}

/* Pixels from outside the read framebuffer are undefined, and we leave them out. */
void gl_copy_pixels(struct gl_context *context, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum type)
{
    GLenum format = format_to_copy(type);
    if (!gl_require(context, width >= 0 && height >= 0, GL_INVALID_VALUE) ||
        !gl_require(context, format, GL_INVALID_ENUM))
        return;
    unsigned planes = 0;
    const struct gl_render_target *read = gl_check_readable(context, format, &planes);
    const struct gl_render_target *draw = read ? check_drawable(context, planes) : NULL;
    if (!draw || !should_rasterize(context, GL_COPY_PIXEL_TOKEN))
        return;

    struct util_rectangle area = gl_target_clip(read, x, y, width, height);
    struct gl_pixels pixels =
        gl_framebuffer_pixels(2, area.x0, area.y0, area.x1 - area.x0, area.y1 - area.y0);
    pixels.format = format;
    if (util_rectangle_is_empty(area))
        return;

    const double skipped[2] = {(double)area.x0 - x, (double)area.y0 - y};
    struct gl_place from = gl_target_place(read, planes, area.x0, area.y0);
    struct gl_access source;
    if (stays_in_back_end(context, planes, &from, pixels.size)) {
        gl_require(context, gl_copy_zoomed(context, draw, planes, from, pixels.size, skipped),
                   GL_OUT_OF_MEMORY);
    } else if (gl_open_source(context, &pixels, &source)) {
        draw_source(context, draw, &source, skipped);
        gl_close_pixels(context, &source);
    }
}

/* Memory for pixels outside the framebuffer keeps its contents. */
static bool read_area(struct gl_context *context, const struct gl_render_target *target,
                      unsigned planes, const struct gl_transfer *transfer,
                      const struct gl_image *image, GLint x, GLint y, struct util_rectangle area)
{
    int32_t width = area.x1 - area.x0, height = area.y1 - area.y0;
    int32_t result_width = width, result_height = height;
    gl_convolution_resize(transfer, &result_width, &result_height);
    if (!result_width || !result_height || (!image->pixels && !(transfer->steps & GL_STEP_SINK)))
        return true;

    struct gl_image part = *image;
    if (image->pixels)
        part = gl_image_crop(image, area.x0 - x, area.y0 - y, 0, result_width, result_height);
    part.width = result_width;
    part.height = result_height;
    struct gl_place place = gl_target_place(target, planes, area.x0, area.y0);
    return gl_download_image(context->pipe, transfer, &part, &place, width, height);
}

void gl_read_pixels(struct gl_context *context, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, void *pixels)
{
    struct gl_pixels wanted = gl_client_pixels(2, width, height, 1, format, type, pixels);
    unsigned from_planes = 0, to_planes = gl_check_pixels(context, &wanted);
    const struct gl_render_target *target =
        to_planes ? gl_check_readable(context, format, &from_planes) : NULL;
    if (!target)
        return;

    struct gl_transfer transfer = gl_plan_transfer(context, 2, from_planes, to_planes);
    transfer.packing = GL_PACKING_SUM_LUMINANCE;
    gl_convolution_resize(&transfer, &wanted.size[0], &wanted.size[1]);
    struct gl_access destination;
    if (!gl_open_destination(context, &wanted, &destination))
        return;
    struct util_rectangle area = gl_target_clip(target, x, y, width, height);
    gl_require(context,
               read_area(context, target, from_planes, &transfer, &destination.image, x, y, area),
               GL_OUT_OF_MEMORY);
    gl_close_pixels(context, &destination);
}
