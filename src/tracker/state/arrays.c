/* Describes a draw's arrays and current values to the back end. This runs for every draw. */
#include "tracker/state/arrays.h"

static bool may_be_homogeneous(const struct gl_context *gl, const struct gl_vertex_inputs *inputs,
                               enum gl_attribute attribute)
{
    if (inputs->varying & 1U << attribute)
        return inputs->elements[attribute].size == 4;
    return gl->current[attribute][3] != 1;
}

void tracker_inspect_arrays(struct tracker *tracker, const struct gl_vertex_inputs *inputs)
{
    const struct gl_context *gl = &tracker->gl;
    const uint32_t colors =
        1U << GL_ATTRIBUTE_COLOR | 1U << GL_ATTRIBUTE_SECONDARY_COLOR | 1U << GL_ATTRIBUTE_INDEX;
    struct tracker_vertex_traits traits = {
        .varying = inputs->varying & (gl->lighting.enabled ? GL_ATTRIBUTE_MATERIAL_MASK : colors),
    };

    uint64_t coordinates = (uint64_t)tracker->textured_units << GL_ATTRIBUTE_TEXTURE;
    for (coordinates |= 1U << GL_ATTRIBUTE_POSITION; coordinates;) {
        enum gl_attribute attribute = util_take_bit(&coordinates);
        traits.unusual |= (uint32_t)may_be_homogeneous(gl, inputs, attribute) << attribute;
    }
    if (inputs->varying & 1U << GL_ATTRIBUTE_EDGE_FLAG ||
        gl->current[GL_ATTRIBUTE_EDGE_FLAG][0] == 0)
        traits.unusual |= 1U << GL_ATTRIBUTE_EDGE_FLAG;

    if (tracker_replace(&tracker->vertices, &traits, sizeof traits))
        tracker->fresh_fragment_shapes = tracker->fresh_vertex_uses = 0;
}

void tracker_bind_arrays(struct tracker *tracker, const struct gl_vertex_inputs *inputs)
{
    const struct tracker_vertex_layout *layout = &tracker->vertex_program->layout;
    struct pipe_state *state = &tracker->gl.pipe->state;

    for (unsigned i = 0; i < layout->element_count; i++) {
        enum gl_attribute attribute = layout->attributes[i];
        struct pipe_vertex_element element = {PIPE_NUMBER_FLOAT, .size = 4, .constant = true};
        struct pipe_vertex_buffer buffer = {.data.offset =
                                                (uintptr_t)tracker->gl.current[attribute]};
        if (inputs->varying & 1U << attribute) {
            element = inputs->elements[attribute];
            buffer = inputs->buffers[attribute];
        }
        state->vertex_buffers[i] = buffer;
        TRACKER_SET_PIPE(tracker, vertex_elements[i], element, PIPE_DIRTY_VERTEX_ELEMENTS);
    }
}
