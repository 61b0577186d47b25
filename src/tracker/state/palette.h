/* Palettes that the tracker makes for the back end. */
#pragma once

#include "tracker/state/context.h"

/* Maps each index of a texture's format to the pixel with the same value. The tracker owns the
 * result. NULL means no memory. */
struct pipe_resource *tracker_identity_palette(struct tracker *tracker, enum pipe_format format);

/* Makes `palette` hold these colours, uploading them only if they differ from last time.
 * Out of memory, leaves it with no resource. */
void tracker_keep_palette(struct pipe_context *pipe, struct tracker_kept_palette *palette,
                          const uint32_t *colors, uint32_t size);
void tracker_forget_palette(struct tracker_kept_palette *palette);
