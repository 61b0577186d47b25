/* Each feature is on only now and then, so that most draws still leave something to compare. */
#include "invariance/state.h"

#include <stddef.h>

#define COMPARISON(r)                                                                              \
    RANDOM_OF(r, GL_LESS, GL_LEQUAL, GL_GREATER, GL_GEQUAL, GL_NOTEQUAL, GL_ALWAYS)

static const GLfloat *four(struct random *r, float low, float high)
{
    static GLfloat values[4];
    for (unsigned i = 0; i < 4; i++)
        values[i] = random_between(r, low, high);
    return values;
}

const void *state_random_bytes(struct random *r)
{
    static GLubyte bytes[40 * 40 * 4 * 4];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = random_below(r, 256);
    return bytes;
}

static void choose_lighting(struct random *r)
{
    glShadeModel(random_one_in(r, 4) ? GL_FLAT : GL_SMOOTH);
    if (!sometimes(r, GL_LIGHTING, 3))
        return;
    sometimes(r, GL_NORMALIZE, 2);
    sometimes(r, GL_COLOR_MATERIAL, 2);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, random_one_in(r, 3));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, random_one_in(r, 3));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  RANDOM_OF(r, GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, four(r, 0, 1));
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, four(r, 0, 255));
    glMaterialf(GL_FRONT, GL_SHININESS, random_between(r, 0, 128));
    for (GLenum light = GL_LIGHT0; light <= GL_LIGHT1; light++) {
        sometimes(r, light, 1 + light - GL_LIGHT0);
        const GLfloat *at = four(r, -2, 2);
        glLightfv(light, GL_POSITION, (GLfloat[]){at[0], at[1], at[2], at[3] > 0});
        glLightfv(light, GL_DIFFUSE, four(r, 0, 1));
        glLightf(light, GL_SPOT_CUTOFF, random_one_in(r, 4) ? 70 : 180);
        glLightf(light, GL_LINEAR_ATTENUATION, random_one_in(r, 3) ? 0.3F : 0);
    }
}

static void choose_rasterising(struct random *r)
{
    sometimes(r, GL_CULL_FACE, 5);
    sometimes(r, GL_POINT_SMOOTH, 3);
    sometimes(r, GL_POINT_SPRITE_ARB, 5);
    sometimes(r, GL_LINE_SMOOTH, 3);
    sometimes(r, GL_POLYGON_SMOOTH, 8);
    sometimes(r, GL_DEPTH_CLAMP, 8);
    glPointSize(random_between(r, 0.5F, 12));
    glLineWidth(random_between(r, 0.5F, 5));
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++)
        glPolygonMode(face, random_one_in(r, 8) ? RANDOM_OF(r, GL_POINT, GL_LINE) : GL_FILL);
    if (sometimes(r, GL_LINE_STIPPLE, 4))
        glLineStipple(3, random_below(r, 1 << 16));
    if (sometimes(r, GL_POLYGON_STIPPLE, 8))
        glPolygonStipple(state_random_bytes(r));
    if (sometimes(r, GL_POLYGON_OFFSET_FILL, 5))
        glPolygonOffset(random_between(r, -2, 2), 3);
    if (sometimes(r, GL_SCISSOR_TEST, 5))
        glScissor((GLint)random_below(r, 70), 13, 101, 77);
    if (sometimes(r, GL_CLIP_PLANE2, 5))
        glClipPlane(GL_CLIP_PLANE2, (GLdouble[]){random_between(r, -1, 1), 0.5, 0.1, 0.6});
}

static void upload_texture(struct random *r, GLenum target)
{
    GLenum format = RANDOM_OF(r, GL_RGBA, GL_RGBA, GL_RGB, GL_LUMINANCE_ALPHA, GL_COLOR_INDEX,
                              GL_DEPTH_COMPONENT);
    if (format == GL_DEPTH_COMPONENT && target != GL_TEXTURE_2D)
        format = GL_ALPHA;
    if (format == GL_COLOR_INDEX && target == GL_TEXTURE_RECTANGLE_ARB)
        format = GL_LUMINANCE;
    GLint stored = format == GL_COLOR_INDEX ? GL_COLOR_INDEX8_EXT : (GLint)format;
    if (format == GL_COLOR_INDEX)
        glColorTable(target, GL_RGBA, 256, GL_RGBA, GL_UNSIGNED_BYTE, state_random_bytes(r));
    GLsizei width = RANDOM_OF(r, 1, 8, 21, 32);
    GLsizei height = target == GL_TEXTURE_CUBE_MAP ? width : RANDOM_OF(r, 2, 13, 32);
    GLsizei depth = 4;
    for (GLint level = 0; level < (target == GL_TEXTURE_RECTANGLE_ARB ? 1 : 6); level++) {
        const void *texels = state_random_bytes(r);
        if (target == GL_TEXTURE_1D)
            glTexImage1D(target, level, stored, width, 0, format, GL_UNSIGNED_BYTE, texels);
        else if (target == GL_TEXTURE_3D)
            glTexImage3D(target, level, stored, width, height, depth, 0, format, GL_UNSIGNED_BYTE,
                         texels);
        else if (target != GL_TEXTURE_CUBE_MAP)
            glTexImage2D(target, level, stored, width, height, 0, format, GL_UNSIGNED_BYTE, texels);
        for (size_t face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, stored, width, width, 0,
                         format, GL_UNSIGNED_BYTE, (const GLubyte *)texels + 64 * face);
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
        depth = depth > 1 ? depth / 2 : 1;
    }
}

