/* Defines and changes the images of textures (sections 3.8.1 to 3.8.3). */
#pragma once

#include "gl/pixel/access.h"

/* The arguments of every command that defines or changes an image. */
struct gl_texture_arguments {
    struct gl_pixels pixels; /* for a compressed image, its bytes */
    GLenum target;
    GLint level;
    GLenum internal_format; /* unused when changing an image, unless it is compressed */
    GLint border;
    GLint offset[3];
    struct {
        unsigned dimensions; /* 0 if the pixels are not compressed */
        GLsizei size[3];
    } compressed;
};

/* Both take a gl_texture_arguments, and check it. */
void gl_define_texture_image(struct gl_context *context, const void *payload);
void gl_change_texture_image(struct gl_context *context, const void *payload);
