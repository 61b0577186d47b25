/* The running case's connection, windows and errors. */
#include "windows/desktop.h"

#include <stdlib.h>

Display *display;
int screen;

static int first_error, window_count;

static int note_error(Display *source, XErrorEvent *event)
{
    (void)source;
    if (first_error == Success)
        first_error = event->error_code;
    return 0;
}

void desktop_set_up(const void *unused)
{
    (void)unused;
    const char *number = getenv("TEST_SCREEN");
    screen = number ? atoi(number) : 0;
    first_error = window_count = 0;
    XSetErrorHandler(note_error);
    display = XOpenDisplay(NULL);
    assert_non_null(display);
}

void desktop_tear_down(void)
{
    if (!display)
        return;
    GLXContext context = glXGetCurrentContext();
    if (context) {
        glXMakeCurrent(display, None, NULL);
        glXDestroyContext(display, context);
    }
    XCloseDisplay(display);
}

int take_x_error(void)
{
    XSync(display, False);
    int error = first_error;
    first_error = Success;
    return error;
}

int glx_error_code(int number)
{
    int first = 0;
    assert_true(glXQueryExtension(display, &first, NULL));
    return first + number;
}

Window open_window(const XVisualInfo *info, Colormap colormap)
{
    Window root = RootWindow(display, screen);
    XSetWindowAttributes attributes = {
        .colormap = colormap ? colormap : XCreateColormap(display, root, info->visual, AllocNone),
    };
    Window window = XCreateWindow(display, root, 0, 3 * WINDOW_SIZE * window_count++, WINDOW_SIZE,
                                  WINDOW_SIZE, 0, info->depth, InputOutput, info->visual,
                                  CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

XVisualInfo choose_visual_from(int *attributes)
{
    XVisualInfo *found = glXChooseVisual(display, screen, attributes), info = {0};
    assert_non_null(found);
    if (found)
        info = *found;
    XFree(found);
    return info;
}

GLXFBConfig choose_config_from(const int *attributes)
{
    int count = 0;
    GLXFBConfig *found = glXChooseFBConfig(display, screen, attributes, &count);
    GLXFBConfig best = count ? found[0] : NULL;
    XFree(found);
    assert_non_null(best);
    return best;
}

Window start_drawing(XVisualInfo info, Colormap colormap)
{
    Window window = open_window(&info, colormap);
    assert_true(glXMakeCurrent(display, window, glXCreateContext(display, &info, NULL, True)));
    assert_memory_equal(glGetString(GL_RENDERER), "Indium", 6);
    return window;
}

void clear_to(uint32_t rgb)
{
    glClearColor((rgb >> 16) / 255.0F, (rgb >> 8 & 0xFF) / 255.0F, (rgb & 0xFF) / 255.0F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

uint32_t read_rgb(int x, int y)
{
    GLubyte rgb[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}
