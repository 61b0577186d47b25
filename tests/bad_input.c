/* Mistakes get their error or harmless pixels, and the context goes on working. Other suites cover
 * full stacks, lists that call themselves and calls between glBegin and glEnd. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "harness/harness.h"

static const GLfloat wild[] = {NAN,  INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                               3e9F, -1e19F,   1e-42F,    0};
static const GLubyte bytes[64] = "Some bytes for an image or a buffer, of which few are zero.";

enum {
    WILD_COUNT = sizeof wild / sizeof *wild
};

static void begin_mischief(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_SCISSOR_TEST);
    glScissor(8, 8, 48, 48);
    glIndexi(5);
}

/* Nothing got past the scissor, and ordinary drawing works. */
static void end_mischief(void)
{
    glPopAttrib();
    bool is_index = get_integer(GL_INDEX_MODE);
    for (int i = 0; i < TEST_SIZE; i++) {
        assert_equal(is_index ? index_at(i, 7) : rgba_at(i, 7), 0);
        assert_equal(is_index ? index_at(56, i) : rgba_at(56, i), 0);
    }
    fill();
    assert_equal(count_pixels(is_index ? 1 : 0xFFFFFF), TEST_SIZE * TEST_SIZE);
}

static void draw_with_wild_component(int component, GLfloat value)
{
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        GLfloat v[4][8] = {{9, 9, 0, 1, 0, 0, 0, 1},
                           {50, 12, 0, 1, 1, 0, 0, 1},
                           {40, 50, 9, 1, 1, 1, 0, 1},
                           {5, 44, 0, 1, 0, 1, 1, 1}};
        v[mode % 4][component] = value;
        v[mode / 3][component] = -value;
        glBegin(mode);
        for (int i = 0; i < 4; i++) {
            glColor4fv(&v[i][4]);
            glIndexf(v[i][4]);
            glTexCoord4fv(&v[i][4]);
            glVertex4fv(v[i]);
        }
        glEnd();
    }
}

/* Such a vertex is within every plane, yet has no place in the window. */
static void draw_to_infinity_over_infinity(void)
{
    glMatrixMode(GL_PROJECTION);
    glPushMatrix();
    glLoadMatrixf((const GLfloat[16]){[0] = 1, [5] = 1e30F, [7] = 1e30F, [10] = 1, [15] = 1});
    glBegin(GL_LINES);
    glVertex2f(0, 0);
    glVertex2f(0, 1e30F);
    glEnd();
    glPopMatrix();
}

static void draw_wild_vertices(void)
{
    begin_mischief();
    draw_to_infinity_over_infinity();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 3, 5, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    const GLenum features[] = {GL_DEPTH_TEST,   GL_TEXTURE_2D,  GL_FOG,
                               GL_LINE_STIPPLE, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH};
    for (size_t n = 0; n < sizeof features / sizeof *features; n++) {
        glEnable(features[n]);
        for (int i = 0; i < 8 * WILD_COUNT; i++)
            draw_with_wild_component(i % 8, wild[i / 8]);
    }
    end_mischief();
}

TEST(wild_vertices_are_harmless)
{
    draw_wild_vertices();
}

TEST_INDEX(wild_vertices_are_harmless_to_indices)
{
    draw_wild_vertices();
}

TEST(wild_widths_zooms_and_viewports_are_harmless)
{
    begin_mischief();
    for (int i = 0; i < WILD_COUNT * WILD_COUNT; i++) {
        GLfloat a = wild[i % WILD_COUNT], b = wild[i / WILD_COUNT];
        glPointSize(a);
        glLineWidth(b);
        assert_error(a <= 0 || b <= 0 || isnan(a) || isnan(b) ? GL_INVALID_VALUE : GL_NO_ERROR);
        glPolygonOffset(a, b);
        glDepthRange(a, b);
        draw_with_wild_component(2, 0);
        glPixelZoom(a, b);
        glWindowPos2i(20, 20);
        for (int moved = 0; moved < 2; moved++) {
            glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
            glCopyPixels(0, 0, 30, 30, GL_COLOR);
            glBitmap(8, 8, moved * b, moved * a, a, b, bytes);
        }
    }
    const GLint far[] = {INT_MIN, -20, INT_MAX - 5};
    for (int i = 0; i < 9; i++) {
        glViewport(far[i % 3], far[i / 3], INT_MAX, INT_MAX);
        fill();
        glCopyPixels(far[i % 3], far[i / 3], INT_MAX, INT_MAX, GL_DEPTH);
    }
    end_mischief();
}

