/* Copies images into display lists (section 5.4). */
#include "gl/pixel/command.h"

#include "gl/format/copy.h"

/* Arguments that are bad in themselves are kept without an image, to raise their error later. */
static bool has_image_to_copy(const struct gl_image_command *command,
                              const struct gl_pixels *pixels)
{
    struct gl_encoding encoding;
    bool usable = pixels->origin == GL_ORIGIN_CLIENT &&
                  !gl_encoding_find(pixels->format, pixels->type, &encoding);
    for (unsigned axis = 0; axis < 3; axis++)
        usable &= pixels->size[axis] > 0 && pixels->size[axis] <= command->largest;
    return usable;
}

/* Rounded up to keep what follows aligned; too large to allocate if it overflows. */
static size_t packed_size(const struct gl_image *image)
{
    struct gl_image packed = *image;
    struct gl_image_extent extent;
    if (!image->pixels)
        return 0;
    if (!gl_image_lay_out(&packed, &(struct gl_pixel_store){.alignment = 1}, 3, &extent) ||
        extent.end > SIZE_MAX / 4)
        return SIZE_MAX / 4;
    return util_align(extent.end, 8);
}

static void append(struct gl_context *context, const struct gl_image_command *command,
                   const void *arguments, const struct gl_access sources[2])
{
    size_t at = util_align(command->size, 8);
    size_t size = at + packed_size(&sources[0].image) + packed_size(&sources[1].image);
    uint8_t *payload = gl_record(context, &command->node, size);
    if (!payload)
        return;

    memcpy(payload, arguments, command->size);
    for (unsigned i = 0; i < command->image_count; i++) {
        struct gl_pixels *pixels = (struct gl_pixels *)payload + i;
        if (pixels->origin != GL_ORIGIN_CLIENT)
            continue;
        pixels->origin = GL_ORIGIN_LIST;
        pixels->recorded_at = 0;
        if (sources[i].image.pixels) {
            pixels->recorded_at = at - i * sizeof *pixels;
            gl_image_copy_normalized(payload + at, &sources[i].image);
            at += packed_size(&sources[i].image);
        }
    }
}

static void compile(struct gl_context *context, const struct gl_image_command *command,
                    const void *arguments)
{
    const struct gl_pixels *pixels = arguments;
    struct gl_access sources[2] = {0};
    GLenum error = GL_NO_ERROR;
    for (unsigned i = 0; !error && i < command->image_count; i++) {
        if (has_image_to_copy(command, &pixels[i]))
            error = gl_try_source(context, &pixels[i], &sources[i]);
    }
    if (error)
        gl_record_error(context, error);
    else
        append(context, command, arguments, sources);
    for (unsigned i = 0; i < command->image_count; i++)
        gl_close_pixels(context, &sources[i]);
}

void gl_execute_image_command(struct gl_context *context, const struct gl_image_command *command,
                              const void *arguments)
{
    if (gl_require(context, !(context->phase & GL_PHASE_PRIMITIVE), GL_INVALID_OPERATION))
        command->node.replay(context, arguments);
}

void gl_submit_image_command(struct gl_context *context, const struct gl_image_command *command,
                             const void *arguments)
{
    if (context->phase & GL_PHASE_COMPILING)
        compile(context, command, arguments);
    if (gl_is_executing(context))
        command->node.replay(context, arguments);
}
