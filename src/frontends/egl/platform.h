/* Gets displays on the X11, surfaceless and device platforms. */
#pragma once

#include "frontends/egl/display.h"

#define EGL_PLATFORM_EXTENSIONS                                                                    \
    "EGL_EXT_platform_device EGL_EXT_platform_x11 EGL_KHR_platform_x11 "                           \
    "EGL_MESA_platform_surfaceless"

/* `platform` is EGL_NONE for eglGetDisplay(EGL_DEFAULT_DISPLAY). */
EGLDisplay egl_get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes);
