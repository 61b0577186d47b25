/* Lowers vertex programs: constant elements become uniforms, point sizes are rounded, and
 * points and lines are nudged off ties. */
#include "backends/virgl/shader/lower.h"
#include "ir/lower.h"
#include "pipe/point.h"

struct lowering {
    struct ir_builder *b;
    const struct ir_program *program;
    const struct virgl_vertex_key *key;
    ir_value position[4], point_size;
};

static ir_value extra(const struct lowering *l, size_t offset)
{
    return ir_uniform(l->b, IR_FLOAT, l->program->interface.uniform_count + offset / 4);
}

/* Constant elements and arrays are each numbered in order. */
static unsigned rank_of(const struct lowering *l, unsigned element)
{
    unsigned rank = 0;
    for (unsigned other = 0; other < element; other++) {
        if (l->program->interface.attributes & 1U << other)
            rank += l->key->elements[other].constant == l->key->elements[element].constant;
    }
    return rank;
}

static ir_value attribute(const struct lowering *l, unsigned number, unsigned component)
{
    struct ir_builder *b = l->b;
    struct pipe_vertex_element element = l->key->elements[number];
    unsigned rank = rank_of(l, number);
    if (element.constant)
        return extra(l, offsetof(struct virgl_vertex_extras, constants[rank][component]));

    ir_value value = ir_attribute(b, rank, component);
    if (!element.normalized || component >= element.size)
        return value;
    /* OpenGL 1.5 has (2c + 1) / (2^b - 1), which later versions dropped. */
    double steps = (double)(UINT64_C(1) << 8 * pipe_number_size(element.number)) - 1;
    ir_value odd = ir_add(b, ir_add(b, value, value), ir_float(b, 1));
    return ir_divide(b, odd, ir_float(b, steps));
}

static struct ir_vector lower_instruction(void *user, const struct ir_instruction *instruction)
{
    struct lowering *l = user;
    uint32_t immediate = instruction->immediate;
    if (instruction->opcode == IR_OP_ATTRIBUTE)
        return (struct ir_vector){{attribute(l, immediate / 4, immediate % 4)}};
    bool is_position = immediate < IR_SLOT_POSITION + 4;
    if (instruction->opcode == IR_OP_OUTPUT && (is_position || immediate == IR_SLOT_POINT_SIZE)) {
        *(is_position ? &l->position[immediate - IR_SLOT_POSITION] : &l->point_size) =
            instruction->sources[0];
        return (struct ir_vector){{0}};
    }
    return (struct ir_vector){{ir_emit(l->b, *instruction)}};
}

static void output_position(const struct lowering *l)
{
    for (unsigned c = 0; c < 4; c++) {
        ir_value value = l->position[c];
        if (l->key->nudges && c < 2) {
            ir_value nudge = extra(l, offsetof(struct virgl_vertex_extras, nudge[c]));
            value = ir_multiply_add(l->b, nudge, l->position[3], value);
        }
        ir_output(l->b, IR_SLOT_POSITION + c, value);
    }
}

/* The host's points are squares of exactly their size. One of a whole size covers the pixels that
 * section 3.3.1 asks for. */
static void output_point_size(const struct lowering *l)
{
    struct ir_builder *b = l->b;
    ir_value size = l->point_size;
    if (l->key->rounds_point_size)
        size = ir_maximum(b, ir_floor(b, ir_add(b, size, ir_float(b, PIPE_POINT_ROUNDING))),
                          ir_float(b, 1));
    ir_output(b, IR_SLOT_POINT_SIZE, size);
}

static void pass_through(struct ir_builder *b, uint64_t varyings)
{
    unsigned word = 0;
    for (uint64_t slots = varyings | 0xF << IR_SLOT_POSITION; slots; word++)
        ir_output(b, util_take_bit(&slots), ir_attribute(b, word / 4, word % 4));
}

struct virgl_lowered virgl_lower_vertex(const struct ir_program *program,
                                        const struct virgl_vertex_key *key)
{
    struct ir_builder b;
    ir_builder_init(&b);
    if (program) {
        struct lowering lowering = {.b = &b, .program = program, .key = key};
        ir_lower(&b, program, lower_instruction, &lowering);
        output_position(&lowering);
        if (key->sizes_points)
            output_point_size(&lowering);
    } else {
        pass_through(&b, key->varyings);
    }
    return (struct virgl_lowered){
        .program = ir_builder_finish(&b, program ? program->name : "placed vertex"),
        .varyings = key->varyings,
    };
}
