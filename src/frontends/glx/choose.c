/* Listing, choosing and querying configs and visuals: GLX 1.4, sections 3.3.3 and 3.4. */
#include "frontends/common/choose.h"
#include "frontends/glx/display.h"
#include "frontends/glx/functions.h"

#include <stdlib.h>

/* Table 3.4. It prefers larger depth and accumulation buffers, but we have one size of each, so all
 * that remains is to prefer none where none was asked for. */
static const struct frontend_rule rules[] = {
    {GLX_FBCONFIG_ID, FRONTEND_DONT_CARE, FRONTEND_OVERRIDES, FRONTEND_UNSORTED},
    {GLX_RED_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {GLX_GREEN_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {GLX_BLUE_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {GLX_ALPHA_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {GLX_BUFFER_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_DOUBLEBUFFER, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_SMALLER},
    {GLX_AUX_BUFFERS, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_SAMPLE_BUFFERS, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_SAMPLES, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_DEPTH_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_STENCIL_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_ACCUM_RED_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_ACCUM_GREEN_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_ACCUM_BLUE_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_ACCUM_ALPHA_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {GLX_X_VISUAL_TYPE, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, FRONTEND_MASK, FRONTEND_UNSORTED},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT, FRONTEND_MASK, FRONTEND_UNSORTED},
    {GLX_X_RENDERABLE, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {GLX_CONFIG_CAVEAT, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {GLX_SWAP_METHOD_OML, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {GLX_LEVEL, 0, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {GLX_STEREO, False, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
};

static int attribute_of(const void *config, int attribute)
{
    int value = 0;
    glx_config_get(config, attribute, &value);
    return value;
}

static struct frontend_chooser default_chooser(void)
{
    struct frontend_chooser chooser = {rules, UTIL_COUNT(rules), .get = attribute_of};
    frontend_chooser_reset(&chooser);
    return chooser;
}

/* Attributes that configs have but the table lacks are accepted and ignored. */
static bool want(struct frontend_chooser *chooser, int attribute, int value)
{
    static const struct glx_config any;
    if ((attribute == GLX_DOUBLEBUFFER || attribute == GLX_X_RENDERABLE) &&
        value != FRONTEND_DONT_CARE)
        value = value != 0;
    return frontend_chooser_want(chooser, attribute, value) ||
           glx_config_get(&any, attribute, &value);
}

static unsigned choose(struct glx_screen *screen, struct frontend_chooser *chooser, void **chosen)
{
    int render_type = frontend_chooser_wanted(chooser, GLX_RENDER_TYPE);
    if (render_type == GLX_COLOR_INDEX_BIT) {
        for (int attribute = GLX_RED_SIZE; attribute <= GLX_ALPHA_SIZE; attribute++)
            frontend_chooser_want(chooser, attribute, 0);
    }
    if (!(frontend_chooser_wanted(chooser, GLX_DRAWABLE_TYPE) & GLX_WINDOW_BIT))
        frontend_chooser_want(chooser, GLX_X_VISUAL_TYPE, FRONTEND_DONT_CARE);
    return frontend_choose(chooser, screen->configs, sizeof *screen->configs, screen->config_count,
                           chosen);
}

static GLXFBConfig *hand_over(void *const *configs, unsigned count, int *count_out)
{
    GLXFBConfig *list = count ? malloc(count * sizeof(GLXFBConfig)) : NULL;
    for (unsigned i = 0; list && i < count; i++)
        list[i] = configs[i];
    if (count_out)
        *count_out = list ? count : 0;
    return list;
}

static GLXFBConfig *get_configs(Display *display, int number, int *count)
{
    struct glx_screen *screen = glx_screen(display, number);
    void *all[GLX_MAX_CONFIGS];
    unsigned found = 0;
    for (; screen && found < screen->config_count; found++)
        all[found] = &screen->configs[found];
    return hand_over(all, found, count);
}

static GLXFBConfig *choose_configs(Display *display, int number, const int *attributes, int *count)
{
    struct glx_screen *screen = glx_screen(display, number);
    struct frontend_chooser chooser = default_chooser();
    bool is_valid = screen;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2)
        is_valid &= want(&chooser, pair[0], pair[1]);
    /* Programs confuse these with the bits, and other drivers have always let them. */
    if (frontend_chooser_wanted(&chooser, GLX_RENDER_TYPE) == GLX_RGBA_TYPE)
        want(&chooser, GLX_RENDER_TYPE, GLX_RGBA_BIT);
    if (frontend_chooser_wanted(&chooser, GLX_RENDER_TYPE) == GLX_COLOR_INDEX_TYPE)
        want(&chooser, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);

    void *chosen[GLX_MAX_CONFIGS];
    return hand_over(chosen, is_valid ? choose(screen, &chooser, chosen) : 0, count);
}

static XVisualInfo *choose_visual(Display *display, int number, const int *attributes)
{
    struct glx_screen *screen = glx_screen(display, number);
    struct frontend_chooser chooser = default_chooser();
    bool is_rgba = false, is_valid = screen;
    want(&chooser, GLX_DOUBLEBUFFER, False);
    for (const int *next = attributes; is_valid && next && *next != None;) {
        int attribute = *next++;
        /* Here the Boolean attributes have no value. */
        bool is_boolean = attribute == GLX_USE_GL || attribute == GLX_RGBA ||
                          attribute == GLX_DOUBLEBUFFER || attribute == GLX_STEREO;
        is_rgba |= attribute == GLX_RGBA;
        is_valid = want(&chooser, attribute, is_boolean ? True : *next++);
    }
    want(&chooser, GLX_RENDER_TYPE, is_rgba ? GLX_RGBA_BIT : GLX_COLOR_INDEX_BIT);
    want(&chooser, GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT);
    if (is_rgba)
        want(&chooser, GLX_BUFFER_SIZE, 0);

    void *chosen[GLX_MAX_CONFIGS];
    return is_valid && choose(screen, &chooser, chosen) ? glx_config_visual(chosen[0]) : NULL;
}

static int get_config_attribute(Display *display, GLXFBConfig config, int attribute, int *value)
{
    (void)display;
    return glx_config_get(glx_config(config), attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
}

static XVisualInfo *get_visual(Display *display, GLXFBConfig config)
{
    (void)display;
    return glx_config_visual(glx_config(config));
}

static GLXFBConfig get_config_of_visual(Display *display, XVisualInfo *info)
{
    struct glx_screen *screen = info ? glx_screen(display, info->screen) : NULL;
    GLXFBConfig config = screen ? (GLXFBConfig)glx_config_for_visual(screen, info) : NULL;
    return config && glx_loader->addVendorFBConfigMapping(display, config, glx_vendor) == 0 ? config
                                                                                            : NULL;
}

static int get_visual_attribute(Display *display, XVisualInfo *info, int attribute, int *value)
{
    struct glx_screen *screen = glx_screen(display, info->screen);
    if (!screen)
        return GLX_BAD_SCREEN;
    const struct glx_config *config = glx_config_for_visual(screen, info);
    if (config && attribute == GLX_VISUAL_ID) {
        *value = info->visualid;
        return Success;
    }
    if (config && attribute == GLX_X_VISUAL_TYPE && info->class == DirectColor) {
        *value = GLX_DIRECT_COLOR;
        return Success;
    }
    if (config)
        return glx_config_get(config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
    if (attribute != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}

const struct frontend_function glx_choose_functions[] = {
    FRONTEND_NAMED("glXChooseFBConfig", choose_configs),
    FRONTEND_NAMED("glXChooseVisual", choose_visual),
    FRONTEND_NAMED("glXGetConfig", get_visual_attribute),
    FRONTEND_NAMED("glXGetFBConfigAttrib", get_config_attribute),
    FRONTEND_NAMED("glXGetFBConfigFromVisualSGIX", get_config_of_visual),
    FRONTEND_NAMED("glXGetFBConfigs", get_configs),
    FRONTEND_NAMED("glXGetVisualFromFBConfig", get_visual),
    {0},
};
