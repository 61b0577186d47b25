/* Hands the back end the caller's own memory where it can, and converts through a buffer where it
 * cannot. */
#include "gl/format/resource.h"

#include <stdlib.h>

enum {
    /* Converting this many pixels at a time keeps them in the cache until they are uploaded. */
    BAND_PIXELS = 1 << 16
};

static struct gl_encoding encoding_at(const struct gl_place *place)
{
    return gl_encoding_of_storage(place->image.resource->layout.format);
}

static unsigned shared_planes(const struct gl_place *place, const struct gl_image *image)
{
    return encoding_at(place).format->planes & image->encoding.format->planes;
}

static bool has_red_and_blue_swapped(const struct gl_place *place, const struct gl_image *image)
{
    struct gl_encoding rgba = gl_encoding_of(GL_RGBA, GL_UNSIGNED_BYTE);
    return place->image.resource->layout.format == PIPE_FORMAT_B8G8R8A8 &&
           __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && gl_encodings_match(&image->encoding, &rgba);
}

static bool suits_back_end(const struct gl_place *place, const struct gl_image *image)
{
    struct gl_encoding encoding = encoding_at(place);
    uintptr_t addresses = (uintptr_t)image->pixels | image->row_stride | image->layer_stride;
    return (gl_encodings_match(&image->encoding, &encoding) ||
            has_red_and_blue_swapped(place, image)) &&
           addresses % encoding.type->size == 0;
}

static bool hides_something(const struct gl_encoding *encoding, unsigned channels,
                            uint32_t index_bits)
{
    return channels || index_bits << (32 - encoding->type->bits[0]);
}

static struct pipe_transfer layer_transfer(const struct gl_place *place,
                                           const struct gl_image *image, int32_t z)
{
    return (struct pipe_transfer){
        .image = {place->image.resource, place->image.level, place->image.layer + z},
        .area = {place->x, place->y, place->x + image->width, place->y + image->height},
        .pixels = gl_image_row(image, 0, z),
        .stride = image->row_stride,
        .swap_red_blue = has_red_and_blue_swapped(place, image),
    };
}

static bool upload_layers(struct pipe_context *pipe, const struct gl_place *to,
                          const struct gl_image *from, unsigned planes)
{
    bool done = true;
    for (int32_t z = 0; done && z < from->depth; z++) {
        struct pipe_upload upload = {layer_transfer(to, from, z),
                                     .keep_depth = planes == GL_PLANE_STENCIL,
                                     .keep_stencil = planes == GL_PLANE_DEPTH};
        done = pipe->upload(pipe, &upload);
    }
    return done;
}

static bool download_layers(struct pipe_context *pipe, const struct gl_image *to,
                            const struct gl_place *from)
{
    bool done = true;
    for (int32_t z = 0; done && z < to->depth; z++)
        done =
            pipe->download(pipe, &(struct pipe_download){.transfer = layer_transfer(from, to, z)});
    return done;
}

static bool upload_in_bands(struct pipe_context *pipe, const struct gl_transfer *transfer,
                            const struct gl_place *to, const struct gl_image *from)
{
    int32_t rows = UTIL_CLAMP(BAND_PIXELS / from->width, 1, from->height);
    struct gl_image band;
    bool done = gl_image_allocate(&band, encoding_at(to), from->width, rows, 1);
    for (int32_t z = 0; done && z < from->depth; z++) {
        for (int32_t y = 0; done && y < from->height; y += rows) {
            band.height = UTIL_MIN(rows, from->height - y);
            struct gl_image part = gl_image_crop(from, 0, y, z, band.width, band.height);
            struct gl_place place = *to;
            place.image.layer += z;
            place.y += y;
            done = gl_transfer_image(transfer, &band, &part) &&
                   upload_layers(pipe, &place, &band, transfer->planes);
        }
    }
    free(band.pixels);
    return done;
}

