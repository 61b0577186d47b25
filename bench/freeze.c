/* Preloaded into one of xscreensaver's programs, so that it draws the same frames on any driver.
 *
 * Its clock and random seed depend on the count of frames alone. When the last one is on the
 * screen, it prints the renderer's name and waits to be ended.
 */
#include <EGL/egl.h>
#include <GL/gl.h>
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <stdio.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define EXPORT __attribute__((visibility("default")))
#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

enum {
    FRAMES = 60,
    FRAMES_A_SECOND = 10,
    START = 1000000000,
};

static int frames;
static _Thread_local int is_swapping;

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
EXPORT int gettimeofday(struct timeval *now, void *zone)
{
    (void)zone;
    now->tv_sec = START + frames / FRAMES_A_SECOND;
    now->tv_usec = frames % FRAMES_A_SECOND * 1000000L / FRAMES_A_SECOND;
    return 0;
}

EXPORT time_t time(time_t *copy)
{
    time_t now = START + frames / FRAMES_A_SECOND;
    return copy ? *copy = now : now;
}

EXPORT pid_t getpid(void)
{
    return 2;
}

EXPORT EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface surface)
{
    is_swapping = 1;
    EGLBoolean result = NEXT(eglSwapBuffers)(display, surface);
    is_swapping = 0;
    frames++;
    return result;
}

EXPORT int XSync(Display *display, Bool discard)
{
    int result = NEXT(XSync)(display, discard);
    if (frames >= FRAMES && !is_swapping) {
        dprintf(STDOUT_FILENO, "renderer: %s\n", NEXT(glGetString)(GL_RENDERER));
        pause();
    }
    return result;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
