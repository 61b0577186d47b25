/* Makes a context through each interface, as a program would, and says what came of it.
 *
 * The launcher must start where these libraries are missing, so it opens them by name.
 */
#include "frontends/launcher/check.h"

#include "frontends/colormap/interface.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Libraries are opened globally, so this finds what a program linked to them would. */
#define CALL(name) ((__typeof__(&(name)))dlsym(RTLD_DEFAULT, #name))

static const char no_context[] = "the back end did not start";

__attribute__((format(printf, 3, 4))) static bool report(const char *what, bool works,
                                                         const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("%-14s%s", what, works ? "" : "unavailable: ");
    vprintf(format, arguments);
    putchar('\n');
    fflush(stdout);
    va_end(arguments);
    return works;
}

static bool load(const char *what, const char *library)
{
    return dlopen(library, RTLD_LAZY | RTLD_GLOBAL) || report(what, false, "%s", dlerror());
}

static bool report_renderer(const char *what, const GLubyte *(*get_string)(GLenum name))
{
    const char *renderer = (const char *)get_string(GL_RENDERER);
    if (!renderer || strncmp(renderer, "Indium", 6) != 0)
        return report(what, false, "programs get %s", renderer ? renderer : "no renderer");
    return report(what, true, "%s, OpenGL %s", renderer, get_string(GL_VERSION));
}

static bool not_built(const char *what)
{
    report(what, false, "this build does not have it");
    return true;
}

static bool check_osmesa(void)
{
    /* As GL/osmesa.h has them. A build without this front end may lack that header. */
    void *OSMesaCreateContext(GLenum format, void *shared);
    GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, int width, int height);
    void OSMesaDestroyContext(void *context);

    /* Kept local, or its gl* symbols would hide libGL's. */
    void *library = dlopen("libOSMesa.so.8", RTLD_LAZY);
    if (!library)
        return report("OSMesa", false, "%s", dlerror());
#define OSMESA(name) ((__typeof__(&(name)))dlsym(library, #name))
    GLuint pixel = 0;
    void *context = OSMESA(OSMesaCreateContext)(GL_RGBA, NULL);
    if (!context || !OSMESA(OSMesaMakeCurrent)(context, &pixel, GL_UNSIGNED_BYTE, 1, 1))
        return report("OSMesa", false, no_context);
    bool works = report_renderer("OSMesa", OSMESA(glGetString));
    OSMESA(OSMesaDestroyContext)(context);
#undef OSMESA
    return works;
}

static bool check_egl(void)
{
    if (!load("EGL", "libEGL.so.1") || !load("EGL", "libEGL_indium.so.0"))
        return false;
    EGLDisplay display = CALL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLContext context = EGL_NO_CONTEXT;
    if (CALL(eglInitialize)(display, NULL, NULL) && CALL(eglBindAPI)(EGL_OPENGL_API))
        context = CALL(eglCreateContext)(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    if (!context || !CALL(eglMakeCurrent)(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
        return report("EGL", false, no_context);
    bool works =
        report_renderer("EGL", (__typeof__(&glGetString))CALL(eglGetProcAddress)("glGetString"));
    CALL(eglReleaseThread)();
    CALL(eglTerminate)(display);
    return works;
}

static bool check_index_visuals(Display *display)
{
    XVisualInfo *info = CALL(glXChooseVisual)(display, DefaultScreen(display), (int[]){None});
    if (!info)
        return report("Colour index", false, "no PseudoColor visual, and %s",
                      dlsym(RTLD_DEFAULT, COLORMAP_INTERFACE_NAME)
                          ? "no TrueColor one to emulate it on"
                          : "the colormap library was not preloaded");
    const struct colormap_interface *colormaps = dlsym(RTLD_DEFAULT, COLORMAP_INTERFACE_NAME);
    XVisualInfo emulated[COLORMAP_VISUALS];
    bool is_emulated = colormaps && colormaps->list_visuals(display, info->screen, emulated);
    CALL(XFree)(info);
    return report("Colour index", true,
                  is_emulated ? "emulated PseudoColor visuals of 8 and 12 bits"
                              : "the screen's own PseudoColor visual");
}

static bool check_glx_context(Display *display)
{
    int count = 0;
    const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None};
    GLXFBConfig *configs = CALL(glXChooseFBConfig)(display, DefaultScreen(display), wanted, &count);
    GLXContext context =
        count ? CALL(glXCreateNewContext)(display, configs[0], GLX_RGBA_TYPE, NULL, True) : NULL;
    bool works =
        context &&
        CALL(glXMakeCurrent)(display, CALL(glXCreatePbuffer)(display, configs[0], NULL), context);
    CALL(XFree)(configs);
    return works ? report_renderer("GLX", CALL(glGetString)) : report("GLX", false, no_context);
}

static bool check_glx(void)
{
    const char *name = getenv("DISPLAY");
    if (!load("GLX", "libGL.so.1") || !load("GLX", "libGLX_indium.so.0"))
        return false;
    if (!name || !*name)
        return !report("GLX", false, "DISPLAY is not set");
    Display *display = CALL(XOpenDisplay)(NULL);
    if (!display)
        return report("GLX", false, "cannot open display %s", name);
    bool works = check_glx_context(display);
    works &= check_index_visuals(display);
    CALL(XCloseDisplay)(display);
    return works;
}

bool launcher_check(void)
{
    const char *backend = getenv("INDIUM_BACKEND");
    report("Back end", true, "%s", backend ? backend : "auto");
    report("Libraries", true, "%s", getenv("LD_LIBRARY_PATH"));
    bool works = LAUNCHER_HAS_GLX ? check_glx() : not_built("GLX");
    works &= LAUNCHER_HAS_EGL ? check_egl() : not_built("EGL");
    works &= LAUNCHER_HAS_OSMESA ? check_osmesa() : not_built("OSMesa");

    /* Drawing goes on without it, so this is no failure. */
    if (dlopen(LAUNCHER_LLVM_LIBRARY, RTLD_LAZY))
        report("Compiler", true, LAUNCHER_LLVM_LIBRARY);
    else
        report("Compiler", false, "%s; the interpreter will draw, more slowly", dlerror());
    return works;
}
