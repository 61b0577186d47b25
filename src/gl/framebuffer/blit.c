/* glBlitFramebuffer: downloads the source, stretches it, and uploads the result. Reading all of it
 * before writing any makes overlapping rectangles safe. A back end that can copy does it all
 * itself. */
#include <math.h>
#include <stdlib.h>

#include "gl/commands.h"
#include "gl/framebuffer/access.h"
#include "gl/framebuffer/target.h"

/* How one axis of the destination maps to the source. */
struct axis {
    double source_origin, target_origin, scale;
    int32_t first, count;               /* the destination pixels to write */
    int32_t source_first, source_count; /* the source pixels that they need */
};

/* What one destination column or row takes, counting from `source_first`. */
struct tap {
    int32_t at[2];
    uint32_t weight; /* of the second, in 256ths */
};

/* Of a destination pixel's centre. */
static double source_position(const struct axis *axis, int32_t at)
{
    return axis->source_origin + (at + 0.5 - axis->target_origin) * axis->scale;
}

static bool reads_within(const struct axis *axis, int32_t at, int32_t size)
{
    double position = source_position(axis, at);
    return position >= 0 && position < size;
}

/* Destination pixels that are scissored out, or would come from outside the source, are left out.
 */
static struct axis map_axis(GLint source0, GLint source1, GLint target0, GLint target1,
                            int32_t source_size, int32_t low, int32_t high)
{
    struct axis axis = {source0, target0, .scale = 0};
    low = UTIL_MAX(low, UTIL_MIN(target0, target1));
    high = UTIL_MIN(high, UTIL_MAX(target0, target1));
    if (source0 == source1 || low >= high)
        return axis;

    axis.scale = ((double)source1 - source0) / ((double)target1 - target0);
    while (low < high && !reads_within(&axis, low, source_size))
        low++;
    while (low < high && !reads_within(&axis, high - 1, source_size))
        high--;
    if (low == high)
        return axis;

    double a = source_position(&axis, low), b = source_position(&axis, high - 1);
    axis.first = low;
    axis.count = high - low;
    axis.source_first = UTIL_MAX(floor(UTIL_MIN(a, b) - 0.5), 0);
    axis.source_count = UTIL_MIN(ceil(UTIL_MAX(a, b) + 0.5), source_size) - axis.source_first;
    return axis;
}

static struct tap tap_at(const struct axis *axis, int32_t i, bool linear)
{
    double position =
        source_position(axis, axis->first + i) - axis->source_first - (linear ? 0.5 : 0);
    int32_t at = floor(position), last = axis->source_count - 1;
    return (struct tap){{UTIL_CLAMP(at, 0, last), UTIL_CLAMP(at + 1, 0, last)},
                        (position - at) * 256 + 0.5};
}

static uint32_t interpolate(const uint32_t *below, const uint32_t *above, struct tap x, uint32_t up)
{
    uint32_t pixel = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        uint32_t low = (below[x.at[0]] >> shift & 255) * (256 - x.weight) +
                       (below[x.at[1]] >> shift & 255) * x.weight;
        uint32_t high = (above[x.at[0]] >> shift & 255) * (256 - x.weight) +
                        (above[x.at[1]] >> shift & 255) * x.weight;
        pixel |= (low * (256 - up) + high * up + 0x8000) >> 16 << shift;
    }
    return pixel;
}

/* Both images have 32-bit pixels. */
static bool stretch(const struct gl_image *to, const struct gl_image *from,
                    const struct axis axes[2], bool linear)
{
    struct tap *columns = calloc(to->width, sizeof *columns);
    if (!columns)
        return false;
    for (int32_t x = 0; x < to->width; x++)
        columns[x] = tap_at(&axes[0], x, linear);

    for (int32_t y = 0; y < to->height; y++) {
        struct tap tap = tap_at(&axes[1], y, linear);
        const uint32_t *below = (const uint32_t *)gl_image_row(from, tap.at[0], 0);
        const uint32_t *above = (const uint32_t *)gl_image_row(from, tap.at[1], 0);
        uint32_t *row = (uint32_t *)gl_image_row(to, y, 0);
        for (int32_t x = 0; x < to->width; x++)
            row[x] = linear ? interpolate(below, above, columns[x], tap.weight)
                            : below[columns[x].at[0]];
    }
    free(columns);
    return true;
}

/* Sets the source's edges, if those of the destination fall on whole pixels of it. */
static bool has_whole_source(const struct axis *axis, int32_t size, int32_t *from, int32_t *to)
{
    double start = source_position(axis, axis->first) - axis->scale / 2;
    double end = start + axis->count * axis->scale;
    *from = lrint(UTIL_CLAMP(start, 0, size));
    *to = lrint(UTIL_CLAMP(end, 0, size));
    return *from != *to && fabs(start - *from) + fabs(end - *to) < 1e-6;
}

static bool is_stretchable(struct pipe_image image)
{
    return image.resource->layout.samples == 1 && !image.resource->layout.border;
}

