/* Only the pixels that can be seen are converted. The driver does the zooming, from a texture. */
#include "gl/pixel/zoom.h"

#include <math.h>
#include <stdlib.h>

#include "gl/framebuffer/access.h"
#include "gl/pixel/index_palette.h"

/* Along one axis: a run of an image's pixels, and the fragments that they make. */
struct run {
    double origin, zoom; /* the window position of the run's start, and the size of a pixel */
    int32_t first, count;
    int32_t low, high;
};

/* The first fragment whose centre is at or after a position. */
static int32_t fragment_from(double position, int32_t low, int32_t high)
{
    double fragment = ceil(position - 0.5);
    return UTIL_CLAMP(fragment, low, high);
}

/* A centre on the line between two pixels belongs to the one on its right, or above it. */
static int32_t pixel_under(const struct run *run, int32_t fragment)
{
    double position = (fragment + 0.5 - run->origin) / run->zoom;
    double pixel = run->zoom > 0 ? floor(position) : ceil(position) - 1;
    return UTIL_CLAMP(pixel, 0, run->count - 1);
}

/* Narrows a run to some of its pixels, and to their fragments. */
static struct run narrow(const struct run *run, int32_t skipped, int32_t count)
{
    double start = run->origin + skipped * run->zoom;
    double end = run->origin + ((double)skipped + count) * run->zoom;
    return (struct run){start,
                        run->zoom,
                        run->first + skipped,
                        count,
                        fragment_from(UTIL_MIN(start, end), run->low, run->high),
                        fragment_from(UTIL_MAX(start, end), run->low, run->high)};
}

static struct run visible_run(double origin, double zoom, int32_t count, int32_t low, int32_t high)
{
    struct run run = narrow(&(struct run){origin, zoom, 0, count, low, high}, 0, count);
    if (!isfinite(origin) || !isfinite(zoom) || run.low >= run.high)
        return (struct run){0};
    int32_t a = pixel_under(&run, run.low), b = pixel_under(&run, run.high - 1);
    run.first = UTIL_MIN(a, b);
    run.count = abs(b - a) + 1;
    run.origin += run.first * zoom;
    return run;
}

static struct gl_image part_of(const struct gl_image *image, const struct run runs[2])
{
    return gl_image_crop(image, runs[0].first, runs[1].first, 0, runs[0].count, runs[1].count);
}

static bool write_stencil(struct gl_context *context, const struct gl_render_target *target,
                          const struct gl_transfer *transfer, const struct gl_image *image,
                          const struct run runs[2])
{
    struct gl_encoding encoding = gl_encoding_of_storage(PIPE_FORMAT_Z24S8);
    struct gl_image part = part_of(image, runs), values, zoomed = {0};
    bool done = gl_image_allocate(&values, encoding, part.width, part.height, 1) &&
                gl_transfer_image(transfer, &values, &part) &&
                gl_image_allocate(&zoomed, encoding, runs[0].high - runs[0].low,
                                  runs[1].high - runs[1].low, 1);
    for (int32_t y = 0; done && y < zoomed.height; y++) {
        const uint32_t *from =
            (uint32_t *)gl_image_row(&values, pixel_under(&runs[1], runs[1].low + y), 0);
        uint32_t *to = (uint32_t *)gl_image_row(&zoomed, y, 0);
        for (int32_t x = 0; x < zoomed.width; x++)
            to[x] = from[pixel_under(&runs[0], runs[0].low + x)];
    }
    uint32_t mask =
        context->stencil.faces[0].write_mask << 24 | (context->depth.mask ? 0xffffff : 0);
    done = done && gl_target_write_masked(context, target, transfer->planes, runs[0].low,
                                          runs[1].low, &zoomed, mask);
    free(values.pixels);
    free(zoomed.pixels);
    return done;
}

/* The last image's texture serves again, unless the back end has yet to draw from it. */
static struct pipe_resource *find_texels(struct gl_context *context, enum pipe_format format,
                                         uint32_t width, uint32_t height)
{
    struct pipe_resource **texels = &context->pixel.drawn_texels;
    const struct pipe_resource_layout *old = *texels ? &(*texels)->layout : NULL;
    if (old && old->format == format && old->width == width && old->height == height &&
        !util_reference_is_shared(&(*texels)->reference))
        return *texels;

    struct pipe_resource_layout layout = {PIPE_TARGET_RECTANGLE, format,      width, height, 1,
                                          .levels = 1,           .samples = 1};
    pipe_resource_assign(texels, NULL);
    *texels = context->screen->create_resource(context->screen, &layout);
    return *texels;
}

/* How an image reaches the driver. */
struct route {
    struct gl_transfer transfer;
    enum pipe_format format;
    struct pipe_resource *palette;
};

static bool choose_route(struct gl_context *context, const struct gl_transfer *transfer,
                         const struct gl_image *image, struct route *route)
{
    const struct gl_pixel_type *type = image->encoding.type;
    bool has_small_indices = type->number == GL_NUMBER_UNSIGNED && type->size <= 2;
    enum pipe_format index_format = type->size <= 1 ? PIPE_FORMAT_INDEX8 : PIPE_FORMAT_INDEX16;
    *route = (struct route){*transfer, .format = PIPE_FORMAT_B8G8R8A8};

    if (transfer->planes == GL_PLANE_DEPTH) {
        route->format = PIPE_FORMAT_Z24S8;
    } else if (transfer->planes == GL_PLANE_INDEX) {
        route->format = has_small_indices && !transfer->steps ? index_format : PIPE_FORMAT_INDEX16;
    } else if (has_small_indices &&
               (transfer->steps & ~GL_STEP_SHIFT_OFFSET) == GL_STEP_INDEX_TO_COLOR) {
        *route = (struct route){
            {.planes = GL_PLANE_INDEX}, index_format, gl_image_palette(context, type->bits[0])};
        return route->palette;
    }
    return true;
}

