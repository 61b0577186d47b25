/* The hooks of a context. Each takes the screen's lock, and hands the work on.
 * A context holds next to nothing, as every draw gives the host all its state afresh. */
#include "backends/virgl/context.h"

#include <inttypes.h>
#include <stdlib.h>

#include "backends/virgl/draw/clear.h"
#include "backends/virgl/draw/index_mask.h"
#include "backends/virgl/draw/paths.h"
#include "backends/virgl/draw/query.h"
#include "backends/virgl/draw/stand_in.h"
#include "backends/virgl/pixels.h"
#include "backends/virgl/resource/buffer.h"
#include "util/options.h"
#include "util/thread.h"

struct context {
    struct pipe_context pipe;
    struct pipe_query *query; /* the one that is counting */
    util_float_mode float_mode;
};

static struct context *context_of(struct pipe_context *pipe)
{
    return UTIL_CONTAINER(pipe, struct context, pipe);
}

static struct virgl_device *enter(struct pipe_context *pipe)
{
    struct virgl_device *device = virgl_device_of(pipe->screen);
    pthread_mutex_lock(&device->stream->mutex);
    context_of(pipe)->float_mode = util_float_mode_enter();
    return device;
}

/* Returns `succeeded`, unless the host is lost. */
static bool leave(struct pipe_context *pipe, bool succeeded)
{
    struct virgl_stream *stream = virgl_device_of(pipe->screen)->stream;
    succeeded = succeeded && !stream->lost;
    util_float_mode_leave(context_of(pipe)->float_mode);
    pthread_mutex_unlock(&stream->mutex);
    return succeeded;
}

/* Exactly one of these is set. */
struct work {
    const struct pipe_draw *draw;
    const struct pipe_rectangle *rectangle;
    const struct pipe_clear *clear;
};

static bool render_plainly(struct pipe_context *pipe, const struct pipe_state *state,
                           struct work work)
{
    struct virgl_device *device = virgl_device_of(pipe->screen);
    if (work.clear)
        return virgl_clear(device, &state->framebuffer, work.clear);

    struct pipe_query *query = context_of(pipe)->query;
    if (!state->framebuffer.color[0].resource && !state->framebuffer.depth_stencil.resource &&
        !(query && device->stream->capabilities.empty_framebuffer))
        return true;
    if (!virgl_protect_masked_bits(device, state))
        return false;
    virgl_count_for(device, query);
    return work.draw ? virgl_draw(pipe, state, work.draw)
                     : virgl_draw_rectangle(device, state, work.rectangle);
}

static bool render_to_stand_ins(struct pipe_context *pipe, struct util_rectangle area,
                                struct work work)
{
    struct pipe_state state = pipe->state;
    return virgl_begin_stand_ins(virgl_device_of(pipe->screen), &state.framebuffer, area) &&
           render_plainly(pipe, &state, work) &&
           virgl_end_stand_ins(&pipe->state.framebuffer, &state.framebuffer, area);
}

static bool render(struct pipe_context *pipe, struct util_rectangle area, struct work work)
{
    pipe->dirty = 0;
    if (util_rectangle_is_empty(area))
        return true;
    enter(pipe);
    return leave(pipe, virgl_needs_stand_ins(&pipe->state.framebuffer)
                           ? render_to_stand_ins(pipe, area, work)
                           : render_plainly(pipe, &pipe->state, work));
}

static bool draw_primitives(struct pipe_context *pipe, const struct pipe_draw *draw)
{
    return render(pipe, pipe->state.scissor, (struct work){.draw = draw});
}

static bool draw_rectangle(struct pipe_context *pipe, const struct pipe_rectangle *rectangle)
{
    return render(pipe, pipe->state.scissor, (struct work){.rectangle = rectangle});
}

static bool clear_area(struct pipe_context *pipe, const struct pipe_clear *clear)
{
    return render(pipe, clear->area, (struct work){.clear = clear});
}

static bool upload_pixels(struct pipe_context *pipe, const struct pipe_upload *upload)
{
    return leave(pipe, virgl_upload(enter(pipe), upload));
}

static bool download_pixels(struct pipe_context *pipe, const struct pipe_download *download)
{
    return leave(pipe, virgl_download(enter(pipe), download));
}

static bool copy_pixels(struct pipe_context *pipe, const struct pipe_copy *copy)
{
    return leave(pipe, virgl_copy(enter(pipe), copy));
}

static void *map_buffer(struct pipe_context *pipe, struct pipe_resource *buffer, size_t offset,
                        size_t size, unsigned access)
{
    (void)pipe, (void)size, (void)access;
    return &virgl_buffer_of(buffer)->bytes[offset];
}

static void unmap_buffer(struct pipe_context *pipe, struct pipe_resource *buffer, size_t offset,
                         size_t size, unsigned access)
{
    if (!(access & PIPE_ACCESS_WRITE) || !size)
        return;
    enter(pipe);
    virgl_buffer_note_change(virgl_buffer_of(buffer), offset, size);
    leave(pipe, true);
}

static struct pipe_query *begin_query(struct pipe_context *pipe)
{
    context_of(pipe)->query = virgl_query_create(enter(pipe));
    leave(pipe, true);
    return context_of(pipe)->query;
}

static void end_query(struct pipe_context *pipe)
{
    virgl_count_for(enter(pipe), NULL);
    context_of(pipe)->query = NULL;
    leave(pipe, true);
}

static uint64_t wait_for_query(struct pipe_context *pipe, struct pipe_query *query)
{
    uint64_t count = virgl_query_result(enter(pipe), query);
    leave(pipe, true);
    return count;
}

static void destroy_query(struct pipe_context *pipe, struct pipe_query *query)
{
    if (query == context_of(pipe)->query)
        context_of(pipe)->query = NULL;
    virgl_query_destroy(enter(pipe), query);
    leave(pipe, true);
}

static bool finish(struct pipe_context *pipe)
{
    return leave(pipe, virgl_finish(enter(pipe)->stream));
}

static void print_statistics(const struct virgl_statistics *so_far)
{
    util_log("virgl: %" PRIu64 " draws on the host, %" PRIu64 " with software geometry, %" PRIu64
             " shaders, %" PRIu64 " submissions, %" PRIu64 " waits",
             so_far->draws, so_far->software_draws, so_far->shaders, so_far->submissions,
             so_far->waits);
    util_log("virgl: bytes of vertices %" PRIu64 ", of indices %" PRIu64 ", uploaded %" PRIu64
             ", downloaded %" PRIu64,
             so_far->vertex_bytes, so_far->index_bytes, so_far->uploaded_bytes,
             so_far->downloaded_bytes);
}

static void destroy(struct pipe_context *pipe)
{
    struct virgl_device *device = enter(pipe);
    if (util_debug(UTIL_DEBUG_STATS))
        print_statistics(&device->stream->statistics);
    leave(pipe, true);
    free(context_of(pipe));
}

struct pipe_context *virgl_context_create(struct pipe_screen *screen)
{
    struct context *context = malloc(sizeof *context);
    if (!context)
        return NULL;
    *context = (struct context){
        .pipe = {.screen = screen,
                 .destroy = destroy,
                 .draw = draw_primitives,
                 .draw_rectangle = draw_rectangle,
                 .clear = clear_area,
                 .upload = upload_pixels,
                 .download = download_pixels,
                 .copy = copy_pixels,
                 .map_buffer = map_buffer,
                 .unmap_buffer = unmap_buffer,
                 .begin_query = begin_query,
                 .end_query = end_query,
                 .wait_for_query = wait_for_query,
                 .destroy_query = destroy_query,
                 .finish = finish},
    };
    return &context->pipe;
}
