/* Defines and reports convolution filters (sections 3.6.3 and 6.1.8). */
#include "gl/commands.h"
#include "gl/pixel/command.h"
#include "gl/state/convert.h"

struct filter_arguments {
    struct gl_pixels pixels[2]; /* the second is a separable filter's column */
    enum gl_filter_kind kind;
    GLenum target, internal_format;
};

static bool is_small_enough(const struct gl_pixels *pixels)
{
    return pixels->size[0] <= GL_LIMIT_CONVOLUTION_SIZE &&
           pixels->size[1] <= GL_LIMIT_CONVOLUTION_SIZE;
}

/* Fills rows of the filter from `first_row` on. Nothing is clamped. */
static bool load_weights(struct gl_context *context, struct gl_filter *filter, unsigned first_row,
                         const struct gl_pixels *pixels, const struct gl_scale_bias *scale_bias)
{
    struct gl_access source;
    if (!gl_check_color_pixels(context, pixels) ||
        !gl_require(context, is_small_enough(pixels), GL_INVALID_VALUE) ||
        !gl_open_source(context, pixels, &source))
        return false;
    for (int32_t y = 0; source.image.pixels && y < source.image.height; y++) {
        struct gl_image span = gl_image_crop(&source.image, 0, y, 0, source.image.width, 1);
        gl_span_unpack_colors(&span, filter->weights[first_row + y]);
        gl_steps_scale_and_bias(scale_bias, filter->weights[first_row + y], span.width);
    }
    gl_close_pixels(context, &source);
    return true;
}

static void define_filter(struct gl_context *context, const void *payload)
{
    const struct filter_arguments *arguments = payload;
    const struct gl_pixels *pixels = arguments->pixels;
    bool separable = arguments->kind == GL_FILTER_SEPARABLE;
    struct gl_filter filter = {gl_internal_format_find(arguments->internal_format, GL_USE_TABLE),
                               pixels[0].size[0],
                               .height = separable ? pixels[1].size[0] : pixels[0].size[1]};
    const struct gl_scale_bias *scale_bias =
        &context->pixel.mode.filter_parameters[arguments->kind].scale_bias;
    bool known = arguments->target == GL_CONVOLUTION_1D + arguments->kind && filter.format &&
                 !filter.format->index_bits;
    if (!gl_require(context, known, GL_INVALID_ENUM) ||
        !load_weights(context, &filter, 0, &pixels[0], scale_bias) ||
        (separable && !load_weights(context, &filter, 1, &pixels[1], scale_bias)))
        return;
    if (!filter.width || !filter.height)
        memset(filter.weights, 0, sizeof filter.weights);
    context->pixel.filters[arguments->kind] = filter;
}

static void submit_filter(struct gl_context *context, enum gl_filter_kind kind, GLenum target,
                          GLenum internal_format, struct gl_pixels first, struct gl_pixels second)
{
    static const struct gl_image_command command = {
        {"glConvolutionFilter", .replay = define_filter},
        sizeof(struct filter_arguments),
        2,
        GL_LIMIT_CONVOLUTION_SIZE};
    gl_submit_image_command(
        context, &command,
        &(struct filter_arguments){{first, second}, kind, target, internal_format});
}

static const struct gl_pixels no_pixels;

void gl_convolution_filter_1d(struct gl_context *context, GLenum target, GLenum internalformat,
                              GLsizei width, GLenum format, GLenum type, const void *image)
{
    submit_filter(context, GL_FILTER_1D, target, internalformat,
                  gl_client_row(width, format, type, image), no_pixels);
}

void gl_convolution_filter_2d(struct gl_context *context, GLenum target, GLenum internalformat,
                              GLsizei width, GLsizei height, GLenum format, GLenum type,
                              const void *image)
{
    submit_filter(context, GL_FILTER_2D, target, internalformat,
                  gl_client_pixels(2, width, height, 1, format, type, image), no_pixels);
}

void gl_separable_filter_2d(struct gl_context *context, GLenum target, GLenum internalformat,
                            GLsizei width, GLsizei height, GLenum format, GLenum type,
                            const void *row, const void *column)
{
    submit_filter(context, GL_FILTER_SEPARABLE, target, internalformat,
                  gl_client_row(width, format, type, row),
                  gl_client_row(height, format, type, column));
}

void gl_copy_convolution_filter_1d(struct gl_context *context, GLenum target, GLenum internalformat,
                                   GLint x, GLint y, GLsizei width)
{
    submit_filter(context, GL_FILTER_1D, target, internalformat,
                  gl_framebuffer_pixels(1, x, y, width, 1), no_pixels);
}

