/* Draws points, lines and polygons. */
#include "tracker/hooks.h"
#include "tracker/state/arrays.h"
#include "tracker/state/programs.h"
#include "tracker/state/rasterizer.h"
#include "tracker/state/update.h"

bool tracker_draw(struct gl_context *context, const struct gl_vertex_inputs *inputs,
                  const struct pipe_draw *draw)
{
    struct tracker *tracker = tracker_of(context);
    struct pipe_context *pipe = context->pipe;
    if (!tracker_update(tracker, TRACKER_PART_ALL))
        return false;
    if (!draw->range_count || util_rectangle_is_empty(pipe->state.scissor))
        return true;

    enum pipe_shape shape = pipe_primitive_shape(draw->ranges[0].primitive);
    unsigned shapes = tracker_rasterized_shapes(&pipe->state.rasterizer, shape);
    tracker_inspect_arrays(tracker, inputs);
    if (!tracker_bind_fragment_programs(tracker, shapes) ||
        !tracker_bind_vertex_program(tracker, shape))
        return false;
    tracker_bind_arrays(tracker, inputs);
    return pipe->draw(pipe, draw);
}
