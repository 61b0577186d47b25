/* RGBA lighting (section 2.14.1), from the sums in lights.c. */
#include "tracker/vertex/emit.h"

static ir_value is_not_black(struct ir_builder *b, struct ir_vector color)
{
    ir_value square = ir_dot(b, color, color, 3);
    return ir_compare(b, square, IR_GREATER, ir_float(b, 0));
}

struct tracker_colors tracker_emit_lighting(struct tracker_vertex_emitter *e, enum pipe_face face)
{
    struct ir_builder *b = e->b;
    struct ir_vector emission = tracker_emit_material(e, GL_ATTRIBUTE_EMISSION, face);
    struct ir_vector ambient = tracker_emit_material(e, GL_ATTRIBUTE_AMBIENT, face);
    struct ir_vector diffuse = tracker_emit_material(e, GL_ATTRIBUTE_DIFFUSE, face);
    struct ir_vector specular = tracker_emit_material(e, GL_ATTRIBUTE_SPECULAR, face);
    ir_value shininess = tracker_emit_material(e, GL_ATTRIBUTE_SHININESS, face).at[0];
    struct ir_vector scene = TRACKER_VECTOR(e, SCENE, 0, ambient);
    struct tracker_light_sums light =
        tracker_emit_light_sums(e, face, shininess, is_not_black(b, specular));

    struct tracker_colors colors = {.secondary = tracker_emit_zeros(b)};
    for (unsigned c = 0; c < 3; c++) {
        ir_value all_ambient = ir_add(b, scene.at[c], light.ambient.at[c]);
        ir_value sum = ir_multiply_add(b, ambient.at[c], all_ambient, emission.at[c]);
        sum = ir_multiply_add(b, diffuse.at[c], light.diffuse.at[c], sum);
        ir_value highlight = ir_multiply(b, specular.at[c], light.specular.at[c]);
        if (e->key->lighting.separate_specular)
            colors.secondary.at[c] = highlight;
        else
            sum = ir_add(b, sum, highlight);
        colors.primary.at[c] = sum;
    }
    colors.primary.at[3] = diffuse.at[3];
    return colors;
}
