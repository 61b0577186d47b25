/* Colour-index rendering, with values worked out from the OpenGL 1.5 specification. */
#include "harness/harness.h"

#include <string.h>

/* Something to point at. */
static GLubyte memory[64];

static void fill_with(double index)
{
    glIndexd(index);
    fill();
}

static void use_square(void)
{
    static const GLshort square[] = {0, 0, TEST_SIZE, 0, TEST_SIZE, TEST_SIZE, 0, TEST_SIZE};
    glVertexPointer(2, GL_SHORT, 0, square);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_INDEX_ARRAY);
}

TEST_INDEX(initial_state)
{
    void *pointer = memory;
    glGetPointerv(GL_INDEX_ARRAY_POINTER, &pointer);
    assert_null(pointer);
    assert_equal(get_integer(GL_INDEX_MODE), 1);
    assert_equal(get_integer(GL_RGBA_MODE), 0);
    assert_equal(get_integer(GL_INDEX_BITS), 8);
    assert_equal(get_float(GL_CURRENT_INDEX), 1);
    assert_equal(get_float(GL_CURRENT_RASTER_INDEX), 1);
    assert_equal(glIsEnabled(GL_INDEX_ARRAY), 0);
    assert_equal(get_integer(GL_INDEX_ARRAY_TYPE), GL_FLOAT);
    assert_equal(get_integer(GL_INDEX_ARRAY_STRIDE), 0);
    assert_equal(get_integer(GL_INDEX_ARRAY_BUFFER_BINDING), 0);
}

TEST_INDEX(pointer_errors_change_nothing)
{
    glIndexPointer(GL_SHORT, 6, memory);
    glIndexPointer(GL_UNSIGNED_SHORT, 0, NULL);
    assert_error(GL_INVALID_ENUM);
    glIndexPointer(GL_BYTE, 0, NULL);
    assert_error(GL_INVALID_ENUM);
    glIndexPointer(GL_INT, -4, NULL);
    assert_error(GL_INVALID_VALUE);
    assert_equal(get_integer(GL_INDEX_ARRAY_TYPE), GL_SHORT);
    assert_equal(get_integer(GL_INDEX_ARRAY_STRIDE), 6);
}

TEST_INDEX(current_index_is_unclamped_and_masked)
{
    fill_with(0x1234);
    assert_equal(get_float(GL_CURRENT_INDEX), 0x1234);
    assert_index(5, 5, 0x34);
    glIndexd(7.25);
    assert_equal(get_float(GL_CURRENT_INDEX), 7.25);
    glIndexub(200);
    assert_equal(get_float(GL_CURRENT_INDEX), 200);
}

TEST_INDEX(array_types)
{
    const GLubyte ub[] = {201, 201, 201, 201};
    const GLshort s[] = {300, 300, 300, 300};
    const GLint i[] = {45, 45, 45, 45};
    const GLfloat f[] = {46, 46, 46, 46};
    const GLdouble d[] = {47, 47, 47, 47};
    const struct {
        GLenum type;
        const void *data;
        int want;
    } arrays[] = {
        {GL_UNSIGNED_BYTE, ub, 201}, {GL_SHORT, s, 44},  {GL_INT, i, 45},
        {GL_FLOAT, f, 46},           {GL_DOUBLE, d, 47},
    };
    use_square();
    for (int n = 0; n < 5; n++) {
        glIndexPointer(arrays[n].type, 0, arrays[n].data);
        glDrawArrays(GL_QUADS, 0, 4);
        assert_index(9, 30, arrays[n].want);
    }
}

TEST_INDEX(disabled_array_is_not_read)
{
    use_square();
    glIndexPointer(GL_INT, 0, (const void *)16);
    glDisableClientState(GL_INDEX_ARRAY);
    glIndexi(77);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_index(9, 30, 77);
}

