/* Queries' conversions, matrices, materials, strings, and the errors of commands that set state. */
#include "harness/harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

TEST(integer_queries_round_numbers_and_scale_colours)
{
    GLint color[4];
    glLineWidth(2.6F);
    assert_equal(get_integer(GL_LINE_WIDTH), 3);
    glFogf(GL_FOG_START, -1e30F);
    assert_equal(get_integer(GL_FOG_START), INT32_MIN);
    glColor4f(1, -1, 0, 0.5F);
    glGetIntegerv(GL_CURRENT_COLOR, color);
    assert_equal(color[0], INT32_MAX);
    assert_equal(color[1], INT32_MIN);
    assert_equal(color[2], 0);
    assert_near(color[3], INT32_MAX / 2, 1);
}

TEST(integer_arguments_are_fractions_only_in_colours_and_normals)
{
    GLfloat values[4];
    glLightiv(GL_LIGHT1, GL_DIFFUSE, (GLint[]){INT32_MAX, INT32_MIN, 0, 0});
    glGetLightfv(GL_LIGHT1, GL_DIFFUSE, values);
    assert_true(values[0] == 1 && values[1] == -1);
    glLightiv(GL_LIGHT1, GL_POSITION, (GLint[]){7, 8, 9, 1});
    glGetLightfv(GL_LIGHT1, GL_POSITION, values);
    assert_equal(values[1], 8);
    glNormal3b(127, -128, 0);
    glGetFloatv(GL_CURRENT_NORMAL, values);
    assert_true(values[0] == 1 && values[1] == -1);
    assert_near(values[2], 1.0 / 255, 1e-9);
    glTexCoord1s(300);
    assert_equal(get_float(GL_CURRENT_TEXTURE_COORDS), 300);
}

TEST(scalar_forms_refuse_vector_parameters)
{
    glLightf(GL_LIGHT0, GL_POSITION, 1);
    assert_error(GL_INVALID_ENUM);
    glFogi(GL_FOG_COLOR, 1);
    assert_error(GL_INVALID_ENUM);
    glMaterialf(GL_FRONT, GL_DIFFUSE, 1);
    assert_error(GL_INVALID_ENUM);
}

TEST(failed_query_leaves_its_result_alone)
{
    GLint value = 77;
    glGetIntegerv(GL_TRIANGLES, &value);
    assert_error(GL_INVALID_ENUM);
    glGetLightiv(GL_LIGHT0 + 8, GL_SPOT_CUTOFF, &value);
    assert_error(GL_INVALID_ENUM);
    assert_equal(value, 77);
}

TEST(bad_values_change_nothing)
{
    glPointSize(NAN);
    assert_error(GL_INVALID_VALUE);
    assert_equal(get_float(GL_POINT_SIZE), 1);
    glBlendFunc(GL_SRC_ALPHA, GL_SRC_ALPHA_SATURATE);
    assert_error(GL_INVALID_ENUM);
    assert_equal(get_integer(GL_BLEND_SRC), GL_ONE);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91);
    assert_error(GL_INVALID_VALUE);
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    assert_error(GL_INVALID_ENUM);
    glEnable(GL_LINE_WIDTH);
    assert_error(GL_INVALID_ENUM);
    glFrustum(0, 1, 0, 1, 0, 1);
    assert_error(GL_INVALID_VALUE);
}

TEST(only_the_first_error_is_kept)
{
    glLineWidth(0);
    glCullFace(GL_CW);
    assert_error(GL_INVALID_VALUE);
}

TEST(state_commands_fail_between_begin_and_end)
{
    glBegin(GL_POINTS);
    glLineWidth(4);
    assert_equal(glGetError(), 0);
    glEnd();
    assert_error(GL_INVALID_OPERATION);
    assert_equal(get_float(GL_LINE_WIDTH), 1);
}

TEST(stacks_overflow_at_their_limits)
{
    for (GLint depth = 1; depth < get_integer(GL_MAX_MODELVIEW_STACK_DEPTH); depth++)
        glPushMatrix();
    for (GLint depth = 0; depth < get_integer(GL_MAX_ATTRIB_STACK_DEPTH); depth++)
        glPushAttrib(GL_ALL_ATTRIB_BITS);
    assert_no_error();
    glPushMatrix();
    assert_error(GL_STACK_OVERFLOW);
    glPushAttrib(0);
    assert_error(GL_STACK_OVERFLOW);
    glMatrixMode(GL_TEXTURE);
    glPopMatrix();
    assert_error(GL_STACK_UNDERFLOW);
    glPopClientAttrib();
    assert_error(GL_STACK_UNDERFLOW);
}

