/* Desktop GL through EGL, by Mesa's loader or the vendor library. Cases that hold for both
 * start with "any". */
#include "windows/desktop.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

static EGLDisplay egl;
static EGLConfig config;

#define assert_egl_error(call, want)                                                               \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_equal(eglGetError(), want);                                                         \
    } while (0)

/* As xscreensaver does, it chooses the config for OpenGL ES. */
static EGLContext start(EGLenum platform, void *native, EGLint surface_type)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE,
                             surface_type,
                             EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_ES_BIT,
                             EGL_RED_SIZE,
                             8,
                             EGL_DEPTH_SIZE,
                             1,
                             EGL_NONE};
    EGLint count = 0;
    egl = eglGetPlatformDisplay(platform, native, NULL);
    assert_true(eglInitialize(egl, NULL, NULL));
    assert_true(eglChooseConfig(egl, wanted, &config, 1, &count));
    assert_equal(count, 1);
    assert_true(eglBindAPI(EGL_OPENGL_API));
    EGLContext context = eglCreateContext(egl, config, EGL_NO_CONTEXT,
                                          (const EGLint[]){EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE});
    assert_non_null(context);
    return context;
}

static void stop(void)
{
    assert_true(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    assert_true(eglTerminate(egl));
}

static EGLSurface bind_pbuffer(EGLContext context)
{
    EGLSurface surface = eglCreatePbufferSurface(
        egl, config, (const EGLint[]){EGL_WIDTH, 5, EGL_HEIGHT, 3, EGL_NONE});
    assert_true(eglMakeCurrent(egl, surface, surface, context));
    assert_memory_equal(glGetString(GL_RENDERER), "Indium", 6);
    clear_to(0x123456);
    assert_equal(read_rgb(4, 2), 0x123456);
    return surface;
}

TEST_X(any_window_shows_frames_and_follows_its_size)
{
    EGLContext context = start(EGL_PLATFORM_X11_KHR, display, EGL_WINDOW_BIT);
    EGLint id = 0, count = 0, width = 0;
    eglGetConfigAttrib(egl, config, EGL_NATIVE_VISUAL_ID, &id);
    XVisualInfo *info =
        XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    Window window = open_window(info, None);
    XFree(info);
    EGLSurface surface = eglCreatePlatformWindowSurface(egl, config, &window, NULL);
    assert_true(eglMakeCurrent(egl, surface, surface, context));
    assert_memory_equal(glGetString(GL_RENDERER), "Indium", 6);

    XResizeWindow(display, window, 70, 50);
    XSync(display, False);
    glViewport(0, 0, 70, 50);
    clear_to(0x0000FF);
    glRectf(-1, 0, 1, 1);
    assert_true(eglSwapBuffers(egl, surface));
    assert_shown(window, 69, 0, 0xFFFFFF);
    assert_shown(window, 69, 49, 0x0000FF);
    eglQuerySurface(egl, surface, EGL_WIDTH, &width);
    assert_equal(width, 70);
    stop();
}

TEST_PLAIN(any_pbuffer_needs_no_window_system)
{
    bind_pbuffer(start(EGL_PLATFORM_SURFACELESS_MESA, NULL, EGL_PBUFFER_BIT));
    stop();
}

TEST_PLAIN(any_context_with_no_surface_draws_to_framebuffer_objects)
{
    EGLContext context = start(EGL_PLATFORM_SURFACELESS_MESA, NULL, EGL_PBUFFER_BIT);
    assert_true(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    assert_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 2, 2);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    clear_to(0xABCDEF);
    assert_equal(read_rgb(1, 1), 0xABCDEF);
    stop();
}

TEST_PLAIN(any_later_version_or_opengl_es_is_refused)
{
    start(EGL_PLATFORM_SURFACELESS_MESA, NULL, EGL_PBUFFER_BIT);
    assert_egl_error(eglCreateContext(egl, config, EGL_NO_CONTEXT,
                                      (const EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE}),
                     EGL_BAD_MATCH);
    if (eglBindAPI(EGL_OPENGL_ES_API))
        assert_null(eglCreateContext(egl, config, EGL_NO_CONTEXT, NULL));
    stop();
}

TEST_PLAIN(any_destroyed_object_lasts_while_it_is_current)
{
    EGLContext context = start(EGL_PLATFORM_SURFACELESS_MESA, NULL, EGL_PBUFFER_BIT);
    EGLSurface surface = bind_pbuffer(context);
    assert_true(eglDestroySurface(egl, surface));
    assert_true(eglDestroyContext(egl, context));
    assert_equal(read_rgb(0, 0), 0x123456);
    assert_egl_error(eglDestroySurface(egl, surface), EGL_BAD_SURFACE);
    assert_egl_error(eglGetConfigAttrib(egl, &config, EGL_RED_SIZE, &(EGLint){0}), EGL_BAD_CONFIG);
    stop();
    assert_egl_error(eglQueryString(egl, EGL_VENDOR), EGL_NOT_INITIALIZED);
}

TEST_PLAIN(vendor_device_and_fences)
{
    EGLDeviceEXT device;
    EGLint count = 0, status = 0;
    assert_true(
        ((PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT"))(1, &device, &count));
    assert_non_null(((PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT"))(
        device, EGL_EXTENSIONS));
    EGLContext context = start(EGL_PLATFORM_DEVICE_EXT, device, EGL_PBUFFER_BIT);
    assert_egl_error(eglCreateSync(egl, EGL_SYNC_FENCE, NULL), EGL_BAD_MATCH);
    bind_pbuffer(context);

    EGLSync sync =
        ((PFNEGLCREATESYNCKHRPROC)eglGetProcAddress("eglCreateSyncKHR"))(egl, EGL_SYNC_FENCE, NULL);
    assert_equal(eglClientWaitSync(egl, sync, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    ((PFNEGLGETSYNCATTRIBKHRPROC)eglGetProcAddress("eglGetSyncAttribKHR"))(
        egl, sync, EGL_SYNC_STATUS, &status);
    assert_equal(status, EGL_SIGNALED);
    assert_true(eglDestroySync(egl, sync));
    assert_egl_error(eglWaitSync(egl, sync, 0), EGL_BAD_PARAMETER);
    stop();
}
