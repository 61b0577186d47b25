/* Every check comes before any change, so that an error leaves the texture as it was. */
#include "gl/texture/specify.h"

#include "gl/framebuffer/access.h"
#include "gl/texture/mipmap.h"
#include "gl/texture/storage.h"

/* What the arguments turn out to mean. */
struct request {
    const struct gl_texture_arguments *arguments;
    struct gl_texture_selector selector;
    struct gl_texture *texture;
    const struct gl_pixels *pixels;
    struct gl_pixels
        copied; /* a source in the framebuffer, with the format that suits the texture */
    struct gl_transfer transfer;
    int32_t size[3]; /* after convolution */
};

static bool is_compressed(const struct gl_texture_arguments *arguments)
{
    return arguments->compressed.dimensions;
}

static bool is_copy(const struct gl_texture_arguments *arguments)
{
    return arguments->pixels.origin == GL_ORIGIN_FRAMEBUFFER;
}

static bool find_level(struct gl_context *context, const struct gl_texture_arguments *arguments,
                       bool accepts_proxy, struct request *request)
{
    struct gl_texture_selector selector = gl_texture_select(arguments->target);
    unsigned dimensions =
        is_compressed(arguments) ? arguments->compressed.dimensions : arguments->pixels.dimensions;
    bool known = (selector.is_image || (selector.is_proxy && accepts_proxy)) &&
                 gl_texture_dimensions(selector.target) == dimensions;
    *request =
        (struct request){arguments, selector, gl_selected_texture(&context->texture, selector),
                         .pixels = &arguments->pixels};
    memcpy(request->size,
           is_compressed(arguments) ? arguments->compressed.size : arguments->pixels.size,
           sizeof request->size);
    return gl_require(context, known, GL_INVALID_ENUM) &&
           gl_require(
               context,
               gl_texture_has_level(&context->screen->limits, selector.target, arguments->level),
               GL_INVALID_VALUE) &&
           gl_require(context, (request->size[0] | request->size[1] | request->size[2]) >= 0,
                      GL_INVALID_VALUE);
}

/* Returns the planes that the source has, or 0 after an error. */
static unsigned check_source(struct gl_context *context, struct request *request,
                             const struct gl_internal_format *format)
{
    unsigned planes = 0;
    if (!is_copy(request->arguments)) {
        planes = gl_check_pixels(context, request->pixels);
        GLenum error =
            format->base->planes & GL_PLANE_DEPTH ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
        return planes && gl_require(context, planes != GL_PLANE_STENCIL, error) ? planes : 0;
    }
    request->copied = *request->pixels;
    request->pixels = &request->copied;
    if (format->base->planes != GL_PLANE_COLOR)
        request->copied.format = format->base->name;
    return gl_check_readable(context, request->copied.format, &planes) ? planes : 0;
}

static bool plan_transfer(struct gl_context *context, struct request *request,
                          const struct gl_internal_format *format)
{
    unsigned from = check_source(context, request, format), to = format->base->planes;
    unsigned planes = from == GL_PLANE_INDEX && to == GL_PLANE_COLOR ? to : from & to;
    if (!from || !gl_require(context, planes, GL_INVALID_OPERATION))
        return false;

    /* A slice that is copied into a volume is convolved as the 2D image that it is. */
    unsigned dimensions = request->pixels->dimensions;
    request->transfer = gl_plan_transfer(
        context, is_copy(request->arguments) ? UTIL_MIN(dimensions, 2) : dimensions, from, planes);
    gl_convolution_resize(&request->transfer, &request->size[0], &request->size[1]);
    return true;
}

static bool check_byte_count(struct gl_context *context, const struct request *request,
                             const struct gl_internal_format *format)
{
    GLsizei given = request->pixels->size[0];
    return gl_require(context,
                      given >= 0 && (uint64_t)given ==
                                        gl_s3tc_size(format, request->size[0], request->size[1]),
                      GL_INVALID_VALUE);
}

static bool store_blocks(struct gl_context *context, const struct request *request,
                         const struct gl_stored_image *image, const int32_t offset[3],
                         const uint8_t *bytes)
{
    struct gl_blocks blocks = gl_stored_blocks(image, offset[0], offset[1]);
    size_t row_size = gl_s3tc_row_size(image->format, request->size[0]);
    for (int32_t row = 0; row < (request->size[1] + 3) / 4; row++)
        memcpy(blocks.bytes + row * blocks.row_stride, bytes + row * row_size, row_size);
    return gl_stored_decode(context, image, offset, request->size[0], request->size[1]);
}

