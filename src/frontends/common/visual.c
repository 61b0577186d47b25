/* Lists visuals, and describes their pixels. */
#include "frontends/common/visual.h"

#include "util/options.h"

unsigned frontend_list_visuals(const struct pipe_screen *screen,
                               struct gl_visual visuals[FRONTEND_MAX_VISUALS])
{
    /* Each bit of a visual's number turns away from the first one's choice. */
    enum {
        SINGLE = 1 << 0,
        NO_ALPHA = 1 << 1,
        ACCUMULATION = 1 << 2,
        NO_STENCIL = 1 << 3,
        NO_DEPTH = 1 << 4,
        MULTISAMPLED = 1 << 5,
        SIXTEEN_BITS = 1 << 6,
        END = 1 << 7,
    };
    unsigned samples = screen ? screen->limits.samples : 1, count = 0;
    for (unsigned number = 0; number < END; number++) {
        if (((number & NO_DEPTH) && !(number & NO_STENCIL)) ||
            ((number & SIXTEEN_BITS) && !(number & NO_ALPHA)) ||
            ((number & MULTISAMPLED) && samples == 1))
            continue;
        visuals[count++] = (struct gl_visual){
            .color_format = number & SIXTEEN_BITS ? PIPE_FORMAT_B5G6R5 : PIPE_FORMAT_B8G8R8A8,
            .double_buffered = !(number & SINGLE),
            .alpha_bits = number & NO_ALPHA ? 0 : 8,
            .depth_bits = number & NO_DEPTH ? 0 : 24,
            .stencil_bits = number & NO_STENCIL ? 0 : 8,
            .accumulation_bits = number & ACCUMULATION ? 16 : 0,
            .samples = number & MULTISAMPLED ? samples : 1,
        };
    }
    return count;
}

struct gl_visual frontend_index_visual(struct gl_visual visual, unsigned bits)
{
    visual.color_format = bits > 8 ? PIPE_FORMAT_INDEX16 : PIPE_FORMAT_INDEX8;
    visual.index_bits = bits;
    visual.alpha_bits = visual.accumulation_bits = 0;
    visual.samples = 1;
    return visual;
}

struct gl_visual frontend_apply_color_mode(struct gl_visual visual)
{
    if (util_options()->index_mode && !visual.index_bits)
        return frontend_index_visual(visual, 8);
    return visual;
}

struct gl_visual frontend_default_visual(void)
{
    return (struct gl_visual){
        .color_format = PIPE_FORMAT_B8G8R8A8,
        .double_buffered = true,
        .alpha_bits = 8,
        .samples = 1,
    };
}

uint32_t frontend_visual_mask(const struct gl_visual *visual, unsigned component)
{
    static const uint32_t wide[] = {0xFF0000, 0xFF00, 0xFF, 0xFF000000};
    static const uint32_t narrow[] = {0xF800, 0x7E0, 0x1F, 0};
    if (visual->index_bits || (component == 3 && !visual->alpha_bits))
        return 0;
    return visual->color_format == PIPE_FORMAT_B5G6R5 ? narrow[component] : wide[component];
}

unsigned frontend_visual_buffer_size(const struct gl_visual *visual)
{
    unsigned size = visual->index_bits;
    for (unsigned component = 0; component < 4; component++)
        size += frontend_visual_bits(visual, component);
    return size;
}
