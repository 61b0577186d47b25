/* Turns an element of any type into floats, by table 2.9 of the OpenGL 1.5 specification. */
#include "geometry/fetch.h"

#include <math.h>

static bool is_signed(enum pipe_number number)
{
    return number == PIPE_NUMBER_INT8 || number == PIPE_NUMBER_INT16 || number == PIPE_NUMBER_INT32;
}

static ir_value integer_to_float(struct ir_builder *b, struct pipe_vertex_element element,
                                 ir_value integer)
{
    ir_value x = ir_to_float(b, integer);
    if (element.number == PIPE_NUMBER_UINT32) {
        ir_value wrapped = ir_compare(b, integer, IR_LESS, ir_int32(b, 0));
        x = ir_select(b, wrapped, ir_add(b, x, ir_float(b, 0x1p32F)), x);
    }
    if (!element.normalized)
        return x;
    if (is_signed(element.number))
        x = ir_add(b, ir_add(b, x, x), ir_float(b, 1));
    double largest = exp2(8 * pipe_number_size(element.number)) - 1;
    return ir_multiply(b, x, ir_float(b, (float)(1 / largest)));
}

ir_value geometry_fetch(struct ir_builder *b, struct pipe_vertex_element element, unsigned array,
                        unsigned component)
{
    if (component >= element.size)
        return ir_float(b, component == 3);

    ir_value constants = ir_argument(b, GEOMETRY_ARGUMENT_CONSTANTS);
    size_t at = offsetof(struct geometry_constants, arrays) + array * sizeof(struct geometry_array);
    ir_value base = ir_follow(b, constants, at + offsetof(struct geometry_array, base));
    if (element.constant && element.number == PIPE_NUMBER_FLOAT)
        return ir_read(b, IR_FLOAT, base, component * sizeof(float));

    ir_value offsets = ir_int32(b, 0);
    if (!element.constant) {
        ir_value block = ir_item(b, sizeof(struct geometry_block));
        ir_value elements = ir_load(b, IR_INT32, block, offsetof(struct geometry_block, elements));
        ir_value stride =
            ir_read(b, IR_INT32, constants, at + offsetof(struct geometry_array, stride));
        offsets = ir_multiply(b, elements, stride);
    }
    struct ir_gather shape = {
        .element_size = pipe_number_size(element.number),
        .count = element.size,
        .is_signed = is_signed(element.number),
    };
    ir_value tuple = ir_gather(b, base, offsets, shape);
    if (element.number >= PIPE_NUMBER_FLOAT)
        return ir_extract(b, IR_FLOAT, tuple, component);
    return integer_to_float(b, element, ir_extract(b, IR_INT32, tuple, component));
}
