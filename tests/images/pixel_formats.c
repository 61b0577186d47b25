/* Packing and unpacking: formats, types, storage modes and buffer objects (section 3.6.4). */
#include "images/helpers.h"

static uint32_t drawn(GLenum format, GLenum type, const void *pixel)
{
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, format, type, pixel);
    return rgba_at(0, 0);
}

TEST(formats_order_and_expand_components)
{
    const GLubyte bytes[] = {0x10, 0x20, 0x30, 0x40};
    const struct {
        GLenum format;
        uint32_t want;
    } cases[] = {
        {GL_RGBA, 0x10203040},
        {GL_BGRA, 0x30201040},
        {GL_ABGR_EXT, 0x40302010},
        {GL_RGB, 0x102030FF},
        {GL_BGR, 0x302010FF},
        {GL_RED, 0x100000FF},
        {GL_GREEN, 0x001000FF},
        {GL_BLUE, 0x000010FF},
        {GL_ALPHA, 0x00000010},
        {GL_LUMINANCE, 0x101010FF},
        {GL_LUMINANCE_ALPHA, 0x10101020},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_color_near(drawn(cases[i].format, GL_UNSIGNED_BYTE, bytes), cases[i].want, 0);
}

TEST(packed_types_place_their_fields)
{
    /* Each has the whole of its first field, and the top bit of its third. */
    const struct {
        GLenum format, type;
        uint32_t bits, want;
    } cases[] = {
        {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 0xE2, 0xFF00AAFF},
        {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 0x87, 0xFF00AAFF},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 0xF810, 0xFF0084FF},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 0x801F, 0xFF0084FF},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0xF080, 0xFF008800},
        {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x080F, 0x8800FF00},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0xF820, 0xFF008400},
        {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 0x401F, 0x8400FF00},
        {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, 0x008000FF, 0xFF008000},
        {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 0xFFC00800, 0xFF008000},
        {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 0x200003FF, 0xFF008000},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        uint32_t read = 0;
        assert_color_near(drawn(cases[i].format, cases[i].type, &cases[i].bits), cases[i].want, 0);
        glReadPixels(0, 0, 1, 1, cases[i].format, cases[i].type, &read);
        /* Eight bits cannot hold the lowest two of ten. */
        assert_near(read, cases[i].bits, i < 9 ? 0 : 0x200000);
    }
}

/* Two scales that cancel send pixels the long way. */
TEST_WITH(fast_paths_agree_with_the_table, .width = 256, .height = 256)
{
    static const GLenum pairs[][2] = {
        {GL_RGB, GL_UNSIGNED_BYTE},
        {GL_BGR, GL_UNSIGNED_BYTE},
        {GL_ABGR_EXT, GL_UNSIGNED_BYTE},
        {GL_LUMINANCE, GL_UNSIGNED_BYTE},
        {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
        {GL_ALPHA, GL_UNSIGNED_BYTE},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1},
        {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV},
    };
    static GLushort data[2 * 65536];
    static uint32_t results[2][65536];
    for (size_t i = 0; i < sizeof data / sizeof *data; i++)
        data[i] = i;
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        for (int slow = 0; slow < 2; slow++) {
            glPixelTransferf(GL_RED_SCALE, slow ? 0.5F : 1);
            glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE, slow ? 2 : 1);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 256, 256, 0, pairs[i][0], pairs[i][1], data);
            glGetTexImage(GL_TEXTURE_2D, 0, WORDS, results[slow]);
        }
        assert_memory_equal(results[0], results[1], sizeof results[0]);
    }
}

TEST(signed_and_wide_types_follow_table_2_9)
{
    assert_color_near(drawn(GL_RGB, GL_BYTE, (const GLbyte[]){127, -128, 63}), 0xFF007FFF, 0);
    assert_color_near(drawn(GL_RGB, GL_SHORT, (const GLshort[]){32767, -5, 0x2000}), 0xFF0040FF, 0);
    assert_color_near(drawn(GL_RGB, GL_UNSIGNED_INT, (const GLuint[]){~0U, 0, 0x40404040}),
                      0xFF0040FF, 0);
    assert_color_near(drawn(GL_RGB, GL_FLOAT, (const GLfloat[]){7, -1, 0.2F}), 0xFF0033FF, 0);

    GLint read[3];
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_INT, read);
    assert_equal(read[0], INT32_MAX);
    assert_equal(read[1], 0);
}

TEST(luminance_reads_as_the_clamped_sum)
{
    GLubyte read[2];
    draw_colors(0, 0, 2, 1, (const uint32_t[]){0x102030FF, 0x808080FF});
    glReadPixels(0, 0, 2, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, read);
    assert_equal(read[0], 0x60);
    assert_equal(read[1], 0xFF);
}

TEST(unpacking_skips_aligns_and_swaps)
{
    GLushort rows[3][4] = {[1][1] = 0x00FF, [2][2] = 0x0080};
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    glWindowPos2i(0, 0);
    glDrawPixels(2, 2, GL_RED, GL_UNSIGNED_SHORT, rows);
    assert_rgb(0, 0, 0xFE0000);
    assert_rgb(1, 0, 0);
    assert_rgb(1, 1, 0x800000);
}

