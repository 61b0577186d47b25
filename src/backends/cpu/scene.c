/* The memory of a scene: large chunks that each thread cuts up without a lock. */
#include "backends/cpu/scene.h"

#include "util/memory.h"

/* Enough to keep every thread busy, and little enough to stay in the last cache. */
enum {
    CHUNKS_WHEN_FULL = 8,
    BYTES_HELD_WHEN_FULL = 256 << 20,
    CHUNK_HEADER = 64
};

struct cpu_chunk {
    struct cpu_chunk *next;
    /* In the first chunk of a mapping only. */
    struct cpu_chunk *next_mapping;
    size_t mapping_size;
};

static void renumber(struct cpu_scene *scene)
{
    static _Atomic uint64_t last_serial;
    scene->serial = atomic_fetch_add_explicit(&last_serial, 1, memory_order_relaxed) + 1;
}

void cpu_scene_init(struct cpu_scene *scene)
{
    pthread_mutex_init(&scene->chunk_lock, NULL);
    renumber(scene);
}

static unsigned chunks_when_full(void)
{
    return CHUNKS_WHEN_FULL + util_options()->threads;
}

void cpu_scene_reset(struct cpu_scene *scene)
{
    for (; scene->state_count; scene->state_count--)
        exec_kernel_release(scene->states[scene->state_count - 1]->kernel);
    for (; scene->hold_count; scene->hold_count--)
        cpu_storage_release(scene->holds[scene->hold_count - 1]);
    while (scene->chunks) {
        struct cpu_chunk *chunk = scene->chunks;
        scene->chunks = chunk->next;
        chunk->next = scene->spare_chunks;
        scene->spare_chunks = chunk;
    }
    memset(scene->arenas, 0, util_options()->threads * sizeof *scene->arenas);
    scene->chunk_count = 0;
    scene->held_bytes = 0;
    scene->primitive_count = 0;
    scene->framebuffer = (struct cpu_framebuffer){0};
    scene->batches = (struct cpu_batch_list){0};
    scene->readback_count = 0;
    renumber(scene);
}

void cpu_scene_finish(struct cpu_scene *scene)
{
    cpu_scene_reset(scene);
    while (scene->mappings) {
        struct cpu_chunk *first = scene->mappings;
        scene->mappings = first->next_mapping;
        util_pages_free(first, first->mapping_size);
    }
    pthread_mutex_destroy(&scene->chunk_lock);
}

bool cpu_scene_is_full(const struct cpu_scene *scene)
{
    enum {
        HOLDS_OF_A_DRAW = PIPE_SHAPE_COUNT * 2 * IR_MAX_UNITS + PIPE_MAX_COLOR_TARGETS + 1
    };
    return scene->state_count + PIPE_SHAPE_COUNT > CPU_SCENE_STATES ||
           scene->hold_count + HOLDS_OF_A_DRAW > CPU_SCENE_HOLDS ||
           scene->held_bytes > BYTES_HELD_WHEN_FULL ||
           (scene->chunk_count > CHUNKS_WHEN_FULL && scene->chunk_count > chunks_when_full());
}

void cpu_scene_hold(struct cpu_scene *scene, struct cpu_storage *storage)
{
    if (atomic_load_explicit(&storage->last_scene, memory_order_relaxed) == scene->serial) {
        cpu_storage_release(storage);
        return;
    }
    atomic_store_explicit(&storage->last_scene, scene->serial, memory_order_relaxed);
    scene->holds[scene->hold_count++] = storage;
    scene->held_bytes += storage->size;
}

/* Tiles read a scene in no order, which is slow through small pages. But a light program should not
 * pay for a huge one. */
static void add_spare_chunks(struct cpu_scene *scene)
{
    size_t size = scene->mappings ? UTIL_HUGE_PAGE : CPU_CHUNK_BYTES;
    struct cpu_chunk *first = util_pages_allocate(size);
    if (!first)
        return;
    first->next_mapping = scene->mappings;
    first->mapping_size = size;
    scene->mappings = first;
    for (size_t offset = 0; offset < size; offset += CPU_CHUNK_BYTES) {
        struct cpu_chunk *chunk = (struct cpu_chunk *)((unsigned char *)first + offset);
        chunk->next = scene->spare_chunks;
        scene->spare_chunks = chunk;
    }
}

bool cpu_scene_grow(struct cpu_scene *scene, struct cpu_arena *arena)
{
    pthread_mutex_lock(&scene->chunk_lock);
    if (!scene->spare_chunks)
        add_spare_chunks(scene);
    struct cpu_chunk *chunk = scene->spare_chunks;
    if (chunk) {
        scene->spare_chunks = chunk->next;
        chunk->next = scene->chunks;
        scene->chunks = chunk;
        scene->chunk_count++;
        arena->next = (unsigned char *)chunk + CHUNK_HEADER;
        arena->room = CPU_CHUNK_BYTES - CHUNK_HEADER;
    }
    pthread_mutex_unlock(&scene->chunk_lock);
    return chunk != NULL;
}

struct cpu_batch *cpu_scene_add_batch(struct cpu_scene *scene, struct cpu_arena *arena,
                                      struct cpu_batch_list *list)
{
    uint32_t columns = cpu_tiles_for(scene->framebuffer.width);
    uint32_t lines = columns + cpu_tiles_for(scene->framebuffer.height);
    size_t mask_bytes = CPU_BATCH_PRIMITIVES / 8 * (size_t)lines;
    unsigned char *memory = cpu_scene_allocate(
        scene, arena, sizeof(struct cpu_batch) + mask_bytes + _Alignof(struct cpu_batch));
    if (!memory)
        return NULL;
    struct cpu_batch *batch =
        (struct cpu_batch *)(memory + -(uintptr_t)memory % _Alignof(struct cpu_batch));
    batch->next = NULL;
    batch->count = 0;
    batch->columns = columns;
    batch->lines = lines;
    memset(batch->masks, 0, mask_bytes);
    *(list->last ? &list->last->next : &list->first) = batch;
    list->last = batch;
    return batch;
}

/* The lines from `first` to before `end` that have any primitive, counted from `first`. */
static void find_used(const uint64_t *used, int32_t first, int32_t end, int32_t *low, int32_t *high)
{
    *low = 0;
    *high = end - first;
    /* NOLINTBEGIN(clang-analyzer-core.uninitialized.Branch): `end` is within what was filled. */
    while (*low < *high && !used[first + *low])
        ++*low;
    while (*high > *low && !used[first + *high - 1])
        --*high;
    /* NOLINTEND(clang-analyzer-core.uninitialized.Branch) */
}

struct util_rectangle cpu_batch_list_measure(const struct cpu_batch_list *list)
{
    struct util_rectangle all = {INT32_MAX, INT32_MAX, 0, 0};
    for (struct cpu_batch *batch = list->first; batch; batch = batch->next) {
        uint64_t used[2 * CPU_MAX_SURFACE_SIZE / CPU_TILE_SIZE];
        for (size_t line = 0; line < batch->lines; line++) {
            used[line] = 0;
            for (size_t word = 0; word < CPU_BATCH_WORDS; word++)
                used[line] |= batch->masks[line * CPU_BATCH_WORDS + word];
        }
        struct util_rectangle *area = &batch->area;
        find_used(used, 0, (int32_t)batch->columns, &area->x0, &area->x1);
        find_used(used, (int32_t)batch->columns, (int32_t)batch->lines, &area->y0, &area->y1);
        if (batch->count)
            all = util_rectangle_enclose(all, *area);
    }
    return all;
}
