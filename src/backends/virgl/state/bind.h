/* Gives the host the state for a pass. False means no memory. */
#pragma once

#include "backends/virgl/state/device.h"

/* Everything but the vertex buffers and elements, which come first. The draw must come next. */
bool virgl_bind(struct virgl_device *device, const struct virgl_pass *pass);
