/* glBitmap (section 3.7), and the polygon stipple, which is unpacked in the same way. */
#include <endian.h>
#include <math.h>
#include <stdlib.h>

#include "gl/commands.h"
#include "gl/feedback.h"
#include "gl/format/copy.h"
#include "gl/framebuffer/target.h"
#include "gl/pixel/command.h"

enum {
    GLYPH_BYTES = 1024, /* a bitmap up to this size needs no allocation */
    STIPPLE_SIZE = 32,
};

struct bitmap_arguments {
    struct gl_pixels pixels;
    GLfloat origin[2], move[2];
};

static struct gl_pixels client_bits(GLsizei width, GLsizei height, const void *bits)
{
    return gl_client_pixels(2, width, height, 1, GL_COLOR_INDEX, GL_BITMAP, bits);
}

/* A position that is meant to be whole may come out of the transformation just under it. */
static double corner(float position, float origin)
{
    return floor((double)position - origin + 0x1p-12);
}

static bool draw_part(struct gl_context *context, struct util_rectangle area,
                      const struct gl_image *bits)
{
    if (bits->encoding.lsb_first && !bits->first_bit)
        return context->driver->draw_bitmap(
            context, &(struct gl_bitmap){area, bits->pixels, bits->row_stride});

    uint8_t glyph[GLYPH_BYTES];
    size_t stride = ((size_t)bits->width + 7) / 8, size = stride * bits->height;
    uint8_t *normalized = size <= sizeof glyph ? glyph : malloc(size);
    if (!normalized)
        return false;
    gl_image_copy_normalized(normalized, bits);
    bool done =
        context->driver->draw_bitmap(context, &(struct gl_bitmap){area, normalized, stride});
    if (normalized != glyph)
        free(normalized);
    return done;
}

static void rasterize(struct gl_context *context, const struct gl_render_target *target,
                      const struct gl_image *bits, const GLfloat origin[2])
{
    double x = corner(context->raster.window[0], origin[0]),
           y = corner(context->raster.window[1], origin[1]);
    double width = target->pipe.width, height = target->pipe.height;
    struct util_rectangle area = {UTIL_CLAMP(x, 0, width), UTIL_CLAMP(y, 0, height),
                                  UTIL_CLAMP(x + bits->width, 0, width),
                                  UTIL_CLAMP(y + bits->height, 0, height)};
    if (util_rectangle_is_empty(area))
        return;
    struct gl_image part =
        gl_image_crop(bits, area.x0 - x, area.y0 - y, 0, area.x1 - area.x0, area.y1 - area.y0);
    gl_require(context, draw_part(context, area, &part), GL_OUT_OF_MEMORY);
}

static void draw_bitmap(struct gl_context *context, const void *payload)
{
    const struct bitmap_arguments *arguments = payload;
    struct gl_access source;
    gl_flush_vertices(context);
    if (!gl_open_source(context, &arguments->pixels, &source))
        return;

    const struct gl_render_target *target = gl_target_for_drawing(context);
    if (target && context->raster.valid) {
        if (context->render_mode == GL_FEEDBACK)
            gl_feed_back_raster_position(context, GL_BITMAP_TOKEN);
        else if (context->render_mode == GL_RENDER && source.image.pixels)
            rasterize(context, target, &source.image, arguments->origin);
        context->raster.window[0] += arguments->move[0];
        context->raster.window[1] += arguments->move[1];
    }
    gl_close_pixels(context, &source);
}

void gl_bitmap(struct gl_context *context, GLsizei width, GLsizei height, GLfloat xorig,
               GLfloat yorig, GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    static const struct gl_image_command command = {
        {"glBitmap", .replay = draw_bitmap}, sizeof(struct bitmap_arguments), 1, INT32_MAX};
    struct bitmap_arguments arguments = {
        client_bits(width, height, bitmap), {xorig, yorig}, {xmove, ymove}};
    gl_submit_image_command(context, &command, &arguments);
}

static void load_stipple(struct gl_context *context, const void *pixels)
{
    struct gl_access source;
    if (!gl_open_source(context, pixels, &source))
        return;
    if (source.image.pixels) {
        uint32_t rows[STIPPLE_SIZE];
        gl_image_copy_normalized(rows, &source.image);
        for (unsigned y = 0; y < STIPPLE_SIZE; y++)
            rows[y] = le32toh(rows[y]);
        gl_set_bytes(context, context->polygon.stipple_rows, rows, sizeof rows, GL_DIRTY_POLYGON);
    }
    gl_close_pixels(context, &source);
}

void gl_polygon_stipple(struct gl_context *context, const GLubyte *mask)
{
    static const struct gl_image_command command = {
        {"glPolygonStipple", .replay = load_stipple}, sizeof(struct gl_pixels), 1, STIPPLE_SIZE};
    struct gl_pixels pixels = client_bits(STIPPLE_SIZE, STIPPLE_SIZE, mask);
    gl_submit_image_command(context, &command, &pixels);
}

void gl_get_polygon_stipple(struct gl_context *context, GLubyte *mask)
{
    struct gl_pixels pixels = client_bits(STIPPLE_SIZE, STIPPLE_SIZE, mask);
    struct gl_access destination;
    if (!gl_open_destination(context, &pixels, &destination))
        return;
    uint32_t rows[STIPPLE_SIZE];
    for (unsigned y = 0; y < STIPPLE_SIZE; y++)
        rows[y] = htole32(context->polygon.stipple_rows[y]);
    struct gl_image stipple =
        gl_image_packed(destination.image.encoding, STIPPLE_SIZE, STIPPLE_SIZE, 1, rows);
    stipple.encoding.lsb_first = true;
    if (destination.image.pixels)
        gl_convert_image(&destination.image, &stipple);
    gl_close_pixels(context, &destination);
}