bool gl_upload_image(struct pipe_context *pipe, const struct gl_transfer *transfer,
                     const struct gl_place *to, const struct gl_image *from)
{
    struct gl_image result = *from;
    gl_convolution_resize(transfer, &result.width, &result.height);
    if (gl_image_is_empty(&result))
        return true;
    if (transfer->steps & GL_STEP_SINK)
        return gl_transfer_image(transfer, &result, from);
    if (!transfer->steps && suits_back_end(to, from) &&
        !hides_something(&from->encoding, from->missing_channels, from->missing_index_bits))
        return upload_layers(pipe, to, from, transfer->planes);
    if (!(transfer->steps & GL_STEP_CONVOLUTION))
        return upload_in_bands(pipe, transfer, to, from);

    bool done = gl_image_allocate(&result, encoding_at(to), result.width, result.height, 1) &&
                gl_transfer_image(transfer, &result, from) &&
                upload_layers(pipe, to, &result, transfer->planes);
    free(result.pixels);
    return done;
}

bool gl_download_copy(struct pipe_context *pipe, struct gl_image *copy, const struct gl_place *from,
                      int32_t width, int32_t height, int32_t depth)
{
    if (!gl_image_allocate(copy, encoding_at(from), width, height, depth))
        return false;
    copy->missing_channels = from->missing_channels;
    copy->missing_index_bits = from->missing_index_bits;
    return download_layers(pipe, copy, from);
}

bool gl_download_image(struct pipe_context *pipe, const struct gl_transfer *transfer,
                       const struct gl_image *to, const struct gl_place *from, int32_t width,
                       int32_t height)
{
    if (gl_image_is_empty(to))
        return true;
    struct gl_encoding encoding = encoding_at(from);
    if (gl_transfer_is_plain(transfer, &to->encoding, &encoding) && suits_back_end(from, to) &&
        !hides_something(&encoding, from->missing_channels, from->missing_index_bits))
        return download_layers(pipe, to, from);

    struct gl_image copy;
    bool done = gl_download_copy(pipe, &copy, from, width, height, to->depth) &&
                gl_transfer_image(transfer, to, &copy);
    free(copy.pixels);
    return done;
}

bool gl_upload_plainly(struct pipe_context *pipe, const struct gl_place *to,
                       const struct gl_image *from)
{
    return gl_upload_image(pipe, &(struct gl_transfer){.planes = shared_planes(to, from)}, to,
                           from);
}

bool gl_download_plainly(struct pipe_context *pipe, const struct gl_image *to,
                         const struct gl_place *from)
{
    struct gl_transfer transfer = {.planes = shared_planes(from, to)};
    return gl_download_image(pipe, &transfer, to, from, to->width, to->height);
}

bool gl_can_copy(const struct pipe_context *pipe, const struct gl_transfer *transfer,
                 enum pipe_format to, const struct gl_place *from)
{
    return pipe->copy && !transfer->steps && from->image.resource &&
           from->image.resource->layout.format == to &&
           (to == PIPE_FORMAT_B8G8R8A8 || to == PIPE_FORMAT_Z24S8) &&
           !(from->missing_channels & GL_CHANNELS_RGB);
}

struct pipe_copy gl_describe_copy(unsigned planes, const struct gl_place *to,
                                  const struct gl_place *from, int32_t width, int32_t height)
{
    return (struct pipe_copy){
        .to = to->image,
        .from = from->image,
        .to_area = {to->x, to->y, to->x + width, to->y + height},
        .from_area = {from->x, from->y, from->x + width, from->y + height},
        .keep_depth = planes == GL_PLANE_STENCIL,
        .keep_stencil = planes == GL_PLANE_DEPTH,
        .opaque = from->missing_channels & ~to->missing_channels & GL_CHANNELS_ALPHA,
    };
}

struct pipe_resource *gl_create_palette(struct pipe_context *pipe,
                                        const struct gl_transfer *transfer,
                                        const struct gl_image *entries)
{
    struct pipe_resource_layout layout = {
        PIPE_TARGET_1D, PIPE_FORMAT_B8G8R8A8, entries->width, 1, 1, .levels = 1, .samples = 1};
    struct gl_place place = {.image.resource =
                                 pipe->screen->create_resource(pipe->screen, &layout)};
    if (!place.image.resource)
        return NULL;

    /* A palette of indices has each as the whole of a pixel. */
    bool done = transfer->planes == GL_PLANE_INDEX
                    ? upload_layers(pipe, &place, entries, GL_PLANE_COLOR)
                    : gl_upload_image(pipe, transfer, &place, entries);
    if (!done)
        pipe_resource_assign(&place.image.resource, NULL);
    return place.image.resource;
}
