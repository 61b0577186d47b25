/* The GLX vendor library: choosing, drawables, contexts, threads, fonts and errors. */
#include "windows/desktop.h"

#include <X11/Xmd.h>

#include <GL/glxproto.h>
#include <pthread.h>
#include <time.h>

static int attribute(GLXFBConfig config, int name)
{
    int value = -1;
    assert_equal(glXGetFBConfigAttrib(display, config, name, &value), Success);
    return value;
}

static unsigned drawable_attribute(GLXDrawable drawable, int name)
{
    unsigned value = ~0U;
    glXQueryDrawable(display, drawable, name, &value);
    return value;
}

static GLXContext new_context(GLXFBConfig config, GLXContext shared)
{
    int type =
        attribute(config, GLX_RENDER_TYPE) == GLX_RGBA_BIT ? GLX_RGBA_TYPE : GLX_COLOR_INDEX_TYPE;
    return glXCreateNewContext(display, config, type, shared, True);
}

static GLXPbuffer new_pbuffer(GLXFBConfig config, int size)
{
    return glXCreatePbuffer(display, config,
                            (const int[]){GLX_PBUFFER_WIDTH, size, GLX_PBUFFER_HEIGHT, size, None});
}

TEST_X(the_best_config_has_nothing_that_was_not_asked_for)
{
    GLXFBConfig plain = choose_config(GLX_RED_SIZE, 1);
    const int absent[] = {GLX_ALPHA_SIZE,   GLX_DOUBLEBUFFER,   GLX_DEPTH_SIZE,
                          GLX_STENCIL_SIZE, GLX_ACCUM_RED_SIZE, GLX_SAMPLES};
    for (size_t i = 0; i < sizeof absent / sizeof *absent; i++)
        assert_equal(attribute(plain, absent[i]), 0);

    GLXFBConfig rich = choose_config(GLX_ACCUM_RED_SIZE, 1, GLX_SAMPLES, 2, GLX_ALPHA_SIZE, 1);
    assert_equal(attribute(rich, GLX_ACCUM_RED_SIZE), 16);
    assert_equal(attribute(rich, GLX_SAMPLES), 4);
    assert_true(
        choose_config(GLX_FBCONFIG_ID, attribute(rich, GLX_FBCONFIG_ID), GLX_STEREO, True) == rich);
    assert_equal(choose_visual(GLX_RGBA, GLX_ALPHA_SIZE, 1).depth, 24);
}

TEST_X(index_configs_go_from_small_to_large)
{
    assert_equal(attribute(choose_config(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT), GLX_BUFFER_SIZE),
                 8);
    GLXFBConfig later_counts = choose_config(GLX_BUFFER_SIZE, 16, GLX_RENDER_TYPE,
                                             GLX_COLOR_INDEX_BIT, GLX_BUFFER_SIZE, 9);
    assert_equal(attribute(later_counts, GLX_BUFFER_SIZE), 12);
    assert_null(glXChooseVisual(display, screen, (int[]){GLX_BUFFER_SIZE, 16, None}));
    assert_null(glXChooseVisual(display, screen, (int[]){GLX_RGBA, GLX_LEVEL, 1, None}));
    assert_null(glXChooseVisual(display, screen, (int[]){GLX_RGBA, 0x7777, 1, None}));
}

TEST_X(the_default_visual_has_what_most_programs_need)
{
    XVisualInfo info;
    assert_true(XMatchVisualInfo(display, screen, 24, TrueColor, &info));
    assert_true(info.visual == DefaultVisual(display, screen));
    int value = 0;
    glXGetConfig(display, &info, GLX_DOUBLEBUFFER, &value);
    assert_true(value);
    glXGetConfig(display, &info, GLX_DEPTH_SIZE, &value);
    assert_equal(value, 24);
}

