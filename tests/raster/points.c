/* Points that are not smooth (section 3.3.1). */
#include "raster/canvas.h"

#include <math.h>

static void expect_point(struct canvas *expected, struct point p, double size)
{
    int width = (int)fmax(round(size), 1);
    double shift = width % 2 ? 0 : 0.5;
    for (int i = 0; i < width * width; i++) {
        canvas_add(expected, (int)floor(p.x + shift) - width / 2 + i % width,
                   (int)floor(p.y + shift) - width / 2 + i / width);
    }
}

TEST_BOTH(odd_points_centre_on_a_pixel_and_even_ones_on_a_corner)
{
    static const double sizes[] = {0.2, 1, 1.4, 1.6, 2, 3, 4, 7.25, 16, 33};
    for (size_t n = 0; n < sizeof sizes / sizeof *sizes; n++) {
        struct canvas expected = {0};
        start_counting();
        glPointSize(sizes[n]);
        for (int i = 0; i < 40; i++) {
            struct point p = random_point(4, 0);
            draw_vertices(GL_POINTS, &p, 1);
            expect_point(&expected, p, sizes[n]);
        }
        assert_counts(&expected);
    }
}

TEST_BOTH(a_wide_point_is_clipped_by_its_centre_alone)
{
    struct canvas expected = {0};
    start_counting();
    glViewport(32, 32, 64, 64);
    glPointSize(9);
    draw_vertices(GL_POINTS, (struct point[]){{1, 65}, {-1, 101}, {65, 129}}, 3);
    expect_point(&expected, (struct point){32.5, 64.5}, 9);
    assert_counts(&expected);
}

TEST_BOTH(a_size_beyond_the_limit_is_kept_but_drawn_at_the_limit)
{
    GLfloat range[2];
    glGetFloatv(GL_ALIASED_POINT_SIZE_RANGE, range);
    glPointParameterf(GL_POINT_SIZE_MAX, 1e9F);
    glPointSize(1e9F);
    assert_equal(get_float(GL_POINT_SIZE), 1e9F);
    int radius = (int)ceilf(range[1] / 2);
    struct canvas expected = {0};
    start_counting();
    draw_vertices(GL_POINTS, &(struct point){0.5, 0.5}, 1);
    for (int i = 0; i < CANVAS * CANVAS; i++)
        expected.at[i / CANVAS][i % CANVAS] = i / CANVAS < radius && i % CANVAS < radius;
    assert_counts(&expected);
}

TEST_BOTH(all_of_a_point_has_the_data_of_its_vertex)
{
    glEnable(GL_DEPTH_TEST);
    glPointSize(5);
    set_ink(77);
    glBegin(GL_POINTS);
    glVertex3f(10.5F, 10.5F, 500);
    glEnd();
    for (int i = 0; i < 25; i++) {
        assert_equal(ink_at(8 + i % 5, 8 + i / 5), 77);
        assert_near(depth_at(8 + i % 5, 8 + i / 5), 0.25, 1e-6);
    }
}

/* Section 3.8.8 gives them a scale factor of 1, so a bias alone chooses the level. */
TEST(points_and_bitmaps_take_the_level_that_the_bias_names)
{
    static const GLubyte texels[4][4] = {{50, 50, 50, 50}, {100, 100}, {150}};
    for (int level = 0; level < 3; level++)
        glTexImage1D(GL_TEXTURE_1D, level, GL_LUMINANCE, 4 >> level, 0, GL_LUMINANCE,
                     GL_UNSIGNED_BYTE, texels[level]);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameterf(GL_TEXTURE_1D, GL_TEXTURE_LOD_BIAS, 1);
    glEnable(GL_TEXTURE_1D);
    draw_vertices(GL_POINTS, &(struct point){3.5, 3.5}, 1);
    glWindowPos2i(5, 5);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[4]){0x80});
    assert_equal(ink_at(3, 3), 100);
    assert_equal(ink_at(5, 5), 100);
}

TEST(a_size_half_way_between_two_widths_takes_the_smaller)
{
    glPointSize(2.5F);
    draw_vertices(GL_POINTS, &(struct point){8, 8}, 1);
    assert_equal(count_pixels(0xFFFFFF), 4);
}
