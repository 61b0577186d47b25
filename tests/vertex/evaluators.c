/* Evaluators (section 5.1). */
#include "harness/harness.h"

static void use_square_patch(void)
{
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2,
            (GLfloat[]){0, 0, 0, 16, 0, 0, 0, 16, 0, 16, 16, 0});
    glEnable(GL_MAP2_VERTEX_3);
}

TEST(curve_follows_the_bernstein_polynomials)
{
    GLfloat point[8];
    glMap1d(GL_MAP1_VERTEX_3, 2, 6, 4, 3, (GLdouble[]){0, 0, 0, 99, 32, 0, 0, 99, 32, 48, 0});
    glMap1f(GL_MAP1_COLOR_4, 2, 6, 4, 2, (GLfloat[]){0, 0, 0, 1, 1, 0, 0, 1});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    glFeedbackBuffer(8, GL_3D_COLOR, point);
    glRenderMode(GL_FEEDBACK);
    glBegin(GL_POINTS);
    glEvalCoord1f(3);
    glEnd();
    assert_equal(glRenderMode(GL_RENDER), 8);
    assert_near(point[1], 32 * (6 + 1) / 16.0, 1e-3);
    assert_near(point[2], 48 / 16.0, 1e-3);
    assert_near(point[4], 0.25, 1e-3);
    assert_equal(get_float(GL_CURRENT_COLOR), 1);
}

TEST(mesh_covers_its_part_of_the_grid)
{
    glNewList(1, GL_COMPILE);
    use_square_patch();
    glMapGrid2f(4, 0, 1, 2, 0, 1);
    glEvalMesh2(GL_FILL, 1, 4, 0, 1);
    glEndList();
    glCallList(1);
    assert_equal(count_pixels(0xFFFFFF), 12 * 8);
    assert_rgb(4, 7, 0xFFFFFF);
}

TEST(automatic_normal_is_the_cross_product_of_the_slopes)
{
    use_square_patch();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_AUTO_NORMAL);
    glNormal3f(1, 0, 0);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    assert_rgb_near(8, 8, 0xD6D6D6, 1);
    assert_equal(get_float(GL_CURRENT_NORMAL), 1);
}

TEST(maps_are_returned_packed)
{
    GLint values[12];
    use_square_patch();
    glGetMapiv(GL_MAP2_VERTEX_3, GL_COEFF, values);
    assert_true(values[4] == 16 && values[6] == 16 && values[7] == 0);
}

TEST(bad_maps_and_meshes_are_refused)
{
    const GLfloat points[8] = {0};
    glMap1f(GL_MAP1_VERTEX_4, 0, 1, 3, 2, points);
    assert_error(GL_INVALID_VALUE);
    glMap1f(GL_MAP1_INDEX, 1, 1, 1, 2, points);
    assert_error(GL_INVALID_VALUE);
    glMap1f(GL_MAP2_INDEX, 0, 1, 1, 2, points);
    assert_error(GL_INVALID_ENUM);
    use_square_patch();
    glEvalMesh2(GL_POINT, INT32_MIN, INT32_MAX, 0, INT32_MAX);
    assert_error(GL_OUT_OF_MEMORY);
}
