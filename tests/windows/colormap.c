/* A plain Xlib client in colour-index mode. Every case holds on a real PseudoColor screen too,
 * which is what shows that the emulation is faithful. */
#include "windows/desktop.h"

static XVisualInfo info;

static Colormap new_colormap(int allocate)
{
    assert_true(glXQueryExtension(display, NULL, NULL) && glXQueryVersion(display, NULL, NULL));
    info = choose_visual(GLX_BUFFER_SIZE, 8, GLX_DOUBLEBUFFER);
    assert_equal(info.class, PseudoColor);
    assert_equal(info.colormap_size, 256);
    return XCreateColormap(display, RootWindow(display, screen), info.visual, allocate);
}

static XColor color_of(unsigned long pixel, uint32_t rgb)
{
    return (XColor){pixel, (rgb >> 16) * 0x101, (rgb >> 8 & 0xFF) * 0x101, (rgb & 0xFF) * 0x101,
                    .flags = DoRed | DoGreen | DoBlue};
}

static void store(Colormap colormap, unsigned long pixel, uint32_t rgb)
{
    XColor color = color_of(pixel, rgb);
    XStoreColor(display, colormap, &color);
}

static uint32_t query(Colormap colormap, unsigned long pixel)
{
    XColor color = {.pixel = pixel};
    XQueryColor(display, colormap, &color);
    return (color.red >> 8) << 16 | (color.green >> 8) << 8 | color.blue >> 8;
}

/* The top half gets `top`, and the rest `bottom`. */
static void draw_halves(Window window, unsigned long top, unsigned long bottom)
{
    glClearIndex(bottom);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(top);
    glRectf(-1, 0, 1, 1);
    glXSwapBuffers(display, window);
}

TEST_X(storing_a_cell_repaints_with_no_redraw)
{
    Colormap colormap = new_colormap(AllocNone);
    unsigned long pixels[2];
    assert_true(XAllocColorCells(display, colormap, False, NULL, 0, pixels, 2));
    store(colormap, pixels[0], 0xFF8000);
    store(colormap, pixels[1], 0x0040C0);
    Window window = start_drawing(info, colormap);
    draw_halves(window, pixels[0], pixels[1]);
    assert_shown(window, 5, 5, 0xFF8000);
    assert_shown(window, 5, 35, 0x0040C0);

    /* Neither a frame in progress nor the lack of a context gets in the way. */
    glClear(GL_COLOR_BUFFER_BIT);
    glXMakeCurrent(display, None, NULL);
    XStoreNamedColor(display, colormap, "yellow", pixels[0], DoGreen);
    assert_shown(window, 5, 5, 0xFFFF00);
    assert_shown(window, 5, 35, 0x0040C0);
}

TEST_X(switching_colormaps_repaints)
{
    Colormap first = new_colormap(AllocAll), second = new_colormap(AllocAll);
    store(first, 200, 0x112233);
    store(second, 200, 0x445566);
    Window window = start_drawing(info, first);
    draw_halves(window, 200, 0);
    assert_shown(window, 5, 5, 0x112233);
    XSetWindowColormap(display, window, second);
    assert_shown(window, 5, 5, 0x445566);
    XChangeWindowAttributes(display, window, CWColormap,
                            &(XSetWindowAttributes){.colormap = first});
    assert_shown(window, 5, 5, 0x112233);
}

TEST_X(a_single_buffer_shows_indices_at_a_flush)
{
    XVisualInfo single = choose_visual(GLX_BUFFER_SIZE, 8, GLX_DEPTH_SIZE, 1);
    Window window = start_drawing(
        single, XCreateColormap(display, RootWindow(display, screen), single.visual, AllocAll));
    XWindowAttributes attributes;
    XGetWindowAttributes(display, window, &attributes);
    store(attributes.colormap, 7, 0xA0B0C0);
    glClearIndex(7);
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
    assert_shown(window, 5, 5, 0xA0B0C0);
}

