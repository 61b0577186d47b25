/* Keeps the images of textures in the back end's resources, and nowhere else.
 *
 * GL defines a texture one image at a time, in any order, while a sampler needs all of them in one
 * resource. So the first image gets a resource with room for the whole chain below it, later images
 * that fit go there too, and any that do not get resources of their own until a draw gathers them.
 * False always means no memory.
 */
#pragma once

#include "gl/format/resource.h"
#include "gl/format/s3tc.h"
#include "gl/texture/objects.h"

static inline bool gl_uses_mipmaps(const struct gl_texture_parameters *parameters)
{
    return parameters->min_filter != GL_NEAREST && parameters->min_filter != GL_LINEAR;
}

/* With the border. */
static inline int32_t gl_stored_extent(const struct gl_stored_image *image, unsigned axis)
{
    return image->size[axis] + 2 * image->border[axis];
}

/* The format, size and border of the image `levels` below this one; it has no storage. */
struct gl_stored_image gl_stored_minify(const struct gl_stored_image *image, unsigned levels);
/* Whether the two agree in format, size and border. */
bool gl_stored_shapes_match(const struct gl_stored_image *a, const struct gl_stored_image *b);
/* The last level of a chain that starts at `base`, which is an image of the texture's base level.
 */
int32_t gl_texture_last_level(const struct gl_texture *texture, const struct gl_stored_image *base);

/* Texel (x, y, z), where the border is at -1. */
struct gl_place gl_stored_place(const struct gl_stored_image *image, const int32_t offset[3]);
/* The first texel, border included. */
struct gl_place gl_stored_corner(const struct gl_stored_image *image);
/* The blocks from the one that holds texel (x, y). */
struct gl_blocks gl_stored_blocks(const struct gl_stored_image *image, int32_t x, int32_t y);

/* Gives a level the format, size and border of `shape`. On failure it keeps what it had. */
bool gl_texture_define(struct gl_context *context, struct gl_texture *texture, unsigned face,
                       int32_t level, const struct gl_stored_image *shape);

/* A compressed image must be written in whole blocks. */
bool gl_stored_write(struct gl_context *context, const struct gl_stored_image *image,
                     const int32_t offset[3], const struct gl_transfer *transfer,
                     const struct gl_image *source);
/* Decodes an area whose blocks have been changed. */
bool gl_stored_decode(struct gl_context *context, const struct gl_stored_image *image,
                      const int32_t offset[3], int32_t width, int32_t height);
/* The whole image with its border, as gl_download_copy() gives it. */
bool gl_stored_read(struct gl_context *context, const struct gl_stored_image *image,
                    struct gl_image *copy);

/* Moves the consistent levels from the base to `last_level` into one resource. */
bool gl_texture_gather(struct gl_context *context, struct gl_texture *texture, int32_t last_level);
