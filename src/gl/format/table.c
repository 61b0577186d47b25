/* The format table. */
#include "gl/format/table.h"

#define R GL_COMPONENT_RED
#define G GL_COMPONENT_GREEN
#define B GL_COMPONENT_BLUE
#define A GL_COMPONENT_ALPHA
#define L GL_COMPONENT_LUMINANCE
#define BIT(component) (1 << (component))

static const struct gl_pixel_format formats[] = {
    {GL_RGBA, GL_PLANE_COLOR, 4, {R, G, B, A}},
    {GL_BGRA, GL_PLANE_COLOR, 4, {B, G, R, A}},
    {GL_RGB, GL_PLANE_COLOR, 3, {R, G, B}},
    {GL_COLOR_INDEX, GL_PLANE_INDEX, 1, {GL_COMPONENT_INDEX}},
    {GL_BGR, GL_PLANE_COLOR, 3, {B, G, R}},
    {GL_ABGR_EXT, GL_PLANE_COLOR, 4, {A, B, G, R}},
    {GL_RG, GL_PLANE_COLOR, 2, {R, G}},
    {GL_RED, GL_PLANE_COLOR, 1, {R}},
    {GL_GREEN, GL_PLANE_COLOR, 1, {G}},
    {GL_BLUE, GL_PLANE_COLOR, 1, {B}},
    {GL_ALPHA, GL_PLANE_COLOR, 1, {A}},
    {GL_LUMINANCE, GL_PLANE_COLOR, 1, {L}},
    {GL_LUMINANCE_ALPHA, GL_PLANE_COLOR, 2, {L, A}},
    {GL_STENCIL_INDEX, GL_PLANE_STENCIL, 1, {GL_COMPONENT_STENCIL}},
    {GL_DEPTH_COMPONENT, GL_PLANE_DEPTH, 1, {GL_COMPONENT_DEPTH}},
    {GL_DEPTH_STENCIL, GL_PLANES_DEPTH_STENCIL, 2, {GL_COMPONENT_DEPTH, GL_COMPONENT_STENCIL}},
};

static const struct gl_pixel_type types[] = {
    {GL_UNSIGNED_BYTE, 1, GL_NUMBER_UNSIGNED, 0, {8}, {0}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, GL_NUMBER_UNSIGNED, 4, {8, 8, 8, 8}, {0, 8, 16, 24}},
    {GL_BITMAP, 0, GL_NUMBER_UNSIGNED, 0, {1}, {0}},
    {GL_BYTE, 1, GL_NUMBER_SIGNED, 0, {8}, {0}},
    {GL_UNSIGNED_SHORT, 2, GL_NUMBER_UNSIGNED, 0, {16}, {0}},
    {GL_SHORT, 2, GL_NUMBER_SIGNED, 0, {16}, {0}},
    {GL_UNSIGNED_INT, 4, GL_NUMBER_UNSIGNED, 0, {32}, {0}},
    {GL_INT, 4, GL_NUMBER_SIGNED, 0, {32}, {0}},
    {GL_FLOAT, 4, GL_NUMBER_FLOAT, 0, {32}, {0}},
    {GL_UNSIGNED_BYTE_3_3_2, 1, GL_NUMBER_UNSIGNED, 3, {3, 3, 2}, {5, 2, 0}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, GL_NUMBER_UNSIGNED, 3, {3, 3, 2}, {0, 3, 6}},
    {GL_UNSIGNED_SHORT_5_6_5, 2, GL_NUMBER_UNSIGNED, 3, {5, 6, 5}, {11, 5, 0}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, GL_NUMBER_UNSIGNED, 3, {5, 6, 5}, {0, 5, 11}},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, GL_NUMBER_UNSIGNED, 4, {4, 4, 4, 4}, {12, 8, 4, 0}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, GL_NUMBER_UNSIGNED, 4, {4, 4, 4, 4}, {0, 4, 8, 12}},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, GL_NUMBER_UNSIGNED, 4, {5, 5, 5, 1}, {11, 6, 1, 0}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, GL_NUMBER_UNSIGNED, 4, {5, 5, 5, 1}, {0, 5, 10, 15}},
    {GL_UNSIGNED_INT_8_8_8_8, 4, GL_NUMBER_UNSIGNED, 4, {8, 8, 8, 8}, {24, 16, 8, 0}},
    {GL_UNSIGNED_INT_10_10_10_2, 4, GL_NUMBER_UNSIGNED, 4, {10, 10, 10, 2}, {22, 12, 2, 0}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, GL_NUMBER_UNSIGNED, 4, {10, 10, 10, 2}, {0, 10, 20, 30}},
    {GL_UNSIGNED_INT_24_8, 4, GL_NUMBER_UNSIGNED, 2, {24, 8}, {8, 0}},
};

