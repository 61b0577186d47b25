/* What GLX says about itself, and GLX_MESA_query_renderer. */
#include "frontends/common/screen.h"
#include "frontends/glx/display.h"
#include "frontends/glx/functions.h"

/* Nothing is asked of the server, so its strings are the client's. */
static const char *get_client_string(Display *display, int name)
{
    (void)display;
    switch (name) {
    case GLX_VENDOR:
        return "Indium";
    case GLX_VERSION:
        return "1.4";
    case GLX_EXTENSIONS:
        return "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "
               "GLX_ARB_multisample GLX_EXT_no_config_context GLX_EXT_swap_control "
               "GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_copy_sub_buffer "
               "GLX_MESA_query_renderer GLX_MESA_swap_control GLX_OML_swap_method "
               "GLX_SGIS_multisample GLX_SGIX_fbconfig GLX_SGIX_pbuffer GLX_SGI_make_current_read "
               "GLX_SGI_swap_control ";
    default:
        return NULL;
    }
}

static const char *query_server_string(Display *display, int screen, int name)
{
    (void)screen;
    return get_client_string(display, name);
}

static const char *query_extensions_string(Display *display, int screen)
{
    return query_server_string(display, screen, GLX_EXTENSIONS);
}

static Bool query_renderer_integer(Display *display, int screen, int renderer, int attribute,
                                   unsigned *values)
{
    _Static_assert(GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA - GLX_RENDERER_VENDOR_ID_MESA ==
                       FRONTEND_RENDERER_ES2_VERSION,
                   "the attributes are in the queries' order");
    if (renderer != 0 || !glx_screen(display, screen))
        return False;
    if (attribute == GLX_RENDERER_PREFERRED_PROFILE_MESA) {
        values[0] = GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB;
        return True;
    }
    return frontend_screen_query(glx_display(display)->pipe,
                                 (unsigned)attribute - GLX_RENDERER_VENDOR_ID_MESA, values);
}

static const char *query_renderer_string(Display *display, int screen, int renderer, int attribute)
{
    if (renderer != 0 || !glx_screen(display, screen))
        return NULL;
    if (attribute == GLX_RENDERER_VENDOR_ID_MESA)
        return "Indium";
    return attribute == GLX_RENDERER_DEVICE_ID_MESA ? glx_display(display)->renderer : NULL;
}

static Bool query_current_renderer_integer(int attribute, unsigned *values)
{
    return query_renderer_integer(glXGetCurrentDisplay(), 0, 0, attribute, values);
}

static const char *query_current_renderer_string(int attribute)
{
    return query_renderer_string(glXGetCurrentDisplay(), 0, 0, attribute);
}

const struct frontend_function glx_query_functions[] = {
    FRONTEND_NAMED("glXGetClientString", get_client_string),
    FRONTEND_NAMED("glXQueryCurrentRendererIntegerMESA", query_current_renderer_integer),
    FRONTEND_NAMED("glXQueryCurrentRendererStringMESA", query_current_renderer_string),
    FRONTEND_NAMED("glXQueryExtensionsString", query_extensions_string),
    FRONTEND_NAMED("glXQueryRendererIntegerMESA", query_renderer_integer),
    FRONTEND_NAMED("glXQueryRendererStringMESA", query_renderer_string),
    FRONTEND_NAMED("glXQueryServerString", query_server_string),
    {0},
};
