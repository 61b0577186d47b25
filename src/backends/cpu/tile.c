/* Converts between a tile's blocks and rows of pixels, by way of strips one block high in which
 * every pixel has 32 bits. */
#include "backends/cpu/tile.h"

#include "ir/kernel.h"
#include "util/vector.h"

typedef uint32_t strip[CPU_BLOCK_SIZE][CPU_TILE_SIZE];
typedef uint16_t __attribute__((may_alias)) half_word;
typedef uint32_t __attribute__((may_alias)) word;

enum {
    LANES = CPU_BLOCK_SIZE * CPU_BLOCK_SIZE,
    ROW_BYTES = CPU_BLOCK_SIZE * 4,
    ROWS_AHEAD = 8
};

static uint32_t widen_565(uint32_t pixel)
{
    uint32_t top = (pixel & 0x1f) << 3 | (pixel & 0x7e0) << 5 | (pixel & 0xf800) << 8;
    return 0xff000000 | top | (top >> 5 & 0x070007) | (top >> 6 & 0x300);
}

static uint32_t narrow_565(uint32_t pixel)
{
    return (pixel >> 3 & 0x1f) | (pixel >> 5 & 0x7e0) | (pixel >> 8 & 0xf800);
}

static bool is_color(const struct cpu_tile *tile)
{
    return tile->format == PIPE_FORMAT_B8G8R8A8 || tile->format == PIPE_FORMAT_B5G6R5;
}

/* Alternates 32 bytes of each pattern. */
UTIL_INLINE void fill(unsigned char *bytes, size_t size, uint32_t first, uint32_t second)
{
    util_int32x8 *vectors = (util_int32x8 *)bytes;
    for (size_t i = 0; i < size / sizeof *vectors; i += 2) {
        vectors[i] = util_splat((int32_t)first);
        vectors[i + 1] = util_splat((int32_t)second);
    }
}

static void store(const struct cpu_tile *tile, uint32_t planes)
{
    uint32_t pending = planes & ~tile->state->stored;
    if (!pending)
        return;
    uint32_t value = tile->state->value;
    uint32_t low = (value & 0xffff) * 0x10001;
    uint32_t stencil = (value >> 24) * 0x10001;
    size_t size = cpu_sample_size(tile->format);
    for (unsigned sample = 0; sample < tile->samples; sample++) {
        unsigned char *bytes = tile->bytes + sample * size;
        if (tile->format != PIPE_FORMAT_Z24S8) {
            fill(bytes, size, low, is_color(tile) ? (value >> 16) * 0x10001 : low);
            continue;
        }
        if (pending & CPU_PLANE_DEPTH)
            fill(bytes, CPU_STENCIL_OFFSET, value & CPU_PLANE_DEPTH, value & CPU_PLANE_DEPTH);
        if (pending & CPU_PLANE_STENCIL)
            fill(bytes + CPU_STENCIL_OFFSET, size - CPU_STENCIL_OFFSET, stencil, stencil);
    }
    tile->state->stored |= pending;
}

UTIL_INLINE util_uint16x16 average(const unsigned char *bytes, unsigned samples)
{
    typedef util_uint16x16 __attribute__((may_alias)) pairs;
    if (samples == 1)
        return *(const pairs *)bytes;
    util_uint16x16 low = {0};
    util_uint16x16 high = {0};
    for (unsigned sample = 0; sample < CPU_MAX_SAMPLES; sample++) {
        util_uint16x16 one =
            *(const pairs *)(bytes + sample * cpu_sample_size(PIPE_FORMAT_B8G8R8A8));
        low += one & 0xff;
        high += one >> 8;
    }
    return (low + 2) >> 2 | (high + 2) >> 2 << 8;
}

/* Stores the halves of a vector two rows apart. */
UTIL_INLINE void put_rows(unsigned char *row, ptrdiff_t stride, util_uint16x16 pixels)
{
    util_uint16x8 lower = __builtin_shufflevector(pixels, pixels, 0, 1, 2, 3, 4, 5, 6, 7);
    util_uint16x8 upper = __builtin_shufflevector(pixels, pixels, 8, 9, 10, 11, 12, 13, 14, 15);
    memcpy(row, &lower, ROW_BYTES);
    memcpy(row + 2 * stride, &upper, ROW_BYTES);
}

