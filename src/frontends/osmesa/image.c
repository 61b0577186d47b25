/* Moves pixels between a drawable's front buffer and the program's memory. */
#include "frontends/osmesa/image.h"

#include "gl/context.h"

#include <stdlib.h>

static struct osmesa_image *image_of(struct gl_drawable *base)
{
    return UTIL_CONTAINER(base, struct osmesa_image, drawable.base);
}

/* The program's memory. Rows shorter than the image hold only its left part. */
static struct pipe_transfer program_side(const struct osmesa_image *image)
{
    const struct osmesa_layout *layout = &image->layout;
    struct pipe_transfer transfer = {
        .image.resource = image->drawable.base.color[GL_DRAWABLE_FRONT],
        .area = frontend_drawable_area(&image->drawable),
        .pixels = image->memory,
    };
    int32_t row_length = layout->row_length ? layout->row_length : transfer.area.x1;
    transfer.area.x1 = UTIL_MIN(transfer.area.x1, row_length);
    transfer.stride = (ptrdiff_t)row_length * osmesa_pixel_size(layout);
    if (!layout->y_up) {
        transfer.pixels = (char *)transfer.pixels + (transfer.area.y1 - 1) * transfer.stride;
        transfer.stride = -transfer.stride;
    }
    return transfer;
}

/* The same area in memory of our own, with no pixels when there is none to be had. */
static struct pipe_transfer staging_side(struct osmesa_image *image, struct pipe_transfer transfer)
{
    struct frontend_segment *staging = &image->drawable.copy_memory;
    transfer.stride = (ptrdiff_t)transfer.area.x1 * 4;
    frontend_segment_reserve(staging, transfer.stride * transfer.area.y1, FRONTEND_PRIVATE);
    transfer.pixels = staging->memory;
    transfer.swap_red_blue = false;
    return transfer;
}

static void *row_of(const struct pipe_transfer *transfer, int32_t y)
{
    return (char *)transfer->pixels + y * transfer->stride;
}

static bool load(struct osmesa_image *image, struct pipe_context *pipe)
{
    struct pipe_transfer program = program_side(image);
    if (osmesa_layout_is_native(&image->layout, &program.swap_red_blue))
        return pipe->upload(pipe, &(struct pipe_upload){.transfer = program});

    struct pipe_transfer staging = staging_side(image, program);
    if (!staging.pixels)
        return false;
    for (int32_t y = 0; y < program.area.y1; y++)
        osmesa_load_row(&image->layout, row_of(&staging, y), row_of(&program, y), program.area.x1);
    return pipe->upload(pipe, &(struct pipe_upload){.transfer = staging});
}

static bool store(struct osmesa_image *image, struct pipe_context *pipe)
{
    struct pipe_transfer program = program_side(image);
    if (osmesa_layout_is_native(&image->layout, &program.swap_red_blue))
        return pipe->download(pipe, &(struct pipe_download){.transfer = program});

    struct pipe_transfer staging = staging_side(image, program);
    if (!staging.pixels || !pipe->download(pipe, &(struct pipe_download){.transfer = staging}))
        return false;
    for (int32_t y = 0; y < program.area.y1; y++)
        osmesa_store_row(&image->layout, row_of(&program, y), row_of(&staging, y), program.area.x1);
    return true;
}

/* Loading waits for the first use, as OSMesaPixelStore can only follow OSMesaMakeCurrent. */
static void load_front(struct gl_drawable *base, struct gl_context *context)
{
    base->front_is_stale = false;
    if (image_of(base)->memory && !load(image_of(base), context->pipe))
        gl_error(context, GL_OUT_OF_MEMORY);
}

static void show_front(struct gl_drawable *base, struct gl_context *context)
{
    struct osmesa_image *image = image_of(base);
    struct pipe_context *pipe = tracker_flush(context);
    if (!image->memory)
        return;
    if ((!base->front_is_stale && !store(image, pipe)) ||
        (image->depth && !osmesa_image_copy_depth(image, context, image->depth_size)))
        gl_error(context, GL_OUT_OF_MEMORY);
}

static void destroy(struct frontend_drawable *drawable)
{
    struct osmesa_image *image = image_of(&drawable->base);
    frontend_drawable_finish(drawable);
    free(image->depth);
    free(image);
}

struct osmesa_image *osmesa_image_create(const struct gl_visual *visual, uint32_t width,
                                         uint32_t height)
{
    static const struct frontend_window no_window = {.destroy = destroy};
    struct osmesa_image *image = calloc(1, sizeof *image);
    if (!image || !frontend_drawable_init(&image->drawable, &no_window, visual)) {
        free(image);
        return NULL;
    }
    image->drawable.base.load_front = load_front;
    image->drawable.base.show_front = show_front;
    if (frontend_drawable_resize(&image->drawable, width, height))
        return image;
    frontend_drawable_drop(&image->drawable);
    return NULL;
}

void osmesa_image_attach(struct osmesa_image *image, void *memory)
{
    image->memory = memory;
    image->drawable.base.front_is_stale = true;
    image->drawable.base.generation++;
}

bool osmesa_image_copy_depth(struct osmesa_image *image, struct gl_context *context, unsigned size)
{
    const struct gl_drawable *base = &image->drawable.base;
    size_t count = (size_t)base->width * base->height;
    if (!image->depth)
        image->depth = malloc(count * sizeof(uint32_t));
    image->depth_size = size;

    const struct pipe_download download = {
        .transfer.image.resource = base->depth_stencil,
        .transfer.area = frontend_drawable_area(&image->drawable),
        .transfer.pixels = image->depth,
        .transfer.stride = (ptrdiff_t)(base->width * sizeof(uint32_t)),
    };
    struct pipe_context *pipe = tracker_flush(context);
    if (!image->depth || !pipe->download(pipe, &download))
        return false;
    for (size_t i = 0; size == 2 && i < count; i++) {
        uint16_t narrow = ((const uint32_t *)image->depth)[i] >> 8;
        memcpy((char *)image->depth + i * sizeof narrow, &narrow, sizeof narrow);
    }
    return true;
}
