/* The batch of immediate-mode vertices.
 *
 * An attribute stays out of the vertices, as a constant, until it changes while some are waiting.
 * Those are then spread out to hold its old value. Drawing the batch makes all constant again.
 */
#include "gl/vertex/batch.h"

#include "gl/vertex/submit.h"

#include <stdlib.h>

/* In floats. A batch is large enough to share among threads, and small enough to stay in cache. */
enum {
    USUAL_CAPACITY = 96 * 1024,
    CAPACITY_LIMIT = 1 << 28,
    LARGEST_VERTEX = 4 * GL_ATTRIBUTE_COUNT,
};

static size_t vertex_floats(const struct gl_batch *batch)
{
    return 4 * ((size_t)batch->attribute_count + 1);
}

static uint32_t vertex_count(const struct gl_batch *batch)
{
    return (uint32_t)(batch->cursor - batch->vertices) / (uint32_t)vertex_floats(batch);
}

static void update_limit(struct gl_context *context)
{
    struct gl_batch *batch = &context->batch;
    bool open = context->phase == GL_PHASE_PRIMITIVE && batch->vertices;
    batch->limit = open ? batch->vertices + batch->capacity - LARGEST_VERTEX : NULL;
}

void gl_batch_update_gates(struct gl_context *context)
{
    struct gl_batch *batch = &context->batch;
    if (context->phase & GL_PHASE_COMPILING)
        memset(batch->accepts, 0, sizeof batch->accepts);
    else
        memcpy(batch->accepts, batch->sizes, sizeof batch->accepts);
    update_limit(context);
}

static void describe_vertices(const struct gl_batch *batch, struct gl_vertex_inputs *inputs)
{
    inputs->varying = 0;
    for (size_t slot = 0; slot <= batch->attribute_count; slot++) {
        unsigned attribute = slot ? batch->order[slot - 1] : GL_ATTRIBUTE_POSITION;
        unsigned size = UTIL_MAX(batch->sizes[attribute], slot ? 1 : 3);
        uintptr_t address = (uintptr_t)batch->vertices + 4 * slot * sizeof(float);
        gl_add_float_input(inputs, attribute, size, (struct pipe_data){.offset = address},
                           vertex_floats(batch) * sizeof(float));
    }
}

/* An unfinished primitive's vertices move to the front. */
void gl_draw_batch(struct gl_context *context)
{
    struct gl_batch *batch = &context->batch;
    struct gl_vertex_inputs inputs;
    struct pipe_draw draw = {.ranges = batch->ranges, .range_count = batch->range_count};
    batch->range_count = 0;
    describe_vertices(batch, &inputs);
    if (draw.range_count)
        gl_submit(context, &inputs, &draw);

    if (context->phase & GL_PHASE_PRIMITIVE) {
        float *first = batch->vertices + batch->open.start * vertex_floats(batch);
        memmove(batch->vertices, first, (size_t)(batch->cursor - first) * sizeof *first);
        batch->cursor -= first - batch->vertices;
        batch->open.start = 0;
    } else {
        batch->cursor = batch->vertices;
        batch->attribute_count = 0;
        memset(batch->sizes, 0, sizeof batch->sizes);
        memset(batch->accepts, 0, sizeof batch->accepts);
    }
}

static void add_range(struct gl_batch *batch, struct pipe_range range)
{
    batch->range_count = gl_append_range(batch->ranges, batch->range_count, range);
}

/* Draws as much of the open primitive as can go on without its first vertices. Line strips must
 * stay whole for their stipple, as must loops, fans and polygons. */
static void split_primitive(struct gl_context *context)
{
    struct gl_batch *batch = &context->batch;
    struct pipe_range *open = &batch->open;
    uint32_t count = vertex_count(batch) - open->start;
    bool strip = open->primitive == GL_TRIANGLE_STRIP || open->primitive == GL_QUAD_STRIP;

    /* A multiple of 12 holds whole primitives of every kind, and keeps a strip's winding. */
    if (count >= 12 && (strip || gl_is_independent(open->primitive))) {
        count -= count % 12;
        add_range(batch, (struct pipe_range){open->primitive, open->start, count});
        open->start += strip ? count - 2 : count;
    }
    gl_flush_vertices(context);
}

