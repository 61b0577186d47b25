/* What reaches the screen through GLX, by any route and on a screen of any depth. */
#include "windows/desktop.h"

enum {
    RED = 0xFF0000,
    GREEN = 0x00FF00,
    BLUE = 0x0000FF,
    LAST = WINDOW_SIZE - 1,
};

static Window start_double_buffered(void)
{
    return start_drawing(choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER), None);
}

static void clear_corner(uint32_t rgb)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 5, 5);
    clear_to(rgb);
    glDisable(GL_SCISSOR_TEST);
}

TEST_X(a_swap_shows_the_frame_the_right_way_up)
{
    /* Asking for bits gets the deepest buffer, and asking for none the shallowest. */
    for (int red_bits = 0; red_bits < 2; red_bits++) {
        Window window =
            start_drawing(choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, red_bits), None);
        clear_to(BLUE);
        clear_corner(RED);
        glXSwapBuffers(display, window);
        assert_shown(window, 0, LAST, RED);
        assert_shown(window, 0, 0, BLUE);
        assert_shown(window, LAST, LAST, BLUE);
    }
}

TEST_X(the_last_of_many_frames_stays)
{
    Window window = start_double_buffered();
    for (int frame = 0; frame < 20; frame++) {
        clear_to(frame < 19 ? RED : GREEN);
        glXSwapBuffers(display, window);
    }
    clear_to(BLUE);
    glFinish();
    assert_shown(window, 3, 3, GREEN);
}

TEST_X(a_swap_copies_to_the_front_and_keeps_the_back)
{
    Window window = start_double_buffered();
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    assert_equal(read_rgb(1, 1), GREEN);
    clear_to(BLUE);
    glReadBuffer(GL_FRONT);
    assert_equal(read_rgb(1, 1), GREEN);

    glXSwapBuffers(display, window);
    glDrawBuffer(GL_FRONT);
    clear_corner(RED);
    glFlush();
    assert_shown(window, 0, LAST, RED);
    assert_shown(window, 20, 20, BLUE);
}

TEST_X(a_flush_shows_a_single_buffer)
{
    Window window = start_drawing(choose_visual(GLX_RGBA), None);
    clear_to(GREEN);
    glFlush();
    assert_shown(window, 3, 3, GREEN);
}

TEST_X(copying_part_of_the_back_buffer)
{
    Window window = start_double_buffered();
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    clear_to(RED);
    GLX_FUNCTION(PFNGLXCOPYSUBBUFFERMESAPROC, glXCopySubBufferMESA)
    (display, window, 30, -5, 99, 10);
    assert_shown(window, 30, LAST - 4, RED);
    assert_shown(window, 29, LAST - 4, GREEN);
    assert_shown(window, 30, LAST - 5, GREEN);
    glReadBuffer(GL_FRONT);
    assert_equal(read_rgb(30, 4), RED);
    assert_equal(read_rgb(30, 5), GREEN);
}

static void assert_fills(Window window, int size, uint32_t rgb)
{
    glViewport(0, 0, size, size);
    clear_to(rgb);
    glXSwapBuffers(display, window);
    assert_shown(window, size - 1, size - 1, rgb);
}

TEST_X(the_viewport_picks_up_the_programs_own_resize)
{
    Window window = start_double_buffered();
    assert_fills(window, WINDOW_SIZE, RED);
    XResizeWindow(display, window, 91, 91);
    assert_fills(window, 91, GREEN);
}

TEST_X(the_viewport_picks_up_a_window_managers_resize)
{
    Window window = start_double_buffered();
    XSelectInput(display, window, StructureNotifyMask);
    assert_fills(window, WINDOW_SIZE, RED);
    glXSwapBuffers(display, window);

    Display *manager = XOpenDisplay(NULL);
    XResizeWindow(manager, window, 77, 77);
    XCloseDisplay(manager);
    XEvent event;
    XWindowEvent(display, window, StructureNotifyMask, &event);
    assert_fills(window, 77, GREEN);
}

TEST_X(multisampling_is_resolved_for_the_screen)
{
    Window window = start_drawing(choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, 4), None);
    clear_to(0);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1.0F / WINDOW_SIZE, 1);
    glXSwapBuffers(display, window);
    assert_shown(window, WINDOW_SIZE / 2 - 1, 9, GREEN);
    assert_near(shown_rgb(display, window, WINDOW_SIZE / 2, 9), 0x8000, 0x400);
}
