/* The lighting equation of section 2.14.1, one term at a time. */
#include <math.h>

#include "harness/harness.h"

#define V(...) ((const GLfloat[4]){__VA_ARGS__})

/* One white light along z, and a black material. */
static void light_from_the_front(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, V(0, 0, 0, 1));
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, V(0, 0, 0, 1));
}

static void light_white_diffuse(void)
{
    light_from_the_front();
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, V(1, 1, 1, 1));
}

/* Draws a point at the eye's origin, moved along z, and returns its colour. */
static uint32_t point_at(float z)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-0.5, TEST_SIZE - 0.5, -0.5, TEST_SIZE - 0.5, -1000, 1000);
    glMatrixMode(GL_MODELVIEW);
    glBegin(GL_POINTS);
    glVertex3f(0, 0, z);
    glEnd();
    return rgb_at(0, 0);
}

static uint32_t grey(double level)
{
    return (uint32_t)lround(level * 255) * 0x010101;
}

#define assert_lit(z, level) assert_color_near(point_at(z), grey(level), 1)

TEST(emission_and_both_ambients_add_up)
{
    light_from_the_front();
    glMaterialfv(GL_FRONT, GL_EMISSION, V(0.2f, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_AMBIENT, V(0, 0.5f, 0.8f, 1));
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, V(1, 0.8f, 0, 1));
    glLightfv(GL_LIGHT0, GL_AMBIENT, V(1, 0, 0.75f, 1));
    fill();
    assert_rgb_near(5, 5, 0x336699, 1);
}

TEST(alpha_comes_from_the_diffuse_material)
{
    light_from_the_front();
    glMaterialfv(GL_FRONT, GL_DIFFUSE, V(0, 0, 0, 0.4f));
    glColor4f(1, 1, 1, 1);
    fill();
    assert_rgba(5, 5, 0x00000066);
}

TEST(diffuse_light_follows_the_cosine)
{
    light_white_diffuse();
    glLightfv(GL_LIGHT0, GL_POSITION, V(30, 0, 40, 0));
    assert_lit(0, 0.8);
    glNormal3f(-1, 0, 0);
    assert_lit(0, 0);
}

TEST(all_eight_lights_add_up_and_the_sum_is_clamped)
{
    light_white_diffuse();
    for (int light = 0; light < 8; light++) {
        glEnable(GL_LIGHT0 + light);
        glLightfv(GL_LIGHT0 + light, GL_DIFFUSE, V(0.1f, 0.2f, light == 7 ? -1 : 0.2f, 1));
    }
    assert_color_near(point_at(0), 0xCCFF66, 1);
}

TEST(highlights_use_the_half_vector)
{
    light_from_the_front();
    glMaterialfv(GL_FRONT, GL_SPECULAR, V(1, 1, 1, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, V(sqrtf(3), 0, 1, 0));
    for (int shininess = 0; shininess <= 16; shininess += 4) {
        glMateriali(GL_FRONT, GL_SHININESS, shininess);
        assert_lit(0, pow(sqrt(3) / 2, shininess));
    }
}

TEST(a_light_behind_the_surface_gives_no_highlight)
{
    light_from_the_front();
    glMaterialfv(GL_FRONT, GL_SPECULAR, V(1, 1, 1, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, V(1, 0, -0.1f, 0));
    assert_lit(0, 0);
}

TEST(a_material_may_start_and_stop_shining)
{
    light_from_the_front();
    for (int pass = 0; pass < 4; pass++) {
        float level = pass % 2 * 0.6f;
        glMaterialfv(GL_FRONT, GL_SPECULAR, V(level, level, level, 1));
        assert_lit(0, level);
    }
}

TEST(a_local_viewer_looks_from_the_origin)
{
    light_from_the_front();
    glMaterialfv(GL_FRONT, GL_SPECULAR, V(1, 1, 1, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 2);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
    glBegin(GL_POINTS);
    glVertex3f(30.5f, 0.5f, -0.001f);
    glEnd();
    assert_rgb_near(30, 0, grey(0.5), 1);
}

TEST(attenuation_applies_only_to_positional_lights)
{
    light_white_diffuse();
    glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 0.5f);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.25f);
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.125f);
    assert_lit(-4, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, V(0, 0, 4, 2));
    assert_lit(-4, 1 / (0.5 + 0.25 * 6 + 0.125 * 36));
}

TEST(a_homogeneous_vertex_is_lit_where_it_stands)
{
    light_white_diffuse();
    glLightfv(GL_LIGHT0, GL_POSITION, V(0.5f, 0.5f, 40, 1));
    glBegin(GL_POINTS);
    glVertex4f(122, 2, 0, 4);
    glEnd();
    assert_rgb_near(30, 0, grey(0.8), 1);
}

TEST(a_spotlight_fades_and_then_cuts_off)
{
    light_white_diffuse();
    glLightfv(GL_LIGHT0, GL_POSITION, V(0, 0, 1, 1));
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, V(3, 0, -4));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 37);
    assert_lit(0, 1);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 3);
    assert_lit(0, 0.8 * 0.8 * 0.8);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 36);
    assert_lit(0, 0);
}

