/* Chooses a route to the host for each vertex array, and sends it that way. */
#include "backends/virgl/draw/arrays.h"

#include <string.h>

#include "backends/virgl/resource/buffer.h"
#include "backends/virgl/resource/element.h"

enum {
    /* Beyond this, copying the gaps between elements costs more than converting them. */
    LONGEST_COPIED_STRIDE = 128
};

static enum virgl_format wire_format(struct pipe_vertex_element element)
{
    /* Scaled, then normalised. The shader normalises signed numbers. */
    static const uint8_t formats[][2] = {
        [PIPE_NUMBER_INT8] = {VIRGL_FORMAT_R8_SSCALED, VIRGL_FORMAT_R8_SSCALED},
        [PIPE_NUMBER_UINT8] = {VIRGL_FORMAT_R8_USCALED, VIRGL_FORMAT_R8_UNORM},
        [PIPE_NUMBER_INT16] = {VIRGL_FORMAT_R16_SSCALED, VIRGL_FORMAT_R16_SSCALED},
        [PIPE_NUMBER_UINT16] = {VIRGL_FORMAT_R16_USCALED, VIRGL_FORMAT_R16_UNORM},
        [PIPE_NUMBER_INT32] = {VIRGL_FORMAT_R32_SSCALED, VIRGL_FORMAT_R32_SSCALED},
        [PIPE_NUMBER_UINT32] = {VIRGL_FORMAT_R32_USCALED, VIRGL_FORMAT_R32_UNORM},
        [PIPE_NUMBER_FLOAT] = {VIRGL_FORMAT_R32_FLOAT, VIRGL_FORMAT_R32_FLOAT},
    };
    return formats[element.number][element.normalized] + element.size - 1;
}

static unsigned join_span(struct virgl_arrays *plan, struct virgl_span array)
{
    for (unsigned i = 0; i < plan->span_count; i++) {
        struct virgl_span *span = &plan->spans[i];
        uintptr_t start = UTIL_MIN((uintptr_t)span->start, (uintptr_t)array.start);
        uintptr_t end = UTIL_MAX((uintptr_t)span->end, (uintptr_t)array.end);
        if (span->stride == array.stride && end - start <= array.stride) {
            span->start = (const unsigned char *)start;
            span->end = (const unsigned char *)end;
            return i;
        }
    }
    plan->spans[plan->span_count] = array;
    plan->streamed_size += UTIL_MAX(array.stride, (size_t)(array.end - array.start));
    return plan->span_count++;
}

static void plan_array(struct virgl_arrays *plan, const struct virgl_capabilities *host, unsigned i)
{
    struct pipe_vertex_element element = plan->elements[i];
    struct pipe_vertex_buffer buffer = plan->state->vertex_buffers[i];
    bool is_readable = element.number != PIPE_NUMBER_DOUBLE &&
                       (buffer.data.offset | buffer.stride) % pipe_number_size(element.number) == 0;
    struct virgl_array *array = &plan->arrays[plan->count++];
    array->element = i;

    if (is_readable && buffer.data.buffer && buffer.stride <= host->vertex_stride) {
        array->route = VIRGL_ARRAY_IN_PLACE;
    } else if (is_readable && buffer.stride <= LONGEST_COPIED_STRIDE) {
        const unsigned char *start = virgl_address_of(buffer.data);
        array->route = VIRGL_ARRAY_COPIED;
        array->span = join_span(
            plan, (struct virgl_span){start, start + virgl_element_size(element), buffer.stride});
    } else {
        array->route = VIRGL_ARRAY_CONVERTED;
        plan->elements[i] = (struct pipe_vertex_element){PIPE_NUMBER_FLOAT, .size = element.size};
        plan->streamed_size += virgl_element_size(plan->elements[i]);
    }
}

void virgl_plan_arrays(struct virgl_arrays *plan, const struct virgl_device *device,
                       const struct pipe_state *state)
{
    plan->state = state;
    plan->last_vertex = INT32_MAX;
    plan->is_empty = false;
    plan->streamed_size = plan->count = plan->span_count = 0;
    for (uint64_t used = state->vertex_program->interface.attributes; used;) {
        unsigned i = util_take_bit(&used);
        struct pipe_vertex_buffer buffer = state->vertex_buffers[i];
        plan->elements[i] = state->vertex_elements[i];
        size_t available = virgl_size_of(buffer.data);
        size_t needed = virgl_element_size(plan->elements[i]);
        if (available < needed) {
            plan->is_empty = true;
        } else if (!buffer.stride) {
            plan->elements[i].constant = true;
        } else {
            plan->last_vertex = UTIL_MIN(plan->last_vertex, (available - needed) / buffer.stride);
            plan_array(plan, &device->stream->capabilities, i);
        }
    }
}

