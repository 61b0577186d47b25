/* Goes through a tile's primitives in order, collecting the blocks of those that share a state into
 * runs. One call of the state's kernel shades a whole run. */
#include "backends/cpu/render.h"

#include "backends/cpu/coverage.h"
#include "backends/cpu/runs.h"
#include "backends/cpu/tile.h"

#define TILES UTIL_SIMD_NAME(cpu_tiles)

#define PLACE(x, y)                                                                                \
    {                                                                                              \
        4 * (x), 4 * (y)                                                                           \
    }
#define FOUR_PLACES(x, y) PLACE(x, y), PLACE((x) + 1, y), PLACE((x) + 2, y), PLACE((x) + 3, y)
#define ROW(y) FOUR_PLACES(0, y), FOUR_PLACES(4, y), FOUR_PLACES(8, y), FOUR_PLACES(12, y)
#define FOUR_ROWS(y) ROW(y), ROW((y) + 1), ROW((y) + 2), ROW((y) + 3)
static const float block_places[CPU_TILE_BLOCKS][2] = {FOUR_ROWS(0), FOUR_ROWS(4), FOUR_ROWS(8),
                                                       FOUR_ROWS(12)};

enum {
    LONG_LIST = 128,
    LOOK_AHEAD = 6
};

struct renderer {
    const struct cpu_scene *scene;
    int32_t column, row;
    struct cpu_tile color[PIPE_MAX_COLOR_TARGETS], depth_stencil;
    cpu_coverage *cover;
    struct cpu_runs runs;
};

/* Carries out the pending clears of whatever the open run touches. */
static void prepare_run(struct renderer *r)
{
    const struct cpu_draw_state *state = r->runs.state;
    if (!r->runs.call.group_count)
        return;
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS && r->color[i].bytes; i++)
        if (state->color_planes & ~r->color[i].state->stored)
            TILES.store(&r->color[i], state->color_planes);
    if (state->depth_planes && state->depth_planes & ~r->depth_stencil.state->stored)
        TILES.store(&r->depth_stencil, state->depth_planes);
}

static void open_run(struct renderer *r, const struct cpu_draw_state *state)
{
    prepare_run(r);
    cpu_runs_open(&r->runs, state);
}

static void shade_runs(struct renderer *r)
{
    prepare_run(r);
    cpu_runs_shade(&r->runs);
}

static uint32_t color_bits(enum pipe_format format, uint16_t mask)
{
    static const uint32_t channels[] = {0x00ff0000, 0x0000ff00, 0x000000ff, 0xff000000};
    if (pipe_format_is_index(format)) {
        uint16_t all = format == PIPE_FORMAT_INDEX8 ? UINT8_MAX : UINT16_MAX;
        return (mask & all) == all ? CPU_PLANE_ALL : mask & all;
    }
    uint32_t bits = format == PIPE_FORMAT_B5G6R5 && mask ? channels[3] : 0;
    for (unsigned i = 0; i < 4; i++)
        bits |= mask >> i & 1 ? channels[i] : 0;
    return bits;
}

static void clear(struct renderer *r, const struct pipe_clear *clear)
{
    shade_runs(r);
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS && r->color[i].bytes; i++)
        TILES.clear(&r->color[i], clear->area, clear->color,
                    color_bits(r->color[i].format, clear->color_mask));
    uint32_t mask = (clear->depth_mask ? CPU_PLANE_DEPTH : 0) | (uint32_t)clear->stencil_mask << 24;
    if (r->depth_stencil.bytes)
        TILES.clear(&r->depth_stencil, clear->area, clear->depth_stencil, mask);
}

/* Prefetching what is not an address costs a walk of the page tables. */
UTIL_INLINE void prefetch_vertices(const struct cpu_primitive *primitive)
{
    if (primitive->shape == CPU_SHAPE_CLEAR)
        return;
    __builtin_prefetch(primitive->vertices[0]);
    if (primitive->shape == PIPE_SHAPE_LINE || primitive->shape == PIPE_SHAPE_POLYGON)
        __builtin_prefetch(primitive->vertices[1]);
    if (primitive->shape == PIPE_SHAPE_POLYGON)
        __builtin_prefetch(primitive->third);
}

/* Draws from the start of a list for as long as the state stays the same, and returns how many. */
static unsigned draw_alike(struct renderer *r, const struct cpu_primitive *const *list,
                           unsigned count)
{
    uint16_t number = list[0]->state;
    const struct cpu_draw_state *state = r->scene->states[number];
    if (state != r->runs.state) {
        open_run(r, state);
        r->cover = UTIL_SIMD_NAME(cpu_choose_coverage)(state);
    }
    size_t item_size =
        state->multisample ? sizeof(struct cpu_multisample_item) : sizeof(struct cpu_item);
    unsigned done = 0;
    for (; done < count && list[done]->state == number; done++) {
        const struct cpu_primitive *primitive = list[done];
        prefetch_vertices(list[UTIL_MIN(done + LOOK_AHEAD, count - 1)]);
        if (cpu_runs_is_full(&r->runs))
            open_run(r, state);
        cpu_runs_add(&r->runs, primitive,
                     r->cover(primitive, state, r->column * CPU_TILE_SIZE, r->row * CPU_TILE_SIZE,
                              cpu_runs_next_item(&r->runs, item_size)));
    }
    return done;
}

