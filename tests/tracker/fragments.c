/* Texture environments, fog and the alpha test (sections 3.8.13 to 4.1.4). */
#include <math.h>

#include "harness/harness.h"

#define V(...) ((const GLfloat[4]){__VA_ARGS__})

static void use_texel(GLenum format, const GLfloat rgba[4])
{
    glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, GL_FLOAT, rgba);
    glEnable(GL_TEXTURE_2D);
}

static void use_unit(int unit)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, unit + 1);
}

static void set_environment(GLenum name, GLint value)
{
    glTexEnvi(GL_TEXTURE_ENV, name, value);
}

static uint32_t filled(void)
{
    fill();
    return rgba_at(5, 5);
}

static uint32_t pack(double red, double green, double blue, double alpha)
{
    return lround(red * 255) << 24 | lround(green * 255) << 16 | lround(blue * 255) << 8 |
           lround(alpha * 255);
}

/* The fragment is (.4, .4, .4, .6), the texel (.2, .4, .8, .4), and the constant (1, 0, 1, .2). */
static void use_known_colors(GLenum format)
{
    glColor4f(0.4f, 0.4f, 0.4f, 0.6f);
    use_texel(format, V(0.2f, 0.4f, 0.8f, 0.4f));
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, V(1, 0, 1, 0.2f));
}

TEST(texture_functions_follow_tables_3_22_and_3_23)
{
    static const struct {
        GLenum mode, format;
        double rgba[4];
    } cases[] = {
        {GL_REPLACE, GL_ALPHA, {.4, .4, .4, .4}},
        {GL_REPLACE, GL_LUMINANCE, {.2, .2, .2, .6}},
        {GL_REPLACE, GL_LUMINANCE_ALPHA, {.2, .2, .2, .4}},
        {GL_REPLACE, GL_INTENSITY, {.2, .2, .2, .2}},
        {GL_REPLACE, GL_RGB, {.2, .4, .8, .6}},
        {GL_REPLACE, GL_RGBA, {.2, .4, .8, .4}},
        {GL_MODULATE, GL_ALPHA, {.4, .4, .4, .24}},
        {GL_MODULATE, GL_INTENSITY, {.08, .08, .08, .12}},
        {GL_MODULATE, GL_RGB, {.08, .16, .32, .6}},
        {GL_MODULATE, GL_RGBA, {.08, .16, .32, .24}},
        {GL_DECAL, GL_RGB, {.2, .4, .8, .6}},
        {GL_DECAL, GL_RGBA, {.32, .4, .56, .6}},
        {GL_BLEND, GL_ALPHA, {.4, .4, .4, .24}},
        {GL_BLEND, GL_LUMINANCE, {.52, .32, .52, .6}},
        {GL_BLEND, GL_INTENSITY, {.52, .32, .52, .52}},
        {GL_BLEND, GL_RGBA, {.52, .24, .88, .24}},
        {GL_ADD, GL_LUMINANCE_ALPHA, {.6, .6, .6, .24}},
        {GL_ADD, GL_INTENSITY, {.6, .6, .6, .8}},
        {GL_ADD, GL_RGB, {.6, .8, 1, .6}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const double *want = cases[i].rgba;
        use_known_colors(cases[i].format);
        set_environment(GL_TEXTURE_ENV_MODE, cases[i].mode);
        assert_color_near(filled(), pack(want[0], want[1], want[2], want[3]), 1);
    }
}

TEST(combiner_functions_follow_table_3_24)
{
    /* The arguments are the texel, the fragment and the constant's alpha. */
    static const struct {
        GLenum function;
        int scale;
        double rgba[4];
    } cases[] = {
        {GL_REPLACE, 2, {.4, .8, 1, .8}},
        {GL_MODULATE, 4, {.32, .64, 1, .96}},
        {GL_ADD, 1, {.6, .8, 1, 1}},
        {GL_ADD_SIGNED, 1, {.1, .3, .7, .5}},
        {GL_INTERPOLATE, 1, {.36, .4, .48, .56}},
        {GL_SUBTRACT, 2, {0, 0, .8, 0}},
    };
    use_known_colors(GL_RGBA);
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const double *want = cases[i].rgba;
        set_environment(GL_COMBINE_RGB, cases[i].function);
        set_environment(GL_COMBINE_ALPHA, cases[i].function);
        set_environment(GL_RGB_SCALE, cases[i].scale);
        set_environment(GL_ALPHA_SCALE, cases[i].scale);
        assert_color_near(filled(), pack(want[0], want[1], want[2], want[3]), 1);
    }
}

TEST(operands_invert_and_spread_alpha)
{
    use_known_colors(GL_RGBA);
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_OPERAND0_RGB, GL_ONE_MINUS_SRC_COLOR);
    set_environment(GL_OPERAND1_RGB, GL_SRC_ALPHA);
    set_environment(GL_SOURCE0_ALPHA, GL_CONSTANT);
    set_environment(GL_OPERAND0_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    assert_color_near(filled(), pack(.48, .36, .12, .48), 1);
}

TEST(dot3_is_scaled_in_the_core_but_not_in_the_extension)
{
    glColor4f(1, 0.5f, 0, 0.6f);
    use_texel(GL_RGB, V(0.8f, 1, 0.6f));
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_RGB_SCALE, 2);
    set_environment(GL_COMBINE_RGB, GL_DOT3_RGB);
    assert_color_near(filled(), pack(.8, .8, .8, .6), 1);
    set_environment(GL_COMBINE_RGB, GL_DOT3_RGBA);
    assert_color_near(filled(), pack(.8, .8, .8, .8), 1);
    set_environment(GL_COMBINE_RGB, GL_DOT3_RGBA_EXT);
    assert_color_near(filled(), pack(.4, .4, .4, .4), 1);
}

