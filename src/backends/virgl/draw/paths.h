/* The ways in which things get drawn. False means no memory, or a lost host.
 * The caller looks after queries, index masks and stand-ins. */
#pragma once

#include "backends/virgl/state/device.h"

/* With vertex work on the host, unless the state is one that only the next can do. */
bool virgl_draw(struct pipe_context *pipe, const struct pipe_state *state,
                const struct pipe_draw *draw);

/* With vertex work on the processor. */
bool virgl_draw_figures(struct pipe_context *pipe, const struct pipe_state *state,
                        const struct pipe_draw *draw);

bool virgl_draw_rectangle(struct virgl_device *device, const struct pipe_state *state,
                          const struct pipe_rectangle *rectangle);
