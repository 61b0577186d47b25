/* Reduces each unit's texture environment (section 3.8.13) to its part of the fragment key. */
#include "tracker/state/parts.h"

static unsigned argument_count(GLenum function)
{
    return function == GL_REPLACE ? 1 : function == GL_INTERPOLATE ? 3 : 2;
}

/* False if it reads a unit that has no texture. */
static bool translate_combiner(const struct tracker *tracker, unsigned unit,
                               const struct gl_combiner *combiner, struct tracker_combiner_key *key)
{
    key->function = combiner->function;
    key->doublings = combiner->scale == 4 ? 2 : combiner->scale == 2;
    /* EXT_texture_env_dot3 differs from the core in ignoring the scale. */
    if (key->function == GL_DOT3_RGB_EXT || key->function == GL_DOT3_RGBA_EXT) {
        key->function = key->function == GL_DOT3_RGB_EXT ? GL_DOT3_RGB : GL_DOT3_RGBA;
        key->doublings = 0;
    }

    for (unsigned i = 0; i < argument_count(key->function); i++) {
        GLenum source =
            combiner->source[i] == GL_TEXTURE ? GL_TEXTURE0 + unit : combiner->source[i];
        unsigned source_unit = source - GL_TEXTURE0;
        if (source_unit < GL_UNIT_COUNT && !tracker->textures[source_unit].base_format)
            return false;
        key->source[i] = source;
        key->operand[i] = combiner->operand[i];
    }
    return true;
}

static void translate_environment(const struct tracker *tracker, unsigned unit,
                                  struct tracker_unit_key *key)
{
    const struct gl_texture_environment *environment = &tracker->gl.texture.units[unit].environment;
    key->mode = environment->mode;
    if (key->mode != GL_COMBINE || key->base_format == GL_COLOR_INDEX)
        return;
    if (translate_combiner(tracker, unit, &environment->rgb, &key->rgb) &&
        (key->rgb.function == GL_DOT3_RGBA ||
         translate_combiner(tracker, unit, &environment->alpha, &key->alpha)))
        return;

    /* ARB_texture_env_crossbar: it is as if this unit did no blending. */
    key->mode = GL_NONE;
    key->rgb = key->alpha = (struct tracker_combiner_key){0};
}

static unsigned coordinate_count(const struct tracker_texture_traits *texture)
{
    if (texture->compares || texture->target == GL_TARGET_3D || texture->target == GL_TARGET_CUBE)
        return 3;
    return texture->target == GL_TARGET_1D ? 1 : 2;
}

bool tracker_update_environments(struct tracker *tracker)
{
    memset(tracker->units, 0, sizeof tracker->units);
    tracker->textured_units = 0;
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        const struct tracker_texture_traits *texture = &tracker->textures[unit];
        if (!texture->base_format)
            continue;
        struct tracker_unit_key *key = &tracker->units[unit];
        key->base_format = texture->base_format;
        key->coordinates = coordinate_count(texture);
        key->is_srgb = texture->is_srgb;
        key->blends_texels = texture->blends_texels;
        translate_environment(tracker, unit, key);
        tracker->textured_units |= 1U << unit;
    }
    return true;
}