TEST(packing_leaves_gaps_and_outside_pixels_alone)
{
    GLubyte read[3][4];
    memset(read, 7, sizeof read);
    clear_to(0x110000FF);
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    glReadPixels(-1, TEST_SIZE - 1, 3, 2, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_memory_equal(read, ((const GLubyte[]){7, 7, 7, 7, 7, 0x11, 0x11, 7, 7, 7, 7, 7}),
                        sizeof read);
}

TEST_INDEX(bitmap_type_holds_one_index_in_each_bit)
{
    GLubyte read = 0xFF;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 7);
    glWindowPos2i(0, 0);
    glDrawPixels(3, 1, GL_COLOR_INDEX, GL_BITMAP, (const GLubyte[]){0x01, 0x40});
    assert_index(0, 0, 1);
    assert_index(1, 0, 0);
    assert_index(2, 0, 1);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glReadPixels(0, 0, 3, 1, GL_COLOR_INDEX, GL_BITMAP, &read);
    assert_equal(read, 0xFD);
}

TEST(depth_and_stencil_pack_together)
{
    GLuint read = 0;
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, (const GLuint[]){0x12345678});
    assert_equal(stencil_at(0, 0), 0x78);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &read);
    assert_equal(read, 0x12345678);
}

TEST(mismatched_formats_and_types_are_errors)
{
    const GLuint pixel[4] = {0};
    const GLenum cases[][3] = {
        {GL_RGBA, GL_BITMAP, GL_INVALID_ENUM},
        {GL_INTENSITY, GL_FLOAT, GL_INVALID_ENUM},
        {GL_RGBA, GL_DOUBLE, GL_INVALID_ENUM},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
        {GL_RGB, GL_UNSIGNED_INT_8_8_8_8, GL_INVALID_OPERATION},
        {GL_LUMINANCE_ALPHA, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
        {GL_DEPTH_STENCIL, GL_UNSIGNED_INT, GL_INVALID_ENUM},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glDrawPixels(1, 1, cases[i][0], cases[i][1], pixel);
        assert_error(cases[i][2]);
    }
    glPixelStorei(GL_PACK_ALIGNMENT, 3);
    assert_error(GL_INVALID_VALUE);
    assert_equal(get_integer(GL_PACK_ALIGNMENT), 4);
}

TEST(buffer_objects_carry_pixels_both_ways)
{
    clear_to(GREEN);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, 8, NULL, GL_STREAM_COPY);
    glReadPixels(0, 0, 1, 1, WORDS, (void *)4);
    clear_to(0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    draw_colors(3, 3, 2, 1, NULL);
    assert_rgba(3, 3, 0);
    assert_rgba(4, 3, GREEN);
}

TEST(transfers_may_not_leave_a_buffer_object)
{
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 16, NULL, GL_STATIC_DRAW);
    glDrawPixels(2, 2, WORDS, NULL);
    assert_no_error();
    const void *const offsets[] = {(void *)4, (void *)1, (void *)0xFFFFFFFC};
    for (size_t i = 0; i < sizeof offsets / sizeof *offsets; i++) {
        glDrawPixels(i == 1 ? 1 : 2, 2, WORDS, offsets[i]);
        assert_error(GL_INVALID_OPERATION);
    }
    glMapBuffer(GL_PIXEL_UNPACK_BUFFER, GL_READ_ONLY);
    glDrawPixels(1, 1, WORDS, NULL);
    assert_error(GL_INVALID_OPERATION);
    glUnmapBuffer(GL_PIXEL_UNPACK_BUFFER);

    /* The offset of the first pixel is 2^64, which must not wrap to zero. */
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 30);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1 << 30);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, NULL);
    assert_error(GL_INVALID_OPERATION);
}

TEST(lists_unpack_when_compiled_and_transfer_when_run)
{
    GLushort pixels[] = {0, 0xFFFF};
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_UNSIGNED_SHORT, pixels);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_DOUBLE, pixels);
    glEndList();
    assert_no_error();
    assert_rgb(0, 0, 0);

    pixels[1] = 0;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 9);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glPixelTransferf(GL_GREEN_SCALE, 0);
    glWindowPos2i(0, 0);
    glCallList(1);
    assert_error(GL_INVALID_ENUM);
    assert_rgb(0, 0, 0xFF00FF);
}

TEST(polygon_stipple_uses_the_storage_modes)
{
    GLubyte pattern[32][8] = {[0][1] = 0x80, [31][4] = 0x01}, read[32][4];
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 64);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 8);
    glPolygonStipple(pattern[0]);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glGetPolygonStipple(read[0]);
    assert_equal(read[0][0], 0x01);
    assert_equal(read[31][3], 0x80);
    glEnable(GL_POLYGON_STIPPLE);
    fill();
    assert_rgb(31, 31, 0xFFFFFF);
    assert_equal(count_pixels(0xFFFFFF), 8);
}
