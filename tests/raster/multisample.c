/* Multisampling (sections 3.2.1 and 4.1.3), in a framebuffer object of four samples. */
#include "raster/canvas.h"

#include <math.h>

#define TEST_MULTISAMPLED(title)                                                                   \
    static void title##_drawing(void);                                                             \
    TEST_WITH(title, CANVAS_SETUP)                                                                 \
    {                                                                                              \
        bind_multisampled_framebuffer();                                                           \
        title##_drawing();                                                                         \
    }                                                                                              \
    static void title##_drawing(void)

static void attach(GLuint name, GLenum attachment, GLenum format)
{
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, format, CANVAS, CANVAS);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void bind_multisampled_framebuffer(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    attach(1, GL_COLOR_ATTACHMENT0, GL_RGBA8);
    attach(2, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8);
    assert_equal(get_integer(GL_SAMPLE_BUFFERS), 1);
    assert_equal(get_integer(GL_SAMPLES), 4);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    /* Then a pixel's red is 60 for each of its samples that was drawn. */
    set_ink(240);
}

/* Leaves the result in the context's own buffer, and the samples cleared. */
static void resolve(void)
{
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, CANVAS, CANVAS, 0, 0, CANVAS, CANVAS, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static double resolved_area(void)
{
    resolve();
    const GLubyte(*pixels)[4] = test_pixels();
    double sum = 0;
    for (int i = 0; i < CANVAS * CANVAS; i++)
        sum += pixels[i][0];
    return sum / 240;
}

TEST_MULTISAMPLED(edges_in_both_directions_pass_four_levels)
{
    for (int quarters = 0; quarters <= 4; quarters++) {
        glRectf(0, 0, 10 + quarters / 4.0F, 10 + quarters / 4.0F);
        resolve();
        assert_equal(ink_at(10, 5), 60 * quarters);
        assert_equal(ink_at(5, 10), 60 * quarters);
    }
}

TEST_MULTISAMPLED(shared_edges_draw_each_sample_once)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_POLYGON_SMOOTH);
    set_ink(100);
    for (int round = 0; round < 10; round++) {
        const struct point fan[] = {random_point(8, 9), {-4, -4},  {132, -4},
                                    {132, 132},         {-4, 132}, {-4, -4}};
        draw_vertices(GL_TRIANGLE_FAN, fan, 6);
        resolve();
        assert_equal(count_pixels(100 << 16), CANVAS * CANVAS);
    }
}

TEST_MULTISAMPLED(points_are_discs_and_lines_rectangles_even_if_smooth)
{
    glPointSize(20.5F);
    glLineWidth(2.5F);
    for (int smooth = 0; smooth < 2; smooth++) {
        draw_vertices(GL_POINTS, &(struct point){63.3, 64.1}, 1);
        assert_near(resolved_area(), M_PI * 10.25 * 10.25, 3);
        draw_vertices(GL_LINES, (struct point[]){{10, 10}, {90, 70}}, 2);
        assert_near(resolved_area(), 250, 5);
        glEnable(GL_POINT_SMOOTH);
        glEnable(GL_LINE_SMOOTH);
    }
}

TEST_MULTISAMPLED(disabling_it_gives_every_sample_the_centres_fate)
{
    glDisable(GL_MULTISAMPLE);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0, GL_FALSE);
    glRectf(0, 0, 10.7F, 10.3F);
    resolve();
    assert_equal(count_pixels(240 << 16), 11 * 10);
    assert_equal(count_pixels(0), CANVAS * CANVAS - 11 * 10);
}

TEST_MULTISAMPLED(each_sample_has_its_own_depth)
{
    glEnable(GL_DEPTH_TEST);
    fill();
    set_ink(0);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        float x = i == 1 || i == 2 ? 41 : 0;
        glVertex3f(x, i < 2 ? 0 : 20, x - 20.5F);
    }
    glEnd();
    resolve();
    assert_equal(ink_at(19, 5), 240);
    assert_equal(ink_at(20, 5), 120);
    assert_equal(ink_at(21, 5), 0);
}

TEST_MULTISAMPLED(a_coverage_and_its_inverse_share_out_the_samples)
{
    glEnable(GL_SAMPLE_COVERAGE);
    for (int quarters = 0; quarters <= 4; quarters++) {
        glSampleCoverage(quarters / 4.0F, GL_FALSE);
        glColor3ub(240, 0, 0);
        fill();
        glSampleCoverage(quarters / 4.0F, GL_TRUE);
        glColor3ub(0, 240, 0);
        fill();
        resolve();
        assert_rgb(9, 9, 60 * quarters << 16 | 60 * (4 - quarters) << 8);
    }
}

TEST_MULTISAMPLED(alpha_becomes_coverage_and_then_one_before_it_is_tested)
{
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.9F);
    for (int quarters = 0; quarters <= 4; quarters++) {
        glColor4f(240 / 255.0F, 0, 0, quarters / 4.0F);
        fill();
        resolve();
        assert_rgba_near(9, 9, (uint32_t)(60 * quarters) << 24 | 255 * quarters / 4, 1);
    }
}

TEST_MULTISAMPLED(a_query_counts_samples)
{
    GLint samples = 0;
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRectf(0, 0, 10.5F, 10);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectiv(1, GL_QUERY_RESULT, &samples);
    assert_equal(samples, 420);
}

TEST_MULTISAMPLED(stipples_bitmaps_and_images_cover_whole_pixels)
{
    GLubyte pattern[128];
    for (int i = 0; i < 128; i++)
        pattern[i] = 0xC0;
    glPolygonStipple(pattern);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(0, 0, 16, 10);
    glWindowPos2i(40, 40);
    glBitmap(8, 3, 0, 0, 20, 0, pattern);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, (GLubyte[4]){240});
    resolve();
    assert_equal(count_pixels(240 << 16), 40 + 6 + 1);
}

/* Equations 3.1 and 3.2: half the size is a quarter of the alpha. */
TEST_MULTISAMPLED(a_point_below_the_threshold_fades_instead)
{
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 8);
    glPointSize(4);
    draw_vertices(GL_POINTS, &(struct point){20, 20}, 1);
    resolve();
    assert_rgba_near(22, 20, 0xF0000040, 1);
}
