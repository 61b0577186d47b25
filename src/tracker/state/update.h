/* Brings the pipe state, and the facts that keys depend on, up to date with the GL state. */
#pragma once

#include "tracker/state/context.h"

bool tracker_run_updates(struct tracker *tracker, uint32_t parts);

/* `parts` is a set of enum tracker_part. False means no memory, and a later call tries again. */
static inline bool tracker_update(struct tracker *tracker, uint32_t parts)
{
    return !(tracker->gl.dirty | (tracker->pending & parts)) || tracker_run_updates(tracker, parts);
}