TEST(a_negative_result_is_clamped_before_the_next_unit)
{
    glColor3f(1, 1, 1);
    use_texel(GL_RGB, V(0.2f, 0.2f, 0.2f));
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_COMBINE_RGB, GL_SUBTRACT);
    use_unit(7);
    use_texel(GL_RGB, V(0.4f, 0.4f, 0.4f));
    set_environment(GL_TEXTURE_ENV_MODE, GL_ADD);
    assert_color_near(filled(), 0x666666FF, 0);
}

TEST(the_crossbar_reads_any_unit_that_has_a_texture)
{
    glColor3f(0, 0, 1);
    use_texel(GL_RGB, V(1, 0, 0));
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_COMBINE_RGB, GL_ADD);
    set_environment(GL_SOURCE1_RGB, GL_TEXTURE3);
    assert_color_near(filled(), 0x0000FFFF, 0);

    use_unit(3);
    use_texel(GL_RGB, V(0, 1, 0));
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_COMBINE_RGB, GL_ADD);
    set_environment(GL_SOURCE0_RGB, GL_PRIMARY_COLOR);
    assert_color_near(filled(), 0xFFFFFFFF, 0);
}

TEST(depth_textures_act_as_their_depth_mode)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 V(0.4f));
    glEnable(GL_TEXTURE_2D);
    assert_color_near(filled(), 0x666666FF, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    assert_color_near(filled(), 0x66666666, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    assert_color_near(filled(), 0xFFFFFF66, 1);
}

static void assert_fog_factor(float z, double f)
{
    fill_at_depth(z);
    assert_color_near(rgba_at(5, 5), pack(f, 0, 1 - f, 0.6), 1);
}

static void use_blue_fog_on_red(GLenum mode)
{
    glColor4f(1, 0, 0, 0.6f);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, mode);
    glFogfv(GL_FOG_COLOR, V(0, 0, 1, 0));
    /* Far from the eye's axis, true distance and the permitted |z| would differ. */
    glTranslatef(-5.5f, -5.5f, 0);
    glMatrixMode(GL_PROJECTION);
    glTranslatef(5.5f, 5.5f, 0);
}

TEST(linear_fog_is_clamped_outside_its_range)
{
    use_blue_fog_on_red(GL_LINEAR);
    glFogf(GL_FOG_START, 100);
    glFogf(GL_FOG_END, 600);
    assert_fog_factor(-50, 1);
    assert_fog_factor(-200, 0.8);
    assert_fog_factor(200, 0.8);
    assert_fog_factor(-900, 0);
}

TEST(exponential_fogs)
{
    use_blue_fog_on_red(GL_EXP);
    glFogf(GL_FOG_DENSITY, 0.003f);
    assert_fog_factor(-200, exp(-0.6));
    glFogi(GL_FOG_MODE, GL_EXP2);
    assert_fog_factor(-200, exp(-0.36));
    glFogf(GL_FOG_DENSITY, 1e6f);
    assert_fog_factor(-200, 0);
}

TEST(fog_coordinates_replace_the_distance_for_each_fragment)
{
    use_blue_fog_on_red(GL_EXP);
    glFogi(GL_FOG_COORDINATE_SOURCE, GL_FOG_COORDINATE);
    glBegin(GL_TRIANGLES);
    glFogCoordf(0);
    glVertex3f(0, 64, -900);
    glVertex3f(0, 0, -900);
    glFogCoordf(8);
    glVertex3f(64, 0, -900);
    glEnd();
    double f = exp(-8 * 5.5 / 64);
    assert_color_near(rgba_at(5, 5), pack(f, 0, 1 - f, 0.6), 1);
}

TEST(pixel_rectangles_are_fogged_at_the_raster_distance)
{
    use_blue_fog_on_red(GL_LINEAR);
    glFogf(GL_FOG_END, 1000);
    glRasterPos3f(5, 5, -200);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, V(0, 1, 0, 1));
    assert_rgb_near(5, 5, 0x00CC33, 1);
}

TEST(the_alpha_test_compares_at_the_buffers_precision)
{
    glEnable(GL_ALPHA_TEST);
    for (int function = 0; function < 8; function++) {
        glAlphaFunc(GL_NEVER + function, 0.501f);
        glClear(GL_COLOR_BUFFER_BIT);
        for (int i = 0; i < 3; i++) {
            glColor4ub(255, 255, 255, 127 + i);
            glRecti(i, 0, i + 1, 1);
        }
        for (int i = 0; i < 3; i++)
            assert_rgb(i, 0, function >> i & 1 ? 0xFFFFFF : 0);
    }
}

TEST(alpha_still_counts_when_it_is_not_written)
{
    glColorMask(1, 1, 1, 0);
    glColor4f(1, 1, 1, 0.4f);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    assert_color_near(filled(), 0x66666600, 0);
}

TEST(targets_without_alpha_blend_as_if_it_were_one)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, TEST_SIZE, TEST_SIZE, 0, GL_RGB, GL_FLOAT, NULL);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glColor4f(0.2f, 0, 0, 0);
    fill();
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA);
    glColor4f(0, 1, 0, 0.5f);
    fill();
    assert_color_near(read_rgba_at(5, 5), 0x00FF00FF, 0);
    glBlendFunc(GL_SRC_ALPHA_SATURATE, GL_ONE);
    glColor4f(1, 1, 1, 1);
    fill();
    assert_color_near(read_rgba_at(5, 5), 0x00FF00FF, 0);
}
