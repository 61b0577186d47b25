/* The tracker's side of struct gl_driver. */
#pragma once

#include "gl/driver.h"

bool tracker_draw(struct gl_context *context, const struct gl_vertex_inputs *inputs,
                  const struct pipe_draw *draw);
bool tracker_capture(struct gl_context *context, const struct gl_vertex_inputs *inputs,
                     const struct pipe_draw *draw, enum gl_capture_detail detail,
                     gl_capture_callback *callback);
bool tracker_clear(struct gl_context *context, GLbitfield buffers);
bool tracker_draw_bitmap(struct gl_context *context, const struct gl_bitmap *bitmap);
bool tracker_draw_image(struct gl_context *context, const struct gl_zoomed_image *image);
