/* X and GL both draw indices to one window. Every case holds on a real PseudoColor screen too. */
#include "windows/desktop.h"

enum {
    ORANGE = 0xFF8800,
    BLUE = 0x0000FF,
};

static XVisualInfo info;

/* Index 1 is orange, and 2 is blue. */
static Window start(void)
{
    info = choose_visual(GLX_BUFFER_SIZE, 8);
    Colormap colormap =
        XCreateColormap(display, RootWindow(display, screen), info.visual, AllocAll);
    XStoreNamedColor(display, colormap, "#FFFF88880000", 1, DoRed | DoGreen | DoBlue);
    XStoreNamedColor(display, colormap, "blue", 2, DoRed | DoGreen | DoBlue);
    return start_drawing(info, colormap);
}

static Pixmap new_pixmap(void)
{
    return XCreatePixmap(display, RootWindow(display, screen), 8, 8, info.depth);
}

TEST_X(x_draws_over_a_frame_with_its_clipping)
{
    Window window = start();
    glClearIndex(2);
    glClear(GL_COLOR_BUFFER_BIT);
    glXWaitGL();
    GC gc = XCreateGC(display, window, 0, NULL);
    XSetForeground(display, gc, 1);
    XSetClipRectangles(display, gc, 0, 0, &(XRectangle){0, 0, 5, 5}, 1, Unsorted);
    XFillRectangle(display, window, gc, 0, 0, 10, 10);
    XFreeGC(display, gc);
    assert_shown(window, 4, 4, ORANGE);
    assert_shown(window, 5, 5, BLUE);
}

/* As the X Toolkit makes them. */
TEST_X(a_context_from_a_pixmap_suits_the_window)
{
    Window window = start();
    GC gc = XCreateGC(display, new_pixmap(), GCForeground | GCBackground,
                      &(XGCValues){.foreground = 1, .background = 2});
    XDrawImageString(display, window, gc, 0, 10, " ", 1);
    XDrawLine(display, window, gc, 0, 20, 30, 20);
    XFreeGC(display, gc);
    assert_shown(window, 2, 8, BLUE);
    assert_shown(window, 15, 20, ORANGE);
}

TEST_X(gl_draws_to_a_pixmap_that_is_copied_to_the_window)
{
    Window window = start();
    Pixmap pixmap = new_pixmap();
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = 2});
    XFillRectangle(display, pixmap, gc, 0, 0, 8, 8);
    glXMakeCurrent(display, glXCreateGLXPixmap(display, &info, pixmap), glXGetCurrentContext());
    glViewport(0, 0, 8, 8);
    glIndexi(1);
    glRectf(-1, 0, 1, 1);
    glXWaitGL();
    XCopyArea(display, pixmap, window, gc, 0, 0, 8, 8, 10, 10);
    XFreeGC(display, gc);
    assert_shown(window, 11, 11, ORANGE);
    assert_shown(window, 11, 17, BLUE);
}

TEST_X(a_simple_child_has_an_index_for_its_background)
{
    Window child = XCreateSimpleWindow(display, start(), 0, 0, 5, 5, 0, 0, 1);
    XMapWindow(display, child);
    assert_shown(child, 1, 1, ORANGE);
}