void gl_copy_convolution_filter_2d(struct gl_context *context, GLenum target, GLenum internalformat,
                                   GLint x, GLint y, GLsizei width, GLsizei height)
{
    submit_filter(context, GL_FILTER_2D, target, internalformat,
                  gl_framebuffer_pixels(2, x, y, width, height), no_pixels);
}

/* Weights are often negative or above one, so floats keep them as they are. */
static bool return_weights(struct gl_context *context, struct gl_filter *filter, unsigned first_row,
                           struct gl_pixels pixels)
{
    struct gl_access destination;
    if (!gl_check_color_pixels(context, &pixels) ||
        !gl_open_destination(context, &pixels, &destination))
        return false;
    gl_return_colors(&destination.image, filter->format, filter->weights[first_row],
                     sizeof filter->weights[0], GL_PACKING_UNCLAMPED);
    gl_close_pixels(context, &destination);
    return true;
}

void gl_get_convolution_filter(struct gl_context *context, GLenum target, GLenum format,
                               GLenum type, void *image)
{
    if (!gl_require(context, target == GL_CONVOLUTION_1D || target == GL_CONVOLUTION_2D,
                    GL_INVALID_ENUM))
        return;
    struct gl_filter *filter = &context->pixel.filters[target - GL_CONVOLUTION_1D];
    return_weights(context, filter, 0,
                   gl_client_pixels(2, filter->width, filter->height, 1, format, type, image));
}

void gl_get_separable_filter(struct gl_context *context, GLenum target, GLenum format, GLenum type,
                             void *row, void *column, void *span)
{
    (void)span;
    struct gl_filter *filter = &context->pixel.filters[GL_FILTER_SEPARABLE];
    if (gl_require(context, target == GL_SEPARABLE_2D, GL_INVALID_ENUM) &&
        return_weights(context, filter, 0, gl_client_row(filter->width, format, type, row)))
        return_weights(context, filter, 1, gl_client_row(filter->height, format, type, column));
}

static struct gl_filter_parameters *find_parameters(struct gl_context *context, GLenum target)
{
    unsigned kind = target - GL_CONVOLUTION_1D;
    return gl_require(context, kind < GL_FILTER_COUNT, GL_INVALID_ENUM)
               ? &context->pixel.mode.filter_parameters[kind]
               : NULL;
}

static GLfloat *find_vector(struct gl_filter_parameters *parameters, GLenum pname)
{
    if (pname == GL_CONVOLUTION_FILTER_SCALE)
        return parameters->scale_bias.scale;
    if (pname == GL_CONVOLUTION_FILTER_BIAS)
        return parameters->scale_bias.bias;
    return pname == GL_CONVOLUTION_BORDER_COLOR ? parameters->border_color : NULL;
}

void gl_convolution_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                                const GLfloat *params)
{
    struct gl_filter_parameters *parameters = find_parameters(context, target);
    if (!parameters)
        return;
    GLfloat *vector = find_vector(parameters, pname);
    GLenum mode = pname == GL_CONVOLUTION_BORDER_MODE ? gl_enum_from_float(*params) : GL_NONE;
    if (vector)
        memcpy(vector, params, sizeof(GLfloat[4]));
    else if (gl_require(context,
                        mode == GL_REDUCE || mode == GL_CONSTANT_BORDER ||
                            mode == GL_REPLICATE_BORDER,
                        GL_INVALID_ENUM))
        parameters->border_mode = mode;
}

bool gl_get_convolution_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                                    GLfloat *params)
{
    struct gl_filter_parameters *parameters = find_parameters(context, target);
    if (!parameters)
        return false;
    const struct gl_filter *filter = &context->pixel.filters[target - GL_CONVOLUTION_1D];
    const GLfloat *vector = find_vector(parameters, pname);
    if (vector)
        memcpy(params, vector, sizeof(GLfloat[4]));
    else if (pname == GL_CONVOLUTION_BORDER_MODE)
        *params = parameters->border_mode;
    else if (pname == GL_CONVOLUTION_FORMAT)
        *params = gl_internal_format_name(filter->format, GL_RGBA);
    else if (pname == GL_CONVOLUTION_WIDTH || pname == GL_CONVOLUTION_HEIGHT)
        *params = pname == GL_CONVOLUTION_WIDTH ? filter->width : filter->height;
    else if (pname == GL_MAX_CONVOLUTION_WIDTH || pname == GL_MAX_CONVOLUTION_HEIGHT)
        *params = GL_LIMIT_CONVOLUTION_SIZE;
    else
        return gl_require(context, false, GL_INVALID_ENUM);
    return true;
}
