/* Draws pixel rectangles, and bitmaps in blocks whose bits travel with their vertices. */
#include <string.h>

#include "backends/virgl/draw/batch.h"
#include "backends/virgl/draw/paths.h"

static void add_area(struct virgl_batch *batch, struct virgl_corner corners[4],
                     struct util_rectangle area, const float *numbers)
{
    corners[0].x = corners[3].x = area.x0;
    corners[1].x = corners[2].x = area.x1;
    corners[0].y = corners[1].y = area.y0;
    corners[2].y = corners[3].y = area.y1;
    virgl_batch_add(batch, corners, 4, PIPE_FACE_FRONT, numbers);
}

/* (x, y) is the block's corner, a whole number of bytes from the bitmap's. */
static void add_block(struct virgl_batch *batch, struct virgl_corner corners[4],
                      const struct pipe_rectangle *rectangle, struct util_rectangle visible,
                      int32_t x, int32_t y)
{
    struct util_rectangle area = util_rectangle_intersect(
        visible, (struct util_rectangle){x, y, x + 8, y + VIRGL_BITMAP_ROWS});
    const uint8_t *column = rectangle->bitmap + ((int64_t)x - rectangle->area.x0) / 8;
    float numbers[VIRGL_FIGURE_NUMBERS] = {x, y};
    int32_t first_set = area.y1;
    int32_t last_set = area.y0;
    for (int32_t row = area.y0; row < area.y1; row++) {
        uint32_t bits = column[((int64_t)row - rectangle->area.y0) * rectangle->bitmap_stride];
        numbers[2 + (row - y) / 3] += bits << (row - y) % 3 * 8;
        first_set = bits ? UTIL_MIN(first_set, row) : first_set;
        last_set = bits ? row : last_set;
    }
    if (first_set <= last_set)
        add_area(batch, corners, (struct util_rectangle){area.x0, first_set, area.x1, last_set + 1},
                 numbers);
}

bool virgl_draw_rectangle(struct virgl_device *device, const struct pipe_state *state,
                          const struct pipe_rectangle *rectangle)
{
    struct util_rectangle visible = util_rectangle_intersect(rectangle->area, state->scissor);
    if (util_rectangle_is_empty(visible))
        return true;

    /* A depth range of no length gives the depth exactly, but would clamp a program's own. */
    const struct ir_program *program = state->fragment_programs[PIPE_SHAPE_RECTANGLE];
    bool writes_depth = program->interface.outputs >> (IR_SLOT_POSITION + 2) & 1;
    struct virgl_batch batch;
    virgl_batch_begin(&batch, device, state, writes_depth ? 0.5f : 0,
                      writes_depth ? 0.5f : rectangle->depth);
    if (!virgl_batch_choose(&batch, PIPE_SHAPE_RECTANGLE,
                            rectangle->bitmap ? VIRGL_FIGURE_BITMAP : VIRGL_FIGURE_SOLID))
        return false;

    struct virgl_corner corners[4];
    corners[0] = (struct virgl_corner){.slots[IR_SLOT_POSITION + 3] = 1};
    for (uint64_t slots = program->interface.inputs; slots;) {
        unsigned slot = util_take_bit(&slots);
        corners[0].slots[slot] = rectangle->inputs[slot];
    }
    corners[1] = corners[2] = corners[3] = corners[0];

    if (!rectangle->bitmap)
        add_area(&batch, corners, visible, NULL);
    int32_t left = visible.x0 - (int32_t)(((int64_t)visible.x0 - rectangle->area.x0) % 8);
    for (int32_t y = visible.y0; rectangle->bitmap && y < visible.y1; y += VIRGL_BITMAP_ROWS) {
        for (int32_t x = left; x < visible.x1; x += 8)
            add_block(&batch, corners, rectangle, visible, x, y);
    }
    return virgl_batch_end(&batch);
}