TEST_X(direct_colour_and_32_bit_visuals_show_frames)
{
    const int kinds[][2] = {{24, DirectColor}, {32, TrueColor}};
    for (int i = 0; i < 2; i++) {
        XVisualInfo info;
        assert_true(XMatchVisualInfo(display, screen, kinds[i][0], kinds[i][1], &info));
        Window window = start_drawing(info, None);
        clear_to(0x123456);
        glXSwapBuffers(display, window);
        XImage *image = XGetImage(display, window, 1, 1, 1, 1, 0xFFFFFF, ZPixmap);
        assert_equal(XGetPixel(image, 0, 0), 0x123456);
        XDestroyImage(image);
    }
}

TEST_X(a_program_that_forgets_to_flush_a_single_buffer_is_still_seen)
{
    Window window = start_drawing(choose_visual(GLX_RGBA), None);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    XFlush(display);
    assert_shown(window, 1, 1, 0x00FF00);
}

TEST_X(reading_one_pbuffer_and_drawing_another)
{
    GLXFBConfig config = choose_config(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT);
    GLXPbuffer first = new_pbuffer(config, 8), second = new_pbuffer(config, 4);
    GLXContext context = new_context(config, NULL);
    assert_equal(drawable_attribute(first, GLX_WIDTH), 8);
    assert_true(glXMakeContextCurrent(display, first, first, context));
    clear_to(0x123456);
    assert_true(glXMakeContextCurrent(display, second, first, context));
    clear_to(0);
    glCopyPixels(0, 0, 2, 2, GL_COLOR);
    glXDestroyPbuffer(display, first);
    assert_true(glXMakeContextCurrent(display, second, second, context));
    assert_equal(read_rgb(1, 1), 0x123456);
    assert_equal(read_rgb(2, 2), 0);

    assert_equal(new_pbuffer(config, 1 << 20), None);
    assert_equal(take_x_error(), BadAlloc);
}

TEST_X(x_and_gl_take_turns_in_a_pixmap)
{
    XVisualInfo info = choose_visual(GLX_RGBA);
    Pixmap pixmap = XCreatePixmap(display, RootWindow(display, screen), 2, 1, info.depth);
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = 0x0000FF});
    XFillRectangle(display, pixmap, gc, 0, 0, 2, 1);
    assert_true(glXMakeCurrent(display, glXCreateGLXPixmap(display, &info, pixmap),
                               glXCreateContext(display, &info, NULL, True)));
    assert_equal(read_rgb(0, 0), 0x0000FF);

    XSetForeground(display, gc, 0x00FF00);
    XDrawPoint(display, pixmap, gc, 1, 0);
    glXWaitX();
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_FALSE);
    clear_to(0xFFFFFF);
    glXWaitGL();
    XImage *image = XGetImage(display, pixmap, 0, 0, 2, 1, 0xFFFFFF, ZPixmap);
    assert_equal(XGetPixel(image, 0, 0), 0xFF00FF);
    assert_equal(XGetPixel(image, 1, 0), 0xFFFF00);
    XDestroyImage(image);
    XFreeGC(display, gc);
}

TEST_X(copying_state_between_contexts)
{
    XVisualInfo info = choose_visual(GLX_RGBA);
    Window window = start_drawing(info, None);
    GLXContext source = glXGetCurrentContext(),
               target = glXCreateContext(display, &info, NULL, True);
    glEnable(GL_FOG);
    glEnable(GL_LINE_STIPPLE);
    glXCopyContext(display, target, source, GL_FOG_BIT);
    assert_equal(take_x_error(), BadAccess);
    glXCopyContext(display, source, target, GL_FOG_BIT);
    glXMakeCurrent(display, window, target);
    assert_true(glIsEnabled(GL_FOG));
    assert_false(glIsEnabled(GL_LINE_STIPPLE));
}

