/* Where fragments go: the framebuffer, the viewport and the scissor. */
#include "gl/framebuffer/target.h"
#include "tracker/state/parts.h"

static bool replace_image(struct pipe_image *kept, const struct pipe_image *image)
{
    if (kept->resource == image->resource && kept->level == image->level &&
        kept->layer == image->layer)
        return false;
    pipe_resource_assign(&kept->resource, image->resource);
    *kept = *image;
    return true;
}

bool tracker_update_framebuffer(struct tracker *tracker)
{
    tracker->target = gl_draw_target(&tracker->gl);
    const struct pipe_framebuffer *wanted = &tracker->target->pipe;
    struct pipe_framebuffer *kept = &tracker->gl.pipe->state.framebuffer;

    bool changed = kept->width != wanted->width || kept->height != wanted->height;
    kept->width = wanted->width;
    kept->height = wanted->height;
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS; i++)
        changed |= replace_image(&kept->color[i], &wanted->color[i]);
    changed |= replace_image(&kept->depth_stencil, &wanted->depth_stencil);
    if (changed)
        tracker->gl.pipe->dirty |= PIPE_DIRTY_FRAMEBUFFER;
    return true;
}

/* Section 2.11.1. */
bool tracker_update_viewport(struct tracker *tracker)
{
    const GLint *box = tracker->gl.transform.viewport;
    const double *range = tracker->gl.transform.depth_range;
    struct pipe_viewport viewport = {
        .scale = {box[2] / 2.0, box[3] / 2.0, (range[1] - range[0]) / 2},
        .offset = {box[0] + box[2] / 2.0, box[1] + box[3] / 2.0, (range[0] + range[1]) / 2},
    };
    TRACKER_SET_PIPE(tracker, viewport, viewport, PIPE_DIRTY_VIEWPORT);
    return true;
}

static int32_t within(int64_t coordinate, uint32_t size)
{
    return (int32_t)UTIL_CLAMP(coordinate, 0, (int64_t)size);
}

bool tracker_update_scissor(struct tracker *tracker)
{
    uint32_t width = tracker->target->pipe.width;
    uint32_t height = tracker->target->pipe.height;
    struct util_rectangle scissor = {0, 0, (int32_t)width, (int32_t)height};
    if (tracker->gl.scissor.enabled) {
        const GLint *box = tracker->gl.scissor.box;
        scissor = (struct util_rectangle){within(box[0], width), within(box[1], height),
                                          within((int64_t)box[0] + box[2], width),
                                          within((int64_t)box[1] + box[3], height)};
    }
    TRACKER_SET_PIPE(tracker, scissor, scissor, PIPE_DIRTY_SCISSOR);
    return true;
}
