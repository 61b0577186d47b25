/* Whether a framebuffer object can be used (section 4.4.4 of GL_ARB_framebuffer_object). */
#pragma once

#include "gl/context.h"
#include "gl/state/image_objects.h"

/* NULL if nothing is attached. */
const struct gl_stored_image *gl_attachment_image(const struct gl_attachment *attachment);
/* The attachment that glDrawBuffer or glReadBuffer selected, or NULL if it has no image. */
const struct gl_attachment *gl_selected_attachment(const struct gl_framebuffer *framebuffer,
                                                   GLenum buffer);

GLenum gl_framebuffer_status(const struct gl_context *context,
                             const struct gl_framebuffer *framebuffer);

/* The newest stamp of the framebuffer and of what is attached to it. */
uint64_t gl_framebuffer_stamp(const struct gl_framebuffer *framebuffer);
