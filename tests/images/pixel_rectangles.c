/* Drawing and copying pixels and bitmaps: transfer, zoom, fragments (sections 3.6, 3.7, 4.3). */
#include <math.h>

#include "images/helpers.h"

TEST(scale_and_bias_come_before_the_colour_maps)
{
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelTransferf(GL_GREEN_BIAS, 2);
    assert_color_near(transferred(0x800010FF), 0x40FF10FF, 0);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 5, (const GLfloat[]){0, 0.2F, 0, 0, 0});
    glPixelMapusv(GL_PIXEL_MAP_G_TO_G, 2, (const GLushort[]){0, 0x4444});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    assert_color_near(transferred(0x800010FF), 0x33440000, 0);
}

TEST(maps_convert_by_what_they_hold)
{
    GLuint wide[2];
    GLfloat real[2];
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, 2, (const GLuint[]){0xFFFFFFFE, 7});
    glGetPixelMapuiv(GL_PIXEL_MAP_I_TO_I, wide);
    assert_equal(wide[0], 0xFFFFFFFE);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 2, (const GLfloat[]){3, -1});
    glGetPixelMapuiv(GL_PIXEL_MAP_I_TO_A, wide);
    assert_equal(wide[0], 0xFFFFFFFF);
    assert_equal(wide[1], 0);
    glPixelMapfv(GL_PIXEL_MAP_S_TO_S, 2, (const GLfloat[]){2.6F, 300});
    glGetPixelMapfv(GL_PIXEL_MAP_S_TO_S, real);
    assert_equal(real[0], 3);

    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 3, (const GLfloat[]){0, 0, 0});
    assert_error(GL_INVALID_VALUE);
    assert_equal(get_integer(GL_PIXEL_MAP_I_TO_A_SIZE), 2);
}

/* Small unsigned indices go through a palette, and the rest through the pixel path. */
TEST(indices_of_every_type_give_the_same_colours)
{
    const struct {
        GLenum type;
        const void *index;
    } cases[] = {
        {GL_UNSIGNED_BYTE, (const GLubyte[]){200}},
        {GL_UNSIGNED_SHORT, (const GLushort[]){200}},
        {GL_INT, (const GLint[]){200}},
        {GL_FLOAT, (const GLfloat[]){200}},
    };
    glPixelTransferf(GL_RED_SCALE, 0);
    glPixelTransferi(GL_INDEX_SHIFT, -3);
    glWindowPos2i(0, 0);
    for (int offset = 0; offset < 4; offset++) {
        glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, (const GLfloat[]){0, 0.2F, 0.4F, 0.6F});
        glPixelTransferi(GL_INDEX_OFFSET, offset);
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            clear_to(WHITE);
            glDrawPixels(1, 1, GL_COLOR_INDEX, cases[i].type, cases[i].index);
            assert_rgb(0, 0, 0x330000 * ((25 + offset) % 4));
        }
    }
}

TEST(each_image_sees_the_maps_of_its_time)
{
    for (int x = 0; x < 3; x++) {
        glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, (const GLfloat[]){0, 0.2F * x});
        glWindowPos2i(x, 0);
        glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){1});
    }
    for (int x = 0; x < 3; x++)
        assert_rgb(x, 0, 0x3300 * x);
}

TEST_INDEX(index_buffers_read_as_colours_through_the_maps)
{
    glClearIndex(3);
    glClear(GL_COLOR_BUFFER_BIT);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_B, 4, (const GLfloat[]){0, 0, 0, 1});
    assert_color_near(read_rgba_at(0, 0), 0x0000FF00, 0);
}

TEST_WITH(wide_indices_are_drawn_copied_and_read, .index_bits = 16)
{
    GLint read = 0;
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_INT, (const GLint[]){0x51234});
    glWindowPos2i(1, 0);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    assert_index(1, 0, 0x1235);
    glReadPixels(1, 0, 1, 1, GL_COLOR_INDEX, GL_INT, &read);
    assert_equal(read, 0x1236);
}

TEST(zoom_covers_the_centres_within_each_rectangle)
{
    glPixelZoom(2.5F, -2);
    draw_colors(10, 10, 2, 2, (const uint32_t[]){RED, GREEN, BLUE, WHITE});
    assert_rgba(11, 9, RED);
    assert_rgba(12, 8, GREEN);
    assert_rgba(10, 7, BLUE);
    assert_rgba(14, 6, WHITE);
    assert_equal(count_pixels(0), TEST_SIZE * TEST_SIZE - 5 * 4);
}

TEST(negative_zoom_keeps_left_boundaries_inside)
{
    glPixelZoom(-1, 1);
    glWindowPos2f(10.5F, 0);
    glDrawPixels(2, 1, WORDS, (const uint32_t[]){RED, GREEN});
    assert_rgba(10, 0, 0);
    assert_rgba(9, 0, RED);
    assert_rgba(8, 0, GREEN);
}