/* PIPE_FORMAT_Z24S8, for which GL has no name. */
static const struct gl_pixel_type depth_first = {GL_NONE, 4,       GL_NUMBER_UNSIGNED,
                                                 2,       {24, 8}, {0, 24}};

enum {
    ALPHA,
    LUMINANCE,
    LUMINANCE_ALPHA,
    INTENSITY,
    RED,
    RG,
    RGB,
    RGBA,
    INDEX,
    DEPTH,
    STENCIL,
    DEPTH_STENCIL,
};

static const struct gl_base_format bases[] = {
    [ALPHA] = {GL_ALPHA, GL_PLANE_COLOR, BIT(A), BIT(A), {-1, -1, -1, A}},
    [LUMINANCE] = {GL_LUMINANCE, GL_PLANE_COLOR, BIT(L), BIT(R), {R, R, R, -1}},
    [LUMINANCE_ALPHA] =
        {GL_LUMINANCE_ALPHA, GL_PLANE_COLOR, BIT(L) | BIT(A), BIT(R) | BIT(A), {R, R, R, A}},
    [INTENSITY] = {GL_INTENSITY, GL_PLANE_COLOR, BIT(GL_COMPONENT_INTENSITY), BIT(R), {R, R, R, R}},
    [RED] = {GL_RED, GL_PLANE_COLOR, BIT(R), BIT(R), {R, -1, -1, -1}},
    [RG] = {GL_RG, GL_PLANE_COLOR, BIT(R) | BIT(G), BIT(R) | BIT(G), {R, G, -1, -1}},
    [RGB] = {GL_RGB, GL_PLANE_COLOR, GL_CHANNELS_RGB, GL_CHANNELS_RGB, {R, G, B, -1}},
    [RGBA] = {GL_RGBA, GL_PLANE_COLOR, GL_CHANNELS_RGBA, GL_CHANNELS_RGBA, {R, G, B, A}},
    [INDEX] = {GL_COLOR_INDEX, GL_PLANE_INDEX, .components = BIT(GL_COMPONENT_INDEX)},
    [DEPTH] = {GL_DEPTH_COMPONENT, GL_PLANE_DEPTH, .components = BIT(GL_COMPONENT_DEPTH)},
    [STENCIL] = {GL_STENCIL_INDEX, GL_PLANE_STENCIL, .components = BIT(GL_COMPONENT_STENCIL)},
    [DEPTH_STENCIL] = {GL_DEPTH_STENCIL, GL_PLANES_DEPTH_STENCIL,
                       .components = BIT(GL_COMPONENT_DEPTH) | BIT(GL_COMPONENT_STENCIL)},
};

enum {
    IMAGES = GL_USE_TEXTURE | GL_USE_COPY,
    BUFFERS = IMAGES | GL_USE_RENDERBUFFER,
    UNCOUNTED = BUFFERS | GL_USE_TABLE,
    ANY = UNCOUNTED | GL_USE_STATISTICS,
    NUMBERED = GL_USE_TEXTURE | GL_USE_TABLE,
};

#define PLAIN(name, base, uses)                                                                    \
    {                                                                                              \
        name, &bases[base], uses, 0, 0, false                                                      \
    }
#define INDEXED(name, bits)                                                                        \
    {                                                                                              \
        name, &bases[INDEX], IMAGES | GL_USE_TABLE, bits, 0, false                                 \
    }
#define COMPRESSED(name, base, block_size)                                                         \
    {                                                                                              \
        name, &bases[base], IMAGES, 0, block_size, false                                           \
    }
#define SRGB(name, base, uses, block_size)                                                         \
    {                                                                                              \
        name, &bases[base], uses, 0, block_size, true                                              \
    }