TEST(matrices_multiply_on_the_right)
{
    const GLfloat want[16] = {0, -3, 0, 1, 2, 0, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1};
    GLfloat got[16];
    glTranslated(1, 2, 3);
    glRotatef(90, 0, 0, 5);
    glScalef(2, 3, 4);
    glGetFloatv(GL_TRANSPOSE_MODELVIEW_MATRIX, got);
    for (int i = 0; i < 16; i++)
        assert_near(got[i], want[i], 1e-6);
}

/* Whatever the matrix, the plane and a point must keep their product. */
TEST(clip_planes_move_by_the_inverse_modelview)
{
    const GLdouble plane[4] = {1, -2, 3, 4};
    const double point[4] = {5, 6, -7, 1};
    for (int projective = 0; projective < 2; projective++) {
        if (projective)
            glFrustum(-1, 2, -3, 4, 5, 6);
        glRotatef(33, 1, 2, 3);
        glTranslatef(4, 5, 6);
        glScalef(2, 1, 0.5F);
        glClipPlane(GL_CLIP_PLANE2, plane);

        GLdouble m[16];
        GLdouble eye[4];
        glGetDoublev(GL_MODELVIEW_MATRIX, m);
        glGetClipPlane(GL_CLIP_PLANE2, eye);
        double product = 0;
        for (int i = 0; i < 16; i++)
            product += eye[i % 4] * m[i] * point[i / 4];
        assert_near(product, 5 - 12 - 21 + 4, 1e-2);
    }
}

static float front_diffuse_red(void)
{
    GLfloat color[4];
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, color);
    return color[0];
}

TEST(tracked_material_keeps_the_last_colour)
{
    glColor3f(0.25F, 0, 0);
    glEnable(GL_COLOR_MATERIAL);
    assert_equal(front_diffuse_red(), 0.25);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[]){1, 1, 1, 1});
    assert_equal(front_diffuse_red(), 0.25);
    glColor3f(0.5F, 0, 0);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(0.75F, 0, 0);
    assert_equal(front_diffuse_red(), 0.5);

    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glPopAttrib();
    assert_equal(front_diffuse_red(), 0.75);
}

TEST(stencil_commands_set_the_active_face)
{
    PFNGLACTIVESTENCILFACEEXTPROC set_face =
        (PFNGLACTIVESTENCILFACEEXTPROC)OSMesaGetProcAddress("glActiveStencilFaceEXT");
    set_face(GL_BACK);
    glStencilOp(GL_INCR_WRAP, GL_KEEP, GL_KEEP);
    assert_equal(get_integer(GL_STENCIL_FAIL), GL_INCR_WRAP);
    set_face(GL_FRONT);
    assert_equal(get_integer(GL_STENCIL_FAIL), GL_KEEP);
}

TEST(extension_string_is_short_and_oldest_first)
{
    const char *all = (const char *)glGetString(GL_EXTENSIONS);
    assert_in_range(strlen(all), 1, 4095);
    assert_non_null(strstr(all, "GL_EXT_vertex_array "));
    assert_non_null(strstr(strstr(all, "GL_EXT_vertex_array "), "GL_KHR_debug "));
    assert_memory_equal(glGetString(GL_RENDERER), "Indium ", 7);
    assert_memory_equal(glGetString(GL_VERSION), "1.5 ", 4);
}

TEST(extension_string_honours_the_year)
{
    setenv("MESA_EXTENSION_MAX_YEAR", "1999", 1);
    const char *old = (const char *)glGetString(GL_EXTENSIONS);
    unsetenv("MESA_EXTENSION_MAX_YEAR");
    assert_non_null(strstr(old, "GL_EXT_fog_coord "));
    assert_null(strstr(old, "GL_ARB_window_pos"));
}

TEST(unsupported_command_is_an_invalid_operation)
{
    assert_equal(glCreateProgram(), 0);
    assert_error(GL_INVALID_OPERATION);
}
