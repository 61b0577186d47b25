/* Where a vertex finds a material property: colour material (section 2.14.3), index material
 * (EXT_index_material), glMaterial between vertices, or else the current material. */
#include "tracker/vertex/emit.h"

struct ir_vector tracker_emit_material(struct tracker_vertex_emitter *e, enum gl_attribute property,
                                       enum pipe_face face)
{
    enum gl_attribute attribute = property + face;
    if (e->key->lighting.tracked & 1U << attribute)
        return tracker_emit_attribute(e,
                                      e->key->index_bits ? GL_ATTRIBUTE_INDEX : GL_ATTRIBUTE_COLOR);
    if (e->key->lighting.varying & 1U << attribute)
        return tracker_emit_attribute(e, attribute);
    return TRACKER_VECTOR(e, MATERIAL, attribute, value);
}