static void choose_sampling(struct random *r, GLenum target)
{
    bool is_rectangle = target == GL_TEXTURE_RECTANGLE_ARB;
    static const GLenum axes[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    for (unsigned i = 0; i < 3; i++) {
        GLint clamp = RANDOM_OF(r, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER);
        glTexParameteri(target, axes[i],
                        is_rectangle ? clamp : RANDOM_OF(r, GL_REPEAT, GL_MIRRORED_REPEAT, clamp));
    }
    GLint plain = RANDOM_OF(r, GL_NEAREST, GL_LINEAR);
    GLint mipmapped = GL_NEAREST_MIPMAP_NEAREST + (GLint)random_below(r, 4);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    is_rectangle || random_one_in(r, 3) ? plain : mipmapped);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, RANDOM_OF(r, GL_NEAREST, GL_LINEAR));
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, four(r, 0, 1));
    glTexParameterf(target, GL_TEXTURE_LOD_BIAS, random_one_in(r, 3) ? 1.3F : 0);
    glTexParameteri(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, RANDOM_OF(r, 1, 1, 1, 1, 1, 2));
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE,
                    RANDOM_OF(r, GL_NONE, GL_COMPARE_R_TO_TEXTURE));
}

static void choose_texturing(struct random *r)
{
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB};
    for (unsigned unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (unsigned i = 0; i < 5; i++)
            glDisable(targets[i]);
        if (!random_one_in(r, 2 + 2 * unit))
            continue;
        unsigned which = random_one_in(r, 2) ? 0 : random_below(r, 5);
        glEnable(targets[which]);
        glBindTexture(targets[which], 1 + unit * 5 + which);
        upload_texture(r, targets[which]);
        choose_sampling(r, targets[which]);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
                  RANDOM_OF(r, GL_MODULATE, GL_REPLACE, GL_BLEND, GL_ADD, GL_COMBINE));
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB,
                  RANDOM_OF(r, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB));
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, four(r, 0, 1));
        glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_TRUE);
        if (sometimes(r, GL_TEXTURE_GEN_S, 4))
            glTexGeni(GL_S, GL_TEXTURE_GEN_MODE,
                      RANDOM_OF(r, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP));
    }
    glActiveTexture(GL_TEXTURE0);
}

static GLenum any_factor(struct random *r)
{
    return RANDOM_OF(r, GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_DST_COLOR, GL_SRC_ALPHA,
                     GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA, GL_CONSTANT_COLOR,
                     GL_ONE_MINUS_CONSTANT_ALPHA);
}

static GLenum any_stencil_operation(struct random *r)
{
    return RANDOM_OF(r, GL_KEEP, GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT,
                     GL_INCR_WRAP, GL_DECR_WRAP);
}

static void choose_fragment_steps(struct random *r)
{
    if (sometimes(r, GL_FOG, 4)) {
        glFogi(GL_FOG_MODE, RANDOM_OF(r, GL_LINEAR, GL_EXP, GL_EXP2));
        glFogf(GL_FOG_END, 6);
        glFogf(GL_FOG_DENSITY, 0.3F);
        glFogf(GL_FOG_INDEX, 40);
        glFogfv(GL_FOG_COLOR, four(r, 0, 1));
    }
    if (sometimes(r, GL_ALPHA_TEST, 5))
        glAlphaFunc(COMPARISON(r), 0.5F);
    if (sometimes(r, GL_DEPTH_TEST, 2))
        glDepthFunc(COMPARISON(r));
    if (sometimes(r, GL_STENCIL_TEST, 4)) {
        glStencilFunc(COMPARISON(r), 2, 0x7f);
        GLenum on_fail = any_stencil_operation(r);
        GLenum on_depth_fail = any_stencil_operation(r);
        glStencilOp(on_fail, on_depth_fail, any_stencil_operation(r));
    }
    if (sometimes(r, GL_BLEND, 2)) {
        GLenum source = any_factor(r);
        glBlendFunc(source, any_factor(r));
        glBlendEquation(RANDOM_OF(r, GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT,
                                  GL_FUNC_REVERSE_SUBTRACT, GL_MAX));
        glBlendColor(0.2F, 0.9F, 0.4F, 0.7F);
    }
    sometimes(r, GL_COLOR_LOGIC_OP, 8);
    sometimes(r, GL_INDEX_LOGIC_OP, 3);
    sometimes(r, GL_DITHER, 2);
    sometimes(r, GL_SAMPLE_ALPHA_TO_COVERAGE, 4);
    glLogicOp(GL_CLEAR + random_below(r, 16));
    glDepthMask(!random_one_in(r, 4));
    glColorMask(!random_one_in(r, 8), GL_TRUE, GL_TRUE, GL_TRUE);
    glIndexMask(random_one_in(r, 4) ? 0x5a5a : ~0U);
}

void state_choose(struct random *r)
{
    choose_lighting(r);
    choose_rasterising(r);
    choose_texturing(r);
    choose_fragment_steps(r);
}
