/* Drawing from arrays, in memory and in buffers. */
#include "harness/harness.h"

#include <string.h>

/* Two squares of 8 pixels, side by side. */
static const GLshort squares[] = {0, 0, 8, 0, 8, 8, 0, 8, 8, 0, 16, 0, 16, 8, 8, 8};

static void use_squares(void)
{
    glVertexPointer(2, GL_SHORT, 0, squares);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void assert_squares(bool first, bool second)
{
    assert_rgb(4, 4, first ? 0xFFFFFF : 0);
    assert_equal(count_pixels(0xFFFFFF), 64 * (first + second));
    glClear(GL_COLOR_BUFFER_BIT);
}

TEST(every_draw_command_picks_its_vertices)
{
    const GLubyte first[] = {0, 1, 2, 3};
    const GLubyte second[] = {4, 5, 6, 7};
    use_squares();
    glDrawArrays(GL_QUADS, 4, 4);
    assert_squares(false, true);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_INT, (GLuint[]){0, 1, 2, 3});
    assert_squares(true, false);
    glDrawRangeElements(GL_QUADS, 4, 7, 4, GL_UNSIGNED_SHORT, (GLushort[]){4, 5, 6, 7});
    assert_squares(false, true);
    glDrawElementsBaseVertex(GL_QUADS, 4, GL_UNSIGNED_BYTE, second, -4);
    assert_squares(true, false);
    glMultiDrawArrays(GL_POLYGON, (GLint[]){0, 0, 4}, (GLsizei[]){4, 0, 4}, 3);
    assert_squares(true, true);
    glMultiDrawElements(GL_QUADS, (GLsizei[]){4, 4}, GL_UNSIGNED_BYTE,
                        (const void *[]){second, first}, 2);
    assert_squares(true, true);
    glMultiDrawElementsBaseVertex(GL_QUADS, (GLsizei[]){4, 4}, GL_UNSIGNED_BYTE,
                                  (const void *[]){first, first}, 2, (GLint[]){0, 4});
    assert_squares(true, true);
}

TEST(indices_in_a_buffer_need_not_be_aligned)
{
    use_squares();
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 1);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 32, NULL, GL_STATIC_DRAW);
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 2, 8, (GLushort[]){0, 1, 2, 3});
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 13, 8, (GLushort[]){4, 5, 6, 7});
    glMultiDrawElements(GL_QUADS, (GLsizei[]){4, 4}, GL_UNSIGNED_SHORT,
                        (const void *[]){(void *)2, (void *)13}, 2);
    assert_squares(true, true);
}

TEST(colours_of_every_type_agree_by_every_route)
{
    const struct {
        GLenum type;
        const void *color;
        size_t size;
    } colors[] = {
        {GL_BYTE, (GLbyte[]){127, 25, -128}, 3},
        {GL_UNSIGNED_BYTE, (GLubyte[]){255, 51, 0}, 3},
        {GL_SHORT, (GLshort[]){32767, 6553, -1}, 6},
        {GL_UNSIGNED_SHORT, (GLushort[]){65535, 13107, 0}, 6},
        {GL_INT, (GLint[]){INT32_MAX, INT32_MAX / 5, 0}, 12},
        {GL_UNSIGNED_INT, (GLuint[]){UINT32_MAX, UINT32_MAX / 5, 0}, 12},
        {GL_FLOAT, (GLfloat[]){1, 0.2F, 0}, 12},
        {GL_DOUBLE, (GLdouble[]){1, 0.2, 0}, 24},
    };
    char unaligned[1 + 4 * 25];
    use_squares();
    glEnableClientState(GL_COLOR_ARRAY);
    for (size_t i = 0; i < sizeof colors / sizeof *colors; i++) {
        for (size_t vertex = 0; vertex < 4; vertex++)
            memcpy(unaligned + 1 + 25 * vertex, colors[i].color, colors[i].size);
        glColorPointer(3, colors[i].type, 25, unaligned + 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glPushMatrix();
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        glDrawArrays(GL_QUADS, 0, 4);
        glEndList();
        glTranslatef(8, 0, 0);
        glCallList(1);
        glTranslatef(8, 0, 0);
        glBegin(GL_QUADS);
        for (GLint vertex = 0; vertex < 4; vertex++)
            glArrayElement(vertex);
        glEnd();
        glPopMatrix();
        assert_equal(count_pixels(0xFF3300), 3 * 64);
    }
}

TEST(bad_draws_raise_errors_and_draw_nothing)
{
    use_squares();
    glDrawArrays(GL_QUADS, 0, -1);
    assert_error(GL_INVALID_VALUE);
    glDrawElements(GL_QUADS, 4, GL_SHORT, squares);
    assert_error(GL_INVALID_ENUM);
    glDrawRangeElements(GL_QUADS, 3, 0, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3});
    assert_error(GL_INVALID_VALUE);
    glMultiDrawArrays(GL_QUADS, (GLint[]){0, 4}, (GLsizei[]){4, -4}, 2);
    assert_error(GL_INVALID_VALUE);

    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof squares, squares, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_error(GL_INVALID_OPERATION);
    assert_squares(false, false);
}

