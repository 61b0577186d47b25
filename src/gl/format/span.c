/* Pixels pass through an array of words, one for each element, so that byte order and element size
 * are dealt with in one place, and the meaning of a field in another. */
#include "gl/format/span.h"

#include <math.h>
#include <string.h>

union word {
    uint32_t bits;
    float real;
};

struct words {
    union word at[GL_SPAN_LENGTH * 4];
};

/* Where one component of every pixel lies among the words. */
struct field {
    union word *first;
    unsigned step, shift, bits;
    uint32_t mask;
    enum gl_number number;
};

static uint8_t bit_mask(const struct gl_image *span, unsigned bit)
{
    return span->encoding.lsb_first ? 1 << bit % 8 : 0x80 >> bit % 8;
}

static void load_words(const struct gl_image *span, struct words *words)
{
    size_t count = (size_t)span->width * gl_encoding_elements(&span->encoding);
    const uint8_t *bytes = span->pixels;
    bool swap = span->encoding.swap_bytes;
    switch (span->encoding.type->size) {
    case 0:
        for (size_t i = 0, bit = span->first_bit; i < count; i++, bit++)
            words->at[i].bits = (bytes[bit / 8] & bit_mask(span, bit)) != 0;
        break;
    case 1:
        for (size_t i = 0; i < count; i++)
            words->at[i].bits = bytes[i];
        break;
    case 2:
        for (size_t i = 0; i < count; i++) {
            uint16_t element = 0;
            memcpy(&element, bytes + 2 * i, 2);
            words->at[i].bits = swap ? __builtin_bswap16(element) : element;
        }
        break;
    default:
        memcpy(words->at, bytes, 4 * count);
        for (size_t i = 0; swap && i < count; i++)
            words->at[i].bits = __builtin_bswap32(words->at[i].bits);
    }
}

static void store_words(const struct gl_image *span, struct words *words)
{
    size_t count = (size_t)span->width * gl_encoding_elements(&span->encoding);
    uint8_t *bytes = span->pixels;
    bool swap = span->encoding.swap_bytes;
    switch (span->encoding.type->size) {
    case 0:
        for (size_t i = 0, bit = span->first_bit; i < count; i++, bit++) {
            uint8_t mask = bit_mask(span, bit);
            bytes[bit / 8] = (bytes[bit / 8] & ~mask) | (words->at[i].bits ? mask : 0);
        }
        break;
    case 1:
        for (size_t i = 0; i < count; i++)
            bytes[i] = words->at[i].bits;
        break;
    case 2:
        for (size_t i = 0; i < count; i++) {
            uint16_t element = swap ? __builtin_bswap16(words->at[i].bits) : words->at[i].bits;
            memcpy(bytes + 2 * i, &element, 2);
        }
        break;
    default:
        for (size_t i = 0; swap && i < count; i++)
            words->at[i].bits = __builtin_bswap32(words->at[i].bits);
        memcpy(bytes, words->at, 4 * count);
    }
}

/* Prepares for fields to be written. */
static void start_words(const struct gl_image *span, struct words *words)
{
    if (span->encoding.format->planes == GL_PLANES_DEPTH_STENCIL)
        load_words(span, words);
    else
        memset(words, 0, sizeof(union word) * span->width * gl_encoding_elements(&span->encoding));
}

static struct field field_of(const struct gl_image *span, struct words *words, unsigned position)
{
    const struct gl_pixel_type *type = span->encoding.type;
    unsigned packed = type->fields ? position : 0;
    return (struct field){
        .first = &words->at[position - packed],
        .step = gl_encoding_elements(&span->encoding),
        .shift = type->shift[packed],
        .bits = type->bits[packed],
        .mask = UINT32_MAX >> (32 - type->bits[packed]),
        .number = type->number,
    };
}

/* An index is alone in its pixel, or else follows a depth. */
static struct field index_field(const struct gl_image *span, struct words *words)
{
    return field_of(span, words, span->encoding.format->count - 1);
}

static uint32_t get_unsigned(const struct field *field, size_t i)
{
    return field->first[i * field->step].bits >> field->shift & field->mask;
}

static int32_t get_signed(const struct field *field, size_t i)
{
    unsigned spare = 32 - field->bits;
    return (int32_t)(get_unsigned(field, i) << spare) >> spare;
}

static void put(const struct field *field, size_t i, uint32_t value)
{
    uint32_t *word = &field->first[i * field->step].bits;
    *word = (*word & ~(field->mask << field->shift)) | (value & field->mask) << field->shift;
}

/* Table 2.9. */
UTIL_INLINE double get_fraction(const struct field *field, size_t i, double unit)
{
    if (field->number == GL_NUMBER_UNSIGNED)
        return get_unsigned(field, i) * unit;
    if (field->number == GL_NUMBER_SIGNED)
        return (2.0 * get_signed(field, i) + 1) * unit;
    return field->first[i * field->step].real;
}

/* Table 4.7, rounded to the nearest. */
UTIL_INLINE void put_fraction(const struct field *field, size_t i, double value, bool clamp_floats)
{
    double clamped = UTIL_CLAMP(value, 0.0, 1.0);
    if (field->number == GL_NUMBER_UNSIGNED)
        put(field, i, (uint32_t)(int64_t)(clamped * field->mask + 0.5));
    else if (field->number == GL_NUMBER_SIGNED)
        put(field, i, (int32_t)(clamped * field->mask / 2));
    else
        field->first[i * field->step].real = clamp_floats ? clamped : value;
}

