/* Describes a draw's arrays and current values to the back end, as vertex buffers and elements. */
#pragma once

#include "tracker/state/context.h"

/* Before programs are chosen: notes what their keys need to know of the vertices. */
void tracker_inspect_arrays(struct tracker *tracker, const struct gl_vertex_inputs *inputs);

/* Gives the bound vertex program the attributes that it reads. */
void tracker_bind_arrays(struct tracker *tracker, const struct gl_vertex_inputs *inputs);
