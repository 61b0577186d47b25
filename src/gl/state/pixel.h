/* The state of pixel storage, pixel transfer and the imaging subset (section 3.6). */
#pragma once

#include "gl/state/types.h"
#include "pipe/resource.h"

enum {
    GL_LIMIT_PIXEL_MAP_SIZE = 65536,
    GL_LIMIT_COLOR_TABLE_SIZE = 65536,
    GL_LIMIT_HISTOGRAM_SIZE = 65536,
    GL_LIMIT_CONVOLUTION_SIZE = 15,
};

/* How images lie in the program's memory. */
struct gl_pixel_store {
    GLint alignment, row_length, image_height;
    GLint skip_pixels, skip_rows, skip_images;
    bool swap_bytes, lsb_first;
};

struct gl_scale_bias {
    GLfloat scale[4], bias[4];
};

/* In the order of their enumerants, which is the order in which they apply. */
enum gl_color_table_stage {
    GL_TABLE_FIRST,
    GL_TABLE_AFTER_CONVOLUTION,
    GL_TABLE_AFTER_MATRIX,
    GL_TABLE_COUNT,
};

/* In the order of their enumerants. */
enum gl_filter_kind {
    GL_FILTER_1D,
    GL_FILTER_2D,
    GL_FILTER_SEPARABLE,
    GL_FILTER_COUNT,
};

struct gl_filter_parameters {
    struct gl_scale_bias scale_bias;
    GLenum border_mode;
    GLfloat border_color[4];
};

/* The values of GL_PIXEL_MODE_BIT, but for the read buffer. */
struct gl_pixel_mode {
    bool map_color, map_stencil;
    GLint index_shift, index_offset;
    struct gl_scale_bias color, after_convolution, after_matrix;
    GLfloat depth_scale, depth_bias;
    GLfloat zoom_x, zoom_y;
    bool table_enabled[GL_TABLE_COUNT], filter_enabled[GL_FILTER_COUNT];
    bool histogram_enabled, minmax_enabled;
    struct gl_scale_bias table_parameters[GL_TABLE_COUNT];
    struct gl_filter_parameters filter_parameters[GL_FILTER_COUNT];
};

/* In the order of their enumerants. */
enum gl_pixel_map_kind {
    GL_MAP_I_TO_I,
    GL_MAP_S_TO_S,
    GL_MAP_I_TO_R, /* then G, B and A */
    GL_MAP_R_TO_R = GL_MAP_I_TO_R + 4,
    GL_MAP_COUNT = GL_MAP_R_TO_R + 4,
};

struct gl_pixel_map {
    GLint size;
    double *values; /* which hold any index exactly; NULL stands for the initial, single zero */
};

struct gl_internal_format;

/* A colour table or a texture palette. All zeros is the initial, empty table. */
struct gl_color_table {
    const struct gl_internal_format *format;
    GLint width;
    void *entries; /* RGBA floats, or in a palette of indices, GLuints; NULL in a proxy */
    struct pipe_resource *resource; /* the entries as a sampler's palette, made on demand */
    bool refused;                   /* a proxy that was too large, whose format reads as zero */
};

struct gl_filter {
    const struct gl_internal_format *format; /* NULL at first */
    GLint width, height;
    /* Rows from the bottom. A separable filter has its row first, and its column second. */
    GLfloat weights[GL_LIMIT_CONVOLUTION_SIZE][GL_LIMIT_CONVOLUTION_SIZE][4];
};

struct gl_histogram {
    const struct gl_internal_format *format; /* NULL at first */
    GLint width;
    bool sink;
    GLuint (*counts)[4]; /* NULL in a proxy */
    bool refused;        /* as in gl_color_table */
};

struct gl_minmax {
    const struct gl_internal_format *format;
    bool sink;
    GLfloat extremes[2][4]; /* the minimum, then the maximum */
};

/* What the pixel path makes of every index that fits in `bits`, as a sampler's palette. */
struct gl_index_palette {
    struct pipe_resource *resource;
    unsigned bits;
    GLint shift, offset;
};

struct gl_pixel_state {
    struct gl_pixel_store pack, unpack;
    struct gl_pixel_mode mode;

    /* No attribute stack saves these. */
    struct gl_pixel_map maps[GL_MAP_COUNT];
    struct gl_color_table tables[GL_TABLE_COUNT], proxy_tables[GL_TABLE_COUNT];
    struct gl_filter filters[GL_FILTER_COUNT];
    struct gl_histogram histogram, proxy_histogram;
    struct gl_minmax minmax;

    /* Caches of the GL_PIXEL_MAP_I_TO_* maps: for images, and for showing an index buffer. */
    struct gl_index_palette image_palette, display_palette;
    struct pipe_resource *drawn_texels; /* of the last image drawn, kept for the next of its size */
};