static const struct gl_internal_format internal_formats[] = {
    PLAIN(GL_RGBA, RGBA, ANY),
    PLAIN(GL_RGBA8, RGBA, ANY),
    PLAIN(GL_RGB, RGB, ANY),
    PLAIN(GL_RGB8, RGB, ANY),
    PLAIN(1, LUMINANCE, NUMBERED),
    PLAIN(2, LUMINANCE_ALPHA, NUMBERED),
    PLAIN(3, RGB, NUMBERED),
    PLAIN(4, RGBA, NUMBERED),
    PLAIN(GL_ALPHA, ALPHA, ANY),
    PLAIN(GL_ALPHA4, ALPHA, ANY),
    PLAIN(GL_ALPHA8, ALPHA, ANY),
    PLAIN(GL_ALPHA12, ALPHA, ANY),
    PLAIN(GL_ALPHA16, ALPHA, ANY),
    PLAIN(GL_LUMINANCE, LUMINANCE, ANY),
    PLAIN(GL_LUMINANCE4, LUMINANCE, ANY),
    PLAIN(GL_LUMINANCE8, LUMINANCE, ANY),
    PLAIN(GL_LUMINANCE12, LUMINANCE, ANY),
    PLAIN(GL_LUMINANCE16, LUMINANCE, ANY),
    PLAIN(GL_LUMINANCE_ALPHA, LUMINANCE_ALPHA, ANY),
    PLAIN(GL_LUMINANCE4_ALPHA4, LUMINANCE_ALPHA, ANY),
    PLAIN(GL_LUMINANCE6_ALPHA2, LUMINANCE_ALPHA, ANY),
    PLAIN(GL_LUMINANCE8_ALPHA8, LUMINANCE_ALPHA, ANY),
    PLAIN(GL_LUMINANCE12_ALPHA4, LUMINANCE_ALPHA, ANY),
    PLAIN(GL_LUMINANCE12_ALPHA12, LUMINANCE_ALPHA, ANY),
    PLAIN(GL_LUMINANCE16_ALPHA16, LUMINANCE_ALPHA, ANY),
    PLAIN(GL_INTENSITY, INTENSITY, UNCOUNTED),
    PLAIN(GL_INTENSITY4, INTENSITY, UNCOUNTED),
    PLAIN(GL_INTENSITY8, INTENSITY, UNCOUNTED),
    PLAIN(GL_INTENSITY12, INTENSITY, UNCOUNTED),
    PLAIN(GL_INTENSITY16, INTENSITY, UNCOUNTED),
    PLAIN(GL_R3_G3_B2, RGB, ANY),
    PLAIN(GL_RGB4, RGB, ANY),
    PLAIN(GL_RGB5, RGB, ANY),
    PLAIN(GL_RGB10, RGB, ANY),
    PLAIN(GL_RGB12, RGB, ANY),
    PLAIN(GL_RGB16, RGB, ANY),
    PLAIN(GL_RGBA2, RGBA, ANY),
    PLAIN(GL_RGBA4, RGBA, ANY),
    PLAIN(GL_RGB5_A1, RGBA, ANY),
    PLAIN(GL_RGB10_A2, RGBA, ANY),
    PLAIN(GL_RGBA12, RGBA, ANY),
    PLAIN(GL_RGBA16, RGBA, ANY),
    PLAIN(GL_DEPTH_COMPONENT, DEPTH, BUFFERS),
    PLAIN(GL_DEPTH_COMPONENT16, DEPTH, BUFFERS),
    PLAIN(GL_DEPTH_COMPONENT24, DEPTH, BUFFERS),
    PLAIN(GL_DEPTH_COMPONENT32, DEPTH, BUFFERS),
    PLAIN(GL_DEPTH_STENCIL, DEPTH_STENCIL, BUFFERS),
    PLAIN(GL_DEPTH24_STENCIL8, DEPTH_STENCIL, BUFFERS),
    PLAIN(GL_STENCIL_INDEX, STENCIL, GL_USE_RENDERBUFFER),
    PLAIN(GL_STENCIL_INDEX1, STENCIL, GL_USE_RENDERBUFFER),
    PLAIN(GL_STENCIL_INDEX4, STENCIL, GL_USE_RENDERBUFFER),
    PLAIN(GL_STENCIL_INDEX8, STENCIL, GL_USE_RENDERBUFFER),
    PLAIN(GL_STENCIL_INDEX16, STENCIL, GL_USE_RENDERBUFFER),
    INDEXED(GL_COLOR_INDEX1_EXT, 1),
    INDEXED(GL_COLOR_INDEX2_EXT, 2),
    INDEXED(GL_COLOR_INDEX4_EXT, 4),
    INDEXED(GL_COLOR_INDEX8_EXT, 8),
    INDEXED(GL_COLOR_INDEX12_EXT, 12),
    INDEXED(GL_COLOR_INDEX16_EXT, 16),
    COMPRESSED(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, RGB, 8),
    COMPRESSED(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, RGBA, 8),
    COMPRESSED(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, RGBA, 16),
    COMPRESSED(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, RGBA, 16),
    PLAIN(GL_RED, RED, BUFFERS),
    PLAIN(GL_R8, RED, BUFFERS),
    PLAIN(GL_R16, RED, BUFFERS),
    PLAIN(GL_RG, RG, BUFFERS),
    PLAIN(GL_RG8, RG, BUFFERS),
    PLAIN(GL_RG16, RG, BUFFERS),
    SRGB(GL_SRGB, RGB, BUFFERS, 0),
    SRGB(GL_SRGB8, RGB, BUFFERS, 0),
    SRGB(GL_SRGB_ALPHA, RGBA, BUFFERS, 0),
    SRGB(GL_SRGB8_ALPHA8, RGBA, BUFFERS, 0),
    SRGB(GL_SLUMINANCE, LUMINANCE, IMAGES, 0),
    SRGB(GL_SLUMINANCE8, LUMINANCE, IMAGES, 0),
    SRGB(GL_SLUMINANCE_ALPHA, LUMINANCE_ALPHA, IMAGES, 0),
    SRGB(GL_SLUMINANCE8_ALPHA8, LUMINANCE_ALPHA, IMAGES, 0),
    SRGB(GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, RGB, IMAGES, 8),
    SRGB(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, RGBA, IMAGES, 8),
    SRGB(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, RGBA, IMAGES, 16),
    SRGB(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, RGBA, IMAGES, 16),
};

