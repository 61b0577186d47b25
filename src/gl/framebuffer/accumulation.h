/* The accumulation buffer (section 4.2.4). */
#pragma once

struct gl_context;

/* glClear's GL_ACCUM_BUFFER_BIT. Does nothing if the draw framebuffer has no such buffer. */
void gl_accumulation_clear(struct gl_context *context);
