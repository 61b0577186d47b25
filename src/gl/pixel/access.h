/* Reaches the pixels that a command's arguments name, wherever they are. */
#pragma once

#include "gl/context.h"
#include "gl/format/transfer.h"

enum gl_origin {
    GL_ORIGIN_CLIENT,      /* `data` is an address, or an offset into the pixel buffer object */
    GL_ORIGIN_LIST,        /* `recorded_at` is 0, or leads from this struct to normalised rows */
    GL_ORIGIN_FRAMEBUFFER, /* at (x, y) of the read buffer that holds `format` */
};

/* Arguments as the program gave them: nothing is checked yet. */
struct gl_pixels {
    unsigned dimensions; /* 0 for a plain array, which ignores the storage modes */
    GLsizei size[3];
    GLenum format, type;
    union {
        const void *data;
        size_t recorded_at;
    };
    enum gl_origin origin;
    GLint x, y;
};

static inline struct gl_pixels gl_client_pixels(unsigned dimensions, GLsizei width, GLsizei height,
                                                GLsizei depth, GLenum format, GLenum type,
                                                const void *data)
{
    return (struct gl_pixels){dimensions, {width, height, depth}, format, type, .data = data};
}

static inline struct gl_pixels gl_client_row(GLsizei width, GLenum format, GLenum type,
                                             const void *data)
{
    return gl_client_pixels(1, width, 1, 1, format, type, data);
}

static inline struct gl_pixels gl_client_array(GLsizei count, GLenum type, const void *data)
{
    return gl_client_pixels(0, count, 1, 1, GL_LUMINANCE, type, data);
}

static inline struct gl_pixels gl_framebuffer_pixels(unsigned dimensions, GLint x, GLint y,
                                                     GLsizei width, GLsizei height)
{
    return (struct gl_pixels){dimensions,
                              {width, height, 1},
                              GL_RGBA,
                              GL_UNSIGNED_BYTE,
                              .origin = GL_ORIGIN_FRAMEBUFFER,
                              .x = x,
                              .y = y};
}

/* Pixels that are ready to use. The image's `pixels` are NULL if it is empty or has no data. */
struct gl_access {
    struct gl_image image;
    unsigned planes; /* those of the image that were asked for */
    struct pipe_resource *mapped;
    struct gl_image_extent range;
    unsigned map_access;
    void *copy;
};

/* Checks the size, format and type, and gives the planes. 0 means that an error was raised. */
unsigned gl_check_pixels(struct gl_context *context, const struct gl_pixels *pixels);
/* The same for tables and filters, which hold only colours. */
bool gl_check_color_pixels(struct gl_context *context, const struct gl_pixels *pixels);

/* Checks that the read framebuffer can give `format`. In an index context, colours are indices. */
const struct gl_render_target *gl_check_readable(struct gl_context *context, GLenum format,
                                                 unsigned *planes);

/* These raise an error and return false, or else must be matched by gl_close_pixels(). What lies
 * outside the read framebuffer reads as zeros. */
bool gl_open_source(struct gl_context *context, const struct gl_pixels *pixels,
                    struct gl_access *access);
bool gl_open_destination(struct gl_context *context, const struct gl_pixels *pixels,
                         struct gl_access *access);
/* Returns the error of opening client pixels, instead of raising it. */
GLenum gl_try_source(struct gl_context *context, const struct gl_pixels *pixels,
                     struct gl_access *access);
void gl_close_pixels(struct gl_context *context, struct gl_access *access);

/* gl_transfer_plan() for the context's present state. */
struct gl_transfer gl_plan_transfer(struct gl_context *context, unsigned dimensions,
                                    unsigned from_planes, unsigned to_planes);

/* Packs a table or filter of RGBA floats, with the components that its format has (table 6.1). */
void gl_return_colors(const struct gl_image *to, const struct gl_internal_format *format,
                      void *colors, ptrdiff_t row_stride, unsigned packing);
