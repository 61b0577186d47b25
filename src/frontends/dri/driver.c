/* swrast_dri.so's one export, its screens, and the tables that Mesa's loaders call through. */
#include "frontends/dri/objects.h"

#include <stdlib.h>
#include <string.h>

static int query_integer(__DRIscreen *screen, int attribute, unsigned *values)
{
    _Static_assert(__DRI2_RENDERER_OPENGL_ES2_PROFILE_VERSION == FRONTEND_RENDERER_ES2_VERSION,
                   "the loader numbers its queries as GLX_MESA_query_renderer orders them");
    if (attribute == __DRI2_RENDERER_PREFERRED_PROFILE) {
        values[0] = 1U << __DRI_API_OPENGL;
        return 0;
    }
    return frontend_screen_query(screen->pipe, attribute, values) ? 0 : -1;
}

static int query_string(__DRIscreen *screen, int attribute, const char **value)
{
    if (attribute != __DRI2_RENDERER_VENDOR_ID && attribute != __DRI2_RENDERER_DEVICE_ID)
        return -1;
    *value = attribute == __DRI2_RENDERER_VENDOR_ID ? "Indium" : screen->renderer;
    return 0;
}

static const __DRI2rendererQueryExtension renderer_query = {
    .base = {__DRI2_RENDERER_QUERY, 1},
    .queryInteger = query_integer,
    .queryString = query_string,
};

/* The EGL loader refuses a driver that lacks this extension, though none of our configs can be
 * bound to a texture. */
static void bind_no_texture(__DRIcontext *context, int target, int format, __DRIdrawable *drawable)
{
    (void)context;
    (void)target;
    (void)format;
    (void)drawable;
}

static const __DRItexBufferExtension texture_buffer = {
    .base = {__DRI_TEX_BUFFER, 2},
    .setTexBuffer2 = bind_no_texture,
};

static void destroy_screen(__DRIscreen *screen)
{
    if (screen)
        frontend_screen_release(screen->pipe);
    free(screen);
}

static __DRIscreen *create_screen(const __DRIextension **loader_extensions,
                                  const __DRIconfig ***configs, bool is_for_server)
{
    while (*loader_extensions && strcmp((*loader_extensions)->name, __DRI_SWRAST_LOADER) != 0)
        loader_extensions++;
    __DRIscreen *screen = *loader_extensions ? calloc(1, sizeof *screen) : NULL;
    if (!screen)
        return NULL;
    screen->loader = (const __DRIswrastLoaderExtension *)*loader_extensions;

    /* Without a back end the screen still stands, or the loader would turn to another driver. */
    screen->pipe = frontend_screen_acquire();
    frontend_screen_describe(screen->pipe, screen->renderer);

    /* Only the GLX loader has version 3, and it would advertise texture-from-pixmap. */
    screen->is_glx_client = !is_for_server && screen->loader->base.version >= 3;
    screen->extensions[0] = &renderer_query.base;
    if (!is_for_server && !screen->is_glx_client)
        screen->extensions[1] = &texture_buffer.base;

    *configs = dri_list_configs(screen->pipe, is_for_server);
    if (*configs)
        return screen;
    destroy_screen(screen);
    return NULL;
}

/* Only the X server still uses this older call. */
static __DRIscreen *create_server_screen(int number, const __DRIextension **loader_extensions,
                                         const __DRIconfig ***configs, void *loader_screen)
{
    (void)number;
    (void)loader_screen;
    return create_screen(loader_extensions, configs, true);
}

static __DRIscreen *create_client_screen(int number, const __DRIextension **loader_extensions,
                                         const __DRIextension **driver_extensions,
                                         const __DRIconfig ***configs, void *loader_screen)
{
    (void)number;
    (void)driver_extensions;
    (void)loader_screen;
    return create_screen(loader_extensions, configs, false);
}

static const __DRIextension **get_screen_extensions(__DRIscreen *screen)
{
    return screen->extensions;
}

static __DRIcontext *create_context_for_api(__DRIscreen *screen, int api, const __DRIconfig *config,
                                            __DRIcontext *shared, void *loader_context)
{
    unsigned error;
    return dri_create_context(screen, api, config, shared, 0, NULL, &error, loader_context);
}

static __DRIcontext *create_plain_context(__DRIscreen *screen, const __DRIconfig *config,
                                          __DRIcontext *shared, void *loader_context)
{
    return create_context_for_api(screen, __DRI_API_OPENGL, config, shared, loader_context);
}

static const __DRIcoreExtension core = {
    .base = {__DRI_CORE, 2},
    .destroyScreen = destroy_screen,
    .getExtensions = get_screen_extensions,
    .getConfigAttrib = dri_get_config_attribute,
    .indexConfigAttrib = dri_index_config_attribute,
    .destroyDrawable = dri_destroy_drawable,
    .swapBuffers = dri_swap_buffers,
    .createNewContext = create_plain_context,
    .copyContext = dri_copy_context,
    .destroyContext = dri_destroy_context,
    .bindContext = dri_bind_context,
    .unbindContext = dri_unbind_context,
};

static const __DRIswrastExtension swrast = {
    .base = {__DRI_SWRAST, 4},
    .createNewScreen = create_server_screen,
    .createNewDrawable = dri_create_drawable,
    .createNewContextForAPI = create_context_for_api,
    .createContextAttribs = dri_create_context,
    .createNewScreen2 = create_client_screen,
};

static const __DRIcopySubBufferExtension copy_sub_buffer = {
    .base = {__DRI_COPY_SUB_BUFFER, 1},
    .copySubBuffer = dri_copy_sub_buffer,
};

/* NOLINTNEXTLINE(bugprone-reserved-identifier): the loader chose the name. */
UTIL_EXPORT const __DRIextension **__driDriverGetExtensions_swrast(void);

const __DRIextension **__driDriverGetExtensions_swrast(void)
{
    static const __DRIextension *extensions[] = {&core.base, &swrast.base, &copy_sub_buffer.base,
                                                 NULL};
    return extensions;
}
