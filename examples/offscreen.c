/* Shades a triangle from index 1 to index 9 in memory, and prints the indices. */
#include <GL/osmesa.h>
#include <stdio.h>

int main(void)
{
    static const GLfloat corners[] = {-1, -1, 1, -1, 0, 1};
    static const GLubyte indices[] = {1, 9, 5};
    static GLubyte image[8][32];

    OSMesaContext context = OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL);
    if (!context || !OSMesaMakeCurrent(context, image, GL_UNSIGNED_BYTE, 32, 8))
        return 1;
    glDisable(GL_DITHER);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_INDEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glIndexPointer(GL_UNSIGNED_BYTE, 0, indices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glFinish();

    for (int y = 7; y >= 0; y--) {
        for (int x = 0; x < 32; x++)
            putchar(".123456789"[image[y][x]]);
        putchar('\n');
    }
    OSMesaDestroyContext(context);
    return 0;
}