/* Describes the blit if the back end can do it. */
static bool find_copy(struct gl_context *context, const struct gl_render_target *draw,
                      const struct gl_render_target *read, unsigned planes,
                      const struct axis axes[2], struct pipe_copy *copy)
{
    struct gl_place to = gl_target_place(draw, planes, axes[0].first, axes[1].first);
    struct gl_place from = gl_target_place(read, planes, 0, 0);
    if (!to.image.resource || (planes == GL_PLANE_COLOR && draw->pipe.color[1].resource) ||
        !gl_can_copy(context->pipe, &(struct gl_transfer){.planes = planes},
                     to.image.resource->layout.format, &from))
        return false;
    to.missing_channels = 0; /* a window may show its unused alpha */
    *copy = gl_describe_copy(planes, &to, &from, axes[0].count, axes[1].count);
    struct util_rectangle *area = &copy->from_area;
    return has_whole_source(&axes[0], read->pipe.width, &area->x0, &area->x1) &&
           has_whole_source(&axes[1], read->pipe.height, &area->y0, &area->y1) &&
           ((axes[0].scale == 1 && axes[1].scale == 1) ||
            (is_stretchable(to.image) && is_stretchable(from.image)));
}

static bool blit_planes(struct gl_context *context, const struct gl_render_target *draw,
                        const struct gl_render_target *read, unsigned planes,
                        const struct axis axes[2], bool linear)
{
    struct pipe_copy copy;
    if (find_copy(context, draw, read, planes, axes, &copy)) {
        copy.linear = linear && (axes[0].scale != 1 || axes[1].scale != 1);
        return context->pipe->copy(context->pipe, &copy);
    }

    struct gl_encoding encoding = gl_encoding_of(GL_COLOR_INDEX, GL_UNSIGNED_INT);
    if (planes != GL_PLANE_INDEX)
        encoding = gl_encoding_of_storage(planes == GL_PLANE_COLOR ? PIPE_FORMAT_B8G8R8A8
                                                                   : PIPE_FORMAT_Z24S8);

    struct gl_place place =
        gl_target_place(read, planes, axes[0].source_first, axes[1].source_first);
    struct gl_image source, stretched = {0};
    bool done =
        gl_image_allocate(&source, encoding, axes[0].source_count, axes[1].source_count, 1) &&
        gl_download_plainly(context->pipe, &source, &place);
    bool is_copy = axes[0].scale == 1 && axes[1].scale == 1;
    if (done && !is_copy) {
        done = gl_image_allocate(&stretched, encoding, axes[0].count, axes[1].count, 1) &&
               stretch(&stretched, &source, axes, linear && planes == GL_PLANE_COLOR);
    }
    done = done && gl_target_write(context, draw, planes, axes[0].first, axes[1].first,
                                   is_copy ? &source : &stretched);
    free(source.pixels);
    free(stretched.pixels);
    return done;
}

static bool has_same_length(GLint a0, GLint a1, GLint b0, GLint b1)
{
    return llabs((int64_t)a1 - a0) == llabs((int64_t)b1 - b0);
}

void gl_blit_framebuffer(struct gl_context *context, GLint srcX0, GLint srcY0, GLint srcX1,
                         GLint srcY1, GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1,
                         GLbitfield mask, GLenum filter)
{
    const GLbitfield depth_stencil = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    bool linear = filter == GL_LINEAR;
    if (!gl_require(context, !(mask & ~(GL_COLOR_BUFFER_BIT | depth_stencil)), GL_INVALID_VALUE) ||
        !gl_require(context, linear || filter == GL_NEAREST, GL_INVALID_ENUM) ||
        !gl_require(context, !linear || !(mask & depth_stencil), GL_INVALID_OPERATION))
        return;
    const struct gl_render_target *draw = gl_target_for_drawing(context);
    const struct gl_render_target *read = draw ? gl_target_for_reading(context) : NULL;
    if (!read)
        return;
    bool keeps_size =
        has_same_length(srcX0, srcX1, dstX0, dstX1) && has_same_length(srcY0, srcY1, dstY0, dstY1);
    if (!gl_require(context, keeps_size || (draw->samples == 1 && read->samples == 1),
                    GL_INVALID_OPERATION))
        return;

    struct util_rectangle scissor = gl_target_scissor(context, draw);
    struct axis axes[2] = {
        map_axis(srcX0, srcX1, dstX0, dstX1, read->pipe.width, scissor.x0, scissor.x1),
        map_axis(srcY0, srcY1, dstY0, dstY1, read->pipe.height, scissor.y0, scissor.y1),
    };
    if (!axes[0].count || !axes[1].count)
        return;

    /* A buffer that either side lacks is ignored. */
    unsigned planes = (mask & GL_COLOR_BUFFER_BIT ? GL_PLANE_COLOR | GL_PLANE_INDEX : 0) |
                      (mask & GL_DEPTH_BUFFER_BIT ? GL_PLANE_DEPTH : 0) |
                      (mask & GL_STENCIL_BUFFER_BIT ? GL_PLANE_STENCIL : 0);
    planes &= gl_target_planes(draw) & gl_target_planes(read);
    const unsigned images[] = {planes & ~GL_PLANES_DEPTH_STENCIL, planes & GL_PLANES_DEPTH_STENCIL};
    for (unsigned i = 0; i < UTIL_COUNT(images); i++) {
        if (images[i] && !blit_planes(context, draw, read, images[i], axes, linear))
            gl_error(context, GL_OUT_OF_MEMORY);
    }
}
