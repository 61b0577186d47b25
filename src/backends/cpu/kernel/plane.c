/* Planes start at the first vertex, where their values are exact. */
#include "backends/cpu/kernel/plane.h"

unsigned cpu_weight_count(const struct cpu_emitter *e)
{
    return e->key->shape == PIPE_SHAPE_RECTANGLE ? 0 : e->key->shape;
}

ir_value cpu_emit_vertex(const struct cpu_emitter *e, unsigned number)
{
    size_t offset = number == 2
                        ? offsetof(struct cpu_primitive, third)
                        : offsetof(struct cpu_primitive, vertices) + number * sizeof(void *);
    return ir_follow(e->b, ir_group(e->b), offset);
}

ir_value cpu_emit_word(const struct cpu_emitter *e, enum ir_type type, ir_value vertex_address,
                       unsigned number)
{
    return ir_read(e->b, type, vertex_address, number * sizeof(union geometry_word));
}

ir_value cpu_emit_gradient(const struct cpu_emitter *e, unsigned weight, unsigned axis)
{
    size_t offset = offsetof(struct cpu_primitive, gradients) + (2 * weight + axis) * sizeof(float);
    return ir_read(e->b, IR_FLOAT, ir_group(e->b), offset);
}

ir_value cpu_emit_place_in_block(struct ir_builder *b, unsigned axis)
{
    ir_value lane = ir_lane(b);
    return ir_to_float(b, axis ? ir_shift_right(b, lane, 2) : ir_and(b, lane, ir_int32(b, 3)));
}

ir_value cpu_emit_place(const struct cpu_emitter *e, unsigned axis, ir_value origin)
{
    struct ir_builder *b = e->b;
    ir_value tile = ir_read(b, IR_FLOAT, ir_argument(b, CPU_ARGUMENT_TILE), axis * sizeof(float));
    ir_value in_first_block =
        ir_subtract(b, ir_add(b, cpu_emit_place_in_block(b, axis), tile), origin);
    ir_value places = cpu_emit_block(e, CPU_ARGUMENT_BLOCK_PLACES, 2 * sizeof(float));
    return ir_add(b, in_first_block, ir_read(b, IR_FLOAT, places, axis * sizeof(float)));
}

ir_value cpu_emit_offset(const struct cpu_emitter *e, unsigned axis)
{
    struct ir_builder *b = e->b;
    ir_value subpixels =
        ir_to_float(b, cpu_emit_word(e, IR_INT32, cpu_emit_vertex(e, 0), GEOMETRY_X + axis));
    return cpu_emit_place(e, axis, ir_multiply(b, subpixels, ir_float(b, 1.0F / GEOMETRY_PIXEL)));
}

ir_value cpu_evaluate_plane(const struct cpu_emitter *e, struct cpu_plane plane)
{
    ir_value across = ir_multiply_add(e->b, cpu_emit_offset(e, 0), plane.slopes[0], plane.at_first);
    return ir_multiply_add(e->b, cpu_emit_offset(e, 1), plane.slopes[1], across);
}

struct cpu_plane cpu_weight_plane(const struct cpu_emitter *e, unsigned weight, ir_value scale)
{
    struct cpu_plane plane = {.at_first = ir_float(e->b, 0)};
    for (unsigned axis = 0; axis < 2; axis++)
        plane.slopes[axis] = ir_multiply(e->b, cpu_emit_gradient(e, weight, axis), scale);
    return plane;
}

struct cpu_plane cpu_constant_plane(const struct cpu_emitter *e, ir_value value)
{
    return (struct cpu_plane){value, {ir_float(e->b, 0), ir_float(e->b, 0)}};
}

void cpu_add_weight(const struct cpu_emitter *e, struct cpu_plane *plane, unsigned weight,
                    ir_value scale)
{
    struct cpu_plane part = cpu_weight_plane(e, weight, scale);
    for (unsigned axis = 0; axis < 2; axis++)
        plane->slopes[axis] = ir_add(e->b, part.slopes[axis], plane->slopes[axis]);
}

struct cpu_plane cpu_word_plane(const struct cpu_emitter *e, unsigned number, float scale)
{
    struct ir_builder *b = e->b;
    ir_value first = cpu_emit_word(e, IR_FLOAT, cpu_emit_vertex(e, 0), number);
    ir_value factor = ir_float(b, scale);
    struct cpu_plane plane = cpu_constant_plane(e, ir_multiply(b, first, factor));
    for (unsigned i = 0; i < cpu_weight_count(e); i++) {
        ir_value difference =
            ir_subtract(b, cpu_emit_word(e, IR_FLOAT, cpu_emit_vertex(e, i + 1), number), first);
        cpu_add_weight(e, &plane, i, ir_multiply(b, difference, factor));
    }
    return plane;
}

ir_value cpu_emit_sample_place(const struct cpu_emitter *e, unsigned sample, unsigned axis)
{
    return ir_float(
        e->b, e->key->multisample ? (float)cpu_sample_places[sample][axis] / GEOMETRY_PIXEL : 0);
}
