/* Transfers that need the host to do more than copy go by way of a scratch surface: those with
 * several samples, those of depth or stencil alone, copies that overlap, and the palette lookup. */
#include "backends/virgl/pixels.h"

#include "backends/virgl/draw/clear.h"
#include "backends/virgl/draw/index_mask.h"
#include "backends/virgl/draw/own_pass.h"
#include "backends/virgl/resource/transfer.h"
#include "backends/virgl/state/scratch.h"

/* The same transfer, with a scratch surface for its image. */
static struct pipe_transfer by_scratch(struct virgl_device *device, struct pipe_transfer transfer,
                                       enum pipe_format format)
{
    transfer.image =
        virgl_scratch(device, VIRGL_SCRATCH_TRANSFER, format, transfer.area.x1, transfer.area.y1);
    return transfer;
}

bool virgl_upload(struct virgl_device *device, const struct pipe_upload *upload)
{
    const struct pipe_transfer *transfer = &upload->transfer;
    const struct pipe_resource_layout *layout = &transfer->image.resource->layout;
    if (util_rectangle_is_empty(transfer->area) || (upload->keep_depth && upload->keep_stencil))
        return true;
    if (layout->target == PIPE_TARGET_SURFACE && !virgl_restore_masked_bits(device))
        return false;
    if (layout->samples == 1 && !upload->keep_depth && !upload->keep_stencil)
        return virgl_write_pixels(transfer);

    struct pipe_transfer staged = *transfer;
    staged.area = (struct util_rectangle){0, 0, transfer->area.x1 - transfer->area.x0,
                                          transfer->area.y1 - transfer->area.y0};
    staged = by_scratch(device, staged, layout->format);
    return staged.image.resource && virgl_write_pixels(&staged) &&
           virgl_blit_between(&(struct pipe_copy){transfer->image, staged.image, transfer->area,
                                                  staged.area, upload->keep_depth,
                                                  .keep_stencil = upload->keep_stencil});
}

bool virgl_copy(struct virgl_device *device, const struct pipe_copy *copy)
{
    /* The levels of an atlas are one image to the host, but never overlap. */
    bool is_one_image = copy->to.resource == copy->from.resource &&
                        copy->to.level == copy->from.level && copy->to.layer == copy->from.layer;
    const struct pipe_resource_layout *layout = &copy->from.resource->layout;
    if (!is_one_image && !copy->opaque &&
        (layout->samples == 1 || copy->to.resource->layout.samples == 1))
        return virgl_blit_between(copy);

    int32_t width = copy->to_area.x1 - copy->to_area.x0;
    int32_t height = copy->to_area.y1 - copy->to_area.y0;
    struct pipe_copy there = *copy, back = *copy;
    there.to = back.from =
        virgl_scratch(device, VIRGL_SCRATCH_TRANSFER, layout->format, width, height);
    there.to_area = back.from_area = (struct util_rectangle){0, 0, width, height};
    back.linear = false;
    struct pipe_framebuffer scratch = {width, height, .color[0] = there.to};
    struct pipe_clear alpha = {there.to_area, .color_mask = 1 << 3, .color = 0xFF000000};
    return there.to.resource && virgl_blit_between(&there) &&
           (!copy->opaque || virgl_clear(device, &scratch, &alpha)) && virgl_blit_between(&back);
}

static bool look_up_colors(struct virgl_device *device, const struct pipe_download *download,
                           struct pipe_image indices, struct pipe_image colors)
{
    const struct pipe_resource_layout *layout = &colors.resource->layout;
    struct pipe_framebuffer target = {layout->width, layout->height, .color[0] = colors};
    struct pipe_state state;
    virgl_own_state_init(&state, &target, download->transfer.area);
    state.samplers[0].texture = download->palette;
    state.samplers[VIRGL_UNIT_SHOWN].texture = indices.resource;
    return virgl_run_own_pass(device, &state, download->lookup, (const float[4]){0}, 0);
}

bool virgl_download(struct virgl_device *device, const struct pipe_download *download)
{
    struct pipe_transfer transfer = download->transfer;
    const struct pipe_resource_layout *layout = &transfer.image.resource->layout;
    if (util_rectangle_is_empty(transfer.area))
        return true;
    if (!virgl_restore_masked_bits(device))
        return false;

    if (layout->samples > 1) {
        transfer = by_scratch(device, transfer, layout->format);
        if (!transfer.image.resource ||
            !virgl_blit(transfer.image, download->transfer.image, transfer.area))
            return false;
    }
    if (download->lookup) {
        struct pipe_image indices = transfer.image;
        transfer = by_scratch(device, transfer, PIPE_FORMAT_B8G8R8A8);
        if (!transfer.image.resource || !look_up_colors(device, download, indices, transfer.image))
            return false;
    }
    return virgl_read_pixels(&transfer);
}
