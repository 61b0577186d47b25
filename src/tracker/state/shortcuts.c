/* Watches matrices and materials for the few facts that let programs skip work. They change between
 * most draws and the facts hardly ever, so keys are rebuilt only when a fact does. */
#include "tracker/state/parts.h"

bool tracker_update_modelview_kind(struct tracker *tracker)
{
    const struct gl_matrix *matrix = &tracker->gl.transform.stacks[GL_STACK_MODELVIEW].top;
    bool projective = matrix->kind == GL_MATRIX_GENERAL;
    if (projective != tracker->projective_modelview)
        tracker->pending |= TRACKER_PART_VERTEX_KEYS;
    tracker->projective_modelview = projective;
    return true;
}

bool tracker_update_texture_matrix_kinds(struct tracker *tracker)
{
    unsigned transforming = 0;
    unsigned projective = 0;
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        unsigned kind = tracker->gl.transform.stacks[GL_STACK_TEXTURE + unit].top.kind;
        transforming |= (unsigned)(kind != GL_MATRIX_IDENTITY) << unit;
        projective |= (unsigned)(kind == GL_MATRIX_GENERAL) << unit;
    }
    if (transforming != tracker->matrix_units)
        tracker->pending |= TRACKER_PART_VERTEX_KEYS;
    if (projective != tracker->projective_matrix_units)
        tracker->pending |= TRACKER_PART_FRAGMENT_KEYS;
    tracker->matrix_units = transforming;
    tracker->projective_matrix_units = projective;
    return true;
}

/* Once a material has shone, programs keep their specular terms. They skip the costly part for a
 * matt material and give the same bits, which is cheaper than changing programs between objects. */
bool tracker_update_shine(struct tracker *tracker)
{
    const struct gl_context *gl = &tracker->gl;
    if (tracker->material_shines || (tracker_is_black(gl->current[GL_ATTRIBUTE_SPECULAR]) &&
                                     tracker_is_black(gl->current[GL_ATTRIBUTE_SPECULAR + 1])))
        return true;
    tracker->material_shines = true;
    tracker->pending |= TRACKER_PART_FRAGMENT_KEYS | TRACKER_PART_VERTEX_KEYS;
    return true;
}
