/* Builds program keys from up-to-date state. */
#pragma once

#include "tracker/state/context.h"

void tracker_fragment_key_init(struct tracker_fragment_key *key, const struct tracker *tracker,
                               enum pipe_shape shape);

/* The fragment programs for the shapes that `use` draws have been chosen. */
void tracker_vertex_key_init(struct tracker_vertex_key *key, const struct tracker *tracker,
                             unsigned use);