TEST(counts_beyond_a_buffer_draw_what_it_holds)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof squares, squares, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_QUADS, 4, INT32_MAX);
    assert_squares(false, true);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 4, (GLubyte[]){0, 1, 2, 3}, GL_STATIC_DRAW);
    glDrawElements(GL_QUADS, INT32_MAX, GL_UNSIGNED_BYTE, NULL);
    assert_squares(true, false);
}

TEST(arrays_with_nothing_to_read_count_as_disabled)
{
    use_squares();
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glColorPointer(3, GL_FLOAT, 0, (void *)64);
    glDeleteBuffers(1, (GLuint[]){1});
    glDrawArrays(GL_QUADS, 0, 4);
    assert_squares(true, false);
}

TEST(interleaved_arrays_follow_their_table)
{
    char memory[64];
    void *pointer;
    glEnableClientState(GL_FOG_COORD_ARRAY);
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, memory);
    glGetPointerv(GL_NORMAL_ARRAY_POINTER, &pointer);
    assert_ptr_equal(pointer, memory + 24);
    assert_equal(get_integer(GL_VERTEX_ARRAY_STRIDE), 48);
    assert_false(glIsEnabled(GL_FOG_COORD_ARRAY));
    glInterleavedArrays(GL_C4UB_V2F, 20, memory);
    glGetPointerv(GL_VERTEX_ARRAY_POINTER, &pointer);
    assert_ptr_equal(pointer, memory + 4);
    assert_equal(get_integer(GL_COLOR_ARRAY_TYPE), GL_UNSIGNED_BYTE);
    assert_false(glIsEnabled(GL_TEXTURE_COORD_ARRAY));
}

TEST_INDEX(interleaved_formats_carry_indices)
{
    const struct {
        GLfloat texture[2];
        GLuint index;
        GLfloat position[2];
    } triangle[] = {{{0}, 77, {0, 0}}, {{0}, 77, {200, 0}}, {{0}, 77, {0, 200}}};
    glInterleavedArrays(GL_T2F_IUI_V2F_EXT, 0, triangle);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_index(9, 9, 77);
}

TEST_INDEX(index_pointer_keeps_a_count_and_may_be_set_in_a_primitive)
{
    glIndexPointerEXT(GL_SHORT, 0, 5, squares);
    glIndexPointerEXT(GL_INT, 0, -1, squares);
    assert_error(GL_INVALID_VALUE);
    assert_equal(get_integer(GL_INDEX_ARRAY_COUNT_EXT), 5);
    glBegin(GL_POINTS);
    glIndexPointer(GL_DOUBLE, 0, squares);
    glVertex2f(3.5F, 3.5F);
    glEnd();
    assert_index(3, 3, 1);
}
