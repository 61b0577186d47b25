/* Texture coordinate generation, texture matrices, clip planes and point sizes (2.11 to 3.3). */
#include "harness/harness.h"

#define V(...) ((const GLfloat[4]){__VA_ARGS__})

static void generate(GLenum mode, int count)
{
    for (int c = 0; c < count; c++) {
        glTexGeni(GL_S + c, GL_TEXTURE_GEN_MODE, mode);
        glEnable(GL_TEXTURE_GEN_S + c);
    }
}

static void assert_coordinates(const GLfloat want[4])
{
    GLfloat got[4];
    glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, got);
    for (int c = 0; c < 4; c++)
        assert_near(got[c], want[c], 1e-4);
}

/* Red, green, blue and white, from left to right and then upwards. */
static void use_four_texels(void)
{
    static const GLubyte texels[] = {255, 0, 0,   255, 0,   255, 0,   255,
                                     0,   0, 255, 255, 255, 255, 255, 255};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
}

TEST(object_planes_ignore_the_modelview)
{
    generate(GL_OBJECT_LINEAR, 2);
    glTexGenfv(GL_T, GL_OBJECT_PLANE, V(1, 10, 100, 1000));
    glTranslatef(5, 5, 5);
    glTexCoord4f(9, 9, 7, 8);
    glRasterPos3f(1, 2, 3);
    assert_coordinates(V(1, 1321, 7, 8));
}

TEST(eye_planes_stay_where_they_were_given)
{
    generate(GL_EYE_LINEAR, 1);
    glTranslatef(2, 0, 0);
    glTexGenfv(GL_S, GL_EYE_PLANE, V(1, 0, 0, 0));
    glTranslatef(5, 0, 0);
    glRasterPos2f(1, 1);
    assert_coordinates(V(6, 0, 0, 1));
}

TEST(sphere_reflection_and_normal_maps)
{
    glNormal3f(0.6f, 0, 0.8f);
    generate(GL_SPHERE_MAP, 2);
    glRasterPos3f(0, 0, -5);
    assert_coordinates(V(0.8f, 0.5f, 0, 1));
    generate(GL_REFLECTION_MAP, 3);
    glRasterPos3f(0, 0, -5);
    assert_coordinates(V(0.96f, 0, 0.28f, 1));
    generate(GL_NORMAL_MAP, 3);
    glRasterPos3f(0, 0, -5);
    assert_coordinates(V(0.6f, 0, 0.8f, 1));
}

TEST(the_texture_matrix_follows_generation)
{
    generate(GL_OBJECT_LINEAR, 2);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(1, 2, 3);
    glScalef(2, 3, 4);
    glRasterPos2f(4, 5);
    assert_coordinates(V(9, 17, 3, 1));
}

TEST(q_divides_wherever_it_comes_from)
{
    use_four_texels();
    glTexCoord2f(0.75f, 0.75f);
    glRecti(0, 0, 8, 8);
    assert_rgb(4, 4, 0xFFFFFF);
    glTexCoord4f(0.75f, 0.75f, 0, 2);
    glRecti(0, 0, 8, 8);
    assert_rgb(4, 4, 0xFF0000);

    glTexCoord2f(1.5f, 0.75f);
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGenfv(GL_Q, GL_OBJECT_PLANE, V(0, 0, 0, 2));
    glEnable(GL_TEXTURE_GEN_Q);
    glRecti(0, 0, 8, 8);
    assert_rgb(4, 4, 0x00FF00);

    glDisable(GL_TEXTURE_GEN_Q);
    glTexCoord2f(0.75f, 1.5f);
    glMatrixMode(GL_TEXTURE);
    glLoadMatrixf((const GLfloat[16]){[0] = 1, [5] = 1, [10] = 1, [15] = 2});
    glRecti(0, 0, 8, 8);
    assert_rgb(4, 4, 0x0000FF);
}

TEST(bitmaps_are_textured_from_the_raster_position)
{
    use_four_texels();
    glTexCoord4f(1.5f, 0.5f, 0, 2);
    glRasterPos2i(4, 4);
    glTexCoord2f(0, 0);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[4]){0x80});
    assert_rgb(4, 4, 0x00FF00);
}

TEST(sprite_coordinates_run_down_the_point)
{
    use_four_texels();
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glPointSize(16);
    glBegin(GL_POINTS);
    glVertex2i(32, 32);
    glEnd();
    assert_rgb(26, 38, 0xFF0000);
    assert_rgb(38, 38, 0x00FF00);
    assert_rgb(26, 26, 0x0000FF);
    glRecti(0, 0, 8, 8);
    assert_rgb(7, 0, 0xFF0000);
}

TEST(each_clip_plane_clips_in_eye_coordinates)
{
    for (int plane = 0; plane < 6; plane++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glLoadIdentity();
        glTranslatef(10 + plane, 0, 0);
        glClipPlane(GL_CLIP_PLANE0 + plane, (const GLdouble[]){-1, 0, 0, 0});
        glLoadIdentity();
        glEnable(GL_CLIP_PLANE0 + plane);
        fill();
        glDisable(GL_CLIP_PLANE0 + plane);
        assert_equal(count_pixels(0xFFFFFF), (10 + plane) * TEST_SIZE);
    }
}

/* How many pixels a point covers at this distance from the eye. */
static unsigned point_area(float distance)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_POINTS);
    glVertex3f(0, 0, -distance);
    glEnd();
    return count_pixels(0xFFFFFF);
}

TEST(points_shrink_with_distance_between_their_limits)
{
    glMatrixMode(GL_PROJECTION);
    glTranslatef(32, 32, 0);
    glPointSize(24);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, V(1, 2, 1));
    assert_equal(point_area(1), 12 * 12);
    assert_equal(point_area(5), 4 * 4);
    glPointParameterf(GL_POINT_SIZE_MIN, 6);
    glPointParameterf(GL_POINT_SIZE_MAX, 10);
    assert_equal(point_area(1), 10 * 10);
    assert_equal(point_area(5), 6 * 6);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, V(1, 0, 0));
    assert_equal(point_area(5), 10 * 10);
}
