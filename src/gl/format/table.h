/* The formats and types of pixels in memory, and the internal formats of textures and tables. */
#pragma once

#include <GL/gl.h>

#include "pipe/resource.h"

enum gl_component {
    GL_COMPONENT_RED,
    GL_COMPONENT_GREEN,
    GL_COMPONENT_BLUE,
    GL_COMPONENT_ALPHA,
    GL_COMPONENT_LUMINANCE,
    GL_COMPONENT_INTENSITY,
    GL_COMPONENT_INDEX,
    GL_COMPONENT_DEPTH,
    GL_COMPONENT_STENCIL,
};

/* The kinds of pixel group in section 3.6.5. Depth and stencil may come together. */
enum gl_planes {
    GL_PLANE_COLOR = 1 << 0,
    GL_PLANE_INDEX = 1 << 1,
    GL_PLANE_DEPTH = 1 << 2,
    GL_PLANE_STENCIL = 1 << 3,
    GL_PLANES_DEPTH_STENCIL = GL_PLANE_DEPTH | GL_PLANE_STENCIL,
};

/* Bit n stands for channel n of an RGBA colour. */
enum gl_channels {
    GL_CHANNELS_RGB = 7,
    GL_CHANNELS_ALPHA = 8,
    GL_CHANNELS_RGBA = 15,
};

/* Table 3.6. */
struct gl_pixel_format {
    GLenum name;
    uint8_t planes;
    uint8_t count, components[4];
};

enum gl_number {
    GL_NUMBER_UNSIGNED,
    GL_NUMBER_SIGNED,
    GL_NUMBER_FLOAT,
};

/* Tables 3.5 and 3.8 to 3.11. */
struct gl_pixel_type {
    GLenum name;
    uint8_t size; /* of an element, in bytes; 0 for GL_BITMAP */
    uint8_t number;
    uint8_t fields;            /* how many components an element packs; 0 if it is not packed */
    uint8_t bits[4], shift[4]; /* of each field, or first of the whole element */
};

struct gl_encoding {
    const struct gl_pixel_format *format;
    const struct gl_pixel_type *type;
    bool swap_bytes, lsb_first;
};

/* Returns the error that the pair deserves, if any. */
GLenum gl_encoding_find(GLenum format, GLenum type, struct gl_encoding *encoding);
/* For a pair that is known to be good. */
struct gl_encoding gl_encoding_of(GLenum format, GLenum type);
struct gl_encoding gl_encoding_of_storage(enum pipe_format storage);
/* Whether both give the same bytes the same meaning. */
bool gl_encodings_match(const struct gl_encoding *a, const struct gl_encoding *b);

static inline unsigned gl_encoding_elements(const struct gl_encoding *encoding)
{
    return encoding->type->fields ? 1 : encoding->format->count;
}

/* Of one pixel. */
static inline unsigned gl_encoding_bits(const struct gl_encoding *encoding)
{
    return UTIL_MAX(encoding->type->size * 8U * gl_encoding_elements(encoding), 1);
}

/* Table 3.15. Colours are always kept as RGBA, with luminance and intensity in red. */
struct gl_base_format {
    GLenum name;
    uint8_t planes;
    uint16_t components; /* a bit for each gl_component */
    uint8_t channels;    /* those that mean something; the rest read as 0, 0, 0, 1 (table 6.1) */
    int8_t feeds[4];     /* the channel that acts on R, G, B and A, or -1 (tables 3.13 and 3.14) */
};

enum gl_format_uses {
    GL_USE_TEXTURE = 1 << 0,
    GL_USE_COPY = 1 << 1,  /* glCopyTexImage */
    GL_USE_TABLE = 1 << 2, /* colour tables, palettes and convolution filters */
    GL_USE_STATISTICS = 1 << 3,
    GL_USE_RENDERBUFFER = 1 << 4,
};

/* Tables 3.16 to 3.18. */
struct gl_internal_format {
    GLenum name;
    const struct gl_base_format *base;
    uint8_t uses;
    uint8_t index_bits;
    uint8_t block_size; /* the bytes of 4 by 4 texels, if it is compressed */
    bool is_srgb;
};

enum gl_compression_scheme {
    GL_SCHEME_DXT1,
    GL_SCHEME_DXT1_WITH_HOLES,
    GL_SCHEME_DXT3,
    GL_SCHEME_DXT5,
};

/* Of a compressed format. The linear and the sRGB enumerants both run in that order. */
static inline enum gl_compression_scheme
gl_internal_format_scheme(const struct gl_internal_format *format)
{
    return format->name -
           (format->is_srgb ? GL_COMPRESSED_SRGB_S3TC_DXT1_EXT : GL_COMPRESSED_RGB_S3TC_DXT1_EXT);
}

/* NULL if there is none of that name for any of those uses. A generic compressed format, or
 * GL_COLOR_INDEX, gives the specific format that we choose for it. */
const struct gl_internal_format *gl_internal_format_find(GLenum name, unsigned uses);
const struct gl_base_format *gl_base_format_find(GLenum name);

enum pipe_format gl_internal_format_storage(const struct gl_internal_format *format);
/* The resolution of a component in that storage. A NULL format has none. */
unsigned gl_internal_format_bits(const struct gl_internal_format *format,
                                 enum gl_component component);
/* The same for a buffer's red, green, blue, alpha, depth or stencil, numbered in that order. */
unsigned gl_internal_format_buffer_bits(const struct gl_internal_format *format, unsigned which);

static inline GLenum gl_internal_format_name(const struct gl_internal_format *format,
                                             GLenum if_none)
{
    return format ? format->name : if_none;
}