static void store(struct gl_context *context, const struct request *request,
                  const int32_t offset[3], const struct gl_image *source)
{
    unsigned face = request->selector.face;
    const struct gl_stored_image *image =
        &request->texture->images[face][request->arguments->level];
    bool done = true;
    if (source->pixels && !gl_image_is_empty(source)) {
        done = is_compressed(request->arguments)
                   ? store_blocks(context, request, image, offset, source->pixels)
                   : gl_stored_write(context, image, offset, &request->transfer, source);
    }
    if (gl_require(context, done, GL_OUT_OF_MEMORY))
        gl_texture_texels_changed(context, request->texture, face, request->arguments->level);
}

/* Whether the source is all within the framebuffer, and the back end can take it from there. */
static bool find_copy(struct gl_context *context, const struct request *request,
                      const struct gl_internal_format *format, struct gl_place *from)
{
    const struct gl_render_target *target = &context->framebuffer.read.target;
    const struct gl_pixels *pixels = request->pixels;
    if (!is_copy(request->arguments) || format->block_size)
        return false;
    struct util_rectangle area =
        gl_target_clip(target, pixels->x, pixels->y, pixels->size[0], pixels->size[1]);
    *from = gl_target_place(target, request->transfer.planes, area.x0, area.y0);
    return !util_rectangle_is_empty(area) && area.x1 - area.x0 == pixels->size[0] &&
           area.y1 - area.y0 == pixels->size[1] &&
           gl_can_copy(context->pipe, &request->transfer, gl_internal_format_storage(format), from);
}

static void store_copy(struct gl_context *context, const struct request *request,
                       const int32_t offset[3], const struct gl_place *from)
{
    unsigned face = request->selector.face;
    GLint level = request->arguments->level;
    struct gl_place to = gl_stored_place(&request->texture->images[face][level], offset);
    struct pipe_copy copy = gl_describe_copy(request->transfer.planes, &to, from,
                                             request->pixels->size[0], request->pixels->size[1]);
    if (gl_require(context, !to.image.resource || context->pipe->copy(context->pipe, &copy),
                   GL_OUT_OF_MEMORY))
        gl_texture_texels_changed(context, request->texture, face, level);
}

static GLenum format_error(struct gl_context *context, const struct request *request,
                           const struct gl_internal_format *format)
{
    const struct gl_texture_arguments *arguments = request->arguments;
    enum gl_texture_target target = request->selector.target;
    if (is_compressed(arguments) && !(format && format->block_size))
        return GL_INVALID_ENUM;
    if (!format)
        return is_copy(arguments) ? GL_INVALID_ENUM : GL_INVALID_VALUE;
    if (format->index_bits && is_copy(arguments) && !gl_is_index_mode(context))
        return GL_INVALID_ENUM;
    if (format->block_size && target != GL_TARGET_2D && target != GL_TARGET_CUBE)
        return GL_INVALID_ENUM;
    if (arguments->border < 0 || arguments->border > (target == GL_TARGET_RECTANGLE ? 0 : 1))
        return GL_INVALID_VALUE;
    if (format->block_size && arguments->border)
        return GL_INVALID_OPERATION;
    /* Cubes may hold depth, as in OpenGL 3.0, since GL_ARB_framebuffer_object attaches them. */
    if (format->base->planes & GL_PLANE_DEPTH && target == GL_TARGET_3D)
        return GL_INVALID_OPERATION;
    return GL_NO_ERROR;
}

/* Works out the image to define. Returns the error that makes a proxy report no image. */
static GLenum find_shape(const struct gl_context *context, const struct request *request,
                         struct gl_stored_image *shape)
{
    enum gl_texture_target target = request->selector.target;
    int32_t limit =
        gl_texture_size_limit(&context->screen->limits, target) >> request->arguments->level;
    uint64_t bytes = (uint64_t)pipe_format_size(gl_internal_format_storage(shape->format)) *
                     gl_texture_face_count(target);
    for (unsigned axis = 0; axis < 3; axis++) {
        shape->border[axis] = axis < gl_texture_dimensions(target) ? request->arguments->border : 0;
        shape->size[axis] = request->size[axis] - 2 * shape->border[axis];
        if (shape->size[axis] < 0 || shape->size[axis] > limit)
            return GL_INVALID_VALUE;
        bytes *= shape->size[axis];
    }
    if (target == GL_TARGET_CUBE && shape->size[0] != shape->size[1])
        return GL_INVALID_VALUE;
    return bytes > GL_LIMIT_TEXTURE_BYTES ? GL_OUT_OF_MEMORY : GL_NO_ERROR;
}

