/* Draws a baked mesh, unless its bounds show that nothing of it is in view. */
#include "gl/list/mesh.h"

#include "gl/state/convert.h"
#include "gl/vertex/submit.h"

typedef int32_t lanes __attribute__((vector_size(16)));

static gl_vector absolute(gl_vector v)
{
    return (gl_vector)((lanes)v & INT32_MAX);
}

/* For each of x, y and z, finds the most that w + c and w - c can be within the box. A margin far
 * wider than any rounding keeps this from disagreeing with the clipper. */
static bool is_out_of_view(struct gl_transform *transform, const struct gl_mesh *mesh)
{
    gl_vector columns[4];
    memcpy(columns, gl_modelview_projection(transform)->m, sizeof columns);
    gl_vector above = columns[3][3] + columns[3];
    gl_vector below = columns[3][3] - columns[3];
    gl_vector magnitude = absolute(columns[3]);
    for (int axis = 0; axis < 3; axis++) {
        float center = (mesh->highest[axis] + mesh->lowest[axis]) / 2;
        float reach = (mesh->highest[axis] - mesh->lowest[axis]) / 2;
        gl_vector sum = columns[axis][3] + columns[axis];
        gl_vector difference = columns[axis][3] - columns[axis];
        above += sum * center + absolute(sum) * reach;
        below += difference * center + absolute(difference) * reach;
        magnitude += absolute(columns[axis]) * (fabsf(center) + reach);
    }
    gl_vector margin = (magnitude + magnitude[3]) * -0x1p-16F;
    lanes outside = (above < margin) | (below < margin);
    return outside[0] || outside[1] || (outside[2] && !transform->depth_clamp);
}

static void replay_mesh(struct gl_context *context, const void *payload)
{
    const struct gl_mesh *mesh = payload;
    if (!mesh->range_count || (mesh->has_bounds && is_out_of_view(&context->transform, mesh)))
        return;

    struct gl_vertex_inputs inputs;
    struct pipe_data data = {mesh->buffer, mesh->offset};
    inputs.varying = 0;
    for (uint64_t varying = mesh->varying; varying;) {
        unsigned attribute = util_take_bit(&varying);
        gl_add_float_input(&inputs, attribute, mesh->sizes[attribute], data, mesh->stride);
        data.offset += mesh->sizes[attribute] * sizeof(float);
    }
    gl_submit(context, &inputs,
              &(struct pipe_draw){.ranges = mesh->ranges, .range_count = mesh->range_count});
}

const struct gl_node_type gl_mesh_node = {"glBegin", GL_NODE_FLUSH, replay_mesh, NULL};
