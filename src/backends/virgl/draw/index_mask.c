/* Saves the index buffer, lets draws write whole indices, and puts the masked bits back afterwards.
 *
 * No fragment operation carries anything from one bit of an index to another, so this is exact for
 * every logic op and however primitives overlap. A run of draws with one mask shares one saving. */
#include "backends/virgl/draw/index_mask.h"

#include "backends/virgl/draw/own_pass.h"
#include "backends/virgl/resource/transfer.h"
#include "backends/virgl/state/scratch.h"

static struct util_rectangle whole_area(const struct pipe_resource *surface)
{
    return (struct util_rectangle){0, 0, surface->layout.width, surface->layout.height};
}

/* Returns the copy, or NULL. */
static struct pipe_resource *copy_to_scratch(struct virgl_device *device,
                                             enum virgl_scratch purpose,
                                             struct pipe_resource *surface)
{
    const struct pipe_resource_layout *layout = &surface->layout;
    struct pipe_image copy =
        virgl_scratch(device, purpose, layout->format, layout->width, layout->height);
    bool copied = copy.resource &&
                  virgl_blit(copy, (struct pipe_image){.resource = surface}, whole_area(surface));
    return copied ? copy.resource : NULL;
}

static bool merge(struct virgl_device *device, unsigned which)
{
    struct pipe_resource *surface = device->masked[which];
    struct pipe_framebuffer target = {surface->layout.width, surface->layout.height,
                                      .color[0].resource = surface};
    struct pipe_state state;
    virgl_own_state_init(&state, &target, whole_area(surface));
    state.samplers[0].texture = copy_to_scratch(device, VIRGL_SCRATCH_DRAWN, surface);
    state.samplers[1].texture =
        device->scratch[VIRGL_SCRATCH_SAVED + which][surface->layout.format];
    return state.samplers[0].texture &&
           virgl_run_own_pass(device, &state,
                              virgl_own_program(device, VIRGL_PROGRAM_MERGE_INDICES),
                              (const float[4]){device->index_mask}, 0);
}

bool virgl_restore_masked_bits(struct virgl_device *device)
{
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS; i++) {
        if (device->masked[i] && !merge(device, i))
            return false;
        pipe_resource_assign(&device->masked[i], NULL);
    }
    return true;
}

/* Shaders write zeros to masked bits. That does no harm where those are all zeros already, as in
 * the unused top of a 12-bit buffer, unless a logic op turns two zeros into a one. */
static bool harms_masked_bits(const struct pipe_blend *blend, struct pipe_resource *surface)
{
    if (!surface || !pipe_format_is_index(surface->layout.format) || !blend->write_mask)
        return false;
    struct virgl_texture *texture = virgl_texture_of(surface);
    unsigned masked =
        ((1U << 8 * pipe_format_size(surface->layout.format)) - 1) & ~blend->write_mask;
    bool sets_bits = blend->logic && blend->logic_table & 8;
    texture->index_bits_used |= blend->write_mask;
    return masked && (sets_bits || texture->index_bits_used & masked);
}

bool virgl_protect_masked_bits(struct virgl_device *device, const struct pipe_state *state)
{
    const struct pipe_image *targets = state->framebuffer.color;
    bool harms = false;
    bool continues = state->blend.write_mask == device->index_mask;
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS; i++) {
        harms |= harms_masked_bits(&state->blend, targets[i].resource);
        continues &= targets[i].resource == device->masked[i];
    }
    if (continues)
        return true;
    if (!virgl_restore_masked_bits(device))
        return false;

    device->index_mask = state->blend.write_mask;
    for (unsigned i = 0; harms && i < PIPE_MAX_COLOR_TARGETS && targets[i].resource; i++) {
        if (!copy_to_scratch(device, VIRGL_SCRATCH_SAVED + i, targets[i].resource))
            return false;
        pipe_resource_assign(&device->masked[i], targets[i].resource);
    }
    return true;
}