/* Textures whose format is ours to choose. Compressing would cost time and save no memory. */
static const GLenum choices[][2] = {
    {GL_COMPRESSED_ALPHA, GL_ALPHA},
    {GL_COMPRESSED_LUMINANCE, GL_LUMINANCE},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
    {GL_COMPRESSED_INTENSITY, GL_INTENSITY},
    {GL_COMPRESSED_RGB, GL_RGB},
    {GL_COMPRESSED_RGBA, GL_RGBA},
    {GL_COMPRESSED_RED, GL_RED},
    {GL_COMPRESSED_RG, GL_RG},
    {GL_COLOR_INDEX, GL_COLOR_INDEX8_EXT},
};

/* These too take the name of their base format (section 3.8.1), yet their texels stay sRGB. */
static const struct {
    GLenum asked;
    struct gl_internal_format format;
} srgb_choices[] = {
    {GL_COMPRESSED_SRGB, SRGB(GL_RGB, RGB, BUFFERS, 0)},
    {GL_COMPRESSED_SRGB_ALPHA, SRGB(GL_RGBA, RGBA, BUFFERS, 0)},
    {GL_COMPRESSED_SLUMINANCE, SRGB(GL_LUMINANCE, LUMINANCE, IMAGES, 0)},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, SRGB(GL_LUMINANCE_ALPHA, LUMINANCE_ALPHA, IMAGES, 0)},
};

struct gl_encoding gl_encoding_of(GLenum format, GLenum type)
{
    struct gl_encoding encoding = {0};
    for (size_t i = 0; i < UTIL_COUNT(formats) && !encoding.format; i++) {
        if (formats[i].name == format)
            encoding.format = &formats[i];
    }
    for (size_t i = 0; i < UTIL_COUNT(types) && !encoding.type; i++) {
        if (types[i].name == type)
            encoding.type = &types[i];
    }
    return encoding;
}

GLenum gl_encoding_find(GLenum format, GLenum type, struct gl_encoding *encoding)
{
    *encoding = gl_encoding_of(format, type);
    if (!encoding->format || !encoding->type)
        return GL_INVALID_ENUM;
    if (type == GL_BITMAP && format != GL_COLOR_INDEX && format != GL_STENCIL_INDEX)
        return GL_INVALID_ENUM;
    if (format == GL_DEPTH_STENCIL)
        return type == GL_UNSIGNED_INT_24_8 ? GL_NO_ERROR : GL_INVALID_ENUM;

    unsigned fields = encoding->type->fields;
    if (fields && (fields != encoding->format->count || fields == 2 || format == GL_BGR))
        return GL_INVALID_OPERATION;
    return GL_NO_ERROR;
}

