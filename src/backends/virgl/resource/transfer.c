/* Transfers pixels through the staging ring, in bands of as many rows as fit. */
#include "backends/virgl/resource/transfer.h"

#include <string.h>

static unsigned pixel_size(const struct virgl_texture *texture)
{
    return pipe_format_size(texture->resource.layout.format);
}

static uint32_t rows_in_band(size_t row_size, uint32_t rows_left)
{
    return UTIL_MIN(VIRGL_STAGING_SIZE / row_size, rows_left);
}

static void copy_staged(struct virgl_texture *texture, unsigned level, struct virgl_box box,
                        uint32_t offset, bool from_host)
{
    struct virgl_stream *stream = texture->stream;
    uint32_t stride = box.width * pixel_size(texture);
    struct virgl_copy_transfer_packet packet = {
        .region = {texture->storage.id, level, 0, stride, stride * box.height, box},
        .staging = stream->staging.storage.id,
        .offset = offset,
        .in_order = true,
        .from_host = from_host,
    };
    virgl_emit(stream, VIRGL_COPY_TRANSFER, VIRGL_OBJECT_NONE, &packet, sizeof packet);
    stream->epoch++;
}

static bool define_level(struct virgl_texture *texture, unsigned level)
{
    struct virgl_box extent = virgl_texture_extent(texture, level);
    uint32_t *layer = &texture->defined_layers[level];
    if (*layer == extent.depth)
        return true;

    size_t row_size = (size_t)extent.width * pixel_size(texture);
    uint32_t band = rows_in_band(row_size, extent.height);
    uint32_t offset;
    void *zeros = virgl_stage(texture->stream, band * row_size, &offset);
    if (!zeros)
        return false;
    memset(zeros, 0, band * row_size);
    for (; *layer < extent.depth; ++*layer) {
        for (uint32_t y = 0; y < extent.height; y += band) {
            struct virgl_box box = {0, y, *layer, extent.width, UTIL_MIN(band, extent.height - y),
                                    1};
            copy_staged(texture, level, box, offset, false);
        }
    }
    return true;
}

bool virgl_texture_define(struct virgl_texture *texture)
{
    for (unsigned level = 0; !texture->is_defined && level <= texture->template.last_level;
         level++) {
        if (!define_level(texture, level))
            return false;
    }
    texture->is_defined = true;
    return true;
}

/* A write of the whole of the next undefined layer spares it the zeros. */
static bool define_for_writing(struct virgl_texture *texture, unsigned level, struct virgl_box box)
{
    struct virgl_box extent = virgl_texture_extent(texture, level);
    bool is_whole = box.width == extent.width && box.height == extent.height;
    if (is_whole && box.z == texture->defined_layers[level])
        texture->defined_layers[level]++;
    return box.z < texture->defined_layers[level] || define_level(texture, level);
}

/* The host keeps depth in the high bits and stencil in the low. */
static void convert_row(const struct pipe_transfer *transfer, void *to, const void *from,
                        size_t size, bool to_host)
{
    typedef uint32_t __attribute__((aligned(1), may_alias)) loose_word;
    loose_word *out = to;
    const loose_word *in = from;
    if (transfer->image.resource->layout.format == PIPE_FORMAT_Z24S8) {
        unsigned turn = to_host ? 8 : 24;
        for (size_t i = 0; i < size / 4; i++)
            out[i] = in[i] << turn | in[i] >> (32 - turn);
    } else if (transfer->swap_red_blue) {
        for (size_t i = 0; i < size / 4; i++)
            out[i] = (in[i] & 0xFF00FF00) | (in[i] >> 16 & 0xFF) | (in[i] & 0xFF) << 16;
    } else {
        memcpy(to, from, size);
    }
}

static void note_index_bits(struct virgl_texture *texture, const unsigned char *bytes, size_t size)
{
    enum pipe_format format = texture->resource.layout.format;
    if (texture->resource.layout.target != PIPE_TARGET_SURFACE || !pipe_format_is_index(format))
        return;
    unsigned bits = 0;
    for (size_t i = 0; i < size; i++)
        bits |= (unsigned)bytes[i] << (format == PIPE_FORMAT_INDEX16 ? i % 2 * 8 : 0);
    texture->index_bits_used |= bits;
}

