/* Display lists, which must act as their commands would however they are baked. */
#include "harness/harness.h"

#include <stdlib.h>
#include <string.h>

static void corners(int x)
{
    glVertex2i(x, 0);
    glVertex2i(x + 8, 0);
    glVertex2i(x + 8, 8);
    glVertex2i(x, 8);
}

TEST(list_takes_unset_attributes_from_its_caller_and_leaves_its_own)
{
    glNewList(1, GL_COMPILE);
    glRecti(0, 0, 8, 8);
    glBegin(GL_QUADS);
    corners(8);
    glColor3f(0, 1, 0);
    corners(16);
    glColor3f(0, 0, 1);
    glEnd();
    glEndList();
    assert_equal(get_float(GL_CURRENT_COLOR), 1);

    glColor3f(1, 0, 0);
    glCallList(1);
    glRecti(24, 0, 32, 8);
    assert_equal(count_pixels(0xFF0000), 128);
    assert_rgb(20, 4, 0x00FF00);
    assert_rgb(28, 4, 0x0000FF);
}

TEST(primitive_may_span_lists)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_QUADS);
    glEndList();
    glNewList(2, GL_COMPILE);
    corners(0);
    glEndList();
    glNewList(3, GL_COMPILE);
    glEnd();
    glRecti(8, 0, 16, 8);
    glEndList();
    glCallLists(3, GL_UNSIGNED_BYTE, "\1\2\3");
    assert_equal(count_pixels(0xFFFFFF), 128);
}

TEST(errors_wait_for_execution)
{
    glNewList(1, GL_COMPILE);
    glLineWidth(-1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glMaterialf(GL_FRONT, GL_SHININESS, 129);
    glEndList();
    glNewList(3, GL_COMPILE);
    glRecti(0, 0, 8, 8);
    glEndList();
    assert_no_error();
    glCallList(1);
    assert_error(GL_INVALID_VALUE);
    glCallList(2);
    assert_error(GL_INVALID_VALUE);
    glBegin(GL_QUADS);
    glCallList(3);
    glEnd();
    assert_error(GL_INVALID_OPERATION);
}

TEST(array_arguments_are_copied)
{
    GLfloat color[4] = {0.5F, 0, 0, 1};
    glNewList(1, GL_COMPILE);
    glFogfv(GL_FOG_COLOR, color);
    glEndList();
    color[0] = 1;
    glCallList(1);
    assert_equal(get_float(GL_FOG_COLOR), 0.5);
}

static float modelview_x(void)
{
    GLfloat m[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, m);
    return m[12];
}

TEST(old_list_lasts_until_the_new_one_ends)
{
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glEndList();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCallList(1);
    glTranslatef(2, 0, 0);
    glEndList();
    assert_equal(modelview_x(), 3);
    glCallList(1);
    assert_equal(modelview_x(), 3 + 2 * get_integer(GL_MAX_LIST_NESTING));
}

TEST(list_that_calls_itself_twice_returns)
{
    glNewList(1, GL_COMPILE);
    glCallList(1);
    glCallList(1);
    glTranslatef(1, 0, 0);
    glEndList();
    glCallList(1);
    assert_true(modelview_x() >= get_integer(GL_MAX_LIST_NESTING));
}

TEST(call_lists_adds_the_base_to_offsets_of_each_type)
{
    glNewList(0x10203, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glEndList();
    glCallLists(1, GL_3_BYTES, "\1\2\3");
    glCallLists(1, GL_FLOAT, (GLfloat[]){0x10203});
    glListBase(0x10000);
    glCallLists(1, GL_2_BYTES, "\2\3");
    glListBase(0x10204);
    glCallLists(1, GL_BYTE, (GLbyte[]){-1});
    glCallLists(1, GL_SHORT, (GLshort[]){-1});
    assert_equal(modelview_x(), 5);
}

TEST(names_come_and_go_in_ranges)
{
    GLuint first = glGenLists(100);
    assert_true(glIsList(first + 99));
    glDeleteLists(first + 1, INT32_MAX);
    for (GLuint i = 0; i < 100; i++)
        assert_equal(glIsList(first + i), i == 0);
}

TEST(list_is_drawn_whenever_any_of_it_is_in_view)
{
    glNewList(1, GL_COMPILE);
    glRecti(-100, 0, -92, 8);
    glEndList();
    glCallList(1);
    assert_equal(count_pixels(0xFFFFFF), 0);
    glTranslatef(93, 0, 0);
    glCallList(1);
    assert_equal(count_pixels(0xFFFFFF), 8);
    glTranslatef(7, 8, 5000);
    glEnable(GL_DEPTH_CLAMP);
    glCallList(1);
    assert_equal(count_pixels(0xFFFFFF), 8 + 64);
}

TEST(bitmap_of_no_height_in_a_list_moves_the_raster_position)
{
    glNewList(1, GL_COMPILE);
    glBitmap(8, 0, 0, 0, 5, 0, (GLubyte[]){0xFF});
    glBitmap(0, 0, 0, 0, 5, 0, NULL);
    glEndList();
    glRasterPos2i(1, 1);
    glCallList(1);
    assert_near(get_float(GL_CURRENT_RASTER_POSITION), 11, 1e-3);
}

static float fraction(unsigned *seed)
{
    return (float)(rand_r(seed) % 5) / 4;
}

static void send_random_attribute(unsigned *seed)
{
    const GLfloat v[4] = {fraction(seed), fraction(seed), fraction(seed), fraction(seed)};
    void (*const commands[])(const GLfloat *) = {glColor3fv,    glColor4fv,    glNormal3fv,
                                                 glTexCoord1fv, glTexCoord2fv, glTexCoord4fv};
    unsigned choice = rand_r(seed) % 16;
    if (choice < 6)
        commands[choice](v);
    else if (choice == 6)
        glMaterialfv(GL_FRONT_AND_BACK, v[0] < 0.5F ? GL_EMISSION : GL_DIFFUSE, v);
}

static void send_random_commands(unsigned seed)
{
    for (int primitive = 0; primitive < 8; primitive++) {
        GLenum capability = rand_r(&seed) % 2 ? GL_LIGHTING : GL_COLOR_MATERIAL;
        if (rand_r(&seed) % 4 == 0)
            (rand_r(&seed) % 2 ? glEnable : glDisable)(capability);
        send_random_attribute(&seed);
        glBegin(rand_r(&seed) % 4 ? GL_TRIANGLES + rand_r(&seed) % 6 : rand_r(&seed) % 4);
        for (int left = rand_r(&seed) % 8; left > 0; left--) {
            send_random_attribute(&seed);
            float x = 1 + 60 * fraction(&seed);
            float y = 1 + 60 * fraction(&seed);
            if (rand_r(&seed) % 16)
                glVertex2f(x, y);
            else
                glVertex4f(2 * x, 2 * y, 0, 2);
        }
        send_random_attribute(&seed);
        glEnd();
    }
}

struct outcome {
    GLint count;
    GLfloat feedback[4096], color[4], texture[4], diffuse[4];
};

static void observe(struct outcome *outcome, unsigned seed, bool call_list)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glFeedbackBuffer(4096, GL_4D_COLOR_TEXTURE, outcome->feedback);
    glRenderMode(GL_FEEDBACK);
    if (call_list)
        glCallList(1);
    else
        send_random_commands(seed);
    outcome->count = glRenderMode(GL_RENDER);
    glGetFloatv(GL_CURRENT_COLOR, outcome->color);
    glGetFloatv(GL_CURRENT_TEXTURE_COORDS, outcome->texture);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, outcome->diffuse);
    glPopAttrib();
}

