/* Pairs Indium's visuals with a screen's own. The server's GLX configs play no part. */
#include "frontends/glx/config.h"

#include "frontends/x11/palette.h"
#include "frontends/x11/window.h"

#include <stdlib.h>

struct builder {
    struct glx_screen *screen;
    int number, largest_pbuffer;
    /* The X visuals that the next configs take in turn. */
    const XVisualInfo *choices[GLX_MAX_CONFIGS];
    unsigned choice_count, next_choice;
};

/* The default visual comes first, and so gets the config that suits the most programs. */
static void choose_from(struct builder *builder, const XVisualInfo *infos, unsigned count,
                        int class, int depth, VisualID preferred)
{
    builder->choice_count = builder->next_choice = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (unsigned i = 0; i < count && builder->choice_count < GLX_MAX_CONFIGS; i++) {
            if (infos[i].class == class && infos[i].depth == depth &&
                (infos[i].visualid == preferred) == (pass == 0))
                builder->choices[builder->choice_count++] = &infos[i];
        }
    }
}

static void add(struct builder *builder, struct gl_visual visual, bool has_pixmaps)
{
    struct glx_screen *screen = builder->screen;
    struct glx_config *config = &screen->configs[screen->config_count++];
    config->visual = visual;
    config->id = builder->number * GLX_MAX_CONFIGS + screen->config_count;
    config->drawable_types = GLX_PBUFFER_BIT;
    config->largest_pbuffer = builder->largest_pbuffer;
    config->info.screen = builder->number;
    if (builder->choice_count) {
        config->info = *builder->choices[builder->next_choice++ % builder->choice_count];
        config->drawable_types |= GLX_WINDOW_BIT | (has_pixmaps ? GLX_PIXMAP_BIT : 0);
    }
}

static void add_index_configs(struct builder *builder, unsigned bits)
{
    for (unsigned number = 0; number < 4; number++) {
        const struct gl_visual buffers = {
            .double_buffered = number % 2 == 0,
            .depth_bits = number < 2 ? 24 : 0,
            .stencil_bits = number < 2 ? 8 : 0,
        };
        add(builder, frontend_index_visual(buffers, bits), true);
    }
}

static int true_color_depth(Display *display, int number, const XVisualInfo *infos, int count)
{
    int best = 0;
    for (int i = 0; i < count; i++) {
        if (infos[i].class == TrueColor && best != DefaultDepth(display, number) &&
            infos[i].depth < 32)
            best = infos[i].depth == DefaultDepth(display, number) ? infos[i].depth
                                                                   : UTIL_MAX(best, infos[i].depth);
    }
    return best;
}

void glx_screen_init(struct glx_screen *screen, Display *display, int number,
                     const struct pipe_screen *pipe)
{
    struct builder builder = {screen, number,
                              .largest_pbuffer = pipe ? pipe->limits.surface_size : 0};
    struct gl_visual visuals[FRONTEND_MAX_VISUALS];
    unsigned visual_count = frontend_list_visuals(pipe, visuals);
    int count = 0;
    XVisualInfo *infos =
        XGetVisualInfo(display, VisualScreenMask, &(XVisualInfo){.screen = number}, &count);
    VisualID preferred = DefaultVisual(display, number)->visualid;

    choose_from(&builder, infos, count, TrueColor, true_color_depth(display, number, infos, count),
                preferred);
    bool is_16_bit = builder.choice_count &&
                     x11_visual_is_native(display, builder.choices[0], PIPE_FORMAT_B5G6R5);
    for (unsigned i = 0; i < visual_count; i++) {
        if (is_16_bit || visuals[i].color_format != PIPE_FORMAT_B5G6R5)
            add(&builder, visuals[i], visuals[i].samples == 1);
    }

    /* For windows that a compositor blends. They tie with configs above, and so sort after them. */
    choose_from(&builder, infos, count, TrueColor, 32, preferred);
    for (unsigned i = 0; i < visual_count && builder.choice_count; i++) {
        if (visuals[i].alpha_bits && !visuals[i].accumulation_bits)
            add(&builder, visuals[i], visuals[i].samples == 1);
    }

    const struct colormap_interface *colormaps = x11_find_colormaps();
    XVisualInfo emulated[COLORMAP_VISUALS];
    unsigned emulated_count = colormaps ? colormaps->list_visuals(display, number, emulated) : 0;
    for (unsigned bits = 8; bits <= 12; bits += 4) {
        if (emulated_count)
            choose_from(&builder, emulated, emulated_count, PseudoColor, bits, preferred);
        else
            choose_from(&builder, infos, count, PseudoColor, bits, preferred);
        add_index_configs(&builder, bits);
    }
    XFree(infos);
}

