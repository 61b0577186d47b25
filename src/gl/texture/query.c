/* Reads back the images of textures, and their sizes and formats (sections 6.1.3 and 6.1.4). */
#include <stdlib.h>

#include "gl/commands.h"
#include "gl/pixel/access.h"
#include "gl/texture/storage.h"
#include "gl/texture/view.h"

static const struct gl_stored_image *find_image(struct gl_context *context,
                                                struct gl_texture_selector selector, GLint level,
                                                bool accepts_proxy)
{
    if (!gl_require(context, selector.is_image || (selector.is_proxy && accepts_proxy),
                    GL_INVALID_ENUM) ||
        !gl_require(context, gl_texture_has_level(&context->screen->limits, selector.target, level),
                    GL_INVALID_VALUE))
        return NULL;
    return &gl_selected_texture(&context->texture, selector)->images[selector.face][level];
}

static void look_up_row(const struct gl_image *to, const struct gl_image *indices,
                        const struct gl_color_table *palette)
{
    static const float white[4] = {1, 1, 1, 1};
    const float(*entries)[4] = palette->entries;
    for (int32_t x = 0; x < to->width; x += GL_SPAN_LENGTH) {
        int32_t count = UTIL_MIN(to->width - x, GL_SPAN_LENGTH);
        struct gl_image from = gl_image_crop(indices, x, 0, 0, count, 1),
                        span = gl_image_crop(to, x, 0, 0, count, 1);
        uint32_t addresses[GL_SPAN_LENGTH];
        float colors[GL_SPAN_LENGTH][4];
        gl_span_unpack_indices(&from, 0, addresses);
        for (int32_t i = 0; i < count; i++)
            memcpy(colors[i], entries ? entries[addresses[i] & (palette->width - 1)] : white,
                   sizeof white);
        gl_return_colors(&span,
                         entries ? palette->format : gl_internal_format_find(GL_RGBA, GL_USE_TABLE),
                         colors, 0, 0);
    }
}

static bool read_through_palette(struct gl_context *context, const struct gl_image *to,
                                 const struct gl_stored_image *image,
                                 const struct gl_color_table *palette)
{
    struct gl_image indices;
    bool done = gl_stored_read(context, image, &indices);
    for (int32_t z = 0; done && z < to->depth; z++) {
        for (int32_t y = 0; y < to->height; y++) {
            struct gl_image row = gl_image_crop(to, 0, y, z, to->width, 1),
                            from = gl_image_crop(&indices, 0, y, z, to->width, 1);
            look_up_row(&row, &from, palette);
        }
    }
    free(indices.pixels);
    return done;
}

static GLenum read_error(const struct gl_stored_image *image, const struct gl_color_table *palette,
                         unsigned planes)
{
    unsigned held = image->format ? image->format->base->planes : ~0U;
    if (held == GL_PLANE_INDEX && !(palette->format && palette->format->index_bits))
        held |= GL_PLANE_COLOR;
    if (planes == GL_PLANE_STENCIL || (planes == GL_PLANE_INDEX && !(held & planes)))
        return GL_INVALID_ENUM;
    return planes & ~held ? GL_INVALID_OPERATION : GL_NO_ERROR;
}

void gl_get_tex_image(struct gl_context *context, GLenum target, GLint level, GLenum format,
                      GLenum type, void *pixels)
{
    struct gl_texture_selector selector = gl_texture_select(target);
    const struct gl_stored_image *image = find_image(context, selector, level, false);
    if (!image)
        return;
    const struct gl_color_table *palette =
        gl_texture_palette(context, gl_selected_texture(&context->texture, selector));
    struct gl_pixels wanted = gl_client_pixels(
        gl_texture_dimensions(selector.target), gl_stored_extent(image, 0),
        gl_stored_extent(image, 1), gl_stored_extent(image, 2), format, type, pixels);
    unsigned planes = gl_check_pixels(context, &wanted);
    GLenum error = read_error(image, palette, planes);
    struct gl_access destination;
    if (!planes || !gl_require(context, !error, error) ||
        !gl_open_destination(context, &wanted, &destination))
        return;

    if (destination.image.pixels && image->pipe.resource) {
        struct gl_place place = gl_stored_corner(image);
        bool done = planes == GL_PLANE_COLOR && image->format->index_bits
                        ? read_through_palette(context, &destination.image, image, palette)
                        : gl_download_plainly(context->pipe, &destination.image, &place);
        gl_require(context, done, GL_OUT_OF_MEMORY);
    }
    gl_close_pixels(context, &destination);
}

