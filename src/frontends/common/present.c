/* Swaps, and the showing and loading of front buffers. */
#include "frontends/common/present.h"

#include "frontends/common/context.h"
#include "gl/context.h"

static struct pipe_transfer transfer_of(const struct frontend_drawable *drawable,
                                        enum gl_drawable_buffer buffer, struct util_rectangle area,
                                        const struct frontend_frame *frame)
{
    return (struct pipe_transfer){
        .image.resource = drawable->base.color[buffer],
        .area = area,
        .pixels = (char *)frame->pixels + (area.y1 - area.y0 - 1) * frame->stride,
        .stride = -(ptrdiff_t)frame->stride,
    };
}

static void refresh_front(struct frontend_drawable *drawable, struct pipe_context *pipe)
{
    if (!drawable->base.front_is_stale)
        return;
    drawable->base.front_is_stale = false;
    const struct pipe_upload upload = {
        .transfer = transfer_of(drawable, GL_DRAWABLE_FRONT, frontend_drawable_area(drawable),
                                &drawable->front),
    };
    pipe->upload(pipe, &upload);
}

void frontend_replace_front(struct frontend_drawable *drawable, const struct frontend_frame *frame)
{
    drawable->front = *frame;
    drawable->base.front_is_stale = true;
    drawable->base.generation++;
}

static bool take_copy(struct frontend_drawable *drawable, struct pipe_context *pipe,
                      enum gl_drawable_buffer buffer, bool has_sequel)
{
    const struct gl_drawable *base = &drawable->base;
    size_t stride = (size_t)base->width * pipe_format_size(base->visual.color_format);
    frontend_segment_reserve(&drawable->copy_memory, stride * base->height, FRONTEND_PRIVATE);
    drawable->copy =
        (struct frontend_frame){.pixels = drawable->copy_memory.memory, .stride = stride};
    if (!drawable->copy.pixels)
        return false;
    const struct pipe_download download = {
        .transfer =
            transfer_of(drawable, buffer, frontend_drawable_area(drawable), &drawable->copy),
        .has_sequel = has_sequel,
    };
    return pipe->download(pipe, &download);
}

/* Returns the pixels in the drawable's own format, or none if it could not get them. */
static struct frontend_frame show(struct frontend_drawable *drawable, struct gl_context *context,
                                  enum gl_drawable_buffer buffer, struct util_rectangle area)
{
    const struct frontend_window *window = drawable->window;
    struct frontend_frame frame = {0};
    bool has_window = window->begin_frame && window->begin_frame(drawable, area, &frame);
    bool needs_copy = drawable->base.visual.index_bits || !frame.pixels;
    if (needs_copy && !take_copy(drawable, context->pipe, buffer, frame.pixels != NULL))
        return (struct frontend_frame){0};

    if (frame.pixels) {
        const struct pipe_transfer transfer = transfer_of(drawable, buffer, area, &frame);
        if (!tracker_show(context, &transfer, frame.palette.colors ? &frame.palette : NULL)) {
            context->pipe->finish(context->pipe);
            return (struct frontend_frame){0};
        }
    }
    if (has_window)
        window->end_frame(drawable, area, &frame);
    return needs_copy ? drawable->copy : frame;
}

static void lock(struct frontend_drawable *drawable, struct gl_context *context)
{
    /* Batched vertices may load the front buffer, which takes the mutex. */
    tracker_flush(context);
    gl_lock(context);
    pthread_mutex_lock(&drawable->mutex);
}

static void unlock(struct frontend_drawable *drawable, struct gl_context *context)
{
    pthread_mutex_unlock(&drawable->mutex);
    gl_unlock(context);
}

static void show_front(struct gl_drawable *base, struct gl_context *context)
{
    struct frontend_drawable *drawable = frontend_drawable(base);
    lock(drawable, context);
    refresh_front(drawable, context->pipe);
    show(drawable, context, GL_DRAWABLE_FRONT, frontend_drawable_area(drawable));
    unlock(drawable, context);
    /* A program that never swaps is still owed the window's new size. */
    if (!base->visual.double_buffered)
        frontend_drawable_follow_window(drawable);
}

static void load_front(struct gl_drawable *base, struct gl_context *context)
{
    struct frontend_drawable *drawable = frontend_drawable(base);
    pthread_mutex_lock(&drawable->mutex);
    refresh_front(drawable, context->pipe);
    pthread_mutex_unlock(&drawable->mutex);
}

void frontend_present_init(struct frontend_drawable *drawable)
{
    drawable->base.show_front = drawable->window->begin_frame ? show_front : NULL;
    drawable->base.load_front = load_front;
}

static void swap(struct frontend_drawable *drawable, struct gl_context *context)
{
    drawable->base.front_is_stale = false;
    struct frontend_frame shown =
        show(drawable, context, GL_DRAWABLE_BACK, frontend_drawable_area(drawable));
    if (shown.pixels)
        frontend_replace_front(drawable, &shown);
}

static void copy_to_front(struct frontend_drawable *drawable, struct gl_context *context,
                          struct util_rectangle area)
{
    struct pipe_context *pipe = context->pipe;
    struct frontend_segment staging = {0};
    size_t stride = (size_t)(area.x1 - area.x0) * 4;
    if (!frontend_segment_reserve(&staging, stride * (area.y1 - area.y0), FRONTEND_PRIVATE))
        return;
    refresh_front(drawable, pipe);
    const struct frontend_frame frame = {.pixels = staging.memory, .stride = stride};
    const struct pipe_download from = {.transfer =
                                           transfer_of(drawable, GL_DRAWABLE_BACK, area, &frame)};
    const struct pipe_upload to = {.transfer =
                                       transfer_of(drawable, GL_DRAWABLE_FRONT, area, &frame)};
    if (pipe->download(pipe, &from) && pipe->upload(pipe, &to))
        show(drawable, context, GL_DRAWABLE_FRONT, area);
    frontend_segment_finish(&staging);
}

/* All of the back buffer if `part` is NULL. */
static void present(struct frontend_drawable *drawable, const struct util_rectangle *part)
{
    if (!drawable->base.visual.double_buffered || !drawable->base.width)
        return;
    struct frontend_context *current = frontend_current_context();
    struct gl_context *context =
        current ? current->gl
                : tracker_context_create(drawable->screen, &drawable->base.visual, NULL, false);
    if (!context)
        return;

    lock(drawable, context);
    if (part) {
        struct util_rectangle area =
            util_rectangle_intersect(*part, frontend_drawable_area(drawable));
        if (!util_rectangle_is_empty(area))
            copy_to_front(drawable, context, area);
    } else {
        swap(drawable, context);
    }
    unlock(drawable, context);

    if (!current) {
        context->pipe->finish(context->pipe);
        tracker_context_destroy(context);
    }
}

void frontend_swap_buffers(struct frontend_drawable *drawable)
{
    present(drawable, NULL);
    frontend_drawable_follow_window(drawable);
}

void frontend_copy_sub_buffer(struct frontend_drawable *drawable, int x, int y, int width,
                              int height)
{
    const struct util_rectangle part = {
        x,
        y,
        UTIL_CLAMP((int64_t)x + width, 0, INT32_MAX),
        UTIL_CLAMP((int64_t)y + height, 0, INT32_MAX),
    };
    present(drawable, &part);
}
