/* glPixelStore, glPixelTransfer and glPixelZoom (sections 3.6.1, 3.6.3 and 4.3.2).
 * Only commands that move images read this state, so batched vertices need not be drawn first. */
#include "gl/pixel/modes.h"

#include <stdlib.h>

#include "gl/commands.h"
#include "gl/pixel/statistics.h"
#include "gl/state/convert.h"
#include "gl/state/image_objects.h"

void gl_pixel_state_init(struct gl_context *context)
{
    struct gl_pixel_state *pixel = &context->pixel;
    for (unsigned map = 0; map < GL_MAP_COUNT; map++)
        pixel->maps[map].size = 1;
    gl_statistics_init(pixel);
}

void gl_pixel_state_finish(struct gl_context *context)
{
    struct gl_pixel_state *pixel = &context->pixel;
    for (unsigned map = 0; map < GL_MAP_COUNT; map++)
        free(pixel->maps[map].values);
    for (unsigned stage = 0; stage < GL_TABLE_COUNT; stage++)
        gl_color_table_finish(&pixel->tables[stage]);
    free(pixel->histogram.counts);
    pipe_resource_assign(&pixel->image_palette.resource, NULL);
    pipe_resource_assign(&pixel->display_palette.resource, NULL);
    pipe_resource_assign(&pixel->drawn_texels, NULL);
}

static bool *find_store_flag(struct gl_pixel_state *pixel, GLenum pname)
{
    switch (pname) {
    case GL_PACK_SWAP_BYTES:
        return &pixel->pack.swap_bytes;
    case GL_PACK_LSB_FIRST:
        return &pixel->pack.lsb_first;
    case GL_UNPACK_SWAP_BYTES:
        return &pixel->unpack.swap_bytes;
    case GL_UNPACK_LSB_FIRST:
        return &pixel->unpack.lsb_first;
    default:
        return NULL;
    }
}

static GLint *find_store_number(struct gl_pixel_state *pixel, GLenum pname)
{
    static const struct {
        GLenum pack, unpack;
        size_t offset;
    } numbers[] = {
        {GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT, offsetof(struct gl_pixel_store, alignment)},
        {GL_PACK_ROW_LENGTH, GL_UNPACK_ROW_LENGTH, offsetof(struct gl_pixel_store, row_length)},
        {GL_PACK_IMAGE_HEIGHT, GL_UNPACK_IMAGE_HEIGHT,
         offsetof(struct gl_pixel_store, image_height)},
        {GL_PACK_SKIP_PIXELS, GL_UNPACK_SKIP_PIXELS, offsetof(struct gl_pixel_store, skip_pixels)},
        {GL_PACK_SKIP_ROWS, GL_UNPACK_SKIP_ROWS, offsetof(struct gl_pixel_store, skip_rows)},
        {GL_PACK_SKIP_IMAGES, GL_UNPACK_SKIP_IMAGES, offsetof(struct gl_pixel_store, skip_images)},
    };
    for (size_t i = 0; i < UTIL_COUNT(numbers); i++) {
        if (pname == numbers[i].pack || pname == numbers[i].unpack)
            return (GLint *)((char *)(pname == numbers[i].pack ? &pixel->pack : &pixel->unpack) +
                             numbers[i].offset);
    }
    return NULL;
}

void gl_pixel_storei(struct gl_context *context, GLenum pname, GLint param)
{
    bool *flag = find_store_flag(&context->pixel, pname);
    GLint *number = find_store_number(&context->pixel, pname);
    bool valid = param >= 0;
    if (pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT)
        valid = param == 1 || param == 2 || param == 4 || param == 8;

    if (flag)
        *flag = param;
    else if (gl_require(context, number, GL_INVALID_ENUM) &&
             gl_require(context, valid, GL_INVALID_VALUE))
        *number = param;
}

void gl_pixel_storef(struct gl_context *context, GLenum pname, GLfloat param)
{
    bool is_flag = find_store_flag(&context->pixel, pname);
    gl_pixel_storei(context, pname, is_flag ? param != 0 : gl_query_integer(param, false));
}

static GLfloat *find_transfer_factor(struct gl_pixel_mode *mode, GLenum pname)
{
    static const GLenum scales[4] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    static const GLenum biases[4] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};
    for (unsigned c = 0; c < 4; c++) {
        if (pname == scales[c])
            return &mode->color.scale[c];
        if (pname == biases[c])
            return &mode->color.bias[c];
        if (pname == GL_POST_CONVOLUTION_RED_SCALE + c)
            return &mode->after_convolution.scale[c];
        if (pname == GL_POST_CONVOLUTION_RED_BIAS + c)
            return &mode->after_convolution.bias[c];
        if (pname == GL_POST_COLOR_MATRIX_RED_SCALE + c)
            return &mode->after_matrix.scale[c];
        if (pname == GL_POST_COLOR_MATRIX_RED_BIAS + c)
            return &mode->after_matrix.bias[c];
    }
    if (pname == GL_DEPTH_SCALE)
        return &mode->depth_scale;
    return pname == GL_DEPTH_BIAS ? &mode->depth_bias : NULL;
}

static void set_transfer(struct gl_context *context, GLenum pname, double value)
{
    struct gl_pixel_mode *mode = &context->pixel.mode;
    GLfloat *factor = find_transfer_factor(mode, pname);
    if (factor)
        *factor = value;
    else if (pname == GL_MAP_COLOR)
        mode->map_color = value != 0;
    else if (pname == GL_MAP_STENCIL)
        mode->map_stencil = value != 0;
    else if (pname == GL_INDEX_SHIFT)
        mode->index_shift = gl_query_integer(value, false);
    else if (gl_require(context, pname == GL_INDEX_OFFSET, GL_INVALID_ENUM))
        mode->index_offset = gl_query_integer(value, false);
}

void gl_pixel_transferf(struct gl_context *context, GLenum pname, GLfloat param)
{
    set_transfer(context, pname, param);
}

void gl_pixel_transferi(struct gl_context *context, GLenum pname, GLint param)
{
    set_transfer(context, pname, param);
}

void gl_pixel_zoom(struct gl_context *context, GLfloat xfactor, GLfloat yfactor)
{
    context->pixel.mode.zoom_x = xfactor;
    context->pixel.mode.zoom_y = yfactor;
}
