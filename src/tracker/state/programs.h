/* Chooses the programs that match up-to-date state, and binds them. False means no memory. */
#pragma once

#include "tracker/state/context.h"

void tracker_programs_init(struct tracker *tracker);
void tracker_programs_finish(struct tracker *tracker);

/* `shapes` has a bit for each enum pipe_shape. */
bool tracker_bind_fragment_programs(struct tracker *tracker, unsigned shapes);

/* With its uniforms. To draw, bind the fragment programs first: their inputs are its outputs. */
bool tracker_bind_vertex_program(struct tracker *tracker, unsigned use);