void gl_span_unpack_colors(const struct gl_image *span, float (*colors)[4])
{
    static const float absent[4] = {0, 0, 0, 1};
    const struct gl_pixel_format *format = span->encoding.format;
    size_t count = span->width;
    struct words words;
    load_words(span, &words);
    for (size_t i = 0; i < count; i++)
        memcpy(colors[i], absent, sizeof absent);

    for (unsigned position = 0; position < format->count; position++) {
        struct field field = field_of(span, &words, position);
        double unit = 1.0 / field.mask;
        unsigned channel = format->components[position];
        if (channel == GL_COMPONENT_LUMINANCE) {
            for (size_t i = 0; i < count; i++)
                colors[i][0] = colors[i][1] = colors[i][2] = get_fraction(&field, i, unit);
        } else if (!(span->missing_channels & 1 << channel)) {
            for (size_t i = 0; i < count; i++)
                colors[i][channel] = get_fraction(&field, i, unit);
        }
    }
}

void gl_span_unpack_depths(const struct gl_image *span, double *depths)
{
    struct words words;
    load_words(span, &words);
    struct field field = field_of(span, &words, 0);
    double unit = 1.0 / field.mask;
    for (int32_t i = 0; i < span->width; i++)
        depths[i] = get_fraction(&field, i, unit);
}

uint32_t gl_index_of(double value)
{
    if (fabs(value) < 0x1p52)
        return (uint32_t)(int64_t)floor(value + 0.5);
    return isfinite(value) ? (uint32_t)(int64_t)fmod(value, 0x1p32) : 0;
}

void gl_span_unpack_indices(const struct gl_image *span, int32_t shift, uint32_t *indices)
{
    struct words words;
    load_words(span, &words);
    struct field field = index_field(span, &words);
    shift = UTIL_CLAMP(shift, -32, 32);
    for (int32_t i = 0; i < span->width; i++) {
        if (field.number == GL_NUMBER_FLOAT) {
            indices[i] = gl_index_of(ldexp(words.at[i].real, shift));
            continue;
        }
        uint32_t index = field.number == GL_NUMBER_SIGNED ? (uint32_t)get_signed(&field, i)
                                                          : get_unsigned(&field, i);
        uint64_t wide = index & ~span->missing_index_bits;
        indices[i] = shift >= 0 ? wide << shift : wide >> -shift;
    }
}

void gl_span_pack_colors(const struct gl_image *span, float (*colors)[4], unsigned packing)
{
    const struct gl_pixel_format *format = span->encoding.format;
    bool clamp_floats = !(packing & GL_PACKING_UNCLAMPED);
    size_t count = span->width;
    struct words words;
    start_words(span, &words);
    for (unsigned position = 0; position < format->count; position++) {
        struct field field = field_of(span, &words, position);
        unsigned component = format->components[position];
        if (component == GL_COMPONENT_LUMINANCE && (packing & GL_PACKING_SUM_LUMINANCE)) {
            for (size_t i = 0; i < count; i++)
                put_fraction(&field, i, colors[i][0] + colors[i][1] + colors[i][2], clamp_floats);
        } else {
            unsigned channel = component == GL_COMPONENT_LUMINANCE ? 0 : component;
            for (size_t i = 0; i < count; i++)
                put_fraction(&field, i, colors[i][channel], clamp_floats);
        }
    }
    store_words(span, &words);
}

void gl_span_pack_depths(const struct gl_image *span, const double *depths)
{
    struct words words;
    start_words(span, &words);
    struct field field = field_of(span, &words, 0);
    for (int32_t i = 0; i < span->width; i++)
        put_fraction(&field, i, depths[i], true);
    store_words(span, &words);
}

/* Table 4.6. */
static uint32_t largest_whole_number(const struct field *field)
{
    return field->number == GL_NUMBER_SIGNED ? field->mask >> 1 : field->mask;
}

void gl_span_pack_indices(const struct gl_image *span, const uint32_t *indices)
{
    struct words words;
    start_words(span, &words);
    struct field field = index_field(span, &words);
    uint32_t mask = largest_whole_number(&field) & ~span->missing_index_bits;
    for (int32_t i = 0; i < span->width; i++) {
        if (field.number == GL_NUMBER_FLOAT)
            words.at[i].real = (int32_t)indices[i];
        else
            put(&field, i, indices[i] & mask);
    }
    store_words(span, &words);
}

void gl_span_pack_counts(const struct gl_image *span, GLuint (*counts)[4])
{
    const struct gl_pixel_format *format = span->encoding.format;
    struct words words;
    start_words(span, &words);
    for (unsigned position = 0; position < format->count; position++) {
        struct field field = field_of(span, &words, position);
        unsigned component = format->components[position];
        unsigned channel = component == GL_COMPONENT_LUMINANCE ? 0 : component;
        for (size_t i = 0; i < (size_t)span->width; i++) {
            if (field.number == GL_NUMBER_FLOAT)
                field.first[i * field.step].real = counts[i][channel];
            else
                put(&field, i, UTIL_MIN(counts[i][channel], largest_whole_number(&field)));
        }
    }
    store_words(span, &words);
}
