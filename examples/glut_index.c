/* Draws one triangle, then animates it through the palette alone. */
#include <GL/glut.h>

static void draw(void)
{
    static const GLfloat corners[] = {-1, -1, 1, -1, 0, 1};
    static const GLshort indices[] = {1, 64, 32};
    glClear(GL_COLOR_BUFFER_BIT);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_INDEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glIndexPointer(GL_SHORT, 0, indices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glutSwapBuffers();
}

static void cycle(int step)
{
    for (int i = 1; i <= 64; i++)
        glutSetColor(i, (i + step) % 16 / 15.0F, i / 64.0F, 0.5F);
    glutTimerFunc(30, cycle, step + 1);
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_INDEX | GLUT_DOUBLE);
    glutCreateWindow("Colour index");
    glutDisplayFunc(draw);
    cycle(0);
    glutMainLoop();
}
