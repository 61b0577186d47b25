/* Converts vertex elements to floats (table 2.9). */
#include "backends/virgl/resource/element.h"

#include <string.h>

#include "backends/virgl/resource/buffer.h"

const unsigned char *virgl_address_of(struct pipe_data data)
{
    if (!data.buffer)
        return (const unsigned char *)data.offset;
    return &virgl_buffer_of(data.buffer)->bytes[UTIL_MIN(data.offset, data.buffer->layout.width)];
}

size_t virgl_size_of(struct pipe_data data)
{
    if (!data.buffer)
        return data.offset ? UINT32_MAX : 0;
    return data.buffer->layout.width - UTIL_MIN(data.offset, data.buffer->layout.width);
}

#define READ(type)                                                                                 \
    do {                                                                                           \
        type value;                                                                                \
        memcpy(&value, bytes, sizeof value);                                                       \
        return value;                                                                              \
    } while (0)

static double read_number(enum pipe_number number, const unsigned char *bytes)
{
    switch (number) {
    case PIPE_NUMBER_INT8:
        READ(int8_t);
    case PIPE_NUMBER_UINT8:
        READ(uint8_t);
    case PIPE_NUMBER_INT16:
        READ(int16_t);
    case PIPE_NUMBER_UINT16:
        READ(uint16_t);
    case PIPE_NUMBER_INT32:
        READ(int32_t);
    case PIPE_NUMBER_UINT32:
        READ(uint32_t);
    case PIPE_NUMBER_FLOAT:
        READ(float);
    default:
        READ(double);
    }
}

void virgl_read_element(struct pipe_vertex_element element, const unsigned char *bytes,
                        float value[4])
{
    size_t size = pipe_number_size(element.number);
    for (unsigned c = 0; c < 4; c++) {
        double number = c < element.size ? read_number(element.number, bytes + c * size) : c == 3;
        if (element.normalized && c < element.size) {
            double steps = (double)(UINT64_C(1) << 8 * size) - 1;
            number = (virgl_is_signed(element.number) ? 2 * number + 1 : number) / steps;
        }
        value[c] = number;
    }
}
