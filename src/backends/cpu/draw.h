/* The hooks that put primitives in the scene. */
#pragma once

#include "pipe/context.h"

bool cpu_draw(struct pipe_context *pipe, const struct pipe_draw *draw);
bool cpu_draw_rectangle(struct pipe_context *pipe, const struct pipe_rectangle *rectangle);
bool cpu_clear(struct pipe_context *pipe, const struct pipe_clear *clear);
