/* Packs placed vertices as virgl_lower_vertex() expects them, and streams them to the host. */
#include "backends/virgl/draw/batch.h"

#include <string.h>

#include "backends/virgl/state/bind.h"
#include "backends/virgl/state/shaders.h"

void virgl_batch_begin(struct virgl_batch *batch, struct virgl_device *device,
                       const struct pipe_state *state, float depth_scale, float depth_offset)
{
    float half_width = state->framebuffer.width / 2.0f;
    float half_height = state->framebuffer.height / 2.0f;
    *batch = (struct virgl_batch){
        .device = device,
        .pass.state = state,
        .pass.viewport = {{half_width, half_height, depth_scale},
                          {half_width, half_height, depth_offset}},
    };
}

/* The buffer starts at the ring's start, so that one batch can extend the last one's draw. */
static bool send_triangles(const struct virgl_batch *batch)
{
    struct virgl_device *device = batch->device;
    struct virgl_stream *stream = device->stream;
    uint32_t stride = batch->stride * sizeof(float);
    size_t size = batch->used * sizeof(float);
    uint32_t offset;
    void *ring = virgl_stream_vertices(stream, size, stride, &offset);
    if (!ring)
        return false;
    memcpy(ring, device->batch, size);
    stream->statistics.vertex_bytes += size;

    struct virgl_element_packet elements[(IR_SLOT_COUNT + 3) / 4];
    unsigned count = batch->stride / 4;
    for (unsigned i = 0; i < count; i++)
        elements[i] = (struct virgl_element_packet){16 * i, .format = VIRGL_FORMAT_R32_FLOAT + 3};
    struct virgl_vertex_buffer_packet buffer = {stride, 0, stream->vertices.storage.id};
    virgl_set(&device->registers, VIRGL_REGISTER_VERTEX_BUFFERS, &buffer, sizeof buffer);
    if (!virgl_set_object(&device->registers, VIRGL_REGISTER_VERTEX_ELEMENTS, elements,
                          count * sizeof *elements) ||
        !virgl_bind(device, &batch->pass))
        return false;
    virgl_emit_draw(stream, (struct virgl_draw_packet){offset / stride, size / stride,
                                                       .primitive = PIPE_TRIANGLES});
    return true;
}

bool virgl_batch_end(struct virgl_batch *batch)
{
    if (batch->used && !batch->failed)
        batch->failed = !send_triangles(batch);
    batch->used = 0;
    return !batch->failed;
}

bool virgl_batch_choose(struct virgl_batch *batch, enum pipe_shape shape, enum virgl_figure figure)
{
    if (shape == batch->pass.shape && figure == batch->pass.figure)
        return !batch->failed;
    virgl_batch_end(batch);
    batch->pass.shape = shape;
    batch->pass.figure = figure;
    const struct virgl_shader *shader = virgl_fragment_shader(batch->device, &batch->pass);
    batch->failed |= !shader;
    if (batch->failed)
        return false;

    batch->varyings = shader->lowered.varyings;
    batch->figure_slots = 0;
    for (unsigned number = 0; number < VIRGL_FIGURE_NUMBERS; number++)
        batch->figure_slots |= batch->varyings & UINT64_C(1) << virgl_figure_slot(number);
    batch->stride = util_align(4 + __builtin_popcountll(batch->varyings), 4);
    return true;
}

static void pack_vertex(const struct virgl_batch *batch, const struct virgl_corner *corner,
                        const float *figure, float *to)
{
    const float *half = batch->pass.viewport.scale;
    float w = corner->slots[IR_SLOT_POSITION + 3];
    const float *end = to + batch->stride;
    *to++ = (corner->x - half[0]) / half[0] * w;
    *to++ = (corner->y - half[1]) / half[1] * w;
    *to++ = corner->slots[IR_SLOT_POSITION + 2];
    *to++ = w;
    for (uint64_t slots = batch->varyings; slots;) {
        unsigned slot = util_take_bit(&slots);
        *to++ = batch->figure_slots >> slot & 1 ? figure[slot] : corner->slots[slot];
    }
    while (to < end)
        *to++ = 0;
}

static bool is_anticlockwise(const struct virgl_corner *corners, unsigned count)
{
    double area = 0;
    for (unsigned i = 0, before = count - 1; i < count; before = i++)
        area += (double)corners[before].x * corners[i].y - (double)corners[i].x * corners[before].y;
    return area > 0;
}

/* Clipping leaves triangles with none. llvmpipe drops a whole draw of three if the last is one. */
static bool has_area(const struct virgl_corner *corners, const unsigned triangle[3])
{
    const struct virgl_corner *a = &corners[triangle[0]];
    const struct virgl_corner *b = &corners[triangle[1]];
    const struct virgl_corner *c = &corners[triangle[2]];
    return (b->x - a->x) * (c->y - a->y) != (c->x - a->x) * (b->y - a->y);
}

void virgl_batch_add(struct virgl_batch *batch, const struct virgl_corner *corners, unsigned count,
                     enum pipe_face face, const float numbers[VIRGL_FIGURE_NUMBERS])
{
    if (count < 3)
        return;
    if (batch->used + 3 * (count - 2) * batch->stride > VIRGL_BATCH_FLOATS)
        virgl_batch_end(batch);
    float figure[IR_SLOT_COUNT] = {0};
    for (unsigned number = 0; numbers && number < VIRGL_FIGURE_NUMBERS; number++)
        figure[virgl_figure_slot(number)] = numbers[number];

    bool turns = is_anticlockwise(corners, count) != (face == PIPE_FACE_FRONT);
    for (unsigned i = 1; i + 1 < count; i++) {
        const unsigned triangle[] = {0, i + turns, i + !turns};
        if (!has_area(corners, triangle))
            continue;
        for (unsigned j = 0; j < 3; j++, batch->used += batch->stride)
            pack_vertex(batch, &corners[triangle[j]], figure, &batch->device->batch[batch->used]);
    }
}
