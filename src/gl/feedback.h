/* What selection and feedback make of primitives, in place of drawing them (sections 5.2, 5.3). */
#pragma once

#include "gl/context.h"

/* Capture callbacks for the two render modes. */
gl_capture_callback gl_select_primitive, gl_feed_back_primitive;

/* In feedback mode, writes a token such as GL_BITMAP_TOKEN, and the current raster position. */
void gl_feed_back_raster_position(struct gl_context *context, GLenum token);