static bool is_compressed(const struct gl_stored_image *image)
{
    return image->format && image->format->block_size;
}

void gl_get_compressed_tex_image(struct gl_context *context, GLenum target, GLint level, void *img)
{
    const struct gl_stored_image *image =
        find_image(context, gl_texture_select(target), level, false);
    if (!image || !gl_require(context, is_compressed(image), GL_INVALID_OPERATION))
        return;
    struct gl_pixels wanted = gl_client_array(
        gl_s3tc_size(image->format, image->size[0], image->size[1]), GL_UNSIGNED_BYTE, img);
    struct gl_access destination;
    if (!gl_open_destination(context, &wanted, &destination))
        return;
    if (destination.image.pixels)
        memcpy(destination.image.pixels, image->blocks, wanted.size[0]);
    gl_close_pixels(context, &destination);
}

static bool get_level_parameter(const struct gl_stored_image *image, GLenum pname, GLfloat *value)
{
    static const GLenum extents[3] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
    /* In the order of gl_component. */
    static const GLenum resolutions[] = {
        GL_TEXTURE_RED_SIZE,       GL_TEXTURE_GREEN_SIZE,     GL_TEXTURE_BLUE_SIZE,
        GL_TEXTURE_ALPHA_SIZE,     GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_INTENSITY_SIZE,
        GL_TEXTURE_INDEX_SIZE_EXT, GL_TEXTURE_DEPTH_SIZE,     GL_TEXTURE_STENCIL_SIZE};
    for (unsigned axis = 0; axis < UTIL_COUNT(extents); axis++) {
        if (pname == extents[axis]) {
            *value = gl_stored_extent(image, axis);
            return true;
        }
    }
    for (unsigned component = 0; component < UTIL_COUNT(resolutions); component++) {
        if (pname == resolutions[component]) {
            *value = gl_internal_format_bits(image->format, component);
            return true;
        }
    }

    if (pname == GL_TEXTURE_INTERNAL_FORMAT)
        *value = gl_internal_format_name(image->format, image->refused ? 0 : 1);
    else if (pname == GL_TEXTURE_BORDER)
        *value = image->border[0];
    else if (pname == GL_TEXTURE_COMPRESSED)
        *value = is_compressed(image);
    else if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE)
        *value = gl_s3tc_size(image->format, image->size[0], image->size[1]);
    else
        return false;
    return true;
}

bool gl_get_tex_level_parameterfv(struct gl_context *context, GLenum target, GLint level,
                                  GLenum pname, GLfloat *params)
{
    struct gl_texture_selector selector = gl_texture_select(target);
    const struct gl_stored_image *image = find_image(context, selector, level, true);
    if (!image)
        return false;
    bool has_blocks = is_compressed(image) && !selector.is_proxy;
    return gl_require(context, has_blocks || pname != GL_TEXTURE_COMPRESSED_IMAGE_SIZE,
                      GL_INVALID_OPERATION) &&
           gl_require(context, get_level_parameter(image, pname, params), GL_INVALID_ENUM);
}

/* GL_EXT_texture_compression_s3tc leaves out its DXT1 with alpha, which is not for general use. */
unsigned gl_get_compressed_formats(struct gl_context *context, GLenum name, double *values)
{
    static const GLenum formats[] = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
                                     GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    (void)context;
    size_t count = UTIL_COUNT(formats);
    if (name == GL_NUM_COMPRESSED_TEXTURE_FORMATS) {
        *values = count;
        return 1;
    }
    for (size_t i = 0; i < count; i++)
        values[i] = formats[i];
    return count;
}
