/* Pixel rectangles, bitmaps and clears, which go into the scene with no geometry. */
#include "backends/cpu/draw.h"

#include "backends/cpu/state.h"
#include "util/thread.h"

static union geometry_word *rectangle_vertex(struct cpu_writer *writer,
                                             const struct ir_program *program,
                                             const struct pipe_rectangle *rectangle)
{
    struct geometry_layout layout = cpu_rectangle_layout(program);
    union geometry_word *words =
        cpu_writer_allocate(writer, geometry_stride(layout) * sizeof *words);
    if (!words)
        return NULL;
    words[GEOMETRY_X].integer = 0;
    words[GEOMETRY_Y].integer = 0;
    words[GEOMETRY_Z].real = rectangle->depth;
    words[GEOMETRY_INVERSE_W].real = 1;
    union geometry_word *word = &words[GEOMETRY_FIRST_SLOT];
    for (uint64_t slots = layout.slots; slots; word++) {
        unsigned slot = util_take_bit(&slots);
        word->real = rectangle->inputs[slot];
        if (layout.color_slots >> slot & 1)
            word->integer = (int32_t)(UTIL_CLAMP(word->real, 0, 1) * IR_COLOR_ONE + 0.5F);
    }
    return words;
}

/* The 64 bits of a row from bit `first`, which may be negative, reading only `size` bytes. */
static uint64_t bits_from(const uint8_t *row, int32_t size, int32_t first)
{
    uint64_t word = 0;
    int32_t end = UTIL_MIN(size, (first + 64 + 7) / 8);
    for (int32_t byte = UTIL_MAX(first, 0) / 8; byte < end; byte++) {
        int32_t shift = byte * 8 - first;
        word |= shift < 0 ? (uint64_t)row[byte] >> -shift : (uint64_t)row[byte] << shift;
    }
    return word;
}

static void add_rectangle(struct cpu_writer *writer, const struct pipe_rectangle *rectangle,
                          struct util_rectangle box, const union geometry_word *vertex)
{
    struct util_rectangle tiles = cpu_tiles_of(box);
    uint64_t *bitmap = NULL;
    if (rectangle->bitmap) {
        bitmap =
            cpu_writer_allocate(writer, sizeof *bitmap * (tiles.x1 - tiles.x0) * (box.y1 - box.y0));
        if (!bitmap)
            return;
        uint64_t *word = bitmap;
        struct util_rectangle area = rectangle->area;
        for (int32_t y = box.y0; y < box.y1; y++)
            for (int32_t column = tiles.x0; column < tiles.x1; column++)
                *word++ =
                    bits_from(rectangle->bitmap + (size_t)(y - area.y0) * rectangle->bitmap_stride,
                              (box.x1 - area.x0 + 7) / 8, column * CPU_TILE_SIZE - area.x0);
    }
    struct cpu_primitive *primitive = cpu_writer_add(writer, PIPE_SHAPE_RECTANGLE, box);
    if (primitive) {
        primitive->vertices[0] = vertex;
        primitive->provoking = vertex;
        primitive->bitmap = bitmap;
    }
}

static bool draw_rectangle(struct cpu_context *context, const struct pipe_rectangle *rectangle)
{
    /* A band of a bitmap this high fits in a chunk of the scene. */
    enum {
        BAND = 128
    };
    const struct pipe_state *state = &context->base.state;
    struct util_rectangle box = util_rectangle_intersect(rectangle->area, state->scissor);
    if (util_rectangle_is_empty(box))
        return true;
    if (!cpu_state_update(context, 1U << PIPE_SHAPE_RECTANGLE))
        return false;
    struct cpu_writer writer = cpu_writer_open(context, box);
    const union geometry_word *vertex =
        rectangle_vertex(&writer, state->fragment_programs[PIPE_SHAPE_RECTANGLE], rectangle);
    for (int32_t y = box.y0; vertex && y < box.y1; y += BAND)
        add_rectangle(&writer, rectangle,
                      (struct util_rectangle){box.x0, y, box.x1, UTIL_MIN(y + BAND, box.y1)},
                      vertex);
    return cpu_writer_close(context, &writer);
}

bool cpu_draw_rectangle(struct pipe_context *pipe, const struct pipe_rectangle *rectangle)
{
    util_float_mode mode = util_float_mode_enter();
    bool is_drawn = draw_rectangle(cpu_context(pipe), rectangle);
    util_float_mode_leave(mode);
    return is_drawn;
}

bool cpu_clear(struct pipe_context *pipe, const struct pipe_clear *clear)
{
    struct cpu_context *context = cpu_context(pipe);
    if (!cpu_state_update(context, 0))
        return false;
    struct cpu_writer writer = cpu_writer_open(context, clear->area);
    struct pipe_clear *copy = cpu_writer_allocate(&writer, sizeof *copy);
    struct cpu_primitive *primitive =
        copy ? cpu_writer_add(&writer, CPU_SHAPE_CLEAR, clear->area) : NULL;
    if (primitive)
        primitive->clear = memcpy(copy, clear, sizeof *copy);
    return cpu_writer_close(context, &writer);
}
