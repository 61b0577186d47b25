/* Describes visuals to the loader.
 *
 * The GLX loader keeps only those of the X server's configs that equal one of ours in every
 * attribute that we list. So a client lists just the attributes that decide the buffers, and
 * matches whatever driver the server has. Inside the server it lists the rest as Mesa's drivers do,
 * so that clients that use those find their match too.
 */
#include "frontends/common/visual.h"
#include "frontends/dri/objects.h"

#include <stdlib.h>

/* The loader asks for each attribute of each pair of configs, so they are worked out once. */
static void describe(__DRIconfig *config, const struct gl_visual *visual, bool is_for_server)
{
    const unsigned all_targets = __DRI_ATTRIB_TEXTURE_1D_BIT | __DRI_ATTRIB_TEXTURE_2D_BIT |
                                 __DRI_ATTRIB_TEXTURE_RECTANGLE_BIT;
    const struct {
        unsigned attribute, value;
        bool only_for_server;
    } list[] = {
        {__DRI_ATTRIB_RENDER_TYPE, __DRI_ATTRIB_RGBA_BIT, false},
        {__DRI_ATTRIB_BUFFER_SIZE, frontend_visual_buffer_size(visual), false},
        {__DRI_ATTRIB_RED_SIZE, frontend_visual_bits(visual, 0), false},
        {__DRI_ATTRIB_GREEN_SIZE, frontend_visual_bits(visual, 1), false},
        {__DRI_ATTRIB_BLUE_SIZE, frontend_visual_bits(visual, 2), false},
        {__DRI_ATTRIB_ALPHA_SIZE, frontend_visual_bits(visual, 3), false},
        {__DRI_ATTRIB_RED_MASK, frontend_visual_mask(visual, 0), false},
        {__DRI_ATTRIB_GREEN_MASK, frontend_visual_mask(visual, 1), false},
        {__DRI_ATTRIB_BLUE_MASK, frontend_visual_mask(visual, 2), false},
        {__DRI_ATTRIB_ALPHA_MASK, frontend_visual_mask(visual, 3), false},
        {__DRI_ATTRIB_DEPTH_SIZE, visual->depth_bits, false},
        {__DRI_ATTRIB_STENCIL_SIZE, visual->stencil_bits, false},
        {__DRI_ATTRIB_ACCUM_RED_SIZE, visual->accumulation_bits, false},
        {__DRI_ATTRIB_ACCUM_GREEN_SIZE, visual->accumulation_bits, false},
        {__DRI_ATTRIB_ACCUM_BLUE_SIZE, visual->accumulation_bits, false},
        {__DRI_ATTRIB_SAMPLE_BUFFERS, visual->samples > 1, false},
        {__DRI_ATTRIB_SAMPLES, frontend_visual_samples(visual), false},
        {__DRI_ATTRIB_DOUBLE_BUFFER, visual->double_buffered, false},
        {__DRI_ATTRIB_LEVEL, 0, false},
        {__DRI_ATTRIB_STEREO, false, false},
        {__DRI_ATTRIB_AUX_BUFFERS, 0, false},
        {__DRI_ATTRIB_FRAMEBUFFER_SRGB_CAPABLE, false, false},
        /* The loaders put in sizes of their own. */
        {__DRI_ATTRIB_MAX_PBUFFER_WIDTH, 0, false},
        {__DRI_ATTRIB_MAX_PBUFFER_HEIGHT, 0, false},

        {__DRI_ATTRIB_ACCUM_ALPHA_SIZE, visual->accumulation_bits, true},
        {__DRI_ATTRIB_CONFIG_CAVEAT, 0, true},
        {__DRI_ATTRIB_TRANSPARENT_TYPE, 0x8000 /* GLX_NONE */, true},
        {__DRI_ATTRIB_SWAP_METHOD, __DRI_ATTRIB_SWAP_UNDEFINED, true},
        {__DRI_ATTRIB_BIND_TO_TEXTURE_RGB, true, true},
        {__DRI_ATTRIB_BIND_TO_TEXTURE_RGBA, true, true},
        {__DRI_ATTRIB_BIND_TO_TEXTURE_TARGETS, all_targets, true},
        {__DRI_ATTRIB_YINVERTED, true, true},
    };
    _Static_assert(UTIL_COUNT(list) <= UTIL_COUNT(config->attributes), "room for all");
    *config = (__DRIconfig){.visual = *visual};
    for (size_t i = 0; i < UTIL_COUNT(list); i++) {
        if (is_for_server || !list[i].only_for_server)
            config->attributes[config->count++] =
                (struct dri_attribute){list[i].attribute, list[i].value};
    }
}

const __DRIconfig **dri_list_configs(const struct pipe_screen *screen, bool is_for_server)
{
    struct gl_visual visuals[FRONTEND_MAX_VISUALS];
    unsigned count = frontend_list_visuals(screen, visuals);
    const __DRIconfig **configs = calloc(count + 1, sizeof(const __DRIconfig *));
    /* The loader frees each on its own. Out of memory, the list ends early. */
    for (unsigned i = 0; configs && i < count; i++) {
        __DRIconfig *config = malloc(sizeof *config);
        if (!config)
            break;
        describe(config, &visuals[i], is_for_server);
        configs[i] = config;
    }
    return configs;
}

int dri_index_config_attribute(const __DRIconfig *config, int index, unsigned *attribute,
                               unsigned *value)
{
    if ((unsigned)index >= config->count)
        return false;
    *attribute = config->attributes[index].name;
    *value = config->attributes[index].value;
    return true;
}

int dri_get_config_attribute(const __DRIconfig *config, unsigned attribute, unsigned *value)
{
    unsigned listed, its_value;
    for (int i = 0; dri_index_config_attribute(config, i, &listed, &its_value); i++) {
        if (listed == attribute) {
            *value = its_value;
            return true;
        }
    }
    return false;
}