/* The source may be the very image that is replaced, so it is held or read first. */
static void define_and_store(struct gl_context *context, const struct request *request,
                             const struct gl_stored_image *shape)
{
    const int32_t corner[3] = {-shape->border[0], -shape->border[1], -shape->border[2]};
    struct gl_place from;
    struct pipe_resource *held = NULL;
    struct gl_access source = {0};
    if (find_copy(context, request, shape->format, &from))
        pipe_resource_assign(&held, from.image.resource);
    else if (!gl_open_source(context, request->pixels, &source))
        return;

    if (!gl_texture_define(context, request->texture, request->selector.face,
                           request->arguments->level, shape))
        gl_error(context, GL_OUT_OF_MEMORY);
    else if (held)
        store_copy(context, request, corner, &from);
    else
        store(context, request, corner, &source.image);
    pipe_resource_assign(&held, NULL);
    gl_close_pixels(context, &source);
}

void gl_define_texture_image(struct gl_context *context, const void *payload)
{
    const struct gl_texture_arguments *arguments = payload;
    struct request request;
    if (!find_level(context, arguments, !is_copy(arguments), &request))
        return;
    const struct gl_internal_format *format = gl_internal_format_find(
        arguments->internal_format, is_copy(arguments) ? GL_USE_COPY : GL_USE_TEXTURE);
    GLenum error = format_error(context, &request, format);
    if (!gl_require(context, !error, error) ||
        !(is_compressed(arguments) ? check_byte_count(context, &request, format)
                                   : plan_transfer(context, &request, format)))
        return;

    struct gl_stored_image shape = {.format = format};
    error = find_shape(context, &request, &shape);
    if (request.selector.is_proxy) {
        request.texture->images[0][arguments->level] =
            error ? (struct gl_stored_image){.refused = true} : shape;
        return;
    }
    gl_flush_vertices(context);
    if (gl_require(context, !error, error))
        define_and_store(context, &request, &shape);
}

static bool check_region(struct gl_context *context, const struct request *request,
                         const struct gl_stored_image *image)
{
    bool inside = true, whole_blocks = true;
    for (unsigned axis = 0; axis < 3; axis++) {
        int64_t start = request->arguments->offset[axis], end = start + request->size[axis];
        inside &= start >= -image->border[axis] && end <= image->size[axis] + image->border[axis];
        whole_blocks &= start % 4 == 0 && (end % 4 == 0 || end == image->size[axis]);
    }
    return gl_require(context, inside, GL_INVALID_VALUE) &&
           gl_require(context, whole_blocks || !image->format->block_size, GL_INVALID_OPERATION);
}

static bool check_blocks(struct gl_context *context, const struct request *request,
                         const struct gl_stored_image *image)
{
    const struct gl_internal_format *format =
        gl_internal_format_find(request->arguments->internal_format, GL_USE_TEXTURE);
    return gl_require(context, format && format->block_size, GL_INVALID_ENUM) &&
           gl_require(context, format == image->format, GL_INVALID_OPERATION) &&
           check_byte_count(context, request, format);
}

/* Texels that would come from outside the framebuffer keep their values, as far as blocks allow. */
static void clip_copy(struct gl_context *context, struct request *request, int32_t offset[3])
{
    struct gl_pixels *pixels = &request->copied;
    struct util_rectangle area = gl_target_clip(&context->framebuffer.read.target, pixels->x,
                                                pixels->y, pixels->size[0], pixels->size[1]);
    if (!util_rectangle_is_empty(area)) {
        offset[0] += area.x0 - pixels->x;
        offset[1] += area.y0 - pixels->y;
    }
    pixels->x = area.x0;
    pixels->y = area.y0;
    pixels->size[0] = area.x1 - area.x0;
    pixels->size[1] = area.y1 - area.y0;
}

void gl_change_texture_image(struct gl_context *context, const void *payload)
{
    const struct gl_texture_arguments *arguments = payload;
    struct request request;
    if (!find_level(context, arguments, false, &request))
        return;
    const struct gl_stored_image *image =
        &request.texture->images[request.selector.face][arguments->level];
    if (!gl_require(context, image->format, GL_INVALID_OPERATION) ||
        !(is_compressed(arguments) ? check_blocks(context, &request, image)
                                   : plan_transfer(context, &request, image->format)) ||
        !check_region(context, &request, image))
        return;

    int32_t offset[3] = {arguments->offset[0], arguments->offset[1], arguments->offset[2]};
    if (is_copy(arguments) && !image->format->block_size)
        clip_copy(context, &request, offset);
    struct gl_place from;
    struct gl_access source;
    gl_flush_vertices(context);
    if (find_copy(context, &request, image->format, &from)) {
        store_copy(context, &request, offset, &from);
    } else if (gl_open_source(context, request.pixels, &source)) {
        store(context, &request, offset, &source.image);
        gl_close_pixels(context, &source);
    }
}
