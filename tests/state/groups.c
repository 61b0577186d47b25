/* Every state variable has its initial value, and is saved by its attribute groups and no other. */
#include "state/variables.h"

#include <math.h>

static void query_floats(const struct variable *v, GLfloat *values)
{
    void (*const getters[])(GLenum, GLenum, GLfloat *) = {
        [GET_LIGHT] = glGetLightfv,
        [GET_MATERIAL] = glGetMaterialfv,
        [GET_TEX_GEN] = glGetTexGenfv,
        [GET_TEX_ENV] = glGetTexEnvfv,
        [GET_TEX_PARAMETER] = glGetTexParameterfv,
        [GET_COLOR_TABLE] = glGetColorTableParameterfv,
        [GET_CONVOLUTION] = glGetConvolutionParameterfv,
        [GET_HISTOGRAM] = glGetHistogramParameterfv,
        [GET_MINMAX] = glGetMinmaxParameterfv,
        [GET_MAP] = glGetMapfv,
    };
    GLubyte stipple[128];
    GLdouble plane[4];
    switch (v->getter) {
    case GET:
        glGetFloatv(v->name, values);
        break;
    case IS_ENABLED:
        glGetFloatv(v->name, values);
        assert_equal(glIsEnabled(v->name), values[0]);
        break;
    case GET_CLIP_PLANE:
        glGetClipPlane(v->target, plane);
        for (int i = 0; i < 4; i++)
            values[i] = plane[i];
        break;
    case GET_TEX_LEVEL:
        glGetTexLevelParameterfv(v->target, 0, v->name, values);
        break;
    case GET_STIPPLE:
        glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
        for (GLenum name = GL_PACK_ROW_LENGTH; name < GL_PACK_ALIGNMENT; name++)
            glPixelStorei(name, 0);
        glGetPolygonStipple(stipple);
        glPopClientAttrib();
        values[0] = stipple[127];
        break;
    case GET_PIXEL_MAP:
        glGetPixelMapfv(v->name, values);
        break;
    default:
        getters[v->getter](v->target, v->name, values);
    }
}

static bool is_initial(const struct variable *v)
{
    GLfloat values[17];
    for (int i = 0; i < 17; i++)
        values[i] = NAN;
    query_floats(v, values);
    if (glGetError() || isnan(values[v->count - 1]) || !isnan(values[v->count]))
        fail_msg("%s does not give %u values", v->label, v->count);
    for (unsigned i = 0; i < v->count; i++) {
        if (values[i] != (float)v->initial[i])
            return false;
    }
    return true;
}

TEST_WITH(every_variable_has_its_initial_value, .pristine = true, .depth = true, .stencil = true)
{
    for (size_t i = 0; i < variable_count; i++) {
        if (!is_initial(&variables[i]))
            fail_msg("%s starts wrong", variables[i].label);
    }
}

static const GLfloat some[4] = {0.5F, 0.25F, 0.75F, 0.125F};

/* Another valid value for a parameter that its own query's command sets. */
static GLfloat other_value(const struct variable *v)
{
    static const GLenum others[][2] = {
        {GL_NEAREST_MIPMAP_LINEAR, GL_NEAREST},
        {GL_LINEAR, GL_NEAREST},
        {GL_REPEAT, GL_CLAMP},
        {GL_LUMINANCE, GL_ALPHA},
        {GL_LEQUAL, GL_GEQUAL},
        {GL_MODULATE, GL_REPLACE},
        {GL_TEXTURE, GL_PRIMARY_COLOR},
        {GL_PREVIOUS, GL_PRIMARY_COLOR},
        {GL_CONSTANT, GL_PRIMARY_COLOR},
        {GL_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA},
        {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
        {GL_EYE_LINEAR, GL_OBJECT_LINEAR},
        {GL_REDUCE, GL_CONSTANT_BORDER},
    };
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        if (v->initial[0] == others[i][0])
            return others[i][1];
    }
    if (v->name == GL_TEXTURE_COMPARE_MODE)
        return GL_COMPARE_R_TO_TEXTURE;
    return v->name == GL_TEXTURE_PRIORITY ? 0.5F : 2;
}

