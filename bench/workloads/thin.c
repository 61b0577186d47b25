/* Workloads of lines and points. */
#include "../shapes.h"

#include <math.h>

static struct mesh torus;

static void set_up_wireframe(void)
{
    torus = make_torus(scaled(20000));
    use_perspective_view();
    use_lighting();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

static void draw_wireframe(int frame)
{
    place_torus(frame);
    draw_mesh(&torus);
}

struct colored_vertex {
    GLubyte color[4];
    GLfloat position[3];
};

static struct colored_vertex random_vertex(float x, float y, float z)
{
    struct colored_vertex vertex = {.position = {x, y, z}};
    for (int c = 0; c < 4; c++)
        vertex.color[c] = c == 3 ? 255 : 55 + 200 * next_random();
    return vertex;
}

static void set_up_smooth_lines(void)
{
    use_pixel_view();
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glLineWidth(1.5F);

    int count = scaled(5000);
    struct colored_vertex *vertices = allocate(count, 2 * sizeof *vertices), *next = vertices;
    for (int i = 0; i < count; i++) {
        float x = next_random() * surface.width, y = next_random() * surface.height;
        float angle = 2 * M_PI * next_random(), length = 10 + 90 * next_random();
        *next++ = random_vertex(x, y, 0);
        *next++ = random_vertex(x + length * cosf(angle), y + length * sinf(angle), 0);
    }
    glInterleavedArrays(GL_C4UB_V3F, 0, vertices);
}

static void draw_smooth_lines(int frame)
{
    glLoadIdentity();
    glTranslatef(frame * 0.3F, frame * 0.6F, 0);
    glDrawArrays(GL_LINES, 0, 2 * scaled(5000));
}

static void set_up_points(void)
{
    use_perspective_view();
    glPointSize(2);
    int count = scaled(200000);
    struct colored_vertex *vertices = allocate(count, sizeof *vertices);
    for (int i = 0; i < count; i++) {
        float angle = 2 * M_PI * next_random(), radius = 1.5F * sqrtf(next_random());
        float height = 0.2F * sinf(5 * radius + angle) + 0.2F * next_random();
        vertices[i] = random_vertex(radius * cosf(angle), radius * sinf(angle), height);
    }
    glInterleavedArrays(GL_C4UB_V3F, 0, vertices);
}

static void draw_points(int frame)
{
    place_torus(frame);
    glDrawArrays(GL_POINTS, 0, scaled(200000));
}

const struct workload thin_workloads[] = {
    {"wireframe", set_up_wireframe, draw_wireframe},
    {"smooth-lines", set_up_smooth_lines, draw_smooth_lines},
    {"points", set_up_points, draw_points},
    {0},
};
