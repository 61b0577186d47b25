/* The pixel path between memory and the back end's images. False means no memory. */
#pragma once

#include "gl/format/transfer.h"
#include "pipe/screen.h"

/* Where the first pixel of an image goes to or comes from. Further layers follow that one. */
struct gl_place {
    struct pipe_image image;
    int32_t x, y;
    /* As in gl_image, for reading. */
    uint8_t missing_channels;
    uint32_t missing_index_bits;
};

/* Planes that the transfer does not produce keep their contents. */
bool gl_upload_image(struct pipe_context *pipe, const struct gl_transfer *transfer,
                     const struct gl_place *to, const struct gl_image *from);
/* The source is `width` by `height`, which differs from `to` only by convolution. */
bool gl_download_image(struct pipe_context *pipe, const struct gl_transfer *transfer,
                       const struct gl_image *to, const struct gl_place *from, int32_t width,
                       int32_t height);

/* The same two with no operations, for the planes that both sides have. */
bool gl_upload_plainly(struct pipe_context *pipe, const struct gl_place *to,
                       const struct gl_image *from);
bool gl_download_plainly(struct pipe_context *pipe, const struct gl_image *to,
                         const struct gl_place *from);

/* Downloads into new memory in the resource's own format, for the caller to free even on failure.
 */
bool gl_download_copy(struct pipe_context *pipe, struct gl_image *copy, const struct gl_place *from,
                      int32_t width, int32_t height, int32_t depth);

/* Whether the back end can do such a transfer itself, so that no pixel need come to memory. */
bool gl_can_copy(const struct pipe_context *pipe, const struct gl_transfer *transfer,
                 enum pipe_format to, const struct gl_place *from);
/* Describes that copy, of an area that is not empty. The caller may add stretching. */
struct pipe_copy gl_describe_copy(unsigned planes, const struct gl_place *to,
                                  const struct gl_place *from, int32_t width, int32_t height);

/* A sampler's palette, from one row of colours or indices. NULL means no memory. */
struct pipe_resource *gl_create_palette(struct pipe_context *pipe,
                                        const struct gl_transfer *transfer,
                                        const struct gl_image *entries);
