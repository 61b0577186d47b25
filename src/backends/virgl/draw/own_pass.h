/* The back end's own passes over whole areas. */
#pragma once

#include "backends/virgl/state/device.h"

/* Makes `state` write all of each pixel of `area` in `target`, and do nothing else. */
void virgl_own_state_init(struct pipe_state *state, const struct pipe_framebuffer *target,
                          struct util_rectangle area);

/* Fill programs output their inputs. The merge takes the bits of unit 0's index that are set in its
 * input, and the others from unit 1's. The device owns the result. NULL means no memory. */
struct ir_program *virgl_own_program(struct virgl_device *device, enum virgl_own_program which);

/* Runs `program`, which may be NULL for want of memory, over the state's scissor. `color` is its
 * input. No query counts it. */
bool virgl_run_own_pass(struct virgl_device *device, struct pipe_state *state,
                        struct ir_program *program, const float color[4], float depth);
