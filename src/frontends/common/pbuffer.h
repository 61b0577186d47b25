/* Drawables with no window. */
#pragma once

#include "frontends/common/drawable.h"

/* A size of 0 gets one pixel. Returns NULL if it is too large, or when out of memory. */
struct frontend_drawable *frontend_pbuffer_create(const struct gl_visual *visual, uint32_t width,
                                                  uint32_t height);

/* The same, but it settles for less, and says what it got. */
struct frontend_drawable *frontend_pbuffer_create_largest(const struct gl_visual *visual,
                                                          uint32_t *width, uint32_t *height);
