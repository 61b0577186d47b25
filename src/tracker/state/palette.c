/* Palettes that the tracker makes for the back end. */
#include "tracker/state/palette.h"

#include <stdlib.h>

static struct pipe_resource *create_palette(struct pipe_screen *screen, uint32_t size)
{
    struct pipe_resource_layout layout = {
        .target = PIPE_TARGET_1D,
        .format = PIPE_FORMAT_B8G8R8A8,
        .width = size,
        .height = 1,
        .depth = 1,
        .levels = 1,
        .samples = 1,
    };
    return screen->create_resource(screen, &layout);
}

static bool upload_palette(struct pipe_context *pipe, struct pipe_resource *palette,
                           uint32_t *colors)
{
    uint32_t size = palette->layout.width;
    struct pipe_transfer transfer = {
        .image = {.resource = palette},
        .area = {0, 0, (int32_t)size, 1},
        .pixels = colors,
        .stride = (ptrdiff_t)(size * sizeof *colors),
    };
    return pipe->upload(pipe, &(struct pipe_upload){.transfer = transfer});
}

struct pipe_resource *tracker_identity_palette(struct tracker *tracker, enum pipe_format format)
{
    struct pipe_resource **kept = &tracker->identity_palettes[format == PIPE_FORMAT_INDEX16];
    if (*kept)
        return *kept;

    uint32_t size = 1U << 8 * pipe_format_size(format);
    uint32_t *colors = malloc(size * sizeof *colors);
    if (!colors)
        return NULL;
    for (uint32_t index = 0; index < size; index++)
        colors[index] = index;
    *kept = create_palette(tracker->gl.screen, size);
    if (*kept && !upload_palette(tracker->gl.pipe, *kept, colors))
        pipe_resource_assign(kept, NULL);
    free(colors);
    return *kept;
}

void tracker_keep_palette(struct pipe_context *pipe, struct tracker_kept_palette *palette,
                          const uint32_t *colors, uint32_t size)
{
    size_t bytes = size * sizeof *colors;
    if (!palette->resource || palette->resource->layout.width != size) {
        /* Both start as zeros. */
        tracker_forget_palette(palette);
        palette->colors = calloc(size, sizeof *colors);
        palette->resource = create_palette(pipe->screen, size);
    }
    if (!palette->colors || !palette->resource ||
        (tracker_replace(palette->colors, colors, bytes) &&
         !upload_palette(pipe, palette->resource, palette->colors)))
        tracker_forget_palette(palette);
}

void tracker_forget_palette(struct tracker_kept_palette *palette)
{
    pipe_resource_assign(&palette->resource, NULL);
    free(palette->colors);
    palette->colors = NULL;
}
