/* Displays' lifetimes and strings, and the one device: EGL 1.4, sections 3.2 and 3.3. */
#include "frontends/egl/platform.h"

#include "frontends/common/screen.h"
#include "frontends/x11/window.h"

/* Only its address matters. */
static char device;

EGLDisplay egl_get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    if (platform == EGL_NONE)
        platform = EGL_PLATFORM_X11_KHR;
    bool is_known = platform == EGL_PLATFORM_X11_KHR ||
                    (platform == EGL_PLATFORM_SURFACELESS_MESA && !native) ||
                    (platform == EGL_PLATFORM_DEVICE_EXT && (!native || native == &device));
    EGLint screen = -1, error = is_known ? EGL_SUCCESS : EGL_BAD_PARAMETER;
    for (const EGLAttrib *pair = attributes; is_known && pair && pair[0] != EGL_NONE; pair += 2) {
        if (platform != EGL_PLATFORM_X11_KHR || pair[0] != EGL_PLATFORM_X11_SCREEN_KHR ||
            pair[1] < 0)
            error = EGL_BAD_ATTRIBUTE;
        screen = pair[1];
    }
    if (!egl_result(error))
        return EGL_NO_DISPLAY;
    struct egl_display *display = egl_display_for(platform, native, screen);
    egl_result(display ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return display;
}

static bool find_native_visual(struct egl_display *display, XVisualInfo *info)
{
    if (!display->x11)
        display->x11 = display->native ? display->native : XOpenDisplay(NULL);
    Display *x11 = display->x11;
    if (!x11 || display->wanted_screen >= ScreenCount(x11))
        return false;
    int screen = display->wanted_screen < 0 ? DefaultScreen(x11) : display->wanted_screen;
    Visual *visual = DefaultVisual(x11, screen);
    if (visual->class == TrueColor)
        *info = (XVisualInfo){visual, visual->visualid, screen, .depth = DefaultDepth(x11, screen)};
    else if (!XMatchVisualInfo(x11, screen, 24, TrueColor, info))
        XMatchVisualInfo(x11, screen, DefaultDepth(x11, screen), TrueColor, info);
    return true;
}

static bool start(struct egl_display *display)
{
    XVisualInfo info = {0};
    if (display->platform == EGL_PLATFORM_X11_KHR && !find_native_visual(display, &info))
        return false;
    display->pipe = frontend_screen_acquire();
    if (!display->pipe)
        return false;

    /* EGL draws to back buffers, and has no accumulation. */
    struct gl_visual visuals[FRONTEND_MAX_VISUALS];
    unsigned count = frontend_list_visuals(display->pipe, visuals);
    bool is_16_bit = info.visual && x11_visual_is_native(display->x11, &info, PIPE_FORMAT_B5G6R5);
    for (unsigned i = 0; i < count; i++) {
        if (!visuals[i].double_buffered || visuals[i].accumulation_bits ||
            (visuals[i].color_format == PIPE_FORMAT_B5G6R5 && !is_16_bit))
            continue;
        unsigned number = display->config_count++;
        display->configs[number] = (struct egl_config){
            visuals[i], number + 1, display->pipe->limits.surface_size, info.visualid};
    }
    return true;
}

static EGLBoolean initialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    struct egl_display *display = egl_lock_any(handle);
    if (!display)
        return EGL_FALSE;
    if (!display->is_initialised && !start(display))
        return egl_unlock(display, EGL_NOT_INITIALIZED);
    display->is_initialised = true;
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return egl_unlock(display, EGL_SUCCESS);
}

static EGLBoolean terminate(EGLDisplay handle)
{
    struct egl_display *display = egl_lock_any(handle);
    if (!display)
        return EGL_FALSE;
    while (display->objects)
        egl_remove_object(display, display->objects);
    frontend_screen_release(display->pipe);
    display->pipe = NULL;
    display->config_count = 0;
    display->is_initialised = false;
    return egl_unlock(display, EGL_SUCCESS);
}

static const char *display_string(EGLint name)
{
    switch (name) {
    case EGL_VENDOR:
        return "Indium";
    case EGL_VERSION:
        return "1.4 Indium " INDIUM_VERSION;
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_EXTENSIONS:
        return "EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses "
               "EGL_KHR_no_config_context EGL_KHR_surfaceless_context EGL_KHR_wait_sync";
    default:
        return NULL;
    }
}

static const char *query_string(EGLDisplay handle, EGLint name)
{
    if (handle == EGL_NO_DISPLAY && name == EGL_EXTENSIONS) {
        egl_result(EGL_SUCCESS);
        return "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
               "EGL_EXT_device_query EGL_EXT_platform_base EGL_KHR_client_get_all_proc_addresses";
    }
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return NULL;
    egl_unlock(display, display_string(name) ? EGL_SUCCESS : EGL_BAD_PARAMETER);
    return display_string(name);
}

static EGLBoolean query_devices(EGLint room, EGLDeviceEXT *devices, EGLint *count)
{
    if (!count || (devices && room <= 0))
        return egl_result(EGL_BAD_PARAMETER);
    if (devices)
        devices[0] = &device;
    *count = 1;
    return egl_result(EGL_SUCCESS);
}

static const char *query_device_string(EGLDeviceEXT handle, EGLint name)
{
    EGLint error = name == EGL_EXTENSIONS ? EGL_SUCCESS : EGL_BAD_PARAMETER;
    return egl_result(handle == &device ? error : EGL_BAD_DEVICE_EXT) ? "" : NULL;
}

/* Only extensions that the device lacks define any. */
static EGLBoolean query_device_attribute(EGLDeviceEXT handle, EGLint attribute, EGLAttrib *value)
{
    (void)attribute;
    (void)value;
    return egl_result(handle == &device ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

static EGLBoolean query_display_attribute(EGLDisplay handle, EGLint attribute, EGLAttrib *value)
{
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return EGL_FALSE;
    if (attribute != EGL_DEVICE_EXT || !value)
        return egl_unlock(display, value ? EGL_BAD_ATTRIBUTE : EGL_BAD_PARAMETER);
    *value = (EGLAttrib)&device;
    return egl_unlock(display, EGL_SUCCESS);
}

const struct frontend_function egl_platform_functions[] = {
    FRONTEND_NAMED("eglGetError", egl_take_error),
    FRONTEND_NAMED("eglInitialize", initialize),
    FRONTEND_NAMED("eglQueryDeviceAttribEXT", query_device_attribute),
    FRONTEND_NAMED("eglQueryDeviceStringEXT", query_device_string),
    FRONTEND_NAMED("eglQueryDevicesEXT", query_devices),
    FRONTEND_NAMED("eglQueryDisplayAttribEXT", query_display_attribute),
    FRONTEND_NAMED("eglQueryString", query_string),
    FRONTEND_NAMED("eglTerminate", terminate),
    {0},
};
