/* The list that pairs GL's dirty bits with the parts that depend on them. */
#include "tracker/state/update.h"

#include "tracker/state/parts.h"

/* Keys are built when a draw needs them, as each shape has its own. */
static bool forget_fragment_keys(struct tracker *tracker)
{
    tracker->fresh_fragment_shapes = 0;
    return true;
}

static bool forget_vertex_keys(struct tracker *tracker)
{
    tracker->fresh_vertex_uses = 0;
    return true;
}

enum {
    RASTERIZER_INPUTS = GL_DIRTY_POINT | GL_DIRTY_LINE | GL_DIRTY_POLYGON | GL_DIRTY_MULTISAMPLE |
                        GL_DIRTY_TRANSFORM | GL_DIRTY_FRAMEBUFFER,
    KEY_INPUTS = RASTERIZER_INPUTS | GL_DIRTY_LIGHTING | GL_DIRTY_FOG | GL_DIRTY_TEXGEN,
};

/* In the order of enum tracker_part. */
static const struct {
    uint32_t inputs;
    bool (*update)(struct tracker *tracker);
} updaters[] = {
    {GL_DIRTY_TEXTURE | GL_DIRTY_TEXTURE_ENVIRONMENT, tracker_update_samplers},
    {GL_DIRTY_FRAMEBUFFER, tracker_update_framebuffer},
    {GL_DIRTY_VIEWPORT, tracker_update_viewport},
    {GL_DIRTY_SCISSOR | GL_DIRTY_FRAMEBUFFER, tracker_update_scissor},
    {RASTERIZER_INPUTS, tracker_update_rasterizer},
    {GL_DIRTY_DEPTH_STENCIL | GL_DIRTY_FRAMEBUFFER, tracker_update_depth_stencil},
    {GL_DIRTY_BLEND | GL_DIRTY_MULTISAMPLE | GL_DIRTY_FRAMEBUFFER, tracker_update_blend},
    {GL_DIRTY_TEXTURE_ENVIRONMENT, tracker_update_environments},
    {GL_DIRTY_ALPHA_TEST | GL_DIRTY_FOG | GL_DIRTY_TEXTURE_ENVIRONMENT | GL_DIRTY_FRAMEBUFFER,
     tracker_update_fragment_uniforms},
    {GL_DIRTY_MODELVIEW, tracker_update_modelview_kind},
    {GL_DIRTY_TEXTURE_MATRIX, tracker_update_texture_matrix_kinds},
    {GL_DIRTY_MATERIAL, tracker_update_shine},
    {KEY_INPUTS | GL_DIRTY_ALPHA_TEST | GL_DIRTY_BLEND | GL_DIRTY_TEXTURE_ENVIRONMENT,
     forget_fragment_keys},
    {KEY_INPUTS, forget_vertex_keys},
};
_Static_assert(TRACKER_PART_ALL == (1 << UTIL_COUNT(updaters)) - 1, "an updater for each part");

static void take_dirty_bits(struct tracker *tracker)
{
    uint32_t dirty = tracker->gl.dirty;
    tracker->gl.dirty = 0;
    tracker->uniform_dirty |= dirty;
#pragma GCC unroll 32
    for (unsigned i = 0; i < UTIL_COUNT(updaters); i++)
        tracker->pending |= (uint32_t)((dirty & updaters[i].inputs) != 0) << i;
}

bool tracker_run_updates(struct tracker *tracker, uint32_t parts)
{
    for (;;) {
        /* Preparing a texture can move an attached image, which makes the framebuffer dirty. */
        if (tracker->gl.dirty)
            take_dirty_bits(tracker);
        uint64_t due = tracker->pending & parts;
        if (!due)
            return true;
        unsigned part = util_take_bit(&due);
        if (!updaters[part].update(tracker))
            return false;
        tracker->pending &= ~(1U << part);
    }
}