UTIL_INLINE void read_colors(const unsigned char *blocks, unsigned samples, bool swap,
                             unsigned char *rows, ptrdiff_t stride)
{
#pragma GCC unroll 4
    for (size_t block = 0; block < CPU_BLOCKS_ACROSS; block++) {
        util_uint16x16 first = average(blocks + block * CPU_WIDE_BLOCK, samples);
        util_uint16x16 second =
            average(blocks + block * CPU_WIDE_BLOCK + CPU_NARROW_BLOCK, samples);
        if (swap) {
            util_uint16x16 difference = (first ^ second) & 0xff;
            first ^= difference;
            second ^= difference;
        }
        unsigned char *at = rows + block * ROW_BYTES;
        put_rows(at, stride,
                 __builtin_shufflevector(first, second, 0, 16, 1, 17, 2, 18, 3, 19, 8, 24, 9, 25,
                                         10, 26, 11, 27));
        put_rows(at + stride, stride,
                 __builtin_shufflevector(first, second, 4, 20, 5, 21, 6, 22, 7, 23, 12, 28, 13, 29,
                                         14, 30, 15, 31));
    }
}

/* Strip `number` of the first sample, or of the average of `samples` for colour. */
static void read_strip(const struct cpu_tile *tile, const unsigned char *bytes, unsigned samples,
                       size_t number, strip pixels)
{
    size_t first = number * CPU_BLOCKS_ACROSS;
    if (is_color(tile)) {
        read_colors(bytes + first * CPU_WIDE_BLOCK, samples, false, (unsigned char *)pixels,
                    sizeof pixels[0]);
        return;
    }
    bool is_depth = tile->format == PIPE_FORMAT_Z24S8;
    const word *words = (const word *)bytes + first * LANES;
    const half_word *halves =
        (const half_word *)(bytes + (is_depth ? CPU_STENCIL_OFFSET : 0)) + first * LANES;
    for (size_t i = 0; i < (size_t)CPU_BLOCKS_ACROSS * LANES; i += CPU_BLOCK_SIZE) {
        uint32_t *out = &pixels[i / CPU_BLOCK_SIZE % CPU_BLOCK_SIZE][i / LANES * CPU_BLOCK_SIZE];
        for (size_t x = 0; x < CPU_BLOCK_SIZE; x++)
            out[x] = is_depth ? words[i / LANES * LANES + ir_wide_place(i % LANES) + x] |
                                    (uint32_t)halves[i + x] << 24
                              : halves[i + x];
    }
}

static void write_strip(const struct cpu_tile *tile, unsigned char *bytes, size_t number,
                        strip pixels)
{
    for (size_t column = 0; column < CPU_BLOCKS_ACROSS; column++) {
        uint32_t lanes[LANES];
        for (size_t y = 0; y < CPU_BLOCK_SIZE; y++)
            memcpy(&lanes[y * CPU_BLOCK_SIZE], &pixels[y][column * CPU_BLOCK_SIZE], ROW_BYTES);
        size_t first = (number * CPU_BLOCKS_ACROSS + column) * LANES;
        half_word *halves = (half_word *)bytes;
        if (is_color(tile)) {
            for (size_t i = 0; i < LANES; i++) {
                halves[2 * first + i] = (uint16_t)lanes[i];
                halves[2 * first + LANES + i] = lanes[i] >> 16;
            }
        } else if (tile->format == PIPE_FORMAT_Z24S8) {
            for (size_t i = 0; i < LANES; i++) {
                ((word *)bytes)[first + ir_wide_place(i)] = lanes[i] & CPU_PLANE_DEPTH;
                halves[CPU_STENCIL_OFFSET / sizeof *halves + first + i] = lanes[i] >> 24;
            }
        } else {
            for (size_t i = 0; i < LANES; i++)
                halves[first + i] = (uint16_t)lanes[i];
        }
    }
}

static unsigned char *address_of(const struct cpu_tile *tile, const struct pipe_transfer *transfer,
                                 int32_t x, int32_t y)
{
    return (unsigned char *)transfer->pixels + (y - transfer->area.y0) * transfer->stride +
           (ptrdiff_t)(x - transfer->area.x0) * pipe_format_size(tile->format);
}

static void import_row(enum pipe_format format, bool swap, const unsigned char *from, uint32_t *to,
                       size_t count)
{
    if (pipe_format_size(format) == 4)
        memcpy(to, from, count * sizeof *to);
    for (size_t i = 0; swap && i < count; i++)
        to[i] = cpu_swap_red_blue(to[i]);
    for (size_t i = 0; format == PIPE_FORMAT_INDEX8 && i < count; i++)
        to[i] = from[i];
    for (size_t i = 0; pipe_format_size(format) == 2 && i < count; i++) {
        uint16_t pixel;
        memcpy(&pixel, from + 2 * i, sizeof pixel);
        to[i] = format == PIPE_FORMAT_B5G6R5 ? widen_565(pixel) : pixel;
    }
}

