/* Defines, resets and reports the two tables; the pixel path fills them. */
#include "gl/pixel/statistics.h"

#include <float.h>
#include <stdlib.h>

#include "gl/commands.h"
#include "gl/pixel/command.h"

static void reset_extremes(struct gl_minmax *minmax)
{
    for (unsigned c = 0; c < 4; c++) {
        minmax->extremes[0][c] = FLT_MAX;
        minmax->extremes[1][c] = -FLT_MAX;
    }
}

void gl_statistics_init(struct gl_pixel_state *pixel)
{
    pixel->minmax.format = gl_internal_format_find(GL_RGBA, GL_USE_STATISTICS);
    reset_extremes(&pixel->minmax);
}

static struct gl_histogram *find_histogram(struct gl_context *context, GLenum target)
{
    if (target == GL_PROXY_HISTOGRAM)
        return &context->pixel.proxy_histogram;
    return gl_require(context, target == GL_HISTOGRAM, GL_INVALID_ENUM) ? &context->pixel.histogram
                                                                        : NULL;
}

struct histogram_arguments {
    GLenum target, internal_format;
    GLsizei width;
    bool sink;
};

static void define_histogram(struct gl_context *context, const void *payload)
{
    const struct histogram_arguments *arguments = payload;
    GLsizei width = arguments->width;
    struct gl_histogram *histogram = find_histogram(context, arguments->target);
    struct gl_histogram defined = {
        gl_internal_format_find(arguments->internal_format, GL_USE_STATISTICS), width,
        .sink = arguments->sink};
    if (!histogram || !gl_require(context, defined.format, GL_INVALID_ENUM) ||
        !gl_require(context, width >= 0 && !(width & (width - 1)), GL_INVALID_VALUE))
        return;

    bool fits = width <= GL_LIMIT_HISTOGRAM_SIZE;
    if (arguments->target == GL_PROXY_HISTOGRAM) {
        *histogram = fits ? defined : (struct gl_histogram){.refused = true};
    } else if (gl_require(context, fits, GL_TABLE_TOO_LARGE)) {
        defined.counts = calloc(UTIL_MAX(width, 1), sizeof *defined.counts);
        if (!gl_require(context, defined.counts, GL_OUT_OF_MEMORY))
            return;
        free(histogram->counts);
        *histogram = defined;
    }
}

void gl_histogram(struct gl_context *context, GLenum target, GLsizei width, GLenum internalformat,
                  GLboolean sink)
{
    static const struct gl_image_command command = {{"glHistogram", .replay = define_histogram},
                                                    .size = sizeof(struct histogram_arguments)};
    struct histogram_arguments arguments = {target, internalformat, width, sink};
    if (target == GL_PROXY_HISTOGRAM)
        gl_execute_image_command(context, &command, &arguments);
    else
        gl_submit_image_command(context, &command, &arguments);
}

void gl_reset_histogram(struct gl_context *context, GLenum target)
{
    struct gl_histogram *histogram = &context->pixel.histogram;
    if (gl_require(context, target == GL_HISTOGRAM, GL_INVALID_ENUM) && histogram->counts)
        memset(histogram->counts, 0, histogram->width * sizeof *histogram->counts);
}

static bool open_table(struct gl_context *context, bool target_is_right, struct gl_pixels pixels,
                       struct gl_access *destination)
{
    return gl_require(context, target_is_right, GL_INVALID_ENUM) &&
           gl_check_color_pixels(context, &pixels) &&
           gl_open_destination(context, &pixels, destination);
}

void gl_get_histogram(struct gl_context *context, GLenum target, GLboolean reset, GLenum format,
                      GLenum type, void *values)
{
    const struct gl_histogram *histogram = &context->pixel.histogram;
    struct gl_access destination;
    if (!open_table(context, target == GL_HISTOGRAM,
                    gl_client_row(histogram->width, format, type, values), &destination))
        return;
    for (GLint x = 0; destination.image.pixels && x < histogram->width; x += GL_SPAN_LENGTH) {
        struct gl_image span = gl_image_crop(&destination.image, x, 0, 0,
                                             UTIL_MIN(histogram->width - x, GL_SPAN_LENGTH), 1);
        gl_span_pack_counts(&span, histogram->counts + x);
    }
    gl_close_pixels(context, &destination);
    if (reset)
        gl_reset_histogram(context, target);
}

bool gl_get_histogram_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                                  GLfloat *params)
{
    const struct gl_histogram *histogram = find_histogram(context, target);
    if (!histogram)
        return false;
    if (pname == GL_HISTOGRAM_WIDTH)
        *params = histogram->width;
    else if (pname == GL_HISTOGRAM_FORMAT)
        *params = gl_internal_format_name(histogram->format, histogram->refused ? 0 : GL_RGBA);
    else if (pname >= GL_HISTOGRAM_RED_SIZE && pname <= GL_HISTOGRAM_LUMINANCE_SIZE)
        *params = gl_internal_format_bits(histogram->format, pname - GL_HISTOGRAM_RED_SIZE)
                      ? 8 * sizeof(GLuint)
                      : 0;
    else if (pname == GL_HISTOGRAM_SINK && target == GL_HISTOGRAM)
        *params = histogram->sink;
    else
        return gl_require(context, false, GL_INVALID_ENUM);
    return true;
}

void gl_minmax(struct gl_context *context, GLenum target, GLenum internalformat, GLboolean sink)
{
    const struct gl_internal_format *format =
        gl_internal_format_find(internalformat, GL_USE_STATISTICS);
    if (!gl_require(context, target == GL_MINMAX && format, GL_INVALID_ENUM))
        return;
    context->pixel.minmax = (struct gl_minmax){format, .sink = sink};
    reset_extremes(&context->pixel.minmax);
}

void gl_reset_minmax(struct gl_context *context, GLenum target)
{
    if (gl_require(context, target == GL_MINMAX, GL_INVALID_ENUM))
        reset_extremes(&context->pixel.minmax);
}

void gl_get_minmax(struct gl_context *context, GLenum target, GLboolean reset, GLenum format,
                   GLenum type, void *values)
{
    struct gl_minmax *minmax = &context->pixel.minmax;
    struct gl_access destination;
    if (!open_table(context, target == GL_MINMAX, gl_client_row(2, format, type, values),
                    &destination))
        return;
    gl_return_colors(&destination.image, minmax->format, minmax->extremes, 0, 0);
    gl_close_pixels(context, &destination);
    if (reset)
        reset_extremes(minmax);
}

bool gl_get_minmax_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                               GLfloat *params)
{
    const struct gl_minmax *minmax = &context->pixel.minmax;
    if (!gl_require(context,
                    target == GL_MINMAX && (pname == GL_MINMAX_FORMAT || pname == GL_MINMAX_SINK),
                    GL_INVALID_ENUM))
        return false;
    *params = pname == GL_MINMAX_FORMAT ? minmax->format->name : minmax->sink;
    return true;
}