TEST_INDEX(array_keeps_its_buffer)
{
    const GLshort data[] = {0, 0, 91, 0, 91, 0, 91, 0, 91};
    GLuint buffer;
    use_square();
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof data, data, GL_STATIC_DRAW);
    glIndexPointer(GL_SHORT, 4, (const void *)4);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    assert_equal(get_integer(GL_INDEX_ARRAY_BUFFER_BINDING), buffer);
    glDrawRangeElements(GL_QUADS, 0, 3, 4, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 1, 2, 3});
    assert_index(9, 30, 91);
}

TEST_INDEX(array_is_client_state)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glIndexPointer(GL_INT, 8, memory);
    glPopAttrib();
    assert_equal(get_integer(GL_INDEX_ARRAY_TYPE), GL_INT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glIndexPointer(GL_DOUBLE, 16, memory);
    glEnableClientState(GL_INDEX_ARRAY);
    glPopClientAttrib();
    assert_equal(get_integer(GL_INDEX_ARRAY_STRIDE), 8);
    assert_equal(glIsEnabled(GL_INDEX_ARRAY), 0);
    glEnableClientState(GL_INDEX_ARRAY);
    glInterleavedArrays(GL_V2F, 0, memory);
    assert_equal(glIsEnabled(GL_INDEX_ARRAY), 0);
}

TEST_INDEX(list_copies_array_values)
{
    GLint data[] = {60, 60, 60, 60};
    use_square();
    glNewList(1, GL_COMPILE);
    glIndexPointer(GL_INT, 0, data);
    glDrawArrays(GL_QUADS, 0, 4);
    glEndList();
    assert_equal(get_integer(GL_INDEX_ARRAY_TYPE), GL_INT);
    assert_index(9, 30, 0);
    memset(data, 0, sizeof data);
    glCallList(1);
    assert_index(9, 30, 60);
}

TEST_INDEX(smooth_and_flat_shading)
{
    const GLfloat ramp[] = {16, 144, 144, 16};
    use_square();
    glIndexPointer(GL_FLOAT, 0, ramp);
    glDrawArrays(GL_QUADS, 0, 4);
    for (int x = 0; x < TEST_SIZE; x += 9)
        assert_near(index_at(x, 20), 17 + 2 * x, 1);
    glShadeModel(GL_FLAT);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_index(20, 2, 144);
}

TEST_INDEX(write_mask_and_clear)
{
    glClearIndex(0xA5);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexMask(0x0F);
    fill_with(0x3C);
    assert_index(1, 1, 0xAC);
    glIndexMask(0xF0);
    glClearIndex(0x11);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_index(1, 1, 0x1C);
}

TEST_INDEX(logic_ops)
{
    /* With these operands the result's low bits spell the operation's truth table. */
    for (int op = 0; op < 16; op++) {
        glDisable(GL_INDEX_LOGIC_OP);
        fill_with(0x5);
        glEnable(GL_INDEX_LOGIC_OP);
        glLogicOp(GL_CLEAR + op);
        fill_with(0x3);
        assert_equal(index_at(3, 3) & 15, op);
    }
}

TEST_INDEX(blend_and_alpha_test_are_ignored)
{
    fill_with(8);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glColorMask(0, 0, 0, 0);
    fill_with(9);
    assert_index(3, 3, 9);
}

TEST_INDEX(lighting)
{
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, (const GLfloat[]){16, 116, 216});
    glMaterialf(GL_FRONT, GL_SHININESS, 1);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const GLfloat[]){0, 1, 0, 1});
    glLightfv(GL_LIGHT0, GL_SPECULAR, (const GLfloat[]){0, 0, 0, 1});
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    fill();
    assert_near(index_at(3, 3), 16 + 0.59 * 100, 1);
    glLightfv(GL_LIGHT0, GL_SPECULAR, (const GLfloat[]){1, 0, 0, 1});
    fill();
    assert_near(index_at(3, 3), 16 + 0.59 * 0.7 * 100 + 0.3 * 200, 1);
    glNormal3f(0, 0, -1);
    fill();
    assert_index(3, 3, 16);
}

