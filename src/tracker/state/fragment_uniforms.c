/* Fills the uniforms of fragment programs, but for those of pixel rectangles. */
#include <math.h>

#include "tracker/state/parts.h"

static float masked_index(float index, unsigned bits)
{
    float count = (float)(1U << bits);
    return index - floorf(index / count) * count;
}

/* See fragment/fog.c for the formulas that these complete. */
static void translate_fog(const struct gl_context *gl, struct tracker_fragment_uniforms *uniforms)
{
    const struct gl_fog *fog = &gl->fog;
    if (fog->mode == GL_LINEAR) {
        float reciprocal = fog->end == fog->start ? 1 : 1 / (fog->end - fog->start);
        uniforms->fog_scale = -reciprocal;
        uniforms->fog_offset = fog->end * reciprocal;
    } else {
        float density = fog->mode == GL_EXP ? fog->density : fog->density * fog->density;
        uniforms->fog_scale = -density * (float)M_LOG2E;
    }

    if (gl_is_index_mode(gl))
        uniforms->fog_color[0] = masked_index(fog->index, gl->visual.index_bits);
    else
        memcpy(uniforms->fog_color, fog->color, sizeof uniforms->fog_color);
}

bool tracker_update_fragment_uniforms(struct tracker *tracker)
{
    const struct gl_context *gl = &tracker->gl;
    struct tracker_fragment_uniforms uniforms = tracker->fragment_uniforms;
    uniforms.test_reference = tracker_fragment_test(gl)->reference;
    translate_fog(gl, &uniforms);
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++)
        memcpy(uniforms.environment_colors[unit], gl->texture.units[unit].environment.color,
               sizeof uniforms.environment_colors[unit]);

    if (tracker_replace(&tracker->fragment_uniforms, &uniforms, sizeof uniforms))
        gl->pipe->dirty |= PIPE_DIRTY_FRAGMENT_UNIFORMS;
    return true;
}