TEST(normals_are_transformed_by_the_inverse_transpose)
{
    light_white_diffuse();
    glScalef(1, 1, 4);
    glNormal3f(0.6f, 0, 0.8f);
    assert_lit(0, 0.2);
    glEnable(GL_NORMALIZE);
    assert_lit(0, 0.2 / hypot(0.6, 0.2));
}

TEST(rescaling_undoes_a_uniform_scale_but_keeps_length)
{
    light_white_diffuse();
    glScalef(-5, -5, -5);
    glEnable(GL_RESCALE_NORMAL);
    glNormal3f(0, 0, -0.6f);
    assert_lit(0, 0.6);
}

TEST(normals_survive_a_tiny_scale)
{
    light_white_diffuse();
    glScalef(1e-15f, 1e-15f, 1e-15f);
    glEnable(GL_NORMALIZE);
    assert_lit(0, 1);
}

TEST(back_faces_get_their_own_material_and_a_reversed_normal)
{
    light_from_the_front();
    glMaterialfv(GL_FRONT, GL_DIFFUSE, V(1, 0, 0, 1));
    glMaterialfv(GL_BACK, GL_DIFFUSE, V(0, 1, 0, 1));
    glFrontFace(GL_CW);
    fill();
    assert_rgb(5, 5, 0xFF0000);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    fill();
    assert_rgb(5, 5, 0);
    glNormal3f(0, 0, -1);
    fill();
    assert_rgb(5, 5, 0x00FF00);
}

TEST(outlines_of_back_faces_keep_the_back_colour_and_lines_do_not)
{
    light_from_the_front();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    glMaterialfv(GL_FRONT, GL_EMISSION, V(1, 0, 0, 1));
    glMaterialfv(GL_BACK, GL_EMISSION, V(0, 1, 0, 1));
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glRectf(20.5f, 4.5f, 4.5f, 20.5f);
    glBegin(GL_LINES);
    glVertex2f(4, 30.5f);
    glVertex2f(20, 30.5f);
    glEnd();
    assert_rgb(10, 4, 0x00FF00);
    assert_rgb(10, 30, 0xFF0000);
}

TEST(colour_material_takes_each_vertex_colour)
{
    light_from_the_front();
    glColorMaterial(GL_FRONT, GL_EMISSION);
    glEnable(GL_COLOR_MATERIAL);
    glBegin(GL_POINTS);
    glColor3ub(10, 20, 30);
    glVertex2f(1.5f, 1.5f);
    glColor3ub(40, 50, 60);
    glVertex2f(2.5f, 1.5f);
    glEnd();
    assert_rgb(1, 1, 0x0A141E);
    assert_rgb(2, 1, 0x28323C);
}

TEST(every_material_may_change_between_vertices)
{
    static const GLenum properties[] = {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR};
    light_from_the_front();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    glLightfv(GL_LIGHT0, GL_AMBIENT, V(1, 1, 1, 1));
    glBegin(GL_POINTS);
    for (int i = 0; i < 4; i++) {
        glMaterialfv(GL_FRONT_AND_BACK, properties[i], V(0.2f, 0.2f, 0.2f, 1));
        glMateriali(GL_FRONT_AND_BACK, GL_SHININESS, i);
        glVertex2f(i + 0.5f, 0.5f);
    }
    glEnd();
    for (int i = 0; i < 4; i++)
        assert_rgb_near(i, 0, grey(0.2 * (i + 1)), 1);
}

TEST(separate_specular_colour_is_added_after_texturing)
{
    light_white_diffuse();
    glMaterialfv(GL_FRONT, GL_SPECULAR, V(0, 0.4f, 0, 1));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, V(1, 0, 0));
    glEnable(GL_TEXTURE_2D);
    fill();
    assert_rgb(5, 5, 0xFF0000);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    fill();
    assert_rgb(5, 5, 0xFF6600);
}

TEST(lighting_overrides_the_secondary_colour)
{
    glEnable(GL_COLOR_SUM);
    glColor3f(0.8f, 0.2f, 0);
    glSecondaryColor3f(0.8f, 0.2f, 0.2f);
    fill();
    assert_rgb(5, 5, 0xFF6633);
    light_from_the_front();
    fill();
    assert_rgb(5, 5, 0);
}

TEST(the_raster_position_is_lit)
{
    light_white_diffuse();
    glNormal3f(0.6f, 0, 0.8f);
    glRasterPos2i(4, 4);
    assert_near(get_float(GL_CURRENT_RASTER_COLOR), 0.8, 1e-5);
}

TEST(lighting_does_not_move_vertices)
{
    glEnable(GL_DEPTH_TEST);
    glRotatef(17, 0.3f, 0.5f, 0.1f);
    glColor3f(1, 0, 0);
    fill_at_depth(3.3f);
    unsigned covered = count_pixels(0xFF0000);
    light_from_the_front();
    glLightfv(GL_LIGHT0, GL_POSITION, V(1, 2, 3, 1));
    glMaterialfv(GL_FRONT, GL_EMISSION, V(0, 1, 0, 1));
    glDepthFunc(GL_EQUAL);
    fill_at_depth(3.3f);
    assert_true(covered > 1000);
    assert_equal(count_pixels(0x00FF00), covered);
}
