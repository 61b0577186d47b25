/* Clears images that are arranged plainly. False means no memory. */
#pragma once

#include "backends/virgl/state/device.h"

bool virgl_clear(struct virgl_device *device, const struct pipe_framebuffer *framebuffer,
                 const struct pipe_clear *clear);