/* The driver gives a centre on the line between two pixels to the later one, which is the wrong
 * one under a negative zoom. */
static float origin_for_driver(const struct run *run)
{
    return run->zoom < 0 ? run->origin + UTIL_MAX(run->zoom, -1) * 0x1p-10 : run->origin;
}

static struct gl_zoomed_image place_runs(const struct run runs[2], struct pipe_resource *palette)
{
    return (struct gl_zoomed_image){{runs[0].low, runs[1].low, runs[0].high, runs[1].high},
                                    {origin_for_driver(&runs[0]), origin_for_driver(&runs[1])},
                                    {runs[0].zoom, runs[1].zoom},
                                    .palette = palette};
}

static bool draw_tile(struct gl_context *context, const struct route *route,
                      const struct gl_image *image, const struct run runs[2])
{
    struct gl_zoomed_image zoomed = place_runs(runs, route->palette);
    if (util_rectangle_is_empty(zoomed.area))
        return true;
    struct gl_image part = part_of(image, runs);
    zoomed.texels = find_texels(context, route->format, part.width, part.height);
    return zoomed.texels &&
           gl_upload_image(context->pipe, &route->transfer,
                           &(struct gl_place){.image.resource = zoomed.texels}, &part) &&
           context->driver->draw_image(context, &zoomed);
}

static bool draw_fragments(struct gl_context *context, const struct gl_transfer *transfer,
                           const struct gl_image *image, const struct run runs[2])
{
    int32_t limit = context->screen->limits.texture_size;
    struct route route;
    bool done = choose_route(context, transfer, image, &route);
    for (int64_t y = 0; done && y < runs[1].count; y += limit) {
        for (int64_t x = 0; done && x < runs[0].count; x += limit) {
            struct run tile[2] = {narrow(&runs[0], x, UTIL_MIN(runs[0].count - x, limit)),
                                  narrow(&runs[1], y, UTIL_MIN(runs[1].count - y, limit))};
            done = draw_tile(context, &route, image, tile);
        }
    }
    return done;
}

/* False if nothing of the image can be seen. */
static bool find_runs(const struct gl_context *context, const struct gl_render_target *target,
                      const int32_t size[2], const double skipped[2], struct run runs[2])
{
    const float *position = context->raster.window;
    double zoom_x = context->pixel.mode.zoom_x, zoom_y = context->pixel.mode.zoom_y;
    struct util_rectangle scissor = gl_target_scissor(context, target);
    runs[0] =
        visible_run(position[0] + skipped[0] * zoom_x, zoom_x, size[0], scissor.x0, scissor.x1);
    runs[1] =
        visible_run(position[1] + skipped[1] * zoom_y, zoom_y, size[1], scissor.y0, scissor.y1);
    return runs[0].count && runs[1].count;
}

bool gl_copy_zoomed(struct gl_context *context, const struct gl_render_target *target,
                    unsigned planes, struct gl_place from, const int32_t size[2],
                    const double skipped[2])
{
    struct run runs[2];
    if (!find_runs(context, target, size, skipped, runs))
        return true;
    struct gl_zoomed_image zoomed = place_runs(runs, NULL);
    zoomed.texels =
        find_texels(context, from.image.resource->layout.format, runs[0].count, runs[1].count);
    from.x += runs[0].first;
    from.y += runs[1].first;
    struct pipe_copy copy =
        gl_describe_copy(planes, &(struct gl_place){.image.resource = zoomed.texels}, &from,
                         runs[0].count, runs[1].count);
    return zoomed.texels && context->pipe->copy(context->pipe, &copy) &&
           context->driver->draw_image(context, &zoomed);
}

static bool draw_visible(struct gl_context *context, const struct gl_render_target *target,
                         const struct gl_transfer *transfer, const struct gl_image *image,
                         const double skipped[2])
{
    struct run runs[2];
    if (!find_runs(context, target, (const int32_t[]){image->width, image->height}, skipped, runs))
        return true;
    if (transfer->planes & GL_PLANE_STENCIL)
        return write_stencil(context, target, transfer, image, runs);
    return draw_fragments(context, transfer, image, runs);
}

bool gl_draw_zoomed(struct gl_context *context, const struct gl_render_target *target,
                    const struct gl_transfer *transfer, const struct gl_image *image,
                    const double skipped[2])
{
    if (!(transfer->steps & (GL_STEPS_ON_WHOLE_IMAGE | GL_STEP_SINK)))
        return draw_visible(context, target, transfer, image, skipped);

    struct gl_image result = *image;
    gl_convolution_resize(transfer, &result.width, &result.height);
    if (transfer->steps & GL_STEP_SINK)
        return gl_transfer_image(transfer, &result, image);
    bool done = gl_image_allocate(&result, gl_encoding_of_storage(PIPE_FORMAT_B8G8R8A8),
                                  result.width, result.height, 1) &&
                gl_transfer_image(transfer, &result, image) &&
                draw_visible(context, target, &(struct gl_transfer){.planes = GL_PLANE_COLOR},
                             &result, skipped);
    free(result.pixels);
    return done;
}