TEST_X(font_lists_draw_what_x_draws)
{
    static const char text[] = "Ag_j";
    XVisualInfo info = choose_visual(GLX_RGBA);
    start_drawing(info, None);
    Font font = XLoadFont(display, "fixed");
    Pixmap pixmap =
        XCreatePixmap(display, RootWindow(display, screen), WINDOW_SIZE, WINDOW_SIZE, 1);
    GC gc = XCreateGC(display, pixmap, GCFont, &(XGCValues){.font = font});
    XFillRectangle(display, pixmap, gc, 0, 0, WINDOW_SIZE, WINDOW_SIZE);
    XSetForeground(display, gc, 1);
    XDrawString(display, pixmap, gc, 3, WINDOW_SIZE - 10, text, 4);
    XImage *want = XGetImage(display, pixmap, 0, 0, WINDOW_SIZE, WINDOW_SIZE, 1, XYPixmap);

    glPixelStorei(GL_UNPACK_SKIP_ROWS, 3);
    glXUseXFont(font, 0, 1000, 100);
    clear_to(0);
    glWindowPos2i(3, 10);
    glListBase(100);
    glCallLists(4, GL_UNSIGNED_BYTE, text);
    GLint skipped = 0, lit = 0;
    glGetIntegerv(GL_UNPACK_SKIP_ROWS, &skipped);
    assert_equal(skipped, 3);
    for (int y = 0; y < WINDOW_SIZE; y++) {
        for (int x = 0; x < WINDOW_SIZE; x++) {
            lit += XGetPixel(want, x, y);
            assert_equal(read_rgb(x, WINDOW_SIZE - 1 - y), XGetPixel(want, x, y) * 0xFFFFFF);
        }
    }
    assert_true(lit > 20);
    XDestroyImage(want);
    XFreeGC(display, gc);
}

TEST_X(mistakes_get_their_x_errors)
{
    GLXFBConfig rgba = choose_config(GLX_RED_SIZE, 1),
                index = choose_config(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    GLXContext context = new_context(rgba, NULL);
    GLXPbuffer indices = new_pbuffer(index, 4);
    assert_false(glXMakeCurrent(display, indices, context));
    assert_equal(take_x_error(), BadMatch);
    assert_false(glXMakeCurrent(display, 0x1FFFFFF0, context));
    assert_equal(take_x_error(), glx_error_code(GLXBadDrawable));
    assert_null(glXCreateNewContext(display, index, GLX_RGBA_TYPE, NULL, True));
    assert_equal(take_x_error(), BadMatch);
    glXDestroyWindow(display, indices);
    assert_equal(take_x_error(), glx_error_code(GLXBadWindow));

    XVisualInfo info = choose_visual(GLX_RGBA);
    Window window = open_window(&info, None);
    assert_true(glXCreateWindow(display, rgba, window, NULL));
    assert_false(glXCreateWindow(display, rgba, window, NULL));
    assert_equal(take_x_error(), BadAlloc);
}

TEST_X(a_window_destroyed_in_mid_frame_does_no_harm)
{
    Window window = start_drawing(choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER), None);
    glXSwapBuffers(display, window);
    clear_to(0x00FF00);
    XDestroyWindow(display, window);
    glViewport(0, 0, 9, 9);
    glXSwapBuffers(display, window);
    assert_equal(read_rgb(1, 1), 0x00FF00);
    assert_equal(glGetError(), GL_NO_ERROR);
}

TEST_X(closing_the_display_releases_its_current_context)
{
    start_drawing(choose_visual(GLX_RGBA), None);
    clear_to(0xFF0000);
    XCloseDisplay(display);

    desktop_set_up(NULL);
    Window window = start_drawing(choose_visual(GLX_RGBA), None);
    clear_to(0x00FF00);
    glFlush();
    assert_shown(window, 1, 1, 0x00FF00);
}

struct painter {
    Window window;
    GLXContext context;
    uint32_t rgb;
    bool was_bound;
};

