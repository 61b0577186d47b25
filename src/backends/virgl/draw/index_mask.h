/* glIndexMask, on a host that can mask only whole components. False means no memory. */
#pragma once

#include "backends/virgl/state/device.h"

/* Call before drawing with any state. */
bool virgl_protect_masked_bits(struct virgl_device *device, const struct pipe_state *state);

/* Call before anything else reads or writes an index buffer. */
bool virgl_restore_masked_bits(struct virgl_device *device);
