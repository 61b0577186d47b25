/* Dithering (section 4.1.9): each pixel is one of the two nearest values, and their mean is true.
 */
#include "raster/canvas.h"

#include <math.h>

static void assert_dithered(const struct canvas *canvas, double value)
{
    for (int i = 0; i < CANVAS * CANVAS; i++)
        assert_in_range(canvas->at[i / CANVAS][i % CANVAS], floor(value), ceil(value));
    assert_near((double)canvas_sum(canvas) / (CANVAS * CANVAS), value, 1 / 16.0);
}

TEST_WITH(an_index_is_dithered_or_else_rounded, CANVAS_SETUP, .index_bits = 8)
{
    for (int tenths = 0; tenths <= 10; tenths++) {
        glIndexd(41 + tenths / 10.0);
        glEnable(GL_DITHER);
        fill();
        struct canvas ink = read_ink();
        assert_dithered(&ink, 41 + tenths / 10.0);
        glDisable(GL_DITHER);
        fill();
        assert_equal(count_pixels(41 + (tenths >= 5)), CANVAS * CANVAS);
    }
}

TEST_WITH(every_primitive_dithers_by_its_place_in_the_window, CANVAS_SETUP, .index_bits = 8)
{
    glEnable(GL_DITHER);
    glIndexf(7.4F);
    fill();
    struct canvas filled = read_ink();
    glClear(GL_COLOR_BUFFER_BIT);
    glViewport(3, 1, CANVAS, CANVAS);
    glPointSize(9);
    glLineWidth(9);
    draw_vertices(GL_POINTS, &(struct point){10, 10}, 1);
    draw_vertices(GL_LINES, (struct point[]){{30, 30}, {100, 90}}, 2);
    glRasterPos2i(90, 9);
    glBitmap(32, 1, 0, 0, 0, 0, (const GLubyte[]){255, 255, 255, 255});
    struct canvas ink = read_ink();
    assert_equal(count_pixels(7) + count_pixels(8), 81 + 70 * 9 + 32);
    for (int i = 0; i < CANVAS * CANVAS; i++) {
        int x = i % CANVAS, y = i / CANVAS;
        if (ink.at[y][x])
            assert_equal(ink.at[y][x], filled.at[y][x]);
    }
}

TEST_WITH(whole_indices_are_never_dithered, CANVAS_SETUP, .index_bits = 8)
{
    glEnable(GL_DITHER);
    for (int index = 0; index < 256; index += 15) {
        glBegin(GL_TRIANGLES);
        glIndexi(index);
        glVertex4f(-10, -10, 0, 1);
        glIndexi(index + 256);
        glVertex4f(3000, -30, 0, 3);
        glVertex4f(-70, 7000, 0, 7);
        glEnd();
        assert_equal(count_pixels(index), CANVAS * CANVAS);
    }
}

/* Section 2.14.9 */
TEST(bytes_reach_a_buffer_of_bytes_unchanged)
{
    glEnable(GL_DITHER);
    for (uint32_t byte = 0; byte < 256; byte++) {
        glColor4ub(byte, 255 - byte, byte, byte);
        glRecti(0, 0, 4, 4);
        assert_rgba(byte % 4, byte / 4 % 4, byte * 0x01000101 | (255 - byte) << 16);
    }
}

TEST_PLAIN(five_and_six_bit_components_are_dithered)
{
    static GLushort pixels[CANVAS][CANVAS];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGB_565, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_SHORT_5_6_5, CANVAS, CANVAS));
    for (int n = 0; n <= 20; n++) {
        glColor3d(n / 20.0, n / 20.0, 0);
        glRecti(-1, -1, 1, 1);
        glFinish();
        struct canvas red, green;
        for (int i = 0; i < CANVAS * CANVAS; i++) {
            red.at[i / CANVAS][i % CANVAS] = pixels[i / CANVAS][i % CANVAS] >> 11;
            green.at[i / CANVAS][i % CANVAS] = pixels[i / CANVAS][i % CANVAS] >> 5 & 63;
        }
        assert_dithered(&red, 31 * n / 20.0);
        assert_dithered(&green, 63 * n / 20.0);
    }
    OSMesaDestroyContext(context);
}