TEST_X(windows_and_searches_know_the_visual)
{
    Colormap colormap = new_colormap(AllocAll);
    Window window = open_window(&info, colormap);
    store(colormap, 9, 0x336699);
    Window child = XCreateWindow(display, window, 0, 0, 5, 5, 0, 8, InputOutput, CopyFromParent,
                                 CWBackPixel, &(XSetWindowAttributes){.background_pixel = 9});
    XMapWindow(display, child);
    assert_shown(child, 1, 1, 0x336699);

    XWindowAttributes attributes;
    XGetWindowAttributes(display, child, &attributes);
    assert_true(attributes.visual == info.visual);
    assert_equal(attributes.depth, 8);

    int count = 0, is_rgba = -1;
    XVisualInfo *found = XGetVisualInfo(display, VisualIDMask | VisualScreenMask, &info, &count),
                matched;
    assert_equal(count, 1);
    XFree(found);
    assert_true(XMatchVisualInfo(display, screen, 8, PseudoColor, &matched));
    assert_equal(glXGetConfig(display, &matched, GLX_RGBA, &is_rgba), Success);
    assert_false(is_rgba);
}

TEST_X(read_only_cells_are_shared_and_counted)
{
    Colormap colormap = new_colormap(AllocNone);
    XColor by_value = color_of(0, 0xFF0000), by_name, exact;
    assert_true(XAllocColor(display, colormap, &by_value));
    assert_true(XAllocNamedColor(display, colormap, "red", &by_name, &exact));
    assert_equal(by_name.pixel, by_value.pixel);
    assert_false(XAllocNamedColor(display, colormap, "no such colour", &by_name, &exact));
    store(colormap, by_value.pixel, 0);
    assert_equal(take_x_error(), BadAccess);

    for (int i = 0; i < 3; i++) {
        XFreeColors(display, colormap, &by_value.pixel, 1, 0);
        assert_equal(take_x_error(), i < 2 ? Success : BadAccess);
    }
}

TEST_X(a_colormap_runs_out_of_cells)
{
    Colormap colormap = new_colormap(AllocNone);
    unsigned long pixels[64], planes[2];
    XColor color = color_of(0, 0x123456);
    assert_true(XAllocColorCells(display, colormap, True, planes, 2, pixels, 64));
    assert_equal(planes[1], 2 * planes[0]);
    assert_false(XAllocColor(display, colormap, &color));
    XFreeColors(display, colormap, &pixels[5], 1, planes[0]);
    assert_true(XAllocColor(display, colormap, &color));
    assert_equal(color.pixel & ~planes[0], pixels[5]);

    store(colormap, 256, 0);
    assert_equal(take_x_error(), BadValue);
    XStoreNamedColor(display, colormap, "no such colour", pixels[0], DoRed);
    assert_equal(take_x_error(), BadName);
}

TEST_X(colour_planes_act_independently)
{
    Colormap colormap = new_colormap(AllocNone);
    unsigned long pixel, red, green, blue;
    assert_true(
        XAllocColorPlanes(display, colormap, False, &pixel, 1, 1, 1, 1, &red, &green, &blue));
    store(colormap, pixel, 0x102030);
    store(colormap, pixel | red | green | blue, 0xA0B0C0);
    assert_equal(query(colormap, pixel | green), 0x10B030);
}

TEST_X(copying_moves_the_allocations)
{
    Colormap old = new_colormap(AllocNone);
    unsigned long pixel;
    assert_true(XAllocColorCells(display, old, False, NULL, 0, &pixel, 1));
    store(old, pixel, 0xABCDEF);
    Colormap copy = XCopyColormapAndFree(display, old);
    assert_equal(query(copy, pixel), 0xABCDEF);
    store(copy, pixel, 0);
    assert_equal(take_x_error(), Success);
    store(old, pixel, 0);
    assert_equal(take_x_error(), BadAccess);
    XFreeColormap(display, copy);
    query(copy, pixel);
    assert_equal(take_x_error(), BadColor);
}

TEST_X(true_colour_is_left_alone)
{
    new_colormap(AllocAll);
    XVisualInfo true_color;
    assert_true(
        XMatchVisualInfo(display, screen, DefaultDepth(display, screen), TrueColor, &true_color));
    XCreateColormap(display, RootWindow(display, screen), true_color.visual, AllocAll);
    assert_equal(take_x_error(), BadMatch);
}
