/* glBegin and glEnd: what is batched must look as if each primitive were drawn at once. */
#include "harness/harness.h"

static void corners(int x, int y, int size)
{
    glVertex2i(x, y);
    glVertex2i(x + size, y);
    glVertex2i(x + size, y + size);
    glVertex2i(x, y + size);
}

TEST(earlier_vertices_keep_a_colour_that_changes_later)
{
    glColor3f(1, 0, 0);
    glRecti(0, 0, 8, 8);
    glBegin(GL_QUADS);
    corners(8, 0, 8);
    glColor4f(0, 1, 0, 0);
    corners(16, 0, 8);
    glEnd();
    glColor3f(0, 0, 1);
    assert_rgba(4, 4, 0xFF0000FF);
    assert_rgba(12, 4, 0xFF0000FF);
    assert_rgba(20, 4, 0x00FF0000);
}

TEST(earlier_vertices_keep_components_that_later_ones_leave_out)
{
    glColor4f(1, 0, 0, 0);
    glRecti(0, 0, 8, 8);
    glColor3f(0, 1, 0);
    glBegin(GL_QUADS);
    glVertex2i(8, 0);
    glVertex4i(32, 0, 0, 2);
    glVertex4i(32, 16, 0, 2);
    glVertex2i(8, 8);
    glEnd();
    assert_rgba(4, 4, 0xFF000000);
    assert_equal(count_pixels(0x00FF00), 64);
}

TEST(state_change_affects_only_later_primitives)
{
    glRecti(0, 0, 8, 8);
    glTranslatef(8, 0, 0);
    glRecti(0, 0, 8, 8);
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_CURRENT_BIT);
    glColorMask(1, 1, 0, 1);
    glColor3f(0, 1, 1);
    glRecti(8, 0, 16, 8);
    glPopAttrib();
    assert_equal(count_pixels(0xFFFFFF), 128);
    assert_rgb(20, 4, 0x00FF00);
}

TEST(spare_vertices_do_not_join_the_next_primitive)
{
    glBegin(GL_QUADS);
    corners(0, 0, 8);
    glVertex2i(60, 60);
    glEnd();
    glVertex2i(50, 60);
    glBegin(GL_QUADS);
    corners(8, 0, 8);
    glEnd();
    assert_equal(count_pixels(0xFFFFFF), 128);
}

TEST(material_may_change_between_vertices)
{
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 1});
    glBegin(GL_QUADS);
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){1, 0, 0, 1});
    corners(0, 0, 8);
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){0, 1, 0, 1});
    corners(8, 0, 8);
    glEnd();
    assert_rgb(4, 4, 0xFF0000);
    assert_rgb(12, 4, 0x00FF00);
    glRecti(16, 0, 24, 8);
    assert_rgb(20, 4, 0x00FF00);
}

static GLuint count_samples(GLenum mode, int count, void (*vertex)(int))
{
    GLuint samples;
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glBegin(mode);
    for (int i = 0; i < count; i++) {
        if (i == count * 3 / 4)
            glColor3f(1, 0, (float)mode);
        vertex(i);
    }
    glEnd();
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

/* Each pair of triangles covers one pixel, with the winding that the pair before it lacked. */
static void zigzag(int i)
{
    glVertex2i(i / 2 % 2, 1 - i % 2);
}

/* Only the first vertex and the last two make a triangle with any area. */
static void late_triangle(int i)
{
    glVertex2i(i == 0 ? 0 : 200, i == 99999 ? 200 : 0);
}

TEST(primitives_longer_than_a_batch_lose_and_repeat_nothing)
{
    glEnable(GL_CULL_FACE);
    assert_equal(count_samples(GL_TRIANGLE_STRIP, 100002, zigzag), 25000);
    assert_equal(count_samples(GL_QUAD_STRIP, 100002, zigzag), 25000);
    glTranslatef(-100, 0, 0);
    assert_equal(count_samples(GL_TRIANGLE_FAN, 100000, late_triangle), TEST_SIZE * TEST_SIZE);
}

TEST(more_primitives_than_a_batch_holds_keep_their_order)
{
    for (int i = 0; i < 3000; i++) {
        glColor3ub(i / 256, i % 256, 0);
        glBegin(i % 500 ? GL_POLYGON : GL_POINTS);
        corners(0, 0, 8);
        glEnd();
    }
    assert_rgb(4, 4, 2999 << 8);
}

TEST(begin_and_end_must_pair)
{
    glEnd();
    assert_error(GL_INVALID_OPERATION);
    glBegin(GL_POLYGON + 100);
    assert_error(GL_INVALID_ENUM);
    glBegin(GL_POINTS);
    glRecti(0, 0, 8, 8);
    glEnd();
    assert_error(GL_INVALID_OPERATION);
    assert_equal(count_pixels(0xFFFFFF), 0);
}

TEST(index_is_kept_but_ignored_in_rgba)
{
    glColor3f(0, 1, 0);
    glBegin(GL_QUADS);
    corners(0, 0, 8);
    glIndexi(42);
    corners(8, 0, 8);
    glEnd();
    assert_equal(count_pixels(0x00FF00), 128);
    assert_equal(get_integer(GL_CURRENT_INDEX), 42);
}