TEST(random_lists_equal_their_commands)
{
    static struct outcome direct;
    static struct outcome listed;
    GLint total = 0;
    glEnable(GL_LIGHT0);
    for (unsigned seed = 1; seed <= 40; seed++) {
        glNewList(1, GL_COMPILE);
        send_random_commands(seed);
        glEndList();
        glColor4f(0.1F, 0.2F, 0.3F, (float)seed / 40);
        glTexCoord3f(1, 2, (float)seed);
        observe(&direct, seed, false);
        observe(&listed, seed, true);

        assert_equal(listed.count, direct.count);
        for (GLint i = 0; i < direct.count; i++)
            assert_near(listed.feedback[i], direct.feedback[i], 1e-4);
        assert_memory_equal(listed.color, direct.color, sizeof direct.color);
        assert_memory_equal(listed.texture, direct.texture, sizeof direct.texture);
        assert_memory_equal(listed.diffuse, direct.diffuse, sizeof direct.diffuse);
        total += direct.count;
    }
    assert_true(total > 4000);
}

TEST(list_zero_is_invalid_and_float_offsets_are_truncated)
{
    glCallList(0);
    assert_error(GL_INVALID_VALUE);
    glNewList(2, GL_COMPILE);
    glLineWidth(5);
    glEndList();
    glCallLists(1, GL_FLOAT, &(GLfloat){2.9F});
    assert_equal(get_float(GL_LINE_WIDTH), 5);
}

TEST(enabling_an_array_by_gl_enable_is_not_compiled)
{
    glNewList(1, GL_COMPILE);
    glEnable(GL_NORMAL_ARRAY);
    glEndList();
    assert_true(glIsEnabled(GL_NORMAL_ARRAY));
    glDisable(GL_NORMAL_ARRAY);
    glCallList(1);
    assert_false(glIsEnabled(GL_NORMAL_ARRAY));
}

TEST(compiled_array_draws_leave_the_current_values_as_they_were)
{
    static const GLfloat vertices[][6] = {
        {1, 0, 0, 0, 0, 0}, {1, 0, 0, 9, 0, 0}, {0, 1, 0, 0, 9, 0}};
    glInterleavedArrays(GL_C3F_V3F, 0, vertices);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glRecti(20, 20, 22, 22);
    glEndList();
    glColor3f(0, 0, 1);
    glCallList(1);
    assert_equal(rgba_at(21, 21), 0x0000FFFF);
    assert_equal(rgba_at(4, 0) >> 24, 0xF1);
}
