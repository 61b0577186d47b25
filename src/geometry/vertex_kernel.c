/* Wraps a vertex program in fetching before it, and clip codes and the viewport after it. */
#include "geometry/vertex_kernel.h"

#include "exec/kernel.h"
#include "geometry/fetch.h"
#include "ir/lower.h"

struct lowering {
    struct ir_builder *b;
    const struct geometry_key *key;
    ir_value outputs[IR_SLOT_COUNT];
};

static struct ir_vector lower(void *user, const struct ir_instruction *instruction)
{
    struct lowering *lowering = user;
    struct ir_builder *b = lowering->b;
    uint32_t number = instruction->immediate;
    ir_value value = 0;
    if (instruction->opcode == IR_OP_UNIFORM)
        value = ir_read(b, instruction->type, ir_argument(b, GEOMETRY_ARGUMENT_UNIFORMS),
                        number * sizeof(float));
    else if (instruction->opcode == IR_OP_ATTRIBUTE)
        value = geometry_fetch(b, lowering->key->elements[number / 4], number / 4, number % 4);
    else if (instruction->opcode == IR_OP_OUTPUT)
        lowering->outputs[number] = instruction->sources[0];
    else
        value = ir_lower_arithmetic(b, instruction);
    return (struct ir_vector){{value}};
}

static ir_value constant(struct ir_builder *b, size_t offset, unsigned index)
{
    return ir_read(b, IR_FLOAT, ir_argument(b, GEOMETRY_ARGUMENT_CONSTANTS),
                   offset + index * sizeof(float));
}

/* Tests are for being inside, so that a NaN is outside. */
static ir_value add_plane(struct ir_builder *b, ir_value code, unsigned plane, ir_value inside)
{
    return ir_select(b, inside, code, ir_or(b, code, ir_int32(b, 1 << plane)));
}

static ir_value clip_code(const struct lowering *lowering)
{
    struct ir_builder *b = lowering->b;
    const ir_value *clip = &lowering->outputs[IR_SLOT_POSITION];
    ir_value zero = ir_float(b, 0);
    ir_value code =
        add_plane(b, ir_int32(b, 0), GEOMETRY_PLANE_EYE, ir_compare(b, clip[3], IR_GREATER, zero));
    for (unsigned axis = 0; axis < (lowering->key->depth_clamp ? 2 : 3); axis++) {
        ir_value limit = clip[3];
        if (axis < 2)
            limit = ir_multiply(b, limit,
                                constant(b, offsetof(struct geometry_constants, sides), axis));
        code = add_plane(b, code, 2 * axis,
                         ir_compare(b, clip[axis], IR_GREATER_EQUAL, ir_negate(b, limit)));
        code = add_plane(b, code, 2 * axis + 1, ir_compare(b, clip[axis], IR_LESS_EQUAL, limit));
    }
    for (unsigned i = 0; i < IR_MAX_CLIP_DISTANCES; i++) {
        ir_value distance = lowering->outputs[IR_SLOT_CLIP_DISTANCE + i];
        if (distance)
            code = add_plane(b, code, GEOMETRY_PLANE_USER + i,
                             ir_compare(b, distance, IR_GREATER_EQUAL, zero));
    }
    return code;
}

/* project() in clip.c must agree with this. */
static void project(struct ir_builder *b, const ir_value *clip, ir_value code, ir_value *words)
{
    ir_value inverse_w = ir_divide(b, ir_float(b, 1), clip[3]);
    for (unsigned axis = 0; axis < 3; axis++) {
        ir_value scale = constant(b, offsetof(struct geometry_constants, viewport.scale), axis);
        ir_value offset = constant(b, offsetof(struct geometry_constants, viewport.offset), axis);
        words[axis] = ir_multiply_add(b, ir_multiply(b, clip[axis], inverse_w), scale, offset);
        if (axis < 2)
            words[axis] = ir_round(b, words[axis]);
    }
    ir_value inside = ir_compare(b, code, IR_EQUAL, ir_int32(b, 0));
    /* An infinite or tiny w passes every plane, yet may give NaN, which rounds to this. */
    ir_value outside = ir_int32(b, GEOMETRY_OUTSIDE);
    inside = ir_and(b, inside, ir_compare(b, words[GEOMETRY_Y], IR_GREATER, outside));
    words[GEOMETRY_X] = ir_select(b, inside, words[GEOMETRY_X], outside);
    words[GEOMETRY_INVERSE_W] = inverse_w;
}

static void store_for_clipping(const struct lowering *lowering, ir_value block, ir_value code)
{
    struct ir_builder *b = lowering->b;
    size_t row = IR_LANES * sizeof(float);
    ir_store(b, block, offsetof(struct geometry_block, codes), code);
    for (unsigned i = 0; i < 4; i++)
        ir_store(b, block, offsetof(struct geometry_block, clip) + i * row,
                 lowering->outputs[IR_SLOT_POSITION + i]);
    for (unsigned i = 0; i < IR_MAX_CLIP_DISTANCES; i++) {
        ir_value distance = lowering->outputs[IR_SLOT_CLIP_DISTANCE + i];
        if (distance)
            ir_store(b, block, offsetof(struct geometry_block, distances) + i * row, distance);
    }
}

static void store_vertices(const struct lowering *lowering, struct geometry_layout layout)
{
    struct ir_builder *b = lowering->b;
    ir_value block = ir_item(b, sizeof(struct geometry_block));
    ir_value code = clip_code(lowering);
    store_for_clipping(lowering, block, code);

    ir_value words[GEOMETRY_MAX_WORDS];
    for (unsigned i = 0; i < GEOMETRY_MAX_WORDS; i++)
        words[i] = ir_int32(b, 0);
    project(b, &lowering->outputs[IR_SLOT_POSITION], code, words);
    for (uint64_t slots = layout.slots; slots;) {
        unsigned slot = util_take_bit(&slots);
        ir_value value = lowering->outputs[slot];
        if (layout.color_slots >> slot & 1)
            value = ir_widen(b, ir_bitcast(b, IR_INT16, value));
        words[geometry_word_of(layout, slot)] = value;
    }

    size_t stride = geometry_stride(layout) * sizeof(union geometry_word);
    ir_value number = ir_read(b, IR_INT32, block, offsetof(struct geometry_block, number));
    ir_value vertices =
        ir_advance(b, ir_argument(b, GEOMETRY_ARGUMENT_VERTICES), number, IR_LANES * stride);
    for (unsigned i = 0; i < geometry_stride(layout); i += 4)
        ir_scatter(b, vertices, i * sizeof(union geometry_word), stride,
                   (struct ir_vector){{words[i], words[i + 1], words[i + 2], words[i + 3]}});
}

struct ir_program *geometry_build_vertex_kernel(const struct ir_program *shader,
                                                const struct geometry_key *key)
{
    struct ir_builder b;
    exec_builder_init(&b);
    struct lowering lowering = {.b = &b, .key = key};
    ir_lower(&b, shader, lower, &lowering);
    store_vertices(&lowering,
                   geometry_layout_of(shader->interface.outputs, shader->interface.color_slots));
    return ir_builder_finish(&b, shader->name);
}
