/* Fills the uniforms of the bound vertex program. */
#pragma once

#include "tracker/state/context.h"

/* Rewrites the blocks that depend on the tracker's `uniform_dirty`, and clears that. */
void tracker_update_vertex_uniforms(struct tracker *tracker);
