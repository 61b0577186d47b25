/* The texture functions other than GL_COMBINE (tables 3.22 and 3.23, and EXT_index_texture). */
#include "tracker/fragment/emit.h"

static bool acts_as_rgb(GLenum base_format)
{
    return base_format == GL_RGB || base_format == GL_RG || base_format == GL_RED;
}

static ir_value color_function(struct ir_builder *b, const struct tracker_unit_key *key,
                               ir_value fragment, ir_value texel, ir_value texel_alpha,
                               ir_value constant)
{
    if (key->base_format == GL_ALPHA)
        return fragment;

    switch (key->mode) {
    case GL_REPLACE:
        return texel;
    case GL_MODULATE:
        return ir_multiply(b, fragment, texel);
    case GL_DECAL:
        if (acts_as_rgb(key->base_format))
            return texel;
        /* It is undefined for the formats that are left, which then do nothing. */
        return key->base_format == GL_RGBA ? ir_mix(b, fragment, texel, texel_alpha) : fragment;
    case GL_BLEND:
        return ir_mix(b, fragment, constant, texel);
    default:
        return ir_add(b, fragment, texel);
    }
}

static ir_value alpha_function(struct ir_builder *b, const struct tracker_unit_key *key,
                               ir_value fragment, ir_value texel, ir_value constant)
{
    if (key->base_format == GL_LUMINANCE || acts_as_rgb(key->base_format) || key->mode == GL_DECAL)
        return fragment;
    if (key->mode == GL_REPLACE)
        return texel;
    if (key->base_format == GL_INTENSITY)
        return color_function(b, key, fragment, texel, texel, constant);
    return ir_multiply(b, fragment, texel);
}

struct ir_vector tracker_emit_texture_function(struct ir_builder *b,
                                               const struct tracker_unit_key *key,
                                               struct ir_vector fragment, struct ir_vector texel,
                                               struct ir_vector constant)
{
    struct ir_vector result;
    for (unsigned c = 0; c < 3; c++)
        result.at[c] =
            color_function(b, key, fragment.at[c], texel.at[c], texel.at[3], constant.at[c]);
    result.at[3] = alpha_function(b, key, fragment.at[3], texel.at[3], constant.at[3]);
    return result;
}

ir_value tracker_emit_index_texture_function(struct ir_builder *b, GLenum mode, ir_value fragment,
                                             ir_value texel)
{
    switch (mode) {
    case GL_MODULATE:
        return ir_multiply(b, fragment, texel);
    case GL_ADD:
        return ir_add(b, fragment, texel);
    default: /* GL_REPLACE, and the modes that are undefined for indices */
        return texel;
    }
}
