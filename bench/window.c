/* The surface as a double-buffered window on a 24-bit screen. */
#include "bench.h"

#include <GL/glx.h>

static Display *display;
static Window window;

bool surface_open(void)
{
    int wanted[] = {
        GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, None};
    display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;
    if (!visual)
        return false;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
    };
    window = XCreateWindow(display, root, 0, 0, surface.width, surface.height, 0, visual->depth,
                           InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    return glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
}

void surface_show_frame(void)
{
    glXSwapBuffers(display, window);
}

const unsigned char *surface_read(void)
{
    XImage *image =
        XGetImage(display, window, 0, 0, surface.width, surface.height, AllPlanes, ZPixmap);
    return (const unsigned char *)image->data;
}
