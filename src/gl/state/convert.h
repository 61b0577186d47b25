/* Conversions between the types of GL's commands and of its state (tables 2.9 and section 6.1.2).
 */
#pragma once

#include "gl/state/types.h"

#include <math.h>

typedef float gl_vector __attribute__((vector_size(16)));

static inline float gl_normalize_ubyte(GLubyte c)
{
    return c / 255.0F;
}

static inline float gl_normalize_byte(GLbyte c)
{
    return (2 * c + 1) / 255.0F;
}

static inline float gl_normalize_ushort(GLushort c)
{
    return c / 65535.0F;
}

static inline float gl_normalize_short(GLshort c)
{
    return (2 * c + 1) / 65535.0F;
}

static inline float gl_normalize_uint(GLuint c)
{
    return (float)(c / 4294967295.0);
}

static inline float gl_normalize_int(GLint c)
{
    return (float)((2.0 * c + 1) / 4294967295.0);
}

/* Rounds, and saturates. Colours, normals and depths map [-1, 1] onto all of the integers. */
static inline GLint gl_query_integer(double value, bool is_color)
{
    value = is_color ? trunc(value * 2147483647.5 - (value < 0 ? 0.5 : 0)) : round(value);
    return isnan(value) ? 0 : (GLint)UTIL_CLAMP(value, INT32_MIN, INT32_MAX);
}

/* An enumerant that was passed as a float. Anything out of range gives one that is never valid. */
static inline GLenum gl_enum_from_float(float value)
{
    return value >= 0 && value < 0x1p24F ? (GLenum)value : UINT32_MAX;
}

static inline void gl_clamp_color(float result[4], const float color[4])
{
    for (int i = 0; i < 4; i++)
        result[i] = UTIL_CLAMP(color[i], 0, 1);
}

/* Bytes in an array argument: 0 if the count is negative, and too many to allocate on overflow. */
static inline size_t gl_array_size(int64_t count, size_t element_size)
{
    return count > 0 ? (size_t)UTIL_MIN((uint64_t)count * element_size, SIZE_MAX / 2) : 0;
}
