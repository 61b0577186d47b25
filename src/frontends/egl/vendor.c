/* libEGL_indium.so.0's one export, through which GLVND's libEGL finds all the rest. */
#include "frontends/egl/platform.h"

/* libEGL leaves it to vendors to send an extension's calls to whichever vendor owns the display or
 * device, which may be Mesa. */
#define EXTENSION_FUNCTIONS(X)                                                                     \
    X(eglClientWaitSyncKHR, EGLint, Display,                                                       \
      (void *owner, void *sync, EGLint flags, EGLTime timeout), (owner, sync, flags, timeout))     \
    X(eglCreateSyncKHR, EGLSync, Display, (void *owner, EGLenum type, const EGLint *attributes),   \
      (owner, type, attributes))                                                                   \
    X(eglDestroySyncKHR, EGLBoolean, Display, (void *owner, void *sync), (owner, sync))            \
    X(eglGetSyncAttribKHR, EGLBoolean, Display,                                                    \
      (void *owner, void *sync, EGLint name, EGLint *value), (owner, sync, name, value))           \
    X(eglWaitSyncKHR, EGLint, Display, (void *owner, void *sync, EGLint flags),                    \
      (owner, sync, flags))                                                                        \
    X(eglQueryDeviceAttribEXT, EGLBoolean, Device, (void *owner, EGLint name, EGLAttrib *value),   \
      (owner, name, value))                                                                        \
    X(eglQueryDeviceStringEXT, const char *, Device, (void *owner, EGLint name), (owner, name))

#define NUMBER(name, ...) NUMBER_##name,
enum {
    EXTENSION_FUNCTIONS(NUMBER) EXTENSION_FUNCTION_COUNT
};

static int dispatch_indices[EXTENSION_FUNCTION_COUNT];

static gl_function fetch(__EGLvendorInfo *vendor, int number, EGLint error)
{
    gl_function function =
        vendor ? egl_loader->fetchDispatchEntry(vendor, dispatch_indices[number]) : NULL;
    if (function && egl_loader->setLastVendor(vendor))
        return function;
    egl_loader->setEGLError(error);
    return NULL;
}

enum {
    BAD_Display = EGL_BAD_DISPLAY,
    BAD_Device = EGL_BAD_DEVICE_EXT,
};

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists. */
#define DISPATCHER(name, type, kind, parameters, arguments)                                        \
    static type dispatch_##name parameters                                                         \
    {                                                                                              \
        egl_loader->threadInit();                                                                  \
        gl_function function =                                                                     \
            fetch(egl_loader->getVendorFrom##kind(owner), NUMBER_##name, BAD_##kind);              \
        return function ? ((type(*) parameters)function)arguments : 0;                             \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
EXTENSION_FUNCTIONS(DISPATCHER)

#define ENTRY(name, ...) FRONTEND_NAMED(#name, dispatch_##name),
static const struct frontend_function dispatchers[] = {EXTENSION_FUNCTIONS(ENTRY){0}};

static void *get_dispatch_address(const char *name)
{
    return (void *)frontend_find_function(dispatchers, name);
}

static void set_dispatch_index(const char *name, int index)
{
    for (int number = 0; number < EXTENSION_FUNCTION_COUNT; number++) {
        if (strcmp(dispatchers[number].name, name) == 0)
            dispatch_indices[number] = index;
    }
}

static void *get_proc_address(const char *name)
{
    static const struct frontend_function *const tables[] = {
        egl_config_functions,  egl_context_functions, egl_platform_functions,
        egl_surface_functions, egl_sync_functions,
    };
    gl_function function = gl_find_entry_point(name);
    for (size_t i = 0; i < UTIL_COUNT(tables) && !function; i++)
        function = frontend_find_function(tables[i], name);
    return (void *)function;
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

static const char *get_vendor_string(int name)
{
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? EGL_PLATFORM_EXTENSIONS : NULL;
}

UTIL_EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                                  __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;
    egl_loader = exports;
    imports->getPlatformDisplay = egl_get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
