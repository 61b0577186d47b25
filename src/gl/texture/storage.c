/* Within one resource, the resource's levels and GL's differ by a constant, so every image has a
 * place of its own there. */
#include "gl/texture/storage.h"

#include <stdlib.h>

struct gl_stored_image gl_stored_minify(const struct gl_stored_image *image, unsigned levels)
{
    struct gl_stored_image shape = {.format = image->format};
    for (unsigned axis = 0; axis < 3; axis++) {
        shape.size[axis] = pipe_minify(image->size[axis], levels);
        shape.border[axis] = image->border[axis];
    }
    return shape;
}

bool gl_stored_shapes_match(const struct gl_stored_image *a, const struct gl_stored_image *b)
{
    return a->format == b->format && memcmp(a->size, b->size, sizeof a->size) == 0 &&
           a->border[0] == b->border[0];
}

static int32_t levels_below(const struct gl_stored_image *image)
{
    return 31 - __builtin_clz(image->size[0] | image->size[1] | image->size[2]);
}

int32_t gl_texture_last_level(const struct gl_texture *texture, const struct gl_stored_image *base)
{
    const struct gl_texture_parameters *parameters = &texture->parameters;
    if (texture->target == GL_TARGET_RECTANGLE)
        return 0;
    return UTIL_MIN(parameters->base_level + levels_below(base), parameters->max_level);
}

struct gl_place gl_stored_place(const struct gl_stored_image *image, const int32_t offset[3])
{
    struct gl_place place = {image->pipe, .x = offset[0], .y = offset[1]};
    place.image.layer += offset[2];
    if (image->format->base->planes == GL_PLANE_COLOR)
        place.missing_channels = GL_CHANNELS_RGBA & ~image->format->base->channels;
    return place;
}

struct gl_place gl_stored_corner(const struct gl_stored_image *image)
{
    return gl_stored_place(
        image, (const int32_t[]){-image->border[0], -image->border[1], -image->border[2]});
}

struct gl_blocks gl_stored_blocks(const struct gl_stored_image *image, int32_t x, int32_t y)
{
    size_t stride = gl_s3tc_row_size(image->format, image->size[0]);
    return (struct gl_blocks){
        image->format, image->blocks + y / 4 * stride + gl_s3tc_row_size(image->format, x), stride};
}

static bool has_room(const struct pipe_resource *resource, int32_t level,
                     const struct gl_stored_image *shape)
{
    const struct pipe_resource_layout *layout = &resource->layout;
    if (level < 0 || level >= layout->levels)
        return false;
    uint32_t depth = layout->target == PIPE_TARGET_3D ? pipe_minify(layout->depth, level) : 1;
    return layout->format == gl_internal_format_storage(shape->format) &&
           layout->border == shape->border[0] &&
           pipe_minify(layout->width, level) == (uint32_t)shape->size[0] &&
           pipe_minify(layout->height, level) == (uint32_t)shape->size[1] &&
           depth == (uint32_t)shape->size[2];
}

static struct pipe_resource *create_chain(struct gl_context *context,
                                          const struct gl_texture *texture,
                                          const struct gl_stored_image *first, int32_t levels)
{
    static const enum pipe_target targets[GL_TARGET_COUNT] = {
        PIPE_TARGET_1D, PIPE_TARGET_2D, PIPE_TARGET_RECTANGLE, PIPE_TARGET_3D, PIPE_TARGET_CUBE};
    struct pipe_resource_layout layout = {
        .target = targets[texture->target],
        .format = gl_internal_format_storage(first->format),
        .width = first->size[0],
        .height = first->size[1],
        .depth = first->size[2] * gl_texture_face_count(texture->target),
        .levels = levels,
        .samples = 1,
        .border = first->border[0],
    };
    return context->screen->create_resource(context->screen, &layout);
}

/* Returns a new reference. Lower levels are asked first, as the others will be gathered there. */
static struct pipe_image find_room(struct gl_context *context, const struct gl_texture *texture,
                                   unsigned face, int32_t level,
                                   const struct gl_stored_image *shape)
{
    struct pipe_image room = {.layer = face};
    for (int32_t other = 0; other < PIPE_MAX_LEVELS; other++) {
        for (unsigned i = 0; i < gl_texture_face_count(texture->target); i++) {
            const struct pipe_image *held = &texture->images[i][other].pipe;
            int32_t there = (int32_t)held->level + level - other;
            if (held->resource && has_room(held->resource, there, shape)) {
                pipe_resource_assign(&room.resource, held->resource);
                room.level = there;
                return room;
            }
        }
    }

    const struct gl_texture_parameters *parameters = &texture->parameters;
    bool expects_mipmaps = gl_uses_mipmaps(parameters) || parameters->generate_mipmap || level > 0;
    bool chained = expects_mipmaps && texture->target != GL_TARGET_RECTANGLE;
    room.resource = create_chain(context, texture, shape, chained ? levels_below(shape) + 1 : 1);
    return room;
}