static bool move_box(const struct pipe_transfer *transfer, unsigned level, struct virgl_box box,
                     char *pixels, bool to_host)
{
    struct virgl_texture *texture = virgl_texture_of(transfer->image.resource);
    struct virgl_stream *stream = texture->stream;
    size_t row_size = (size_t)box.width * pixel_size(texture);
    if (!(to_host ? define_for_writing(texture, level, box) : define_level(texture, level)))
        return false;

    for (uint32_t end = box.y + box.height; box.y < end; box.y += box.height) {
        box.height = rows_in_band(row_size, end - box.y);
        uint32_t offset;
        unsigned char *staged = virgl_stage(stream, box.height * row_size, &offset);
        if (!staged)
            return false;
        if (!to_host) {
            copy_staged(texture, level, box, offset, true);
            if (!virgl_finish(stream))
                return false;
        }
        for (uint32_t y = 0; y < box.height; y++, pixels += transfer->stride) {
            void *row = staged + y * row_size;
            convert_row(transfer, to_host ? row : pixels, to_host ? pixels : row, row_size,
                        to_host);
        }
        if (to_host) {
            note_index_bits(texture, staged, box.height * row_size);
            copy_staged(texture, level, box, offset, false);
        }
        *(to_host ? &stream->statistics.uploaded_bytes : &stream->statistics.downloaded_bytes) +=
            box.height * row_size;
    }
    return true;
}

static bool move_pixels(const struct pipe_transfer *transfer, bool to_host)
{
    struct virgl_texture *texture = virgl_texture_of(transfer->image.resource);
    struct util_rectangle area = transfer->area;
    if (util_rectangle_is_empty(area))
        return true;
    if (texture->arrangement != VIRGL_ARRANGED_IN_ROWS) {
        struct virgl_blit_image place = virgl_locate(transfer->image, area);
        return move_box(transfer, place.level, place.box, transfer->pixels, to_host);
    }

    uint32_t fold = texture->template.width;
    for (uint32_t x = area.x0, end = area.x1; x < end; x = (x / fold + 1) * fold) {
        struct virgl_box box = {x % fold, x / fold, 0, UTIL_MIN(fold - x % fold, end - x), 1, 1};
        char *pixels = (char *)transfer->pixels + (size_t)(x - area.x0) * pixel_size(texture);
        if (!move_box(transfer, 0, box, pixels, to_host))
            return false;
    }
    return true;
}

bool virgl_write_pixels(const struct pipe_transfer *transfer)
{
    return move_pixels(transfer, true);
}

bool virgl_read_pixels(const struct pipe_transfer *transfer)
{
    return move_pixels(transfer, false);
}

bool virgl_blit_between(const struct pipe_copy *copy)
{
    struct virgl_texture *target = virgl_texture_of(copy->to.resource);
    struct virgl_texture *source = virgl_texture_of(copy->from.resource);
    bool is_depth = target->resource.layout.format == PIPE_FORMAT_Z24S8;
    struct virgl_blit_packet packet = {
        .components = is_depth ? 0 : 0xF,
        .depth = is_depth && !copy->keep_depth,
        .stencil = is_depth && !copy->keep_stencil,
        .linear = copy->linear,
        .to = virgl_locate(copy->to, copy->to_area),
        .from = virgl_locate(copy->from, copy->from_area),
    };
    if (!define_level(source, packet.from.level) ||
        !(copy->keep_depth || copy->keep_stencil
              ? define_level(target, packet.to.level)
              : define_for_writing(target, packet.to.level, packet.to.box)))
        return false;
    virgl_emit(target->stream, VIRGL_BLIT, VIRGL_OBJECT_NONE, &packet, sizeof packet);
    target->stream->epoch++;
    target->index_bits_used |= source->index_bits_used;
    return true;
}
