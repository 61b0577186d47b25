/* The builder's calls for a shader's inputs, outputs and textures. */
#include "ir/shader.h"

ir_value ir_uniform(struct ir_builder *b, enum ir_type type, unsigned index)
{
    return IR_EMIT(b, UNIFORM, type, index, 0);
}

ir_value ir_attribute(struct ir_builder *b, unsigned element, unsigned component)
{
    return IR_EMIT(b, ATTRIBUTE, IR_FLOAT, element * 4 + component, 0);
}

ir_value ir_input(struct ir_builder *b, enum ir_type type, unsigned slot, unsigned flags)
{
    return IR_EMIT(b, INPUT, type, slot | flags, 0);
}

ir_value ir_system(struct ir_builder *b, enum ir_system_value which)
{
    return IR_EMIT(b, SYSTEM, which == IR_SYSTEM_SHOWN_INDEX ? IR_INT32 : IR_FLOAT, which, 0);
}

void ir_output(struct ir_builder *b, unsigned slot, ir_value value)
{
    IR_EMIT(b, OUTPUT, IR_VOID, slot, value);
}

void ir_discard(struct ir_builder *b, ir_value condition)
{
    if (condition != ir_bool(b, false))
        IR_EMIT(b, DISCARD, IR_VOID, 0, condition);
}

static struct ir_vector extract_all(struct ir_builder *b, enum ir_type type, ir_value tuple)
{
    struct ir_vector result;
    for (unsigned i = 0; i < 4; i++)
        result.at[i] = ir_extract(b, type, tuple, i);
    return result;
}

struct ir_vector ir_sample(struct ir_builder *b, unsigned unit, ir_value s, ir_value t, ir_value r)
{
    return extract_all(b, IR_COLOR, IR_EMIT(b, SAMPLE, IR_TUPLE, unit, s, t, r));
}

struct ir_vector ir_fetch(struct ir_builder *b, enum ir_type type, unsigned unit, ir_value x,
                          ir_value y)
{
    unsigned immediate = unit | (type == IR_INT32 ? IR_FETCH_INTEGER : 0);
    return extract_all(b, type, IR_EMIT(b, FETCH, IR_TUPLE, immediate, x, y));
}

ir_value ir_exp2(struct ir_builder *b, ir_value x)
{
    return IR_EMIT(b, EXP2, IR_FLOAT, 0, x);
}

ir_value ir_log2(struct ir_builder *b, ir_value x)
{
    return IR_EMIT(b, LOG2, IR_FLOAT, 0, x);
}

ir_value ir_to_color(struct ir_builder *b, ir_value x)
{
    return IR_EMIT(b, TO_COLOR, IR_COLOR, 0, x);
}

ir_value ir_from_color(struct ir_builder *b, ir_value x)
{
    return IR_EMIT(b, FROM_COLOR, IR_FLOAT, 0, x);
}

ir_value ir_to_byte(struct ir_builder *b, ir_value x)
{
    return IR_EMIT(b, TO_BYTE, IR_COLOR, 0, x);
}
