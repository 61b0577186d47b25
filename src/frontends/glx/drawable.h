/* Finds the buffers for a drawable that a program binds. */
#pragma once

#include "frontends/glx/display.h"

/* Returns a new reference, making buffers for a bare window that has none that suit the context.
 * On failure, raises the error and returns NULL. */
struct frontend_drawable *glx_drawable_for_binding(Display *display, XID id,
                                                   const struct glx_context *context, int request);
