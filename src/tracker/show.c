/* Downloads a colour surface for display, through a palette if it holds indices. */
#include "gl/pixel/index_palette.h"
#include "tracker/fragment/palette.h"
#include "tracker/state/palette.h"
#include "tracker/tracker.h"
#include "util/thread.h"

static struct pipe_resource *palette_to_show(struct tracker *tracker,
                                             const struct tracker_palette *palette)
{
    if (!palette)
        return gl_display_palette(&tracker->gl);
    tracker_keep_palette(tracker->gl.pipe, &tracker->shown_palette, palette->colors, palette->size);
    return tracker->shown_palette.resource;
}

static struct ir_program *lookup_program(struct tracker *tracker, uint32_t size)
{
    if (!tracker->palette_lookup || tracker->palette_lookup_size != size) {
        ir_program_release(tracker->palette_lookup);
        tracker->palette_lookup = tracker_palette_program_create(size);
        tracker->palette_lookup_size = size;
    }
    return tracker->palette_lookup;
}

bool tracker_show(struct gl_context *context, const struct pipe_transfer *transfer,
                  const struct tracker_palette *palette)
{
    struct tracker *tracker = tracker_of(context);
    struct pipe_context *pipe = tracker_flush(context);
    struct pipe_download download = {.transfer = *transfer};

    if (pipe_format_is_index(transfer->image.resource->layout.format)) {
        util_float_mode mode = util_float_mode_enter();
        download.palette = palette_to_show(tracker, palette);
        util_float_mode_leave(mode);
        if (!download.palette)
            return false;
        download.lookup = lookup_program(tracker, download.palette->layout.width);
        if (!download.lookup)
            return false;
    }
    return pipe->download(pipe, &download);
}