TEST(extreme_zooms_and_positions_are_harmless)
{
    const float zooms[] = {0, NAN, INFINITY, -1e30F, 1e-30F};
    for (size_t i = 0; i < sizeof zooms / sizeof *zooms; i++) {
        glPixelZoom(zooms[i], zooms[i]);
        draw_colors(0, 0, 1, 1, (const uint32_t[]){RED});
    }
    glBitmap(0, 0, 0, 0, 1e30F, NAN, NULL);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    assert_equal(count_pixels(0), TEST_SIZE * TEST_SIZE);
    glPixelZoom(1e30F, 1e30F);
    draw_colors(0, 0, 2, 1, (const uint32_t[]){GREEN, RED});
    assert_equal(count_pixels(0x00FF00), TEST_SIZE * TEST_SIZE);
}

TEST(images_wider_than_a_texture_are_drawn_whole)
{
    enum {
        WIDTH = 1024 * TEST_SIZE
    };
    static GLubyte row[WIDTH];
    for (int x = 0; x < WIDTH; x++)
        row[x] = x / 1024;
    glPixelZoom(1 / 1024.0F, 1);
    glWindowPos2i(0, 0);
    glDrawPixels(WIDTH, 1, GL_BLUE, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < TEST_SIZE; x++)
        assert_rgb(x, 0, x);
}

TEST(depth_images_make_fragments_of_the_raster_colour)
{
    glEnable(GL_DEPTH_TEST);
    glColor3f(0, 1, 0);
    glWindowPos2i(0, 0);
    glPixelTransferf(GL_DEPTH_SCALE, 2);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const GLfloat[]){0.125F, 0.75F});
    glPixelTransferf(GL_DEPTH_SCALE, 1);
    assert_rgba(0, 0, GREEN);
    assert_near(depth_at(0, 0), 0.25, 1e-6);
    assert_rgba(1, 0, 0);
}

TEST(stencil_images_obey_only_the_scissor_and_the_write_mask)
{
    glClearStencil(0xA0);
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_NEVER, 0, 0);
    glStencilMask(0x0F);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 3, 1);
    glPixelZoom(2, 1);
    glWindowPos2i(0, 0);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){0x11, 0x12});
    assert_equal(stencil_at(1, 0), 0xA1);
    assert_equal(stencil_at(2, 0), 0xA2);
    assert_equal(stencil_at(3, 0), 0xA0);
    assert_equal(depth_at(1, 0), 1);
    assert_rgba(1, 0, 0);
}

TEST_WITH(absent_buffers_cannot_be_drawn_read_or_copied, .depth = false)
{
    GLfloat value = 0;
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &value);
    assert_error(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_FLOAT, &value);
    assert_error(GL_INVALID_OPERATION);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    assert_error(GL_INVALID_OPERATION);
}

TEST(overlapping_copies_read_before_they_write)
{
    draw_colors(0, 0, 3, 1, (const uint32_t[]){RED, GREEN, BLUE});
    glWindowPos2i(0, 0);
    glCopyPixels(-1, 0, INT32_MAX, 1, GL_COLOR);
    assert_rgba(1, 0, RED);
    assert_rgba(2, 0, GREEN);
    assert_rgba(3, 0, BLUE);
}

TEST(bitmaps_are_placed_by_their_origin_and_advance)
{
    const GLubyte bits[2][4] = {{0x80, 0x80}, {0x40}};
    glNewList(1, GL_COMPILE);
    glBitmap(9, 2, 1, 2, 20, 0.5F, bits[0]);
    glBitmap(8, 0, 0, 0, 1, 0.5F, bits[0]);
    glEndList();
    glWindowPos2i(0, 2);
    glCallList(1);
    glBitmap(9, 2, 1, 2, 0, 0, bits[0]);
    const int set[][2] = {{7, 0}, {0, 1}, {20, 1}, {28, 1}, {21, 2}};
    for (size_t i = 0; i < sizeof set / sizeof *set; i++)
        assert_rgba(set[i][0], set[i][1], WHITE);
    assert_equal(count_pixels(0xFFFFFF), 5);
}

TEST(feedback_gets_tokens_instead_of_pixels)
{
    GLfloat record[9];
    glFeedbackBuffer(9, GL_2D, record);
    glRenderMode(GL_FEEDBACK);
    glWindowPos2i(3, 4);
    glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[]){0x80});
    glDrawPixels(1, 1, WORDS, (const uint32_t[]){RED});
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    assert_equal(glRenderMode(GL_RENDER), 9);
    const GLfloat want[] = {GL_BITMAP_TOKEN,     3, 4, GL_DRAW_PIXEL_TOKEN, 4, 4,
                            GL_COPY_PIXEL_TOKEN, 4, 4};
    assert_memory_equal(record, want, sizeof want);
    assert_equal(count_pixels(0), TEST_SIZE * TEST_SIZE);
}

TEST(image_commands_are_errors_inside_a_primitive)
{
    glBegin(GL_POINTS);
    glDrawPixels(1, 1, WORDS, (const uint32_t[]){RED});
    glEnd();
    assert_error(GL_INVALID_OPERATION);
    assert_rgba(0, 0, 0);
}