static void draw_list(struct renderer *r, const struct cpu_primitive *const *list, unsigned count)
{
    for (unsigned done = 0; done < count;) {
        if (list[done]->state == CPU_STATE_OF_A_CLEAR)
            clear(r, list[done++]->clear);
        else
            done += draw_alike(r, list + done, count - done);
    }
}

/* Another thread may have written the primitives, so many are asked for before the first is read.
 */
static void draw_batches(struct renderer *r)
{
    const struct cpu_primitive *list[LONG_LIST + 64];
    unsigned count = 0;
    for (const struct cpu_batch *batch = r->scene->batches.first; batch; batch = batch->next) {
        if (!util_rectangle_holds(batch->area, r->column, r->row))
            continue;
        const uint64_t *columns = &batch->masks[(size_t)r->column * CPU_BATCH_WORDS];
        const uint64_t *rows = &batch->masks[((size_t)batch->columns + r->row) * CPU_BATCH_WORDS];
        for (unsigned word = 0; word * 64 < batch->count; word++) {
            for (uint64_t own = columns[word] & rows[word]; own; count++) {
                list[count] = &batch->primitives[word * 64 + util_take_bit(&own)];
                __builtin_prefetch(list[count]);
            }
            if (count >= LONG_LIST) {
                draw_list(r, list, count);
                count = 0;
            }
        }
    }
    draw_list(r, list, count);
}

static void draw_scene(struct renderer *r)
{
    const struct cpu_framebuffer *framebuffer = &r->scene->framebuffer;
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS && framebuffer->color[i]; i++) {
        r->color[i] = cpu_surface_tile(framebuffer->color[i], r->column, r->row);
        r->runs.call.arguments[CPU_ARGUMENT_COLOR + i] = r->color[i].bytes;
    }
    if (framebuffer->depth_stencil)
        r->depth_stencil = cpu_surface_tile(framebuffer->depth_stencil, r->column, r->row);
    r->runs.call.arguments[CPU_ARGUMENT_DEPTH_STENCIL] = r->depth_stencil.bytes;

    draw_batches(r);
    shade_runs(r);
}

/* Gives a tile of colours that stands for a tile of indices. One that is all clear needs only one
 * block looked up. */
static struct cpu_tile look_up_palette(struct renderer *r, const struct cpu_draw_state *lookup,
                                       struct cpu_tile indices, struct cpu_tile_state *state)
{
    _Alignas(64) uint16_t cleared[IR_LANES];
    for (unsigned lane = 0; lane < IR_LANES; lane++)
        cleared[lane] = (uint16_t)indices.state->value;
    unsigned count = indices.state->stored ? CPU_TILE_BLOCKS : 1;
    struct cpu_item *items = cpu_runs_next_item(&r->runs, sizeof *items);
    for (unsigned block = 0; block < count; block++)
        items[block] = (struct cpu_item){.block = block};

    unsigned char *colors = r->runs.worker->shown_colors;
    r->runs.state = lookup;
    cpu_runs_add(&r->runs, NULL, count);
    r->runs.call.arguments[CPU_ARGUMENT_COLOR] = colors;
    r->runs.call.arguments[CPU_ARGUMENT_COLOR + 1] =
        indices.state->stored ? (void *)indices.bytes : cleared;
    cpu_runs_shade(&r->runs);

    uint16_t pairs[2];
    memcpy(&pairs[0], colors, sizeof *pairs);
    memcpy(&pairs[1], colors + CPU_NARROW_BLOCK, sizeof *pairs);
    *state = (struct cpu_tile_state){indices.state->stored, pairs[0] | (uint32_t)pairs[1] << 16};
    return (struct cpu_tile){colors, state, PIPE_FORMAT_B8G8R8A8, 1, indices.area};
}

static void read_back(struct renderer *r, const struct cpu_readback *readback)
{
    if (!util_rectangle_holds(cpu_tiles_of(readback->transfer.area), r->column, r->row))
        return;
    struct cpu_tile tile = cpu_surface_tile(readback->surface, r->column, r->row);
    struct cpu_tile_state shown;
    if (readback->lookup)
        tile = look_up_palette(r, readback->lookup, tile, &shown);
    TILES.read(&tile, &readback->transfer);
}

void UTIL_SIMD_NAME(cpu_render_tile)(struct cpu_job *job, unsigned task, struct cpu_worker *worker)
{
    const struct cpu_scene *scene = UTIL_CONTAINER(job, struct cpu_scene, job);
    unsigned across = scene->tiles.x1 - scene->tiles.x0;
    struct renderer r = {
        .scene = scene,
        .column = scene->tiles.x0 + (int32_t)(task % across),
        .row = scene->tiles.y0 + (int32_t)(task / across),
        .runs.worker = worker,
        .runs.call =
            {
                .arguments = {[CPU_ARGUMENT_TILE] = &r.runs.constants,
                              [CPU_ARGUMENT_BLOCK_PLACES] = block_places},
                .groups = worker->groups,
                .items = worker->items,
            },
    };
    r.runs.constants.origin[0] = (float)(r.column * CPU_TILE_SIZE) + 0.5F;
    r.runs.constants.origin[1] = (float)(r.row * CPU_TILE_SIZE) + 0.5F;
    struct util_rectangle framebuffer = {0, 0, (int32_t)scene->framebuffer.width,
                                         (int32_t)scene->framebuffer.height};
    if (util_rectangle_holds(cpu_tiles_of(framebuffer), r.column, r.row))
        draw_scene(&r);
    for (unsigned i = 0; i < scene->readback_count; i++)
        read_back(&r, &scene->readbacks[i]);
}
