/* Interpolation by sections 3.4.1 and 3.5.1 of the OpenGL 1.5 specification. The weights of the
 * vertices are corrected for perspective once, and every input is then
 *
 *     first + (second - first) * weight + (third - first) * other weight
 *
 * which is exact where the vertices agree. Colours do this in 16 bits. An input that is alone
 * gathers its differences into one plane first, and needs no weights. */
#include "backends/cpu/kernel/interpolate.h"

#include "backends/cpu/kernel/plane.h"

enum {
    WEIGHT_ONE = IR_COLOR_ONE + 1
};

/* A primitive that faces the viewer needs no division. The tolerance moves no pixel's weight by
 * more than a millionth, and admits billboards whose corners were rounded differently. */
static ir_value has_perspective(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value first = cpu_emit_word(e, IR_FLOAT, cpu_emit_vertex(e, 0), GEOMETRY_INVERSE_W);
    ir_value spread = ir_float(b, 0);
    for (unsigned i = 0; i < cpu_weight_count(e); i++) {
        ir_value other = cpu_emit_word(e, IR_FLOAT, cpu_emit_vertex(e, i + 1), GEOMETRY_INVERSE_W);
        spread = ir_add(b, ir_absolute(b, ir_subtract(b, other, first)), spread);
    }
    return ir_compare(b, spread, IR_GREATER, ir_multiply(b, first, ir_float(b, 0x1p-20F)));
}

/* What a weight is multiplied by, before the division by the interpolated 1/w. */
static ir_value weight_scale(const struct cpu_emitter *e, unsigned weight)
{
    ir_value scale = cpu_emit_word(e, IR_FLOAT, cpu_emit_vertex(e, weight + 1), GEOMETRY_INVERSE_W);
    return ir_select(e->b, has_perspective(e), scale, ir_float(e->b, 1));
}

/* Divides each of up to two values by the interpolated 1/w, if there is perspective. */
static void correct(const struct cpu_emitter *e, ir_value *values, unsigned count)
{
    struct ir_builder *b = e->b;
    ir_value is_corrected = has_perspective(e);
    ir_begin_if(b, is_corrected);
    ir_value inverse_w = cpu_evaluate_plane(e, cpu_word_plane(e, GEOMETRY_INVERSE_W, 1));
    ir_value w = ir_divide(b, ir_float(b, 1), inverse_w);
    ir_value corrected[2] = {0};
    for (unsigned i = 0; i < count; i++)
        corrected[i] = ir_multiply(b, values[i], w);
    ir_end_if(b);
    for (unsigned i = 0; i < count; i++)
        values[i] = ir_merge(b, is_corrected, corrected[i], values[i]);
}

static void find_weights(struct cpu_emitter *e)
{
    for (unsigned i = 0; i < cpu_weight_count(e); i++) {
        ir_value scale = ir_multiply(e->b, weight_scale(e, i), ir_float(e->b, WEIGHT_ONE));
        e->weights[i] = cpu_evaluate_plane(e, cpu_weight_plane(e, i, scale));
    }
    correct(e, e->weights, cpu_weight_count(e));
}

static ir_value slot_of(const struct cpu_emitter *e, enum ir_type type, ir_value vertex_address,
                        unsigned slot)
{
    if (!geometry_has_slot(e->key->layout, slot))
        return type == IR_COLOR ? ir_color(e->b, 0) : ir_float(e->b, 0);
    return cpu_emit_word(e, type, vertex_address, geometry_word_of(e->key->layout, slot));
}

static ir_value input_of(const struct cpu_emitter *e, enum ir_type type, ir_value vertex_address,
                         unsigned slot_and_flags)
{
    unsigned slot = slot_and_flags & IR_INPUT_SLOT_MASK;
    ir_value front = slot_of(e, type, vertex_address, slot);
    if (!(slot_and_flags & IR_INPUT_TWO_SIDED))
        return front;
    ir_value back = slot_of(e, type, vertex_address, slot + IR_SLOT_BACK_DISTANCE);
    return ir_select(e->b, cpu_emit_flag(e, CPU_BACK_FACE), back, front);
}

static ir_value interpolate(const struct cpu_emitter *e, enum ir_type type, unsigned slot_and_flags)
{
    struct ir_builder *b = e->b;
    ir_value first = input_of(e, type, cpu_emit_vertex(e, 0), slot_and_flags);
    ir_value sum = first;
    for (unsigned i = 0; i < cpu_weight_count(e); i++) {
        ir_value difference =
            ir_subtract(b, input_of(e, type, cpu_emit_vertex(e, i + 1), slot_and_flags), first);
        ir_value weight = e->weights[i];
        if (type == IR_COLOR)
            weight = ir_bitcast(b, IR_COLOR, ir_narrow(b, ir_round(b, weight)));
        else
            difference = ir_multiply(b, difference, ir_float(b, 1.0F / WEIGHT_ONE));
        sum = ir_multiply_add(b, weight, difference, sum);
    }
    /* Only a plain polygon keeps all its pixels' centres between its vertices. */
    bool overshoots = e->key->shape == PIPE_SHAPE_LINE || e->key->smooth || e->key->multisample;
    return type == IR_COLOR && overshoots && sum != first ? ir_maximum(b, sum, ir_color(b, 0))
                                                          : sum;
}

