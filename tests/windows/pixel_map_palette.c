/* INDIUM_COLOR_MODE=index: RGBA visuals have indices, shown through the pixel maps. */
#include "windows/desktop.h"

static void set_entry_3(GLenum map, float value)
{
    glPixelMapfv(map, 4, (const GLfloat[]){0, 0, 0, value});
}

TEST_X(a_change_of_map_shows_with_no_redraw)
{
    Window window = start_drawing(choose_visual(GLX_RGBA, GLX_DOUBLEBUFFER), None);
    GLint bits = 0;
    glGetIntegerv(GL_INDEX_BITS, &bits);
    assert_equal(bits, 8);

    set_entry_3(GL_PIXEL_MAP_I_TO_R, 1);
    glClearIndex(3);
    glClear(GL_COLOR_BUFFER_BIT);
    glXSwapBuffers(display, window);
    assert_shown(window, 31, 31, 0xFF0000);

    glClearIndex(0);
    glClear(GL_COLOR_BUFFER_BIT);
    set_entry_3(GL_PIXEL_MAP_I_TO_B, 1);
    glFlush();
    assert_shown(window, 31, 31, 0xFF00FF);
}