static void export_row(enum pipe_format format, bool swap, uint32_t *from, unsigned char *to,
                       size_t count)
{
    for (size_t i = 0; swap && i < count; i++)
        from[i] = cpu_swap_red_blue(from[i]);
    if (pipe_format_size(format) == 4)
        memcpy(to, from, count * sizeof *from);
    for (size_t i = 0; format == PIPE_FORMAT_INDEX8 && i < count; i++)
        to[i] = (unsigned char)from[i];
    for (size_t i = 0; pipe_format_size(format) == 2 && i < count; i++) {
        uint16_t pixel = format == PIPE_FORMAT_B5G6R5 ? narrow_565(from[i]) : from[i];
        memcpy(to + 2 * i, &pixel, sizeof pixel);
    }
}

/* Replaces the masked bits of an area with a transfer's pixels, or else with `value`. */
static void modify(const struct cpu_tile *tile, struct util_rectangle area,
                   const struct pipe_transfer *transfer, uint32_t value, uint32_t mask)
{
    store(tile, CPU_PLANE_ALL);
    size_t count = area.x1 - area.x0;
    uint32_t row[CPU_TILE_SIZE];
    for (size_t i = 0; i < CPU_TILE_SIZE; i++)
        row[i] = value;
    for (unsigned sample = 0; sample < tile->samples; sample++) {
        unsigned char *bytes = tile->bytes + sample * cpu_sample_size(tile->format);
        for (int32_t y = area.y0; y < area.y1;) {
            size_t number = (y - tile->area.y0) / CPU_BLOCK_SIZE;
            strip pixels;
            read_strip(tile, bytes, 1, number, pixels);
            do {
                if (transfer)
                    import_row(tile->format, transfer->swap_red_blue,
                               address_of(tile, transfer, area.x0, y), row, count);
                uint32_t *old = &pixels[y % CPU_BLOCK_SIZE][area.x0 - tile->area.x0];
                for (size_t i = 0; i < count; i++)
                    old[i] = (old[i] & ~mask) | (row[i] & mask);
            } while (++y < area.y1 && y % CPU_BLOCK_SIZE);
            write_strip(tile, bytes, number, pixels);
        }
    }
}

static void clear(const struct cpu_tile *tile, struct util_rectangle area, uint32_t pixel,
                  uint32_t mask)
{
    area = util_rectangle_intersect(area, tile->area);
    if (util_rectangle_is_empty(area) || !mask)
        return;
    if (tile->format == PIPE_FORMAT_B5G6R5)
        pixel = widen_565(pixel);

    /* Whole planes can be left pending, and so can any bits of planes that already are. */
    uint32_t lazy = ~tile->state->stored;
    if (mask == CPU_PLANE_ALL)
        lazy = CPU_PLANE_ALL;
    else if (tile->format == PIPE_FORMAT_Z24S8 &&
             (mask == CPU_PLANE_DEPTH || mask == CPU_PLANE_STENCIL))
        lazy |= mask;
    if (memcmp(&area, &tile->area, sizeof area) != 0 || mask & ~lazy) {
        modify(tile, area, NULL, pixel, mask);
        return;
    }
    tile->state->stored = ~lazy;
    tile->state->value = (tile->state->value & ~mask) | (pixel & mask);
}

static void write_pixels(const struct cpu_tile *tile, const struct pipe_transfer *transfer,
                         uint32_t mask)
{
    struct util_rectangle area = util_rectangle_intersect(transfer->area, tile->area);
    if (!util_rectangle_is_empty(area))
        modify(tile, area, transfer, 0, mask);
}

/* A tile's rows are too short for the processor to see them coming. */
static void prefetch_rows(const struct cpu_tile *tile, const struct pipe_transfer *transfer,
                          struct util_rectangle area, int32_t y, int32_t count)
{
    enum {
        CACHE_LINE = 64
    };
    size_t size = (size_t)(area.x1 - area.x0) * pipe_format_size(tile->format);
    for (int32_t end = UTIL_MIN(y + count, area.y1); y < end; y++) {
        const unsigned char *row = address_of(tile, transfer, area.x0, y);
        for (size_t offset = 0; offset < size; offset += CACHE_LINE)
            __builtin_prefetch(row + offset, 1);
    }
}

static void read_cleared(const struct cpu_tile *tile, const struct pipe_transfer *transfer,
                         struct util_rectangle area)
{
    uint32_t values[CPU_TILE_SIZE];
    unsigned char row[sizeof values];
    for (size_t i = 0; i < CPU_TILE_SIZE; i++)
        values[i] = tile->state->value;
    export_row(tile->format, transfer->swap_red_blue, values, row, CPU_TILE_SIZE);
    size_t size = (size_t)(area.x1 - area.x0) * pipe_format_size(tile->format);
    for (int32_t y = area.y0; y < area.y1; y++) {
        prefetch_rows(tile, transfer, area, y + ROWS_AHEAD, 1);
        memcpy(address_of(tile, transfer, area.x0, y), row, size);
    }
}

