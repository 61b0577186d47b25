/* How quads are cut into the host's triangles. */
#pragma once

#include "backends/virgl/state/device.h"

/* Whether a native pass may cut them as the processor does, from the first vertex to the third. */
bool virgl_fans_quads(const struct virgl_pass *pass);
