/* How a program lays out the pixels of its image. */
#pragma once

#include "pipe/resource.h"

#include <GL/gl.h>

struct osmesa_layout {
    GLenum format, type;
    GLint row_length; /* 0 is the image's width */
    bool y_up;
};

bool osmesa_format_is_known(GLenum format);
bool osmesa_format_has_alpha(GLenum format);

/* Of the surface that renders such an image; PIPE_FORMAT_NONE if the type does not go with the
 * format. */
enum pipe_format osmesa_surface_format(GLenum format, GLenum type);

unsigned osmesa_pixel_size(const struct osmesa_layout *layout);

/* Whether the back end can transfer these pixels itself, and with red and blue exchanged or not. */
bool osmesa_layout_is_native(const struct osmesa_layout *layout, bool *swap_red_blue);

/* Convert any other layout from and to B8G8R8A8. */
void osmesa_store_row(const struct osmesa_layout *layout, void *target, const uint32_t *source,
                      size_t count);
void osmesa_load_row(const struct osmesa_layout *layout, uint32_t *target, const void *source,
                     size_t count);