/* Ends with its context still current. */
static void *paint(void *argument)
{
    struct painter *painter = argument;
    painter->was_bound = glXMakeCurrent(display, painter->window, painter->context);
    for (int frame = 50; painter->was_bound && frame--;) {
        glViewport(0, 0, WINDOW_SIZE, WINDOW_SIZE);
        clear_to(painter->rgb + frame);
        glXSwapBuffers(display, painter->window);
    }
    return NULL;
}

TEST_X(threads_draw_side_by_side_but_not_with_one_context)
{
    enum {
        COUNT = 3
    };
    XVisualInfo info = choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER);
    struct painter painters[COUNT];
    pthread_t threads[COUNT];
    for (int i = 0; i < COUNT; i++) {
        GLXContext context = glXCreateContext(display, &info, i ? painters[0].context : NULL, True);
        painters[i] =
            (struct painter){open_window(&info, None), context, .rgb = 0x112200 * (i + 1)};
    }
    for (int i = 0; i < COUNT; i++)
        pthread_create(&threads[i], NULL, paint, &painters[i]);
    for (int i = 0; i < COUNT; i++) {
        pthread_join(threads[i], NULL);
        assert_shown(painters[i].window, 1, 1, painters[i].rgb);
    }

    assert_true(glXMakeCurrent(display, painters[0].window, painters[0].context));
    pthread_create(&threads[0], NULL, paint, &painters[0]);
    pthread_join(threads[0], NULL);
    assert_false(painters[0].was_bound);
    assert_equal(take_x_error(), BadAccess);
}

TEST_X(a_swap_interval_holds_frames_back)
{
    Window window = start_drawing(choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER), None);
    assert_equal(GLX_FUNCTION(PFNGLXSWAPINTERVALSGIPROC, glXSwapIntervalSGI)(0), GLX_BAD_VALUE);
    GLX_FUNCTION(PFNGLXSWAPINTERVALEXTPROC, glXSwapIntervalEXT)(display, window, 2);
    assert_equal(drawable_attribute(window, GLX_SWAP_INTERVAL_EXT), 2);

    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int frame = 0; frame < 4; frame++)
        glXSwapBuffers(display, window);
    clock_gettime(CLOCK_MONOTONIC, &end);
    assert_true(end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) * 1e-9 >= 0.099);
}

TEST_X(the_sgix_forerunners_of_glx_1_3)
{
    XVisualInfo info = choose_visual(GLX_RGBA);
    GLXFBConfig config = GLX_FUNCTION(PFNGLXGETFBCONFIGFROMVISUALSGIXPROC,
                                      glXGetFBConfigFromVisualSGIX)(display, &info);
    GLXPbuffer pbuffer = GLX_FUNCTION(PFNGLXCREATEGLXPBUFFERSGIXPROC,
                                      glXCreateGLXPbufferSGIX)(display, config, 5, 6, NULL);
    GLXContext context =
        GLX_FUNCTION(PFNGLXCREATECONTEXTWITHCONFIGSGIXPROC,
                     glXCreateContextWithConfigSGIX)(display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(GLX_FUNCTION(PFNGLXMAKECURRENTREADSGIPROC,
                             glXMakeCurrentReadSGI)(display, pbuffer, pbuffer, context));
    assert_equal(drawable_attribute(pbuffer, GLX_HEIGHT), 6);
    clear_to(0x654321);
    assert_equal(read_rgb(4, 5), 0x654321);
}

TEST_X(accumulation_and_multisampling_work_together)
{
    Window window = start_drawing(
        choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, 4, GLX_ACCUM_RED_SIZE, 1), None);
    clear_to(0xFF0000);
    glAccum(GL_LOAD, 0.5F);
    clear_to(0);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1.0F / WINDOW_SIZE, 1);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 1);
    glXSwapBuffers(display, window);
    uint32_t edge = shown_rgb(display, window, WINDOW_SIZE / 2, 9);
    assert_near(edge >> 16, 0x80, 4);
    assert_near(edge >> 8 & 0xFF, 0x40, 4);
}
