/* A scene is the primitives waiting to be drawn on one framebuffer, in order, with all they need.
 *
 * Primitives are kept in batches. A batch has a mask of its primitives for every column of
 * tiles and one for every row, so a tile finds its own by ANDing two cache lines, and a primitive
 * costs the same little memory however many tiles it covers.
 */
#pragma once

#include <pthread.h>

#include "backends/cpu/pool.h"

enum {
    CPU_BATCH_PRIMITIVES = 512,
    CPU_BATCH_WORDS = CPU_BATCH_PRIMITIVES / 64,
    CPU_SCENE_STATES = 2048,
    CPU_SCENE_HOLDS = 2048,
    CPU_CHUNK_BYTES = 512 * 1024,
};

struct cpu_batch {
    struct cpu_batch *next;
    uint32_t count;
    uint32_t columns, lines; /* of tiles: columns, and columns plus rows */
    struct util_rectangle area;
    struct cpu_primitive primitives[CPU_BATCH_PRIMITIVES];
    uint64_t masks[];
};

struct cpu_batch_list {
    struct cpu_batch *first, *last;
};

struct cpu_chunk;

/* One thread's place in a scene's memory. */
struct cpu_arena {
    _Alignas(64) unsigned char *next;
    size_t room;
};

struct cpu_framebuffer {
    uint32_t width, height;
    struct cpu_surface *color[PIPE_MAX_COLOR_TARGETS], *depth_stencil;
};

/* Pixels that each tile copies out as soon as it is drawn, while they are still in the cache. */
struct cpu_readback {
    struct cpu_surface *surface;
    struct pipe_transfer transfer;
    const struct cpu_draw_state *lookup; /* or NULL */
};

struct cpu_scene {
    struct cpu_job job;
    uint64_t serial; /* unique in the process */
    struct cpu_framebuffer framebuffer;
    struct cpu_batch_list batches;
    size_t primitive_count;
    struct cpu_readback readbacks[2];
    unsigned readback_count;
    struct util_rectangle tiles; /* the job's, once it has begun */

    pthread_mutex_t chunk_lock;
    struct cpu_chunk *chunks, *spare_chunks, *mappings;
    unsigned chunk_count;
    struct cpu_arena arenas[UTIL_MAX_THREADS];

    unsigned state_count, hold_count;
    size_t held_bytes;
    struct cpu_draw_state *states[CPU_SCENE_STATES];
    struct cpu_storage *holds[CPU_SCENE_HOLDS];
};

/* The memory must start zeroed. */
void cpu_scene_init(struct cpu_scene *scene);
void cpu_scene_finish(struct cpu_scene *scene);
/* Drops everything, but keeps the memory for reuse. */
void cpu_scene_reset(struct cpu_scene *scene);

/* If not, there is room for the states, holds and framebuffer of one more draw. */
bool cpu_scene_is_full(const struct cpu_scene *scene);

/* Takes over a reference, until the scene is reset. */
void cpu_scene_hold(struct cpu_scene *scene, struct cpu_storage *storage);

/* Both return NULL or false when out of memory. */
bool cpu_scene_grow(struct cpu_scene *scene, struct cpu_arena *arena);
struct cpu_batch *cpu_scene_add_batch(struct cpu_scene *scene, struct cpu_arena *arena,
                                      struct cpu_batch_list *list);

/* At most half a chunk, aligned for a vertex. */
static inline void *cpu_scene_allocate(struct cpu_scene *scene, struct cpu_arena *arena,
                                       size_t size)
{
    size = util_align(size, 16);
    if (UTIL_UNLIKELY(size > arena->room) && !cpu_scene_grow(scene, arena))
        return NULL;
    arena->room -= size;
    arena->next += size;
    return arena->next - size;
}

/* Returns the end of the latest allocation, in multiples of its alignment. */
static inline void cpu_arena_give_back(struct cpu_arena *arena, size_t size)
{
    arena->next -= size;
    arena->room += size;
}

/* Enters the next primitive of a batch, whose box is set, in the masks. */
UTIL_INLINE void cpu_batch_commit(struct cpu_batch *batch, struct util_rectangle box)
{
    uint64_t *masks = &batch->masks[batch->count / 64];
    uint64_t bit = UINT64_C(1) << batch->count % 64;
    int32_t columns[2] = {box.x0 >> CPU_TILE_SHIFT, (box.x1 - 1) >> CPU_TILE_SHIFT};
    int32_t rows[2] = {box.y0 >> CPU_TILE_SHIFT, (box.y1 - 1) >> CPU_TILE_SHIFT};
    uint64_t *row_masks = masks + (size_t)batch->columns * CPU_BATCH_WORDS;
    /* Setting both ends without asking whether they differ spares small primitives a branch. */
    for (unsigned end = 0; end < 2; end++) {
        masks[(size_t)columns[end] * CPU_BATCH_WORDS] |= bit;
        row_masks[(size_t)rows[end] * CPU_BATCH_WORDS] |= bit;
    }
    if (UTIL_UNLIKELY(((columns[1] - columns[0]) | (rows[1] - rows[0])) > 1)) {
        for (int32_t column = columns[0]; column < columns[1]; column++)
            masks[(size_t)column * CPU_BATCH_WORDS] |= bit;
        for (int32_t row = rows[0]; row < rows[1]; row++)
            row_masks[(size_t)row * CPU_BATCH_WORDS] |= bit;
    }
    batch->count++;
}

/* The same for the next few, which all lie in the tile of pixel (x, y). */
UTIL_INLINE void cpu_batch_commit_together(struct cpu_batch *batch, int32_t x, int32_t y,
                                           unsigned count)
{
    uint64_t *column = &batch->masks[(size_t)(x >> CPU_TILE_SHIFT) * CPU_BATCH_WORDS];
    uint64_t *row =
        &batch->masks[((size_t)batch->columns + (y >> CPU_TILE_SHIFT)) * CPU_BATCH_WORDS];
    uint64_t bits = (UINT64_C(1) << count) - 1;
    unsigned word = batch->count / 64;
    unsigned shift = batch->count % 64;
    column[word] |= bits << shift;
    row[word] |= bits << shift;
    if (shift + count > 64) {
        column[word + 1] |= bits >> (64 - shift);
        row[word + 1] |= bits >> (64 - shift);
    }
    batch->count += count;
}

/* Sets the `area` of each batch, in tiles, and returns that of them all. */
struct util_rectangle cpu_batch_list_measure(const struct cpu_batch_list *list);