static void change_by_name(const struct variable *v)
{
    void (*const setters[GET_PIXEL_MAP + 1])(GLenum, GLenum, const GLfloat *) = {
        [GET_LIGHT] = glLightfv,
        [GET_MATERIAL] = glMaterialfv,
        [GET_TEX_GEN] = glTexGenfv,
        [GET_TEX_ENV] = glTexEnvfv,
        [GET_TEX_PARAMETER] = glTexParameterfv,
        [GET_COLOR_TABLE] = glColorTableParameterfv,
        [GET_CONVOLUTION] = glConvolutionParameterfv,
    };
    bool is_transfer = v->name != GL_ZOOM_X && v->name != GL_ZOOM_Y && v->name != GL_READ_BUFFER;
    if (v->getter == IS_ENABLED && v->client_groups)
        glEnableClientState(v->name);
    else if (v->getter == IS_ENABLED)
        (v->initial[0] != 0 ? glDisable : glEnable)(v->name);
    else if (setters[v->getter])
        setters[v->getter](v->target, v->name, v->count > 1 ? some : &(GLfloat){other_value(v)});
    else if (v->groups == GL_HINT_BIT)
        glHint(v->name, GL_NICEST);
    else if (v->groups == GL_PIXEL_MODE_BIT && is_transfer)
        glPixelTransferf(v->name, 2);
    else if (v->client_groups == GL_CLIENT_PIXEL_STORE_BIT)
        glPixelStorei(v->name, 2);
}

static void change_vertices(void)
{
    glColor4fv(some);
    glSecondaryColor3fv(some);
    glIndexi(5);
    glNormal3fv(some);
    glFogCoordf(3);
    glEdgeFlag(GL_FALSE);
    glTexCoord4fv(some);
    glRasterPos3fv(some);
    glRasterPos2i(9, 9);

    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glVertexPointer(2, GL_INT, 4, NULL);
    glNormalPointer(GL_INT, 4, NULL);
    glFogCoordPointer(GL_DOUBLE, 4, NULL);
    glColorPointer(3, GL_INT, 4, NULL);
    glSecondaryColorPointer(3, GL_INT, 4, NULL);
    glIndexPointer(GL_INT, 4, NULL);
    glTexCoordPointer(2, GL_INT, 4, NULL);
    glEdgeFlagPointer(4, NULL);

    glViewport(1, 2, 3, 4);
    glDepthRange(1, 0);
    glMatrixMode(GL_TEXTURE);
    glClipPlane(GL_CLIP_PLANE5, (GLdouble[]){1, 2, 3, 4});
    glMapGrid1f(2, 3, 4);
    glMapGrid2f(2, 3, 4, 5, 6, 7);
    glListBase(4);
}

static void change_colouring(void)
{
    glFogfv(GL_FOG_COLOR, some);
    for (GLenum name = GL_FOG_INDEX; name <= GL_FOG_END; name++)
        glFogf(name, 2);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glShadeModel(GL_FLAT);
    glColorMaterial(GL_FRONT, GL_EMISSION);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, some);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glBindTexture(GL_TEXTURE_1D, 1);
    glBindTexture(GL_TEXTURE_2D, 2);
    glBindTexture(GL_TEXTURE_3D, 3);
    glBindTexture(GL_TEXTURE_CUBE_MAP, 4);
}

static void change_fragments(void)
{
    glPointSize(2);
    glPointParameterf(GL_POINT_SIZE_MIN, 2);
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 2);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, some);
    glLineWidth(2);
    glLineStipple(2, 3);
    glCullFace(GL_FRONT);
    glFrontFace(GL_CW);
    glPolygonMode(GL_BACK, GL_LINE);
    glPolygonOffset(1, 2);
    glPolygonStipple((GLubyte[128]){0});
    glSampleCoverage(0.5F, GL_TRUE);
    glScissor(1, 2, 3, 4);
    glAlphaFunc(GL_LESS, 0.5F);
    glBlendFunc(GL_SRC_ALPHA, GL_DST_ALPHA);
    glBlendEquation(GL_MIN);
    glBlendColor(1, 0, 1, 0);
    glLogicOp(GL_XOR);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_FRONT_LEFT);
    glIndexMask(3);
    glColorMask(0, 1, 0, 1);
    glClearColor(1, 0, 1, 0);
    glClearIndex(3);
    glClearAccum(1, 0, 1, 0);
    glStencilFunc(GL_LESS, 2, 3);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    glStencilMask(3);
    glClearStencil(3);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_FALSE);
    glClearDepth(0.5);
    glPixelZoom(2, 2);
}

