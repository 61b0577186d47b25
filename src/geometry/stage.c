/* Finds the vertex kernel for a draw, and the memory that it may read. */
#include "geometry/stage.h"

#include <math.h>

#include "geometry/vertex_kernel.h"

enum {
    KERNELS_KEPT = 256
};

void geometry_stage_init(struct geometry_stage *stage)
{
    *stage = (struct geometry_stage){.assembler = UTIL_SIMD_CHOOSE(geometry_assembler),
                                     .stale = PIPE_DIRTY_ALL};
    exec_kernel_cache_init(&stage->kernels, sizeof(struct geometry_key), KERNELS_KEPT);
}

void geometry_stage_finish(struct geometry_stage *stage)
{
    util_cache_finish(&stage->kernels);
}

static bool find_kernel(struct geometry_stage *stage, const struct pipe_state *state)
{
    const struct ir_interface *interface = &state->vertex_program->interface;
    struct geometry_key key = {
        .program = state->vertex_program->digest,
        .depth_clamp = state->rasterizer.depth_clamp,
    };
    for (uint64_t used = interface->attributes; used;) {
        unsigned i = util_take_bit(&used);
        key.elements[i] = state->vertex_elements[i];
    }
    stage->layout = geometry_layout_of(interface->outputs, interface->color_slots);
    stage->stride = geometry_stride(stage->layout);
    stage->point_size_word = geometry_word_of(stage->layout, IR_SLOT_POINT_SIZE);
    stage->planes = (1U << (key.depth_clamp ? GEOMETRY_PLANE_NEAR : GEOMETRY_PLANE_USER)) - 1;
    stage->planes |= interface->outputs >> IR_SLOT_CLIP_DISTANCE << GEOMETRY_PLANE_USER;

    stage->kernel = util_cache_find(&stage->kernels, &key);
    if (stage->kernel)
        return true;
    stage->kernel = exec_kernel_create(geometry_build_vertex_kernel(state->vertex_program, &key));
    return stage->kernel && util_cache_insert(&stage->kernels, &key, stage->kernel);
}

static void set_viewport(struct geometry_stage *stage, const struct pipe_viewport *viewport)
{
    struct geometry_constants *constants = &stage->constants;
    constants->viewport = *viewport;
    for (unsigned axis = 0; axis < 2; axis++) {
        float reach = GEOMETRY_GUARD_BAND / UTIL_MAX(fabsf(viewport->scale[axis]), 1);
        constants->sides[axis] = stage->has_guard_band ? reach : 1;
        constants->viewport.scale[axis] *= GEOMETRY_PIXEL;
        constants->viewport.offset[axis] *= GEOMETRY_PIXEL;
    }
}

/* Returns the address of some data, and sets how many bytes may be read there. Offsets within an
 * array have 32 bits, which limits the program's own memory too. */
static const unsigned char *locate(struct pipe_context *pipe, struct pipe_data data, uint32_t *size)
{
    *size = UINT32_MAX;
    if (!data.buffer)
        return (const unsigned char *)data.offset;
    uint32_t width = data.buffer->layout.width;
    size_t offset = UTIL_MIN(data.offset, width);
    *size = width - offset;
    const unsigned char *address =
        pipe->map_buffer(pipe, data.buffer, offset, *size, PIPE_ACCESS_READ);
    pipe->unmap_buffer(pipe, data.buffer, offset, *size, PIPE_ACCESS_READ);
    return address;
}

static void locate_arrays(struct geometry_stage *stage, struct pipe_context *pipe,
                          const struct pipe_state *state)
{
    stage->last_element = INT32_MAX;
    for (uint64_t used = state->vertex_program->interface.attributes; used;) {
        unsigned i = util_take_bit(&used);
        struct pipe_vertex_element element = state->vertex_elements[i];
        struct geometry_array *array = &stage->constants.arrays[i];
        uint32_t available;
        array->base = locate(pipe, state->vertex_buffers[i].data, &available);
        array->stride = state->vertex_buffers[i].stride;
        uint32_t needed = element.size * pipe_number_size(element.number);
        if (available < needed || !array->base)
            stage->is_empty = true;
        else if ((uint64_t)stage->last_element * array->stride > available - needed)
            stage->last_element = (available - needed) / array->stride;
    }
}

bool geometry_stage_prepare(struct geometry_stage *stage, struct pipe_context *pipe,
                            const struct pipe_state *state, uint32_t dirty,
                            const struct pipe_draw *draw, bool may_use_guard_band)
{
    stage->stale |= dirty;
    stage->is_empty = draw->range_count == 0;
    if (stage->is_empty)
        return true;
    uint32_t in_key =
        PIPE_DIRTY_VERTEX_PROGRAM | PIPE_DIRTY_VERTEX_ELEMENTS | PIPE_DIRTY_RASTERIZER;
    if (stage->stale & in_key && !find_kernel(stage, state))
        return false;

    const struct pipe_rasterizer *rasterizer = &state->rasterizer;
    stage->shape = pipe_primitive_shape(draw->ranges[0].primitive);
    bool has_guard_band = may_use_guard_band && stage->shape == PIPE_SHAPE_POLYGON &&
                          !rasterizer->smooth[PIPE_SHAPE_POLYGON];
    for (unsigned face = 0; face < 2; face++)
        has_guard_band &=
            rasterizer->cull[face] || rasterizer->polygon_mode[face] == PIPE_SHAPE_POLYGON;
    if (stage->stale & PIPE_DIRTY_VIEWPORT || has_guard_band != stage->has_guard_band) {
        stage->has_guard_band = has_guard_band;
        set_viewport(stage, &state->viewport);
    }
    stage->stale = 0;

    stage->rasterizer = rasterizer;
    stage->uniforms = state->vertex_uniforms.words;
    stage->draw = draw;
    locate_arrays(stage, pipe, state);
    stage->index_count = UINT32_MAX;
    if (draw->index_size) {
        stage->indices = locate(pipe, draw->indices, &stage->index_count);
        stage->index_count >>= draw->index_size / 2;
        stage->is_empty |= !stage->indices;
    }
    return true;
}
