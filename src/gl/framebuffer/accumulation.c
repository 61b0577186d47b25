/* It lives in the drawable's own memory, as signed 16-bit RGBA, where results saturate. */
#include "gl/framebuffer/accumulation.h"

#include <stdlib.h>

#include "gl/commands.h"
#include "gl/framebuffer/access.h"
#include "gl/framebuffer/target.h"

enum {
    ONE = INT16_MAX
};

/* The part of the buffer within the scissor box. */
struct region {
    struct util_rectangle area;
    int32_t height;
    size_t length, stride; /* in components */
    int16_t *first;
};

static bool find_region(struct gl_context *context, const struct gl_render_target *target,
                        struct region *region)
{
    struct gl_drawable *drawable = context->framebuffer.draw.drawable;
    struct util_rectangle area = gl_target_scissor(context, target);
    if (util_rectangle_is_empty(area))
        return false;
    size_t stride = 4 * (size_t)drawable->width;
    if (!drawable->accumulation)
        drawable->accumulation = calloc(drawable->height, stride * sizeof(int16_t));
    if (!gl_require(context, drawable->accumulation, GL_OUT_OF_MEMORY))
        return false;
    *region = (struct region){area, area.y1 - area.y0, 4 * (size_t)(area.x1 - area.x0), stride,
                              drawable->accumulation + area.y0 * stride + 4 * (size_t)area.x0};
    return true;
}

/* Rounds on a positive number, where truncation is the floor and the loop can be vectorised. */
static int16_t saturate(float value)
{
    return (int32_t)(UTIL_CLAMP(value, (float)-ONE, (float)ONE) + (ONE + 0.5F)) - ONE;
}

void gl_accumulation_clear(struct gl_context *context)
{
    const struct gl_render_target *target = gl_draw_target(context);
    struct region region;
    if (!target->accumulation_bits || !find_region(context, target, &region))
        return;
    for (size_t i = 0; i < region.length; i++)
        region.first[i] = saturate(context->framebuffer.accumulation_clear[i % 4] * ONE);
    for (int32_t y = 1; y < region.height; y++)
        memcpy(region.first + y * region.stride, region.first, region.length * sizeof(int16_t));
}

void gl_clear_accum(struct gl_context *context, GLfloat red, GLfloat green, GLfloat blue,
                    GLfloat alpha)
{
    const GLfloat color[4] = {red, green, blue, alpha};
    for (unsigned c = 0; c < 4; c++)
        context->framebuffer.accumulation_clear[c] = UTIL_CLAMP(color[c], -1, 1);
}

static void scale_and_bias(const struct region *region, float scale, float bias)
{
    for (int32_t y = 0; y < region->height; y++) {
        int16_t *row = region->first + y * region->stride;
        for (size_t i = 0; i < region->length; i++)
            row[i] = saturate(row[i] * scale + bias * ONE);
    }
}

static bool allocate_colors(struct gl_image *colors, const struct region *region)
{
    return gl_image_allocate(colors, gl_encoding_of(GL_RGBA, GL_UNSIGNED_BYTE), region->length / 4,
                             region->height, 1);
}

/* buffer = buffer * kept + colours * weight */
static bool accumulate(struct gl_context *context, const struct region *region, float kept,
                       float weight)
{
    const struct gl_render_target *read = gl_read_target(context);
    if (read->base_format == GL_NONE)
        return true;
    struct gl_place place = gl_target_place(read, GL_PLANE_COLOR, region->area.x0, region->area.y0);
    struct gl_image colors;
    bool done =
        allocate_colors(&colors, region) && gl_download_plainly(context->pipe, &colors, &place);
    float scale = weight * ONE / 255;
    for (int32_t y = 0; done && y < region->height; y++) {
        int16_t *restrict row = region->first + y * region->stride;
        const uint8_t *restrict bytes = gl_image_row(&colors, y, 0);
        for (size_t i = 0; i < region->length; i++)
            row[i] = saturate(row[i] * kept + bytes[i] * scale);
    }
    free(colors.pixels);
    return done;
}

static bool return_colors(struct gl_context *context, const struct region *region, float weight)
{
    struct gl_image colors;
    if (!allocate_colors(&colors, region))
        return false;
    float scale = weight * 255 / ONE;
    for (int32_t y = 0; y < region->height; y++) {
        const int16_t *restrict row = region->first + y * region->stride;
        uint8_t *restrict bytes = gl_image_row(&colors, y, 0);
        for (size_t i = 0; i < region->length; i++)
            bytes[i] = UTIL_CLAMP(row[i] * scale, 0.0F, 255.0F) + 0.5F;
    }

    union {
        uint8_t bytes[4];
        uint32_t word;
    } mask;
    for (unsigned c = 0; c < 4; c++)
        mask.bytes[c] = context->color.mask[c] ? 0xff : 0;
    bool done = gl_target_write_masked(context, gl_target_for_drawing(context), GL_PLANE_COLOR,
                                       region->area.x0, region->area.y0, &colors, mask.word);
    free(colors.pixels);
    return done;
}

void gl_accum(struct gl_context *context, GLenum op, GLfloat value)
{
    const struct gl_framebuffer_state *state = &context->framebuffer;
    const struct gl_render_target *target = gl_draw_target(context);
    bool usable = target->accumulation_bits && !gl_is_index_mode(context) && !state->read.object &&
                  state->read.drawable == state->draw.drawable;
    struct region region;
    if (!gl_require(context, op >= GL_ACCUM && op <= GL_ADD, GL_INVALID_ENUM) ||
        !gl_require(context, usable, GL_INVALID_OPERATION) || context->render_mode != GL_RENDER ||
        !find_region(context, target, &region))
        return;

    if (op == GL_MULT)
        scale_and_bias(&region, value, 0);
    else if (op == GL_ADD)
        scale_and_bias(&region, 1, value);
    else if (op == GL_RETURN)
        gl_require(context, return_colors(context, &region, value), GL_OUT_OF_MEMORY);
    else
        gl_require(context, accumulate(context, &region, op == GL_ACCUM, value), GL_OUT_OF_MEMORY);
}
