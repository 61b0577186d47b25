/* OSMesa's formats and types. Wide types receive the surface's 8-bit components, widened. */
#include "frontends/osmesa/layout.h"

#include <GL/osmesa.h>
#include <string.h>

/* Where each component of the program's pixel is in a B8G8R8A8 one. */
struct order {
    GLenum format;
    uint8_t count, shifts[4];
};

static const struct order orders[] = {
    {OSMESA_RGBA, 4, {16, 8, 0, 24}}, {OSMESA_BGRA, 4, {0, 8, 16, 24}},
    {OSMESA_ARGB, 4, {24, 16, 8, 0}}, {OSMESA_RGB, 3, {16, 8, 0}},
    {OSMESA_BGR, 3, {0, 8, 16}},      {OSMESA_RGB_565, 1, {0}},
    {OSMESA_COLOR_INDEX, 1, {0}},
};

static const struct order *order_of(GLenum format)
{
    for (size_t i = 0; i < UTIL_COUNT(orders); i++) {
        if (orders[i].format == format)
            return &orders[i];
    }
    return NULL;
}

bool osmesa_format_is_known(GLenum format)
{
    return order_of(format);
}

bool osmesa_format_has_alpha(GLenum format)
{
    return order_of(format)->count == 4;
}

enum pipe_format osmesa_surface_format(GLenum format, GLenum type)
{
    if (format == OSMESA_RGB_565)
        return type == GL_UNSIGNED_SHORT_5_6_5 ? PIPE_FORMAT_B5G6R5 : PIPE_FORMAT_NONE;
    bool is_index = format == OSMESA_COLOR_INDEX;
    switch (type) {
    case GL_UNSIGNED_BYTE:
        return is_index ? PIPE_FORMAT_INDEX8 : PIPE_FORMAT_B8G8R8A8;
    case GL_UNSIGNED_SHORT:
        return is_index ? PIPE_FORMAT_INDEX16 : PIPE_FORMAT_B8G8R8A8;
    case GL_FLOAT:
        return is_index ? PIPE_FORMAT_NONE : PIPE_FORMAT_B8G8R8A8;
    default:
        return PIPE_FORMAT_NONE;
    }
}

static unsigned type_size(GLenum type)
{
    return type == GL_UNSIGNED_BYTE ? 1 : type == GL_FLOAT ? 4 : 2;
}

unsigned osmesa_pixel_size(const struct osmesa_layout *layout)
{
    return order_of(layout->format)->count * type_size(layout->type);
}

bool osmesa_layout_is_native(const struct osmesa_layout *layout, bool *swap_red_blue)
{
    *swap_red_blue = layout->format == OSMESA_RGBA;
    if (order_of(layout->format)->count == 1)
        return true;
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && layout->type == GL_UNSIGNED_BYTE &&
           (layout->format == OSMESA_RGBA || layout->format == OSMESA_BGRA);
}

void osmesa_store_row(const struct osmesa_layout *layout, void *target, const uint32_t *source,
                      size_t count)
{
    const struct order order = *order_of(layout->format);
    const GLenum type = layout->type;
    uint8_t *next = target;
    for (size_t i = 0; i < count; i++) {
        for (unsigned c = 0; c < order.count; c++, next += type_size(type)) {
            uint8_t value = source[i] >> order.shifts[c];
            if (type == GL_UNSIGNED_BYTE)
                *next = value;
            else if (type == GL_UNSIGNED_SHORT)
                memcpy(next, &(uint16_t){value * 257}, sizeof(uint16_t));
            else
                memcpy(next, &(float){value / 255.0F}, sizeof(float));
        }
    }
}

static uint32_t load_component(GLenum type, const uint8_t *source)
{
    if (type == GL_UNSIGNED_BYTE)
        return *source;
    if (type == GL_UNSIGNED_SHORT) {
        uint16_t wide;
        memcpy(&wide, source, sizeof wide);
        return (wide + 128) / 257;
    }
    /* The memory may be uninitialised, and comparing a NaN would spring a program's traps. */
    int32_t bits;
    memcpy(&bits, source, sizeof bits);
    bits = UTIL_CLAMP(bits, 0, 0x3F800000);
    float real;
    memcpy(&real, &bits, sizeof real);
    return real * 255 + 0.5F;
}

void osmesa_load_row(const struct osmesa_layout *layout, uint32_t *target, const void *source,
                     size_t count)
{
    const struct order order = *order_of(layout->format);
    const GLenum type = layout->type;
    const uint8_t *next = source;
    for (size_t i = 0; i < count; i++) {
        uint32_t pixel = order.count == 3 ? 0xFF000000 : 0;
        for (unsigned c = 0; c < order.count; c++, next += type_size(type))
            pixel |= load_component(type, next) << order.shifts[c];
        target[i] = pixel;
    }
}
