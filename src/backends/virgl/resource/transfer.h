/* Moves pixels to, from and within the host. False means no memory, or a lost host. */
#pragma once

#include "backends/virgl/resource/texture.h"
#include "pipe/command.h"

/* Gives zeros to whatever has not been written. Call it before the host reads or draws. */
bool virgl_texture_define(struct virgl_texture *texture);

/* Both are for images with one sample. Reading waits, so it is not for the middle of a draw. */
bool virgl_write_pixels(const struct pipe_transfer *transfer);
bool virgl_read_pixels(const struct pipe_transfer *transfer);

/* For any format, but with no overlap and ignoring `opaque`. */
bool virgl_blit_between(const struct pipe_copy *copy);

static inline bool virgl_blit(struct pipe_image to, struct pipe_image from,
                              struct util_rectangle area)
{
    return virgl_blit_between(&(struct pipe_copy){to, from, area, .from_area = area});
}