TEST(a_huge_triangle_covers_exactly_what_it_should)
{
    glBegin(GL_TRIANGLES);
    glVertex2f(-1e9F, 32);
    glVertex2f(1e9F, 32);
    glVertex2f(0, 1e9F);
    glEnd();
    assert_rgb(5, 60, 0xFFFFFF);
    assert_rgb(60, 5, 0);
}

static void bind_buffer(GLenum target, GLsizeiptr size, const void *data)
{
    glBindBuffer(target, target);
    glBufferData(target, size, data, GL_STATIC_DRAW);
}

TEST(arrays_and_elements_stay_within_their_buffers)
{
    begin_mischief();
    static const GLfloat corners[] = {9, 9, 30, 9, 9, 30};
    static const GLuint elements[] = {0, 1, 3, 2, UINT_MAX, 1U << 29};
    bind_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
    bind_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof elements, elements);
    glEnableClientState(GL_VERTEX_ARRAY);
    const uintptr_t offsets[] = {0, 1, 20, 24, INT_MAX, UINTPTR_MAX - 3};
    const GLint numbers[] = {0, 3, 1 << 29, INT_MAX};
    for (int i = 0; i < 6 * 4 * 4; i++) {
        const void *offset = (const void *)offsets[i % 6];
        GLint first = numbers[i / 6 % 4], count = numbers[i / 24];
        glVertexPointer(2, GL_FLOAT, first, offset);
        glDrawArrays(GL_TRIANGLE_STRIP, first, count);
        glDrawElements(GL_LINE_LOOP, count, GL_UNSIGNED_INT, offset);
        glDrawRangeElements(GL_TRIANGLES, 0, first, 6, GL_UNSIGNED_INT, NULL);
        glDrawElementsBaseVertex(GL_POINTS, 6, GL_UNSIGNED_INT, NULL, -first);
        glBegin(GL_POINTS);
        glArrayElement(count);
        glEnd();
        glGetError();
    }
    end_mischief();
}

TEST(transfers_stay_within_their_buffers)
{
    bind_buffer(GL_PIXEL_UNPACK_BUFFER, 64, bytes);
    bind_buffer(GL_PIXEL_PACK_BUFFER, 64, bytes);
    const struct {
        uintptr_t offset;
        GLint row_length, skip_rows;
    } cases[] = {{4, 0, 0}, {UINTPTR_MAX - 3, 0, 0}, {0, 1 << 30, 0}, {0, INT_MAX, INT_MAX}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glPixelStorei(GL_UNPACK_ROW_LENGTH, cases[i].row_length);
        glPixelStorei(GL_PACK_ROW_LENGTH, cases[i].row_length);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, cases[i].skip_rows);
        glPixelStorei(GL_PACK_SKIP_ROWS, cases[i].skip_rows);
        void *offset = (void *)cases[i].offset;
        glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, offset);
        assert_error(GL_INVALID_OPERATION);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_FLOAT, offset);
        assert_error(GL_INVALID_OPERATION);
        glPolygonStipple(offset);
        assert_error(GL_INVALID_OPERATION);
        glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, offset);
        assert_error(GL_INVALID_OPERATION);
    }
    assert_memory_equal(glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY), bytes, 64);
    assert_equal(count_pixels(0), TEST_SIZE * TEST_SIZE);
}

TEST(sizes_past_a_limit_are_refused_at_once)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 65536, 65536, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_error(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, INT_MAX, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    assert_error(GL_INVALID_VALUE);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, INT_MAX, INT_MAX);
    assert_error(GL_INVALID_VALUE);
    glColorTable(GL_COLOR_TABLE, GL_RGBA, 1 << 30, GL_RGBA, GL_FLOAT, bytes);
    assert_error(GL_TABLE_TOO_LARGE);
    glHistogram(GL_HISTOGRAM, 1 << 30, GL_RGBA, GL_FALSE);
    assert_error(GL_TABLE_TOO_LARGE);
    bind_buffer(GL_ARRAY_BUFFER, 64, bytes);
    glBufferSubData(GL_ARRAY_BUFFER, PTRDIFF_MAX, 8, bytes);
    assert_error(GL_INVALID_VALUE);
    assert_equal(glGenLists(INT_MAX), 0);
    glGetError();
    glDeleteLists(1, INT_MAX);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 1, 0, 1, 3, 1, (GLfloat[3]){0});
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_FILL, INT_MIN, INT_MAX, INT_MIN, INT_MAX);
    assert_error(GL_OUT_OF_MEMORY);
}

