/* Surfaces that the back end's own passes work in. */
#pragma once

#include "backends/virgl/state/device.h"

/* A surface of at least this size, which the device owns. Its resource is NULL if out of memory. */
struct pipe_image virgl_scratch(struct virgl_device *device, enum virgl_scratch purpose,
                                enum pipe_format format, uint32_t width, uint32_t height);
