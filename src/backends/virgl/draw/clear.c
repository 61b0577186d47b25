/* The host's clear ignores masks and the scissor, and is undefined for integers. It gets what it
 * can do, and a rectangle is drawn for the rest. */
#include "backends/virgl/draw/clear.h"

#include <string.h>

#include "backends/virgl/draw/index_mask.h"
#include "backends/virgl/draw/own_pass.h"
#include "backends/virgl/state/groups.h"

static bool covers(struct util_rectangle area, struct pipe_image image)
{
    const struct pipe_resource_layout *layout = &image.resource->layout;
    return area.x0 == 0 && area.y0 == 0 &&
           (uint32_t)area.x1 == pipe_minify(layout->width, image.level) &&
           (uint32_t)area.y1 == pipe_minify(layout->height, image.level);
}

static float field(uint32_t pixel, unsigned first_bit, unsigned bits)
{
    uint32_t largest = (1U << bits) - 1;
    return (float)(pixel >> first_bit & largest) / (float)largest;
}

static void unpack_color(enum pipe_format format, uint32_t pixel, float color[4])
{
    if (pipe_format_is_index(format)) {
        color[0] = pixel;
        return;
    }
    bool is_narrow = format == PIPE_FORMAT_B5G6R5;
    color[0] = is_narrow ? field(pixel, 11, 5) : field(pixel, 16, 8);
    color[1] = is_narrow ? field(pixel, 5, 6) : field(pixel, 8, 8);
    color[2] = is_narrow ? field(pixel, 0, 5) : field(pixel, 0, 8);
    color[3] = is_narrow ? 1 : field(pixel, 24, 8);
}

static double clear_depth(const struct pipe_clear *clear)
{
    return (clear->depth_stencil & 0xFFFFFF) / (double)0xFFFFFF;
}

/* Takes what it does out of `clear`. */
static bool clear_whole_images(struct virgl_device *device,
                               const struct pipe_framebuffer *framebuffer, struct pipe_clear *clear,
                               const float color[4])
{
    struct virgl_clear_packet packet = {.stencil_value = clear->depth_stencil >> 24};
    const struct pipe_image *targets = framebuffer->color;
    if (clear->color_mask == 0xF && !pipe_format_is_index(targets[0].resource->layout.format) &&
        covers(clear->area, targets[0]) &&
        (!targets[1].resource || covers(clear->area, targets[1])))
        packet.color_targets = targets[1].resource ? 3 : 1;
    if (framebuffer->depth_stencil.resource && covers(clear->area, framebuffer->depth_stencil)) {
        packet.depth = clear->depth_mask;
        packet.stencil = clear->stencil_mask == UINT8_MAX;
    }
    if (!packet.color_targets && !packet.depth && !packet.stencil)
        return true;

    double depth = clear_depth(clear);
    memcpy(packet.depth_value, &depth, sizeof depth);
    memcpy(packet.color, color, sizeof packet.color);
    if (!virgl_bind_framebuffer(device, framebuffer))
        return false;
    virgl_emit(device->stream, VIRGL_CLEAR, VIRGL_OBJECT_NONE, &packet, sizeof packet);
    clear->color_mask = packet.color_targets ? 0 : clear->color_mask;
    clear->depth_mask &= !packet.depth;
    clear->stencil_mask = packet.stencil ? 0 : clear->stencil_mask;
    return true;
}

bool virgl_clear(struct virgl_device *device, const struct pipe_framebuffer *framebuffer,
                 const struct pipe_clear *clear)
{
    const struct pipe_resource *target = framebuffer->color[0].resource;
    enum pipe_format format = target ? target->layout.format : PIPE_FORMAT_NONE;
    struct pipe_clear rest = *clear;
    rest.color_mask = target ? rest.color_mask : 0;
    float color[4] = {0};
    unpack_color(format, clear->color, color);
    if (!clear_whole_images(device, framebuffer, &rest, color))
        return false;
    if (!rest.color_mask && !rest.depth_mask && !rest.stencil_mask)
        return true;

    struct pipe_state state;
    virgl_own_state_init(&state, framebuffer, rest.area);
    state.blend.write_mask &= rest.color_mask;
    state.depth_stencil = (struct pipe_depth_stencil){
        .depth_test = rest.depth_mask,
        .depth_write = rest.depth_mask,
        .depth_comparison = IR_ALWAYS,
        .stencil_test = rest.stencil_mask,
        .stencil[PIPE_FACE_FRONT] = {.comparison = IR_ALWAYS,
                                     .on_pass = PIPE_STENCIL_REPLACE,
                                     .reference = rest.depth_stencil >> 24,
                                     .write_mask = rest.stencil_mask},
    };
    enum virgl_own_program program =
        pipe_format_is_index(format) ? VIRGL_PROGRAM_FILL_INDEX : VIRGL_PROGRAM_FILL_COLOR;
    return virgl_protect_masked_bits(device, &state) &&
           virgl_run_own_pass(device, &state, virgl_own_program(device, program), color,
                              clear_depth(&rest));
}
