/* The life of an RGBA fragment, from its inputs to the alpha test. */
#include "tracker/fragment/emit.h"
#include "tracker/vertex/key.h"

static struct ir_vector primary_color(struct ir_builder *b, const struct tracker_fragment_key *key)
{
    if (key->image == TRACKER_IMAGE_COLOR || key->image == TRACKER_IMAGE_INDEX)
        return tracker_emit_image_color(b, key->image);

    struct ir_vector color;
    for (unsigned c = 0; c < 4; c++)
        color.at[c] = ir_input(b, IR_COLOR, IR_SLOT_COLOR + c, tracker_shading_flags(key));
    return color;
}

static struct ir_vector environment_color(struct ir_builder *b, unsigned unit)
{
    struct ir_vector color;
    for (unsigned c = 0; c < 4; c++)
        color.at[c] = ir_to_color(b, TRACKER_FRAGMENT_UNIFORM(b, environment_colors, 4 * unit + c));
    return color;
}

/* Section 3.8.15. Every unit is sampled first, as a combiner may read a later one's texture. */
static struct ir_vector apply_textures(struct ir_builder *b, const struct tracker_fragment_key *key,
                                       struct ir_vector primary)
{
    struct tracker_environment_sources sources = {.primary = primary, .previous = primary};
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        if (key->units[unit].base_format)
            sources.texels[unit] = tracker_emit_texel(b, &key->units[unit], unit);
    }

    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        const struct tracker_unit_key *environment = &key->units[unit];
        if (!environment->mode)
            continue;
        sources.constant = environment_color(b, unit);
        if (environment->mode == GL_COMBINE)
            sources.previous = tracker_emit_combine(b, environment, &sources);
        else
            sources.previous = tracker_emit_texture_function(
                b, environment, sources.previous, sources.texels[unit], sources.constant);
    }
    return sources.previous;
}

/* Section 3.9. */
static struct ir_vector sum_colors(struct ir_builder *b, const struct tracker_fragment_key *key,
                                   struct ir_vector color)
{
    unsigned flags = tracker_shading_flags(key);
    for (unsigned c = 0; c < 3; c++) {
        ir_value secondary = ir_input(b, IR_COLOR, IR_SLOT_SECONDARY_COLOR + c, flags);
        color.at[c] = ir_add(b, color.at[c], secondary);
    }
    return color;
}

/* Section 4.1.4. Both sides are rounded as the colour buffer would round them. */
static void test_alpha(struct ir_builder *b, enum ir_comparison comparison, ir_value alpha)
{
    ir_value reference = ir_to_color(b, TRACKER_FRAGMENT_UNIFORM(b, test_reference, 0));
    reference = ir_to_byte(b, reference);
    ir_discard(b, ir_not(b, ir_compare(b, ir_to_byte(b, alpha), comparison, reference)));
}

void tracker_emit_rgba_fragment(struct ir_builder *b, const struct tracker_fragment_key *key)
{
    struct ir_vector color = apply_textures(b, key, primary_color(b, key));
    if (key->color_sum)
        color = sum_colors(b, key, color);
    if (key->fog_mode)
        color = tracker_emit_fog(b, key, color);

    /* Sections 3.11 and 3.12. */
    if (key->coverage)
        color.at[3] = ir_multiply(b, color.at[3], ir_to_color(b, ir_system(b, IR_SYSTEM_COVERAGE)));
    if (key->fade)
        color.at[3] = ir_multiply(b, color.at[3], ir_input(b, IR_COLOR, TRACKER_SLOT_FADE, 0));

    if (key->test != IR_ALWAYS)
        test_alpha(b, key->test, color.at[3]);
    for (unsigned c = 0; c < 4; c++) {
        bool needed = c < 3 ? key->needs_color : key->needs_alpha;
        ir_output(b, IR_SLOT_COLOR + c, needed ? color.at[c] : ir_color(b, 1));
    }
}
