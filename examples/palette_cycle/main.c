/* Shows the scene in a window until a key is pressed, or saves what the window shows.
 *
 *     LIBGL_DRIVERS_PATH=build/src/frontends/dri build/examples/palette-cycle [PICTURE.png]
 */
#include "palette.h"
#include "scene.h"

#include <GL/glx.h>
#include <png.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    FRAME_RATE = 60
};

static Display *display;
static Window window;
static int width = 1280, height = 720;

static void fail(const char *reason)
{
    fprintf(stderr, "palette-cycle: %s\n", reason);
    exit(EXIT_FAILURE);
}

static void open_window(void)
{
    /* Mesa's loader offers only RGBA visuals, so ask Indium to give them indices. */
    setenv("INDIUM_COLOR_MODE", "index", true);
    display = XOpenDisplay(NULL);
    if (!display)
        fail("cannot open the display");
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 16, None};
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), wanted);
    if (!visual)
        fail("the display has no suitable visual");

    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
        .event_mask = KeyPressMask | StructureNotifyMask,
    };
    window = XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                           visual->visual, CWColormap | CWEventMask | CWBorderPixel, &attributes);
    XStoreName(display, window, "Indium: palette cycling");
    XSetWMProtocols(display, window, &(Atom){XInternAtom(display, "WM_DELETE_WINDOW", False)}, 1);
    XMapWindow(display, window);

    GLboolean has_indices = GL_FALSE;
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    if (context && glXMakeCurrent(display, window, context))
        glGetBooleanv(GL_INDEX_MODE, &has_indices);
    if (!has_indices)
        fail("this driver has no colour-index mode; point LIBGL_DRIVERS_PATH at Indium");
}

/* False once the user has had enough. */
static bool handle_events(void)
{
    while (XPending(display)) {
        XEvent event;
        XNextEvent(display, &event);
        if (event.type == KeyPress || event.type == ClientMessage)
            return false;
        if (event.type == ConfigureNotify) {
            width = event.xconfigure.width;
            height = event.xconfigure.height;
        }
    }
    return true;
}

static void save_window(const char *path)
{
    XImage *shown = XGetImage(display, window, 0, 0, width, height, AllPlanes, ZPixmap);
    if (!shown || shown->bits_per_pixel != 32)
        fail("saving needs a 24-bit screen");
    for (size_t n = 0; n < (size_t)width * height; n++)
        shown->data[4 * n + 3] = (char)0xFF;
    png_image picture = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_BGRA};
    if (!png_image_write_to_file(&picture, path, false, shown->data, shown->bytes_per_line, NULL))
        fail(picture.message);
    XDestroyImage(shown);
    printf("%s drew %s\n", glGetString(GL_RENDERER), path);
}

int main(int argc, char **argv)
{
    const char *picture = argc > 1 ? argv[1] : NULL;
    open_window();
    scene_build();
    for (int frame = 0; handle_events() && !(picture && frame > FRAME_RATE / 2); frame++) {
        float seconds = (float)frame / FRAME_RATE;
        palette_load(seconds);
        scene_draw(width, height, seconds);
        glXSwapBuffers(display, window);
        usleep(1000000 / FRAME_RATE);
    }
    if (picture)
        save_window(picture);
    return EXIT_SUCCESS;
}
