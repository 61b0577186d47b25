/* A download from a surface rides on the scene being filled, so that showing a frame is threaded
 * and finds each tile still in the cache. */
#include "backends/cpu/transfer.h"

#include "backends/cpu/state.h"
#include "backends/cpu/texture.h"
#include "backends/cpu/tile.h"
#include "util/thread.h"

bool cpu_upload(struct pipe_context *pipe, const struct pipe_upload *upload)
{
    const struct pipe_transfer *transfer = &upload->transfer;
    uint32_t mask =
        (upload->keep_depth ? 0 : CPU_PLANE_DEPTH) | (upload->keep_stencil ? 0 : CPU_PLANE_STENCIL);
    if (util_rectangle_is_empty(transfer->area))
        return true;
    if (transfer->image.resource->layout.target != PIPE_TARGET_SURFACE)
        return cpu_texture_upload(pipe, transfer, mask);

    cpu_queue_drain(&cpu_context(pipe)->queue);
    const struct cpu_tile_functions *tiles = UTIL_SIMD_CHOOSE(cpu_tiles);
    struct util_rectangle range = cpu_tiles_of(transfer->area);
    for (int32_t row = range.y0; row < range.y1; row++) {
        for (int32_t column = range.x0; column < range.x1; column++) {
            struct cpu_tile tile =
                cpu_surface_tile(cpu_resource(transfer->image.resource)->surface, column, row);
            tiles->write(&tile, transfer, mask);
        }
    }
    return true;
}

bool cpu_download(struct pipe_context *pipe, const struct pipe_download *download)
{
    struct cpu_context *context = cpu_context(pipe);
    const struct pipe_transfer *transfer = &download->transfer;
    if (util_rectangle_is_empty(transfer->area))
        return true;
    if (transfer->image.resource->layout.target != PIPE_TARGET_SURFACE)
        return cpu_texture_download(pipe, transfer);

    struct cpu_readback readback = {cpu_resource(transfer->image.resource)->surface, *transfer,
                                    NULL};
    if (download->lookup) {
        util_float_mode mode = util_float_mode_enter();
        readback.lookup = cpu_state_for_lookup(context, download);
        util_float_mode_leave(mode);
        if (!readback.lookup)
            return false;
    }
    struct cpu_scene *scene = context->queue.filling;
    scene->readbacks[scene->readback_count++] = readback;
    if (!download->has_sequel || scene->readback_count == UTIL_COUNT(scene->readbacks))
        cpu_queue_drain(&context->queue);
    return true;
}