/* Makes room for one more vertex, were each `extra` floats longer. */
static bool make_room(struct gl_context *context, size_t extra)
{
    struct gl_batch *batch = &context->batch;
    size_t floats = vertex_floats(batch) + extra;
    if (vertex_count(batch) * floats + LARGEST_VERTEX < batch->capacity)
        return true;
    if (context->phase & GL_PHASE_PRIMITIVE)
        split_primitive(context);

    size_t needed = UTIL_MAX(2 * floats * vertex_count(batch), USUAL_CAPACITY);
    if (needed <= batch->capacity)
        return true;
    ptrdiff_t used = batch->cursor - batch->vertices;
    float *vertices =
        needed <= CAPACITY_LIMIT ? realloc(batch->vertices, needed * sizeof(float)) : NULL;
    if (!gl_require(context, vertices, GL_OUT_OF_MEMORY))
        return false;
    batch->vertices = vertices;
    batch->cursor = vertices + used;
    batch->capacity = needed;
    update_limit(context);
    return true;
}

static void set_size(struct gl_context *context, unsigned attribute, unsigned size)
{
    struct gl_batch *batch = &context->batch;
    batch->sizes[attribute] = UTIL_MAX(batch->sizes[attribute], size);
    if (!(context->phase & GL_PHASE_COMPILING))
        batch->accepts[attribute] = batch->sizes[attribute];
}

static void add_attribute(struct gl_context *context, unsigned attribute, unsigned size)
{
    struct gl_batch *batch = &context->batch;
    if (!make_room(context, 4))
        return;
    const float *old_value = context->current[attribute];
    size_t floats = vertex_floats(batch);
    size_t count = vertex_count(batch);
    for (size_t i = count; i-- > 0;) {
        float *vertex = batch->vertices + i * (floats + 4);
        memmove(vertex, batch->vertices + i * floats, floats * sizeof *vertex);
        memcpy(vertex + floats, old_value, sizeof(gl_vector));
    }
    batch->cursor += 4 * count;
    batch->order[batch->attribute_count++] = attribute;
    set_size(context, attribute, UTIL_MAX(size, gl_significant_size(old_value)));
}

static void add_vertex(struct gl_context *context, unsigned size, gl_vector position)
{
    if (context->phase & GL_PHASE_PRIMITIVE && make_room(context, 0)) {
        set_size(context, GL_ATTRIBUTE_POSITION, size);
        gl_batch_append(context, position);
    }
}

static bool is_tracked(const struct gl_lighting *lighting, unsigned attribute)
{
    return (gl_tracked_materials(&lighting->color_material) |
            gl_tracked_materials(&lighting->index_material)) >>
               attribute &
           1;
}

void gl_set_attribute(struct gl_context *context, unsigned attribute, unsigned size,
                      gl_vector value)
{
    struct gl_batch *batch = &context->batch;
    if (attribute == GL_ATTRIBUTE_POSITION) {
        add_vertex(context, size, value);
        return;
    }
    const void *current = context->current[attribute];
    bool is_material = GL_ATTRIBUTE_MATERIAL_MASK >> attribute & 1;
    if (memcmp(current, (const void *)&value, sizeof value) == 0 ||
        (is_material && is_tracked(&context->lighting, attribute)))
        return;

    if (batch->sizes[attribute]) {
        set_size(context, attribute, size);
    } else if (batch->cursor != batch->vertices) {
        if (context->phase & GL_PHASE_PRIMITIVE || vertex_count(batch) <= GL_WORTH_A_DRAW)
            add_attribute(context, attribute, size);
        else
            gl_draw_batch(context);
    }
    memcpy(context->current[attribute], &value, sizeof value);
    if (is_material)
        context->dirty |= GL_DIRTY_MATERIAL;
}

void gl_batch_begin(struct gl_context *context, GLenum mode)
{
    struct gl_batch *batch = &context->batch;
    if (batch->range_count == GL_BATCH_RANGE_LIMIT ||
        (batch->range_count &&
         pipe_primitive_shape(batch->ranges[0].primitive) != pipe_primitive_shape(mode)))
        gl_draw_batch(context);
    batch->open = (struct pipe_range){mode, vertex_count(batch), 0};
    context->phase |= GL_PHASE_PRIMITIVE;
    update_limit(context);
}

void gl_batch_end(struct gl_context *context)
{
    struct gl_batch *batch = &context->batch;
    struct pipe_range range = batch->open;
    uint32_t given = vertex_count(batch) - range.start;
    range.count = gl_complete_count(range.primitive, given);
    if (range.count != given)
        batch->cursor -= (given - range.count) * vertex_floats(batch);
    if (range.count)
        add_range(batch, range);
    context->phase &= ~GL_PHASE_PRIMITIVE;
    batch->limit = NULL;

    /* Between primitives, only a batch with ranges may have attributes. */
    if (!batch->range_count)
        gl_draw_batch(context);
}