TEST_INDEX(fog)
{
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, 0);
    glFogf(GL_FOG_END, 1000);
    glFogf(GL_FOG_INDEX, 64);
    glIndexi(32);
    fill_at_depth(-750);
    assert_near(index_at(0, 0), 32 + 0.75 * 64, 1);
}

TEST_INDEX(antialiasing_replaces_low_bits)
{
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(3);
    glIndexi(0x50);
    glBegin(GL_LINES);
    glVertex2f(4, 32);
    glVertex2f(60, 32);
    glEnd();
    assert_index(30, 32, 0x5F);
    assert_near(index_at(30, 33), 0x57, 2);
}

TEST_INDEX(pixels_shift_offset_and_map)
{
    GLubyte read = 0;
    glRasterPos2i(4, 4);
    glPixelTransferi(GL_INDEX_SHIFT, 2);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){5});
    assert_index(4, 4, 21);
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, 4, (const GLuint[]){10, 20, 30, 40});
    glPixelTransferi(GL_MAP_COLOR, 1);
    glReadPixels(4, 4, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &read);
    assert_equal(read, 20);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, memory);
    assert_error(GL_INVALID_OPERATION);
}

TEST_INDEX(bitmap_uses_raster_index)
{
    glIndexi(33);
    glRasterPos2i(8, 8);
    glIndexi(99);
    glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte[]){0x80, 0, 0, 0});
    assert_index(8, 8, 33);
    assert_index(9, 8, 0);
}

TEST_INDEX(feedback_holds_one_colour_value)
{
    GLfloat record[16];
    glFeedbackBuffer(16, GL_3D_COLOR, record);
    glRenderMode(GL_FEEDBACK);
    glIndexi(42);
    glBegin(GL_POINTS);
    glVertex2i(3, 4);
    glEnd();
    assert_equal(glRenderMode(GL_RENDER), 5);
    assert_equal(record[4], 42);
}

TEST_INDEX(accumulation_is_an_error)
{
    glAccum(GL_LOAD, 1);
    assert_error(GL_INVALID_OPERATION);
}

TEST(rgba_context_ignores_indices)
{
    const GLint data[] = {1, 2, 3, 4};
    use_square();
    glIndexPointer(GL_INT, 0, data);
    glColor3ub(255, 0, 255);
    glIndexMask(0);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_rgb(9, 30, 0xFF00FF);
}

TEST(rgba_pixels_through_index_maps)
{
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, (const GLfloat[]){0, 1});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_B, 4, (const GLfloat[]){0, 0, 0, 1});
    glRasterPos2i(4, 4);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){5, 7});
    assert_rgb(4, 4, 0xFF0000);
    assert_rgb(5, 4, 0xFF00FF);
}

TEST(rgba_paletted_texture)
{
    GLubyte palette[256][3] = {[3] = {0, 255, 0}};
    glColorTable(GL_TEXTURE_2D, GL_RGB8, 256, GL_RGB, GL_UNSIGNED_BYTE, palette);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 1, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                 (const GLubyte[]){3});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    fill();
    assert_rgb(9, 30, 0x00FF00);
    palette[3][0] = 255;
    glColorTable(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB8, 256, GL_RGB, GL_UNSIGNED_BYTE, palette);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    fill();
    assert_rgb(9, 30, 0xFFFF00);
}

TEST_WITH(sixteen_bit_buffer_keeps_sixteen_bits, .index_bits = 16)
{
    assert_equal(get_integer(GL_INDEX_BITS), 16);
    fill_with(0x51234);
    assert_index(5, 5, 0x1234);
    glIndexMask(0x0FF0);
    glEnable(GL_INDEX_LOGIC_OP);
    glLogicOp(GL_XOR);
    fill_with(0xFFFF);
    assert_index(5, 5, 0x1DC4);
}