/* One input by itself, such as a colour index, is cheaper as a plane of its own. */
static ir_value interpolate_alone(const struct cpu_emitter *e, unsigned slot_and_flags)
{
    struct ir_builder *b = e->b;
    ir_value first = input_of(e, IR_FLOAT, cpu_emit_vertex(e, 0), slot_and_flags);
    struct cpu_plane plane = cpu_constant_plane(e, ir_float(b, 0));
    for (unsigned i = 0; i < cpu_weight_count(e); i++) {
        ir_value other = input_of(e, IR_FLOAT, cpu_emit_vertex(e, i + 1), slot_and_flags);
        cpu_add_weight(e, &plane, i,
                       ir_multiply(b, ir_subtract(b, other, first), weight_scale(e, i)));
    }
    ir_value rise = cpu_evaluate_plane(e, plane);
    correct(e, &rise, 1);
    return ir_add(b, first, rise);
}

static bool interpolates_one_float(const struct ir_program *shader)
{
    unsigned floats = 0, others = 0;
    for (unsigned value = 1; value < shader->count; value++) {
        const struct ir_instruction *input = &shader->instructions[value];
        if (input->opcode == IR_OP_INPUT && !(input->immediate & IR_INPUT_FLAT))
            ++*(input->type == IR_FLOAT ? &floats : &others);
    }
    return floats == 1 && !others;
}

static bool reads_smooth_color(const struct ir_program *shader)
{
    for (unsigned value = 1; value < shader->count; value++) {
        const struct ir_instruction *input = &shader->instructions[value];
        if (input->opcode == IR_OP_INPUT && input->type == IR_COLOR &&
            input->immediate == IR_SLOT_COLOR)
            return true;
    }
    return false;
}

/* A textured primitive is often all of one colour. */
static void find_color(struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value differences = ir_int32(b, 0);
    struct ir_vector first;
    for (unsigned c = 0; c < 4; c++) {
        unsigned slot = IR_SLOT_COLOR + c;
        first.at[c] = slot_of(e, IR_COLOR, cpu_emit_vertex(e, 0), slot);
        for (unsigned i = 0; i < cpu_weight_count(e) && geometry_has_slot(e->key->layout, slot);
             i++) {
            ir_value other = slot_of(e, IR_INT32, cpu_emit_vertex(e, i + 1), slot);
            differences =
                ir_or(b, differences,
                      ir_xor(b, other, slot_of(e, IR_INT32, cpu_emit_vertex(e, 0), slot)));
        }
    }
    ir_value varies = ir_compare(b, differences, IR_GREATER, ir_int32(b, 0));
    ir_begin_if(b, varies);
    for (unsigned c = 0; c < 4; c++)
        e->color.at[c] = interpolate(e, IR_COLOR, IR_SLOT_COLOR + c);
    ir_end_if(b);
    for (unsigned c = 0; c < 4; c++)
        e->color.at[c] = ir_merge(b, varies, e->color.at[c], first.at[c]);
}

void cpu_emit_weights(struct cpu_emitter *e, const struct ir_program *shader)
{
    if (!cpu_weight_count(e) || (!e->units && interpolates_one_float(shader)))
        return;
    find_weights(e);
    if (e->units && reads_smooth_color(shader))
        find_color(e);
}

ir_value cpu_emit_is_within(const struct cpu_emitter *e)
{
    struct ir_builder *b = e->b;
    ir_value first = ir_float(b, WEIGHT_ONE);
    ir_value least = first;
    for (unsigned i = 0; i < cpu_weight_count(e); i++) {
        first = ir_subtract(b, first, e->weights[i]);
        least = ir_minimum(b, e->weights[i], least);
    }
    return ir_compare(b, ir_minimum(b, first, least), IR_GREATER, ir_float(b, -1));
}

ir_value cpu_emit_input(const struct cpu_emitter *e, enum ir_type type, unsigned slot_and_flags)
{
    struct ir_builder *b = e->b;
    if (slot_and_flags & IR_INPUT_FLAT)
        return input_of(e, type,
                        ir_follow(b, ir_group(b), offsetof(struct cpu_primitive, provoking)),
                        slot_and_flags);
    unsigned component = slot_and_flags - IR_SLOT_COLOR;
    if (component < 4 && type == IR_COLOR && e->color.at[component])
        return e->color.at[component];
    if (cpu_weight_count(e) && !e->weights[0])
        return interpolate_alone(e, slot_and_flags);
    return interpolate(e, type, slot_and_flags);
}

ir_value cpu_emit_depth(const struct cpu_emitter *e, unsigned sample)
{
    struct ir_builder *b = e->b;
    struct cpu_plane plane = cpu_word_plane(e, GEOMETRY_Z, CPU_DEPTH_ONE);
    if (e->key->offset && e->key->shape == PIPE_SHAPE_POLYGON) {
        ir_value along_x = ir_absolute(b, plane.slopes[0]);
        ir_value slope = ir_maximum(b, along_x, ir_absolute(b, plane.slopes[1]));
        ir_value sloped = ir_multiply(b, slope, CPU_CONSTANT(e, IR_FLOAT, offset_factor));
        ir_value offset = ir_add(b, sloped, CPU_CONSTANT(e, IR_FLOAT, offset_units));
        plane.at_first = ir_add(b, plane.at_first, offset);
    } else if (e->key->offset) {
        ir_value offset =
            ir_read(b, IR_FLOAT, ir_group(b), offsetof(struct cpu_primitive, depth_offset));
        plane.at_first = ir_multiply_add(b, offset, ir_float(b, CPU_DEPTH_ONE), plane.at_first);
    }
    for (unsigned axis = 0; axis < 2; axis++)
        plane.at_first = ir_multiply_add(b, plane.slopes[axis],
                                         cpu_emit_sample_place(e, sample, axis), plane.at_first);
    return cpu_evaluate_plane(e, plane);
}