static size_t convert(const struct pipe_state *state, unsigned i, uint32_t first, uint32_t count,
                      unsigned char *to)
{
    struct pipe_vertex_element element = state->vertex_elements[i];
    size_t stride = state->vertex_buffers[i].stride;
    const unsigned char *from = virgl_address_of(state->vertex_buffers[i].data) + first * stride;
    size_t size = element.size * sizeof(float);
    for (size_t vertex = 0; vertex < count; vertex++) {
        float value[4];
        virgl_read_element(element, from + vertex * stride, value);
        memcpy(to + vertex * size, value, size);
    }
    return size;
}

/* Fills in the streamed arrays' buffers. Each copy keeps its original's alignment. */
static void stream_arrays(struct virgl_stream *stream, const struct virgl_arrays *plan,
                          uint32_t first, uint32_t count, unsigned char *ring, uint32_t ring_offset,
                          struct virgl_vertex_buffer_packet *buffers)
{
    size_t used = 0;
    size_t span_offsets[IR_MAX_ATTRIBUTES];
    for (unsigned i = 0; i < plan->span_count; i++) {
        const struct virgl_span *span = &plan->spans[i];
        const unsigned char *from = span->start + (size_t)first * span->stride;
        size_t size = (size_t)(count - 1) * span->stride + (span->end - span->start);
        span_offsets[i] = used + (uintptr_t)from % 4;
        memcpy(ring + span_offsets[i], from, size);
        used = util_align(span_offsets[i] + size, 4);
    }

    for (unsigned i = 0; i < plan->count; i++) {
        const struct virgl_array *array = &plan->arrays[i];
        buffers[i].resource = stream->vertices.storage.id;
        if (array->route == VIRGL_ARRAY_COPIED) {
            struct pipe_vertex_buffer buffer = plan->state->vertex_buffers[array->element];
            size_t within = virgl_address_of(buffer.data) - plan->spans[array->span].start;
            buffers[i].stride = buffer.stride;
            buffers[i].offset = ring_offset + span_offsets[array->span] + within;
        } else if (array->route == VIRGL_ARRAY_CONVERTED) {
            buffers[i].stride = convert(plan->state, array->element, first, count, ring + used);
            buffers[i].offset = ring_offset + used;
            used += (size_t)buffers[i].stride * count;
        }
    }
    stream->statistics.vertex_bytes += used;
}

bool virgl_bind_arrays(struct virgl_device *device, const struct virgl_arrays *plan, uint32_t first,
                       uint32_t count, unsigned char *ring, uint32_t ring_offset)
{
    struct virgl_vertex_buffer_packet buffers[IR_MAX_ATTRIBUTES];
    struct virgl_element_packet elements[IR_MAX_ATTRIBUTES];
    if (plan->streamed_size)
        stream_arrays(device->stream, plan, first, count, ring, ring_offset, buffers);

    for (unsigned i = 0; i < plan->count; i++) {
        unsigned element = plan->arrays[i].element;
        elements[i] = (struct virgl_element_packet){.buffer = i,
                                                    .format = wire_format(plan->elements[element])};
        if (plan->arrays[i].route != VIRGL_ARRAY_IN_PLACE)
            continue;
        struct pipe_vertex_buffer buffer = plan->state->vertex_buffers[element];
        buffers[i] = (struct virgl_vertex_buffer_packet){
            .stride = buffer.stride,
            .offset = buffer.data.offset + (size_t)first * buffer.stride,
            .resource = virgl_buffer_on_host(virgl_buffer_of(buffer.data.buffer)),
        };
        if (!buffers[i].resource)
            return false;
    }
    virgl_set(&device->registers, VIRGL_REGISTER_VERTEX_BUFFERS, buffers,
              plan->count * sizeof *buffers);
    return virgl_set_object(&device->registers, VIRGL_REGISTER_VERTEX_ELEMENTS, elements,
                            plan->count * sizeof *elements);
}
