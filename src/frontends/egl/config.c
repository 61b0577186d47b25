/* Listing, choosing and querying configs: EGL 1.4, section 3.4. */
#include "frontends/common/choose.h"
#include "frontends/egl/display.h"
#include "frontends/x11/window.h"

static EGLint get(const struct egl_config *config, EGLint attribute, EGLint *value)
{
    const struct gl_visual *visual = &config->visual;
    const EGLint values[][2] = {
        {EGL_CONFIG_ID, config->id},
        {EGL_BUFFER_SIZE, frontend_visual_buffer_size(visual)},
        {EGL_RED_SIZE, frontend_visual_bits(visual, 0)},
        {EGL_GREEN_SIZE, frontend_visual_bits(visual, 1)},
        {EGL_BLUE_SIZE, frontend_visual_bits(visual, 2)},
        {EGL_ALPHA_SIZE, frontend_visual_bits(visual, 3)},
        {EGL_DEPTH_SIZE, visual->depth_bits},
        {EGL_STENCIL_SIZE, visual->stencil_bits},
        {EGL_SAMPLE_BUFFERS, visual->samples > 1},
        {EGL_SAMPLES, frontend_visual_samples(visual)},
        {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT |
                               (config->native_visual ? EGL_WINDOW_BIT : 0)},
        /* Programs such as xscreensaver's choose a config for OpenGL ES, which is the default, and
         * then make an OpenGL context with it. A context for OpenGL ES is still refused. */
        {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT | EGL_OPENGL_ES_BIT},
        {EGL_CONFORMANT, EGL_OPENGL_BIT},
        {EGL_NATIVE_RENDERABLE, EGL_FALSE},
        {EGL_NATIVE_VISUAL_ID, config->native_visual},
        {EGL_NATIVE_VISUAL_TYPE, config->native_visual ? TrueColor : EGL_NONE},
        {EGL_MAX_PBUFFER_WIDTH, config->largest_pbuffer},
        {EGL_MAX_PBUFFER_HEIGHT, config->largest_pbuffer},
        {EGL_MAX_PBUFFER_PIXELS, config->largest_pbuffer * config->largest_pbuffer},
        {EGL_MIN_SWAP_INTERVAL, 0},
        {EGL_MAX_SWAP_INTERVAL, X11_MAX_SWAP_INTERVAL},
        {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER},
        {EGL_CONFIG_CAVEAT, EGL_NONE},
        {EGL_LUMINANCE_SIZE, 0},
        {EGL_ALPHA_MASK_SIZE, 0},
        {EGL_BIND_TO_TEXTURE_RGB, EGL_FALSE},
        {EGL_BIND_TO_TEXTURE_RGBA, EGL_FALSE},
        {EGL_LEVEL, 0},
        {EGL_TRANSPARENT_TYPE, EGL_NONE},
        {EGL_TRANSPARENT_RED_VALUE, 0},
        {EGL_TRANSPARENT_GREEN_VALUE, 0},
        {EGL_TRANSPARENT_BLUE_VALUE, 0},
    };
    return egl_answer(values, UTIL_COUNT(values), attribute, value);
}

/* Table 3.4. Attributes that configs have but it lacks are accepted and ignored. */
static const struct frontend_rule rules[] = {
    {EGL_CONFIG_ID, FRONTEND_DONT_CARE, FRONTEND_OVERRIDES, FRONTEND_UNSORTED},
    {EGL_RED_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {EGL_GREEN_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {EGL_BLUE_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {EGL_ALPHA_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_COLOR},
    {EGL_BUFFER_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {EGL_SAMPLE_BUFFERS, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {EGL_SAMPLES, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {EGL_DEPTH_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {EGL_STENCIL_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_SMALLER},
    {EGL_LUMINANCE_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_UNSORTED},
    {EGL_ALPHA_MASK_SIZE, 0, FRONTEND_AT_LEAST, FRONTEND_UNSORTED},
    {EGL_SURFACE_TYPE, EGL_WINDOW_BIT, FRONTEND_MASK, FRONTEND_UNSORTED},
    {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, FRONTEND_MASK, FRONTEND_UNSORTED},
    {EGL_CONFORMANT, 0, FRONTEND_MASK, FRONTEND_UNSORTED},
    {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_CONFIG_CAVEAT, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_BIND_TO_TEXTURE_RGB, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_BIND_TO_TEXTURE_RGBA, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_MIN_SWAP_INTERVAL, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_MAX_SWAP_INTERVAL, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_NATIVE_RENDERABLE, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_NATIVE_VISUAL_TYPE, FRONTEND_DONT_CARE, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_LEVEL, 0, FRONTEND_EXACT, FRONTEND_UNSORTED},
    {EGL_TRANSPARENT_TYPE, EGL_NONE, FRONTEND_EXACT, FRONTEND_UNSORTED},
};

static int attribute_of(const void *config, int attribute)
{
    EGLint value = 0;
    get(config, attribute, &value);
    return value;
}

static EGLBoolean hand_over(struct egl_display *display, void *const *found, EGLint found_count,
                            EGLConfig *configs, EGLint room, EGLint *count)
{
    if (!count)
        return egl_unlock(display, EGL_BAD_PARAMETER);
    *count = configs ? UTIL_CLAMP(room, 0, found_count) : found_count;
    for (EGLint i = 0; configs && i < *count; i++)
        configs[i] = found[i];
    return egl_unlock(display, EGL_SUCCESS);
}

static EGLBoolean choose_config(EGLDisplay handle, const EGLint *attributes, EGLConfig *configs,
                                EGLint room, EGLint *count)
{
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return EGL_FALSE;
    struct frontend_chooser chooser = {rules, UTIL_COUNT(rules), .get = attribute_of};
    frontend_chooser_reset(&chooser);
    for (const EGLint *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2) {
        if (pair[0] == EGL_MATCH_NATIVE_PIXMAP && pair[1] == EGL_NONE)
            continue;
        if (!frontend_chooser_want(&chooser, pair[0], pair[1]) &&
            get(display->configs, pair[0], &(EGLint){0}) != EGL_SUCCESS)
            return egl_unlock(display, EGL_BAD_ATTRIBUTE);
    }
    void *chosen[FRONTEND_MAX_VISUALS];
    unsigned found = frontend_choose(&chooser, display->configs, sizeof *display->configs,
                                     display->config_count, chosen);
    return hand_over(display, chosen, found, configs, room, count);
}

static EGLBoolean get_configs(EGLDisplay handle, EGLConfig *configs, EGLint room, EGLint *count)
{
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return EGL_FALSE;
    void *all[FRONTEND_MAX_VISUALS];
    for (unsigned i = 0; i < FRONTEND_MAX_VISUALS; i++)
        all[i] = &display->configs[i];
    return hand_over(display, all, display->config_count, configs, room, count);
}

static EGLBoolean get_config_attribute(EGLDisplay handle, EGLConfig config, EGLint attribute,
                                       EGLint *value)
{
    struct egl_display *display = egl_lock(handle);
    return display &&
           egl_unlock(display, egl_find_config(display, config) ? get(config, attribute, value)
                                                                : EGL_BAD_CONFIG);
}

const struct frontend_function egl_config_functions[] = {
    FRONTEND_NAMED("eglChooseConfig", choose_config),
    FRONTEND_NAMED("eglGetConfigAttrib", get_config_attribute),
    FRONTEND_NAMED("eglGetConfigs", get_configs),
    {0},
};