/* Changes two texture units, and leaves the second active. */
static void change_everything(void)
{
    for (GLenum unit = GL_TEXTURE0; unit <= GL_TEXTURE1; unit++) {
        glActiveTexture(unit);
        glClientActiveTexture(unit);
        glMultiTexCoord4fv(unit, some);
        change_vertices();
        change_colouring();
    }
    change_fragments();
    for (GLenum unit = GL_TEXTURE0; unit <= GL_TEXTURE1; unit++) {
        glActiveTexture(unit);
        glClientActiveTexture(unit);
        for (size_t i = 0; i < variable_count; i++) {
            if (variables[i].groups || variables[i].client_groups)
                change_by_name(&variables[i]);
        }
    }
    assert_no_error();
}

static void check_groups(GLbitfield mask, GLbitfield client_mask)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPushAttrib(mask);
    glPushClientAttrib(client_mask);
    change_everything();
    glPopClientAttrib();
    glPopAttrib();

    for (size_t i = 0; i < variable_count; i++) {
        const struct variable *v = &variables[i];
        bool is_saved = v->groups & mask || v->client_groups & client_mask;
        /* A secondary colour array can have no other size. */
        if ((!v->groups && !v->client_groups) || v->name == GL_SECONDARY_COLOR_ARRAY_SIZE)
            continue;
        if (is_initial(v) != is_saved)
            fail_msg("%s is wrong after popping 0x%x and 0x%x", v->label, mask, client_mask);
    }
    glPopClientAttrib();
    glPopAttrib();
}

TEST_WITH(each_group_saves_its_variables_alone, .pristine = true, .depth = true, .stencil = true)
{
    check_groups(0, 0);
    for (GLbitfield bit = GL_CURRENT_BIT; bit <= GL_SCISSOR_BIT; bit *= 2)
        check_groups(bit, 0);
    check_groups(GL_MULTISAMPLE_BIT, 0);
    check_groups(0, GL_CLIENT_PIXEL_STORE_BIT);
    check_groups(0, GL_CLIENT_VERTEX_ARRAY_BIT);
}

TEST(limits_reach_the_minimum)
{
    static const GLint minima[][2] = {
        {GL_MAX_LIGHTS, 8},
        {GL_MAX_CLIP_PLANES, 6},
        {GL_MAX_COLOR_MATRIX_STACK_DEPTH, 2},
        {GL_MAX_MODELVIEW_STACK_DEPTH, 32},
        {GL_MAX_PROJECTION_STACK_DEPTH, 2},
        {GL_MAX_TEXTURE_STACK_DEPTH, 2},
        {GL_SUBPIXEL_BITS, 4},
        {GL_MAX_3D_TEXTURE_SIZE, 16},
        {GL_MAX_TEXTURE_SIZE, 64},
        {GL_MAX_TEXTURE_LOD_BIAS, 2},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16},
        {GL_MAX_PIXEL_MAP_TABLE, 32},
        {GL_MAX_NAME_STACK_DEPTH, 64},
        {GL_MAX_LIST_NESTING, 64},
        {GL_MAX_EVAL_ORDER, 8},
        {GL_MAX_VIEWPORT_DIMS, TEST_SIZE},
        {GL_MAX_ATTRIB_STACK_DEPTH, 16},
        {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 16},
        {GL_MAX_TEXTURE_UNITS, 2},
        {GL_MAX_ELEMENTS_INDICES, 1},
        {GL_MAX_ELEMENTS_VERTICES, 1},
        {GL_ALIASED_POINT_SIZE_RANGE, 1},
        {GL_ALIASED_LINE_WIDTH_RANGE, 1},
        {GL_RGBA_MODE, 1},
        {GL_RED_BITS, 8},
        {GL_DEPTH_BITS, 16},
        {GL_STENCIL_BITS, 8},
        {GL_AUX_BUFFERS, 0},
        {GL_DOUBLEBUFFER, 0},
        {GL_STEREO, 0},
        {GL_SAMPLE_BUFFERS, 0},
        {GL_SAMPLES, 0},
        {GL_ACCUM_RED_BITS, 0},
        {GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0},
    };
    for (size_t i = 0; i < sizeof minima / sizeof *minima; i++)
        assert_in_range(get_integer(minima[i][0]), minima[i][1], INT32_MAX);
}
