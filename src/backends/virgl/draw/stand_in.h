/* The host cannot draw to an image inside an atlas, such as a texture with a border. Each draw goes
 * to a copy instead, which is then copied back. False means no memory. */
#pragma once

#include "backends/virgl/state/device.h"

bool virgl_needs_stand_ins(const struct pipe_framebuffer *framebuffer);

/* Replaces such images in `framebuffer` with copies of their `area`. */
bool virgl_begin_stand_ins(struct virgl_device *device, struct pipe_framebuffer *framebuffer,
                           struct util_rectangle area);
bool virgl_end_stand_ins(const struct pipe_framebuffer *original,
                         const struct pipe_framebuffer *stand_ins, struct util_rectangle area);
