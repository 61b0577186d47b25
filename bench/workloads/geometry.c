/* Workloads whose cost is in their vertices, triangles and calls. */
#include "../shapes.h"

#include <math.h>

static struct mesh torus;

static void set_up_torus(int triangles)
{
    torus = make_torus(scaled(triangles));
    use_perspective_view();
    use_lighting();
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (const GLfloat[]){0.8F, 0.4F, 0.2F, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){0.6F, 0.6F, 0.6F, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
}

static void set_up_mesh(void)
{
    set_up_torus(180000);
}

static void draw_arrays(int frame)
{
    place_torus(frame);
    draw_mesh(&torus);
}

static void set_up_strips(void)
{
    set_up_torus(80000);
    glEnable(GL_CULL_FACE);
}

static void send_strips(const struct mesh *mesh)
{
    for (int ring = 0; ring < mesh->rings; ring++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int n = 0; n < 2 * (mesh->sides + 1); n++) {
            const struct vertex *vertex =
                &mesh->vertices[(ring + n % 2) * (mesh->sides + 1) + n / 2];
            glNormal3fv(vertex->normal);
            glVertex3fv(vertex->position);
        }
        glEnd();
    }
}

static void draw_strips(int frame)
{
    place_torus(frame);
    send_strips(&torus);
}

static struct object {
    GLuint list;
    GLfloat position[3], color[4];
} *objects;
static int object_count;

static void set_up_objects(int count)
{
    use_perspective_view();
    use_lighting();
    glEnable(GL_CULL_FACE);
    glEnable(GL_NORMALIZE);
    const struct mesh shapes[] = {make_torus(18), make_torus(32), make_torus(50)};
    object_count = scaled(count);
    objects = allocate(object_count, sizeof *objects);
    for (int i = 0; i < object_count; i++) {
        struct object *object = &objects[i];
        object->position[0] = 13 * next_random() - 6.5F;
        object->position[1] = 7.4F * next_random() - 3.7F;
        object->position[2] = -9 - 3 * next_random();
        for (int c = 0; c < 4; c++)
            object->color[c] = c == 3 ? 1 : 0.2F + 0.8F * next_random();
        object->list = glGenLists(1);
        glNewList(object->list, GL_COMPILE);
        send_strips(&shapes[i % 3]);
        glEndList();
    }
}

static void draw_object(int number, int frame)
{
    const struct object *object = &objects[number];
    glPushMatrix();
    glTranslatef(object->position[0], object->position[1], object->position[2]);
    glRotatef(number * 37 + frame * 5, 1, 1, 0);
    glScalef(0.08F, 0.08F, 0.08F);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, object->color);
    glCallList(object->list);
    glPopMatrix();
}

static void set_up_lists(void)
{
    set_up_objects(4000);
}

static void draw_lists(int frame)
{
    for (int i = 0; i < object_count; i++)
        draw_object(i, frame);
}

static void set_up_select(void)
{
    set_up_objects(2000);
}

/* Picks in a fifth of the view's width and height, and draws what was hit. */
static void pick(float x, float y, int frame)
{
    enum {
        RECORD = 4,
        MOST_HITS = 16384
    };
    static GLuint records[MOST_HITS][RECORD];
    glSelectBuffer(MOST_HITS * RECORD, records[0]);
    glRenderMode(GL_SELECT);
    glPushName(0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glScalef(5, 5, 1);
    glTranslatef(-x, -y, 0);
    multiply_perspective();
    glMatrixMode(GL_MODELVIEW);
    for (int i = 0; i < object_count; i++) {
        glLoadName(i);
        draw_object(i, frame);
    }
    int hits = glRenderMode(GL_RENDER);

    use_perspective_view();
    for (int hit = 0; hit < hits; hit++)
        draw_object(records[hit][RECORD - 1], frame);
}

static void draw_select(int frame)
{
    for (int i = 0; i < 4; i++)
        pick(0.6F * cosf(i * 1.6F + frame), 0.6F * sinf(i * 1.6F + frame), frame);
}

const struct workload geometry_workloads[] = {
    {"mesh", set_up_mesh, draw_arrays},
    {"strips", set_up_strips, draw_strips},
    {"lists", set_up_lists, draw_lists},
    {"select", set_up_select, draw_select},
    {0},
};
