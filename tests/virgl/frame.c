/* Draws from a list, a buffer and client memory, with a texture, a query and software geometry. */
#include "virgl/frame.h"

const struct test_setup frame_setup = {.depth = true, .stencil = true};

static void draw_textured_list(void)
{
    static const GLubyte green[] = {0, 255, 0, 255};
    GLuint list = glGenLists(1), texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, green);
    glNewList(list, GL_COMPILE);
    glRecti(0, 0, 10, 10);
    glEndList();
    glEnable(GL_TEXTURE_2D);
    glCallList(list);
    glDisable(GL_TEXTURE_2D);
    glDeleteLists(list, 1);
    glDeleteTextures(1, &texture);
}

static void draw_buffer(void)
{
    static const GLshort corners[] = {20, 0, 30, 0, 30, 10, 20, 10};
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
    glDisableClientState(GL_VERTEX_ARRAY);
    glDeleteBuffers(1, &buffer);
}

/* Returns how many samples passed. */
static GLuint draw(void)
{
    GLuint samples = 0;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_textured_list();
    draw_buffer();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x00FF);
    glBegin(GL_LINES);
    glVertex2f(0.5F, 20.5F);
    glVertex2f(32.5F, 20.5F);
    glEnd();
    glWindowPos2i(40, 0);
    glCopyPixels(0, 0, 10, 10, GL_COLOR);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

void frame_check(void)
{
    assert_equal(draw(), 316);
    assert_equal(count_pixels(0x00FF00), 200);
    assert_equal(count_pixels(0xFFFFFF), 116);
    assert_no_error();
}

void frame_check_errors(void)
{
    for (int frame = 0; frame < 3; frame++) {
        assert_equal(draw(), 0);
        while (glGetError() != GL_NO_ERROR)
            continue;
        glFinish();
        assert_error(GL_OUT_OF_MEMORY);
        read_rgba_at(0, 0);
        assert_error(GL_OUT_OF_MEMORY);
    }
}
