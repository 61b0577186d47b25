/* Brings the pipe's state into the scene being filled. Either call may start a new scene first. */
#pragma once

#include "backends/cpu/context.h"

/* Sets the scene's framebuffer, and `states` for each shape whose bit is set. False means no
 * memory. */
bool cpu_state_update(struct cpu_context *context, unsigned shapes);

/* A state for a download's palette lookup, or NULL. */
const struct cpu_draw_state *cpu_state_for_lookup(struct cpu_context *context,
                                                  const struct pipe_download *download);

/* A rectangle has one vertex, with just the program's inputs. */
static inline struct geometry_layout cpu_rectangle_layout(const struct ir_program *program)
{
    return geometry_layout_of(program->interface.inputs, program->interface.color_slots);
}
