/* Selection, feedback and the raster position. */
#include "harness/harness.h"

static void assert_values(const GLfloat *got, const GLfloat *want, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_near(got[i], want[i], 1e-3);
}

TEST(hit_records_hold_names_and_depths)
{
    GLuint hits[16];
    glSelectBuffer(16, hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    fill_at_depth(500);
    fill_at_depth(-500);
    glPushName(8);
    glRecti(-9, -9, -1, -1);
    glLoadName(9);
    glRasterPos2i(3, 3);
    assert_equal(glRenderMode(GL_RENDER), 2);

    assert_true(hits[0] == 1 && hits[3] == 7);
    assert_near(hits[1] / 4294967295.0, 0.25, 1e-6);
    assert_near(hits[2] / 4294967295.0, 0.75, 1e-6);
    assert_true(hits[4] == 2 && hits[7] == 7 && hits[8] == 9);
    assert_equal(count_pixels(0), TEST_SIZE * TEST_SIZE);
}

TEST(selection_sees_arrays_buffers_and_lists)
{
    static const GLfloat triangle[] = {1, 1, 9, 1, 1, 9};
    GLuint hits[16];
    glEnableClientState(GL_VERTEX_ARRAY);
    glSelectBuffer(16, hits);
    glRenderMode(GL_SELECT);
    glPushName(1);
    glVertexPointer(2, GL_FLOAT, 0, triangle);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndList();

    glLoadName(2);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof triangle, triangle, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 3, "\0\1\2", GL_STATIC_DRAW);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, NULL);
    glLoadName(3);
    glCallList(1);

    glLoadName(4);
    glEnable(GL_CULL_FACE);
    glFrontFace(GL_CW);
    glCallList(1);
    assert_equal(glRenderMode(GL_RENDER), 3);
    assert_true(hits[3] == 1 && hits[7] == 2 && hits[11] == 3);
}

TEST(overflow_stays_within_the_buffer)
{
    GLuint hits[3] = {0, 0, 77};
    GLfloat values[3] = {0, 0, 77};
    glSelectBuffer(2, hits);
    glFeedbackBuffer(2, GL_2D, values);
    glRenderMode(GL_SELECT);
    fill();
    assert_equal(glRenderMode(GL_FEEDBACK), -1);
    glPassThrough(1);
    assert_equal(glRenderMode(GL_FEEDBACK), 2);
    fill();
    assert_equal(glRenderMode(GL_RENDER), -1);
    assert_true(hits[2] == 77 && values[2] == 77);
}

TEST(modes_need_their_buffers_and_names)
{
    glRenderMode(GL_SELECT);
    assert_error(GL_INVALID_OPERATION);
    glPopName();
    assert_no_error();
    glSelectBuffer(1, (GLuint[1]){0});
    glRenderMode(GL_SELECT);
    glPopName();
    assert_error(GL_STACK_UNDERFLOW);
    glLoadName(1);
    assert_error(GL_INVALID_OPERATION);
    glRenderMode(GL_RENDER);
}

TEST(feedback_reports_clipped_primitives_in_order)
{
    const GLfloat want[] = {
        GL_LINE_RESET_TOKEN, 0, 4, 8, 4, GL_LINE_TOKEN, 8, 4, 8, 9, GL_PASS_THROUGH_TOKEN, 5,
        GL_BITMAP_TOKEN,     2, 3,
    };
    GLfloat got[32];
    glFeedbackBuffer(32, GL_2D, got);
    glRenderMode(GL_FEEDBACK);
    glEnable(GL_LINE_STIPPLE);
    glBegin(GL_LINE_STRIP);
    glVertex2i(-8, 4);
    glVertex2i(8, 4);
    glVertex2i(8, 9);
    glEnd();
    glPassThrough(5);
    glRasterPos2i(2, 3);
    glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[4]){0});
    assert_equal(glRenderMode(GL_RENDER), 15);
    assert_values(got, want, 15);
}

TEST(raster_position_is_lit_and_transformed_as_a_vertex_is)
{
    GLfloat got[4];
    glEnable(GL_LIGHTING);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 2);
    glTexCoord2f(1, 3);
    glRasterPos3i(3, 4, -500);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, got);
    assert_values(got, (GLfloat[]){3, 4, 0.75F, 1}, 4);
    glGetFloatv(GL_CURRENT_RASTER_COLOR, got);
    assert_values(got, (GLfloat[]){0.04F, 0.04F, 0.04F, 1}, 4);
    glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, got);
    assert_values(got, (GLfloat[]){2, 6, 0, 1}, 4);
    assert_near(get_float(GL_CURRENT_RASTER_DISTANCE), 500, 0.1);
    glRasterPos2i(-1, 4);
    assert_false(get_integer(GL_CURRENT_RASTER_POSITION_VALID));
}

TEST(window_position_skips_everything_but_the_depth_range)
{
    GLfloat got[4];
    glEnable(GL_LIGHTING);
    glDepthRange(0.25, 0.5);
    glColor3f(0.5F, 0, 0);
    glWindowPos3f(-5, 900, 7);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, got);
    assert_values(got, (GLfloat[]){-5, 900, 0.5F, 1}, 4);
    assert_true(get_integer(GL_CURRENT_RASTER_POSITION_VALID));
    assert_equal(get_float(GL_CURRENT_RASTER_COLOR), 0.5);
}