/* Four blocks at a time, whose rows of four indices are transposed. */
static void read_whole_index_strip(const struct cpu_tile *tile,
                                   const struct pipe_transfer *transfer, int32_t y)
{
    typedef uint8_t bytes __attribute__((vector_size(16), may_alias));
    typedef uint32_t rows __attribute__((vector_size(16)));
    const bytes *halves =
        (const bytes *)(tile->bytes + (size_t)(y - tile->area.y0) / CPU_BLOCK_SIZE *
                                          CPU_BLOCKS_ACROSS * CPU_NARROW_BLOCK);
    unsigned char *out = address_of(tile, transfer, tile->area.x0, y);
    ptrdiff_t stride = transfer->stride;
    for (unsigned x = 0; x < CPU_TILE_SIZE; x += sizeof(rows), halves += 8) {
        rows blocks[4];
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++)
            blocks[i] =
                (rows)__builtin_shufflevector(halves[2 * i], halves[2 * i + 1], 0, 2, 4, 6, 8, 10,
                                              12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
        const rows mixed[4] = {
            __builtin_shufflevector(blocks[0], blocks[1], 0, 4, 1, 5),
            __builtin_shufflevector(blocks[2], blocks[3], 0, 4, 1, 5),
            __builtin_shufflevector(blocks[0], blocks[1], 2, 6, 3, 7),
            __builtin_shufflevector(blocks[2], blocks[3], 2, 6, 3, 7),
        };
#pragma GCC unroll 2
        for (ptrdiff_t row = 0; row < 4; row += 2) {
            rows lower = __builtin_shufflevector(mixed[row], mixed[row + 1], 0, 1, 4, 5);
            rows upper = __builtin_shufflevector(mixed[row], mixed[row + 1], 2, 3, 6, 7);
            memcpy(out + row * stride + x, &lower, sizeof lower);
            memcpy(out + (row + 1) * stride + x, &upper, sizeof upper);
        }
    }
}

/* The path of every frame that is shown. */
static void read_whole_strip(const struct cpu_tile *tile, const struct pipe_transfer *transfer,
                             int32_t y)
{
    const unsigned char *blocks = tile->bytes + (size_t)(y - tile->area.y0) / CPU_BLOCK_SIZE *
                                                    CPU_BLOCKS_ACROSS * CPU_WIDE_BLOCK;
    unsigned char *rows = address_of(tile, transfer, tile->area.x0, y);
    if (tile->format == PIPE_FORMAT_INDEX8)
        read_whole_index_strip(tile, transfer, y);
    else if (tile->samples > 1)
        read_colors(blocks, CPU_MAX_SAMPLES, transfer->swap_red_blue, rows, transfer->stride);
    else if (transfer->swap_red_blue)
        read_colors(blocks, 1, true, rows, transfer->stride);
    else
        read_colors(blocks, 1, false, rows, transfer->stride);
}

static void read_pixels(const struct cpu_tile *tile, const struct pipe_transfer *transfer)
{
    struct util_rectangle area = util_rectangle_intersect(transfer->area, tile->area);
    if (util_rectangle_is_empty(area))
        return;
    prefetch_rows(tile, transfer, area, area.y0, ROWS_AHEAD);
    if (!tile->state->stored) {
        read_cleared(tile, transfer, area);
        return;
    }
    store(tile, CPU_PLANE_ALL);
    size_t count = area.x1 - area.x0;
    bool is_direct = (tile->format == PIPE_FORMAT_B8G8R8A8 || tile->format == PIPE_FORMAT_INDEX8) &&
                     count == CPU_TILE_SIZE;
    for (int32_t y = area.y0; y < area.y1;) {
        if (is_direct && y % CPU_BLOCK_SIZE == 0 && y + CPU_BLOCK_SIZE <= area.y1) {
            prefetch_rows(tile, transfer, area, y + ROWS_AHEAD, CPU_BLOCK_SIZE);
            read_whole_strip(tile, transfer, y);
            y += CPU_BLOCK_SIZE;
            continue;
        }
        strip pixels;
        read_strip(tile, tile->bytes, tile->samples, (y - tile->area.y0) / CPU_BLOCK_SIZE, pixels);
        do {
            export_row(tile->format, transfer->swap_red_blue,
                       &pixels[y % CPU_BLOCK_SIZE][area.x0 - tile->area.x0],
                       address_of(tile, transfer, area.x0, y), count);
        } while (++y < area.y1 && y % CPU_BLOCK_SIZE);
    }
}

const struct cpu_tile_functions UTIL_SIMD_NAME(cpu_tiles) = {
    .store = store,
    .clear = clear,
    .write = write_pixels,
    .read = read_pixels,
};
