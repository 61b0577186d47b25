/* Draws on the canvas, and reads it back. */
#include "raster/canvas.h"

void set_ink(double ink)
{
    glIndexd(ink);
    glColor3d(ink / 255, 0, 0);
}

static struct canvas read_canvas(GLenum format)
{
    struct canvas canvas;
    glReadPixels(0, 0, CANVAS, CANVAS, format, GL_UNSIGNED_BYTE, canvas.at);
    return canvas;
}

struct canvas read_ink(void)
{
    return read_canvas(get_integer(GL_INDEX_MODE) ? GL_COLOR_INDEX : GL_RED);
}

unsigned ink_at(int x, int y)
{
    return get_integer(GL_INDEX_MODE) ? index_at(x, y) : rgba_at(x, y) >> 24;
}

void start_counting(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
}

struct canvas read_counts(void)
{
    return read_canvas(GL_STENCIL_INDEX);
}

unsigned canvas_sum(const struct canvas *canvas)
{
    unsigned sum = 0;
    for (int y = 0; y < CANVAS; y++) {
        for (int x = 0; x < CANVAS; x++)
            sum += canvas->at[y][x];
    }
    return sum;
}

void canvas_add(struct canvas *canvas, int x, int y)
{
    if (x >= 0 && x < CANVAS && y >= 0 && y < CANVAS)
        canvas->at[y][x]++;
}

void assert_counts(const struct canvas *expected)
{
    struct canvas counts = read_counts();
    struct canvas ink = read_ink();
    for (int y = 0; y < CANVAS; y++) {
        for (int x = 0; x < CANVAS; x++) {
            if (counts.at[y][x] != expected->at[y][x] || !ink.at[y][x] != !counts.at[y][x])
                fail_msg("(%d, %d) has %d fragments and ink %d, expected %d fragments", x, y,
                         counts.at[y][x], ink.at[y][x], expected->at[y][x]);
        }
    }
}

struct point random_point(int steps, int margin)
{
    unsigned choices = (CANVAS - 2 * margin) * steps;
    double x = test_random(choices);
    double y = test_random(choices);
    return (struct point){margin + x / steps, margin + y / steps};
}

void draw_vertices(GLenum mode, const struct point *vertices, int count)
{
    glBegin(mode);
    for (int i = 0; i < count; i++)
        glVertex2d(vertices[i].x, vertices[i].y);
    glEnd();
}
