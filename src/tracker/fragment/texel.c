/* What a unit's texture gives a fragment, before the environment (sections 3.8.8 to 3.8.14). */
#include "tracker/fragment/emit.h"

/* ARB_point_sprite: t runs down the point, and r is 0. */
static struct ir_vector sprite_coordinates(struct ir_builder *b)
{
    ir_value s = ir_system(b, IR_SYSTEM_POINT_S);
    ir_value t = ir_one_minus(b, ir_system(b, IR_SYSTEM_POINT_T));
    return (struct ir_vector){{s, t, ir_float(b, 0)}};
}

static struct ir_vector projected_coordinates(struct ir_builder *b,
                                              const struct tracker_unit_key *key, unsigned unit)
{
    unsigned slot = IR_SLOT_TEXTURE + 4 * unit;
    ir_value scale = ir_float(b, 1);
    if (key->projective)
        scale = ir_divide(b, scale, ir_input(b, IR_FLOAT, slot + 3, 0));

    struct ir_vector coordinates = {{0}};
    for (unsigned c = 0; c < key->coordinates; c++)
        coordinates.at[c] = ir_multiply(b, ir_input(b, IR_FLOAT, slot + c, 0), scale);
    return coordinates;
}

static struct ir_vector sample(struct ir_builder *b, const struct tracker_unit_key *key,
                               unsigned unit)
{
    struct ir_vector at = key->sprite ? sprite_coordinates(b) : projected_coordinates(b, key, unit);
    for (unsigned c = key->coordinates; c < 3; c++)
        at.at[c] = ir_float(b, 0);
    return ir_sample(b, unit, at.at[0], at.at[1], at.at[2]);
}

/* EXT_texture_sRGB, which allows this to follow filtering. */
static ir_value decode_srgb(struct ir_builder *b, ir_value color)
{
    ir_value x = ir_from_color(b, color);
    ir_value toe = ir_multiply(b, x, ir_float(b, 1 / 12.92f));
    ir_value base = ir_multiply_add(b, x, ir_float(b, 1 / 1.055f), ir_float(b, 0.055f / 1.055f));
    ir_value curve = ir_exp2(b, ir_multiply(b, ir_log2(b, base), ir_float(b, 2.4f)));
    ir_value is_dark = ir_compare(b, x, IR_LESS_EQUAL, ir_float(b, 0.04045f));
    return ir_to_color(b, ir_select(b, is_dark, toe, curve));
}

/* Table 3.21. The base format of a depth texture is its depth mode. */
struct ir_vector tracker_emit_texel(struct ir_builder *b, const struct tracker_unit_key *key,
                                    unsigned unit)
{
    struct ir_vector stored = sample(b, key, unit);
    for (unsigned c = 0; key->is_srgb && c < 3; c++)
        stored.at[c] = decode_srgb(b, stored.at[c]);
    ir_value red = stored.at[0];
    ir_value alpha = stored.at[3];
    ir_value zero = ir_color(b, 0);
    ir_value one = ir_color(b, 1);

    switch (key->base_format) {
    case GL_ALPHA:
        return (struct ir_vector){{zero, zero, zero, alpha}};
    case GL_LUMINANCE:
        return (struct ir_vector){{red, red, red, one}};
    case GL_LUMINANCE_ALPHA:
        return (struct ir_vector){{red, red, red, alpha}};
    case GL_INTENSITY:
        return (struct ir_vector){{red, red, red, red}};
    case GL_RED:
        return (struct ir_vector){{red, zero, zero, one}};
    case GL_RG:
        return (struct ir_vector){{red, stored.at[1], zero, one}};
    case GL_RGB:
        return (struct ir_vector){{red, stored.at[1], stored.at[2], one}};
    default:
        return stored;
    }
}

static ir_value index_byte(struct ir_builder *b, ir_value color, bool whole)
{
    ir_value byte = ir_multiply(b, ir_from_color(b, color), ir_float(b, 255));
    return whole ? ir_to_float(b, ir_round(b, byte)) : byte;
}

/* EXT_index_texture. The palette spells each index with its low byte in blue and its high byte in
 * green. Filtering is linear, so it may treat the two apart. */
ir_value tracker_emit_texel_index(struct ir_builder *b, const struct tracker_unit_key *key,
                                  unsigned unit)
{
    struct ir_vector bytes = sample(b, key, unit);
    ir_value low = index_byte(b, bytes.at[2], !key->blends_texels);
    ir_value high = index_byte(b, bytes.at[1], !key->blends_texels);
    return ir_multiply_add(b, high, ir_float(b, 256), low);
}