struct glx_config *glx_config_for_visual(struct glx_screen *screen, const XVisualInfo *info)
{
    struct glx_config *own = NULL, *alike = NULL;
    /* Games take a DirectColor visual for its gamma ramp. Its pixels are the same. */
    int class = info->class == DirectColor ? TrueColor : info->class;
    for (unsigned i = 0; i < screen->config_count; i++) {
        struct glx_config *config = &screen->configs[i];
        if (!config->info.visual)
            continue;
        if (config->info.visualid == info->visualid && (!own || config->chosen_at > own->chosen_at))
            own = config;
        if (!alike && config->info.class == class && config->info.depth == info->depth)
            alike = config;
    }
    return own ? own : alike;
}

XVisualInfo *glx_config_visual(struct glx_config *config)
{
    static atomic_uint clock;
    XVisualInfo *info = config && config->info.visual ? malloc(sizeof *info) : NULL;
    if (info) {
        *info = config->info;
        config->chosen_at = ++clock;
    }
    return info;
}

bool glx_config_get(const struct glx_config *config, int attribute, int *value)
{
    const struct gl_visual *visual = &config->visual;
    bool has_visual = config->info.visual;
    const int values[][2] = {
        {GLX_FBCONFIG_ID, config->id},
        {GLX_SCREEN, config->info.screen},
        {GLX_USE_GL, True},
        {GLX_RGBA, !visual->index_bits},
        {GLX_RENDER_TYPE, visual->index_bits ? GLX_COLOR_INDEX_BIT : GLX_RGBA_BIT},
        {GLX_DRAWABLE_TYPE, config->drawable_types},
        {GLX_BUFFER_SIZE, frontend_visual_buffer_size(visual)},
        {GLX_RED_SIZE, frontend_visual_bits(visual, 0)},
        {GLX_GREEN_SIZE, frontend_visual_bits(visual, 1)},
        {GLX_BLUE_SIZE, frontend_visual_bits(visual, 2)},
        {GLX_ALPHA_SIZE, frontend_visual_bits(visual, 3)},
        {GLX_DOUBLEBUFFER, visual->double_buffered},
        {GLX_DEPTH_SIZE, visual->depth_bits},
        {GLX_STENCIL_SIZE, visual->stencil_bits},
        {GLX_ACCUM_RED_SIZE, visual->accumulation_bits},
        {GLX_ACCUM_GREEN_SIZE, visual->accumulation_bits},
        {GLX_ACCUM_BLUE_SIZE, visual->accumulation_bits},
        {GLX_ACCUM_ALPHA_SIZE, visual->accumulation_bits},
        {GLX_SAMPLE_BUFFERS, visual->samples > 1},
        {GLX_SAMPLES, frontend_visual_samples(visual)},
        {GLX_X_RENDERABLE, has_visual},
        {GLX_VISUAL_ID, config->info.visualid},
        {GLX_X_VISUAL_TYPE, !has_visual          ? GLX_NONE
                            : visual->index_bits ? GLX_PSEUDO_COLOR
                                                 : GLX_TRUE_COLOR},
        {GLX_MAX_PBUFFER_WIDTH, config->largest_pbuffer},
        {GLX_MAX_PBUFFER_HEIGHT, config->largest_pbuffer},
        {GLX_MAX_PBUFFER_PIXELS, config->largest_pbuffer * config->largest_pbuffer},
        {GLX_OPTIMAL_PBUFFER_WIDTH_SGIX, 0},
        {GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX, 0},
        {GLX_CONFIG_CAVEAT, GLX_NONE},
        {GLX_SWAP_METHOD_OML, visual->double_buffered ? GLX_SWAP_COPY_OML : GLX_SWAP_UNDEFINED_OML},
        {GLX_LEVEL, 0},
        {GLX_STEREO, False},
        {GLX_AUX_BUFFERS, 0},
        {GLX_TRANSPARENT_TYPE, GLX_NONE},
        {GLX_TRANSPARENT_INDEX_VALUE, 0},
        {GLX_TRANSPARENT_RED_VALUE, 0},
        {GLX_TRANSPARENT_GREEN_VALUE, 0},
        {GLX_TRANSPARENT_BLUE_VALUE, 0},
        {GLX_TRANSPARENT_ALPHA_VALUE, 0},
        /* Toolkits pass this one without asking whether its extension is there. */
        {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, False},
    };
    for (size_t i = 0; i < UTIL_COUNT(values); i++) {
        if (values[i][0] == attribute) {
            *value = values[i][1];
            return true;
        }
    }
    return false;
}