struct gl_encoding gl_encoding_of_storage(enum pipe_format storage)
{
    switch (storage) {
    case PIPE_FORMAT_B5G6R5:
        return gl_encoding_of(GL_RGB, GL_UNSIGNED_SHORT_5_6_5);
    case PIPE_FORMAT_INDEX8:
        return gl_encoding_of(GL_COLOR_INDEX, GL_UNSIGNED_BYTE);
    case PIPE_FORMAT_INDEX16:
        return gl_encoding_of(GL_COLOR_INDEX, GL_UNSIGNED_SHORT);
    case PIPE_FORMAT_Z24S8:
        return (struct gl_encoding){.format = gl_encoding_of(GL_DEPTH_STENCIL, GL_NONE).format,
                                    .type = &depth_first};
    default:
        return gl_encoding_of(GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV);
    }
}

/* Four components in four bytes have three spellings. */
static GLenum plainest_type(const struct gl_encoding *encoding)
{
    bool low_byte_first = (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) != encoding->swap_bytes;
    GLenum like_bytes = low_byte_first ? GL_UNSIGNED_INT_8_8_8_8_REV : GL_UNSIGNED_INT_8_8_8_8;
    return encoding->type->name == like_bytes ? GL_UNSIGNED_BYTE : encoding->type->name;
}

bool gl_encodings_match(const struct gl_encoding *a, const struct gl_encoding *b)
{
    GLenum type = plainest_type(a);
    if (a->format != b->format || type != plainest_type(b))
        return false;
    if (type == GL_BITMAP)
        return a->lsb_first == b->lsb_first;
    return type == GL_UNSIGNED_BYTE || a->swap_bytes == b->swap_bytes;
}

const struct gl_internal_format *gl_internal_format_find(GLenum name, unsigned uses)
{
    for (size_t i = 0; i < UTIL_COUNT(choices) && (uses & IMAGES); i++) {
        if (choices[i][0] == name)
            name = choices[i][1];
    }
    for (size_t i = 0; i < UTIL_COUNT(srgb_choices) && (uses & IMAGES); i++) {
        if (srgb_choices[i].asked == name)
            return &srgb_choices[i].format;
    }
    for (size_t i = 0; i < UTIL_COUNT(internal_formats); i++) {
        if (internal_formats[i].name == name && (internal_formats[i].uses & uses))
            return &internal_formats[i];
    }
    return NULL;
}

const struct gl_base_format *gl_base_format_find(GLenum name)
{
    for (size_t i = 0; i < UTIL_COUNT(bases); i++) {
        if (bases[i].name == name)
            return &bases[i];
    }
    return NULL;
}

enum pipe_format gl_internal_format_storage(const struct gl_internal_format *format)
{
    if (format->index_bits)
        return format->index_bits <= 8 ? PIPE_FORMAT_INDEX8 : PIPE_FORMAT_INDEX16;
    return format->base->planes == GL_PLANE_COLOR ? PIPE_FORMAT_B8G8R8A8 : PIPE_FORMAT_Z24S8;
}

unsigned gl_internal_format_bits(const struct gl_internal_format *format,
                                 enum gl_component component)
{
    if (!format || !(format->base->components & BIT(component)))
        return 0;
    if (component == GL_COMPONENT_INDEX)
        return format->index_bits;
    if (format->block_size) {
        static const uint8_t bits[][4] = {
            [GL_SCHEME_DXT1] = {5, 6, 5, 0},
            [GL_SCHEME_DXT1_WITH_HOLES] = {5, 6, 5, 1},
            [GL_SCHEME_DXT3] = {5, 6, 5, 4},
            [GL_SCHEME_DXT5] = {5, 6, 5, 8},
        };
        return bits[gl_internal_format_scheme(format)][component];
    }
    return component == GL_COMPONENT_DEPTH ? 24 : 8;
}

unsigned gl_internal_format_buffer_bits(const struct gl_internal_format *format, unsigned which)
{
    if (which > A)
        return gl_internal_format_bits(format, GL_COMPONENT_DEPTH + which - 4);
    return format && format->base->planes == GL_PLANE_COLOR && format->base->feeds[which] >= 0 ? 8
                                                                                               : 0;
}
