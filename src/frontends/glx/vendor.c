/* libGLX_indium.so.0's one export, through which GLVND's libGLX finds all the rest. */
#include "frontends/glx/display.h"
#include "frontends/glx/functions.h"
#include "frontends/x11/palette.h"

static GLXPixmap create_pixmap_sgix(Display *display, GLXFBConfig config, Pixmap pixmap)
{
    return glXCreatePixmap(display, config, pixmap, NULL);
}

static GLXPbuffer create_pbuffer_sgix(Display *display, GLXFBConfig config, unsigned width,
                                      unsigned height, const int *attributes)
{
    int list[] = {GLX_LARGEST_PBUFFER,
                  False,
                  GLX_PRESERVED_CONTENTS,
                  True,
                  GLX_PBUFFER_WIDTH,
                  width,
                  GLX_PBUFFER_HEIGHT,
                  height,
                  None};
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        if (pair[0] == GLX_LARGEST_PBUFFER || pair[0] == GLX_PRESERVED_CONTENTS)
            list[pair[0] == GLX_LARGEST_PBUFFER ? 1 : 3] = pair[1];
    }
    return glXCreatePbuffer(display, config, list);
}

/* The extensions that became GLX 1.3 go back through libGLX, which must learn of each new object.
 */
static const struct frontend_function older_names[] = {
    FRONTEND_NAMED("glXChooseFBConfigSGIX", glXChooseFBConfig),
    FRONTEND_NAMED("glXCreateContextWithConfigSGIX", glXCreateNewContext),
    FRONTEND_NAMED("glXCreateGLXPbufferSGIX", create_pbuffer_sgix),
    FRONTEND_NAMED("glXCreateGLXPixmapWithConfigSGIX", create_pixmap_sgix),
    FRONTEND_NAMED("glXDestroyGLXPbufferSGIX", glXDestroyPbuffer),
    FRONTEND_NAMED("glXGetCurrentReadDrawableSGI", glXGetCurrentReadDrawable),
    FRONTEND_NAMED("glXGetFBConfigAttribSGIX", glXGetFBConfigAttrib),
    FRONTEND_NAMED("glXGetSelectedEventSGIX", glXGetSelectedEvent),
    FRONTEND_NAMED("glXGetVisualFromFBConfigSGIX", glXGetVisualFromFBConfig),
    FRONTEND_NAMED("glXMakeCurrentReadSGI", glXMakeContextCurrent),
    FRONTEND_NAMED("glXQueryGLXPbufferSGIX", glXQueryDrawable),
    FRONTEND_NAMED("glXSelectEventSGIX", glXSelectEvent),
    {0},
};

/* These serve as their own dispatchers. No server names Indium as a screen's vendor: it is chosen
 * by __GLX_VENDOR_LIBRARY_NAME, for every screen. */
static void *get_dispatch_address(const GLubyte *name)
{
    static const struct frontend_function *const tables[] = {
        glx_choose_functions, glx_context_functions, glx_drawable_functions,
        glx_font_functions,   glx_query_functions,   glx_swap_functions,
        older_names,
    };
    gl_function function = NULL;
    for (size_t i = 0; i < UTIL_COUNT(tables) && !function; i++)
        function = frontend_find_function(tables[i], (const char *)name);
    return (void *)function;
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    (void)name;
    (void)index;
}

static void *get_proc_address(const GLubyte *name)
{
    if (strncmp((const char *)name, "glX", 3) == 0)
        return get_dispatch_address(name);
    return (void *)gl_find_entry_point((const char *)name);
}

static Bool is_screen_supported(Display *display, int screen)
{
    return glx_screen(display, screen) != NULL;
}

UTIL_EXPORT Bool __glx_Main(uint32_t version, const __GLXapiExports *exports,
                            __GLXvendorInfo *vendor, __GLXapiImports *imports)
{
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;
    glx_loader = exports;
    glx_vendor = vendor;
    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;

    const struct colormap_interface *colormaps = x11_find_colormaps();
    if (colormaps)
        colormaps->listen_for_pauses(frontend_flush_front);
    return True;
}