TEST(arrays_and_images_need_not_be_aligned)
{
    static const GLdouble corners[] = {0, 0, 8, 0, 8, 8, 0, 8};
    static const GLfloat green[] = {0, 1, 0};
    _Alignas(8) char memory[4 * 19 + 8];
    glEnableClientState(GL_VERTEX_ARRAY);
    for (size_t shift = 1; shift < 8; shift++) {
        glClear(GL_COLOR_BUFFER_BIT);
        for (size_t i = 0; i < 4; i++)
            memcpy(&memory[shift + 19 * i], &corners[2 * i], 16);
        glVertexPointer(2, GL_DOUBLE, 19, &memory[shift]);
        glDrawArrays(GL_QUADS, 0, 4);
        memcpy(&memory[shift], green, sizeof green);
        glDrawPixels(1, 1, GL_RGB, GL_FLOAT, &memory[shift]);
        assert_equal(count_pixels(0xFFFFFF), 63);
        assert_rgb(0, 0, 0x00FF00);
    }
}

TEST(objects_may_be_deleted_while_their_draws_are_pending)
{
    static const GLshort corners[] = {0, 0, 8, 0, 8, 8, 0, 8};
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_TEXTURE_2D);
    for (GLuint name = 1; name <= 8; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RED, GL_UNSIGNED_INT,
                     &(GLuint){name * 0x01010101});
        glBindBuffer(GL_ARRAY_BUFFER, name);
        glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
        glVertexPointer(2, GL_SHORT, 0, NULL);
        glNewList(name, GL_COMPILE);
        glDrawArrays(GL_QUADS, 0, 4);
        glEndList();
        if (name % 2)
            glCallList(name);
        else
            glDrawArrays(GL_QUADS, 0, 4);
        glTranslatef(8, 0, 0);
        glDeleteLists(name, 1);
        glDeleteBuffers(1, &name);
        glDeleteTextures(1, &name);
    }
    for (int name = 1; name <= 8; name++)
        assert_equal(count_pixels(name << 16), 64);
}

TEST(calls_with_no_context_do_nothing)
{
    GLint untouched = 7;
    OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
    glColor3f(1, 0, 0);
    fill();
    glGetIntegerv(GL_VIEWPORT, &untouched);
    assert_equal(untouched, 7);
    assert_null(glGetString(GL_VERSION));
    assert_equal(glGenLists(1), 0);
    test_make_current();
    assert_equal(count_pixels(0), TEST_SIZE * TEST_SIZE);
    assert_equal(get_float(GL_CURRENT_COLOR), 1);
}

/* Each object is made just after one of its size, full of set bits, has been freed. */
TEST(new_memory_shows_nothing_old)
{
    static GLubyte full[256 * 256 * 4], found[sizeof full], zeros[sizeof full];
    memset(full, 0xFF, sizeof full);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glClearColor(1, 1, 1, 1);
    for (int n = 0; n < 12; n++) {
        GLsizei side = 4 << n / 3 * 2, size = side * side * 4;
        glBufferData(GL_ARRAY_BUFFER, size, NULL, GL_STATIC_DRAW);
        glGetBufferSubData(GL_ARRAY_BUFFER, 0, size, found);
        assert_memory_equal(found, zeros, size);
        glBufferSubData(GL_ARRAY_BUFFER, 0, size, full);
        glBufferData(GL_ARRAY_BUFFER, 0, NULL, GL_STATIC_DRAW);

        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, found);
        assert_memory_equal(found, zeros, size);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, full);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);

        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, side, side);
        glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, found);
        assert_memory_equal(found, zeros, size);
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 0, 0);
    }
}