bool gl_texture_define(struct gl_context *context, struct gl_texture *texture, unsigned face,
                       int32_t level, const struct gl_stored_image *shape)
{
    struct gl_stored_image *image = &texture->images[face][level];
    if (gl_stored_shapes_match(image, shape))
        return true;

    /* Drawing the batch may gather the texture, so it comes before the search for room. */
    gl_texture_will_change(context, texture);
    struct gl_stored_image defined = *shape;
    if (shape->size[0] && shape->size[1] && shape->size[2]) {
        defined.pipe = find_room(context, texture, face, level, shape);
        if (shape->format->block_size)
            defined.blocks = calloc(gl_s3tc_size(shape->format, shape->size[0], shape->size[1]), 1);
        if (!defined.pipe.resource || (shape->format->block_size && !defined.blocks)) {
            gl_stored_image_finish(&defined);
            return false;
        }
    }
    gl_stored_image_finish(image);
    *image = defined;
    return true;
}

bool gl_stored_decode(struct gl_context *context, const struct gl_stored_image *image,
                      const int32_t offset[3], int32_t width, int32_t height)
{
    struct gl_image texels;
    if (!gl_image_allocate(&texels, gl_encoding_of_storage(PIPE_FORMAT_B8G8R8A8), width, height, 1))
        return false;
    struct gl_blocks blocks = gl_stored_blocks(image, offset[0], offset[1]);
    struct gl_place place = gl_stored_place(image, offset);
    gl_s3tc_decode(&texels, &blocks);
    bool done = gl_upload_plainly(context->pipe, &place, &texels);
    free(texels.pixels);
    return done;
}

/* Compressed images, and indices that must lose their high bits, are finished in memory first. */
static bool write_converted(struct gl_context *context, const struct gl_stored_image *image,
                            const int32_t offset[3], const struct gl_transfer *transfer,
                            const struct gl_image *source)
{
    const struct gl_internal_format *format = image->format;
    struct gl_image texels = *source;
    gl_convolution_resize(transfer, &texels.width, &texels.height);
    bool done =
        gl_image_allocate(&texels, gl_encoding_of_storage(gl_internal_format_storage(format)),
                          texels.width, texels.height, texels.depth);
    texels.missing_index_bits = format->index_bits ? UINT32_MAX << format->index_bits : 0;
    done = done && gl_transfer_image(transfer, &texels, source);

    if (done && format->block_size) {
        struct gl_blocks blocks = gl_stored_blocks(image, offset[0], offset[1]);
        gl_s3tc_encode(&blocks, &texels);
        gl_s3tc_decode(&texels, &blocks);
    }
    struct gl_place place = gl_stored_place(image, offset);
    texels.missing_index_bits = 0;
    done = done && gl_upload_plainly(context->pipe, &place, &texels);
    free(texels.pixels);
    return done;
}

bool gl_stored_write(struct gl_context *context, const struct gl_stored_image *image,
                     const int32_t offset[3], const struct gl_transfer *transfer,
                     const struct gl_image *source)
{
    if (!image->pipe.resource)
        return true;
    if ((image->format->block_size || image->format->index_bits % 8) &&
        !(transfer->steps & GL_STEP_SINK))
        return write_converted(context, image, offset, transfer, source);
    struct gl_place place = gl_stored_place(image, offset);
    return gl_upload_image(context->pipe, transfer, &place, source);
}

bool gl_stored_read(struct gl_context *context, const struct gl_stored_image *image,
                    struct gl_image *copy)
{
    struct gl_place place = gl_stored_corner(image);
    place.missing_channels = 0;
    return gl_download_copy(context->pipe, copy, &place, gl_stored_extent(image, 0),
                            gl_stored_extent(image, 1), gl_stored_extent(image, 2));
}

static bool move(struct gl_context *context, struct gl_stored_image *image, struct pipe_image to)
{
    struct gl_stored_image moved = *image;
    moved.pipe = to;
    struct gl_place place = gl_stored_corner(&moved);
    struct gl_image copy;
    bool done =
        gl_stored_read(context, image, &copy) && gl_upload_plainly(context->pipe, &place, &copy);
    free(copy.pixels);
    if (done) {
        pipe_resource_assign(&image->pipe.resource, to.resource);
        image->pipe = to;
    }
    return done;
}

bool gl_texture_gather(struct gl_context *context, struct gl_texture *texture, int32_t last_level)
{
    int32_t base_level = texture->parameters.base_level;
    const struct gl_stored_image *base = &texture->images[0][base_level];
    struct pipe_image home = {0};
    if (base->pipe.level + last_level - base_level < base->pipe.resource->layout.levels) {
        pipe_resource_assign(&home.resource, base->pipe.resource);
        home.level = base->pipe.level;
    } else {
        home.resource = create_chain(context, texture, base, levels_below(base) + 1);
    }

    bool done = home.resource;
    for (int32_t level = base_level; done && level <= last_level; level++, home.level++) {
        for (home.layer = 0; done && home.layer < (int32_t)gl_texture_face_count(texture->target);
             home.layer++) {
            struct gl_stored_image *image = &texture->images[home.layer][level];
            if (image->pipe.resource != home.resource) {
                texture->stamp = gl_new_stamp();
                done = move(context, image, home);
            }
        }
    }
    pipe_resource_assign(&home.resource, NULL);
    return done;
}
