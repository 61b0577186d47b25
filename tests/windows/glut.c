/* An unmodified freeglut program in GLUT_INDEX mode. */
#include "windows/desktop.h"

#include <GL/freeglut.h>

static int redraws;

static void redraw(void)
{
    redraws++;
    glClearIndex(1);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(200);
    glRectf(-1, 0, 1, 1);
    glutSwapBuffers();
}

TEST_PLAIN(set_color_repaints_with_no_redraw)
{
    glutInit(&(int){1}, (char *[]){"glut", NULL});
    glutInitDisplayMode(GLUT_INDEX | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(WINDOW_SIZE, WINDOW_SIZE);
    glutCreateWindow("glut");
    glutDisplayFunc(redraw);
    assert_true(glutGet(GLUT_WINDOW_COLORMAP_SIZE) >= 256);
    assert_near(glutGetColor(1, GLUT_RED), 1, 0.01);
    glutSetColor(1, 0, 0, 1);
    glutSetColor(200, 1, 1, 0);
    display = glXGetCurrentDisplay();
    Window window = glXGetCurrentDrawable();
    for (int i = 0; i < 3 || !redraws; i++) {
        XSync(display, False);
        glutMainLoopEvent();
    }
    assert_shown(window, 5, 5, 0xFFFF00);
    assert_shown(window, 5, 35, 0x0000FF);

    redraws = 0;
    glutSetColor(200, 0, 1, 1);
    glutMainLoopEvent();
    assert_shown(window, 5, 5, 0x00FFFF);
    assert_equal(redraws, 0);
    assert_near(glutGetColor(200, GLUT_GREEN), 1, 0.01);
    glutExit();
}
