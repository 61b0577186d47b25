/* The moves. Their values are as wild as those of single calls. */
#include "fuzz/moves.h"

#include <stddef.h>

#include "invariance/state.h"

static GLenum any_mode(struct fuzz_call *call)
{
    return fuzz_byte(call) % (GL_POLYGON + 1);
}

static void choose_state(struct fuzz_call *call)
{
    static const GLenum modes[] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT,
                                   GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS,
                                   GL_UNPACK_SKIP_IMAGES};
    /* Its images are no larger than they must be, so these calls may not fail. */
    glEnd();
    for (int i = 0; i < 5; i++)
        glPixelStorei(modes[i], 0);
    struct random random = {fuzz_byte(call) << 16};
    random.state += fuzz_byte(call);
    state_choose(&random);
}

static void draw_immediately(struct fuzz_call *call)
{
    glBegin(any_mode(call));
    for (unsigned count = fuzz_byte(call) % 9; count; count--) {
        GLfloat v[4];
        for (int i = 0; i < 4; i++)
            v[i] = (GLfloat)fuzz_real(call);
        glTexCoord4f(v[3], v[0], v[1], v[2]);
        glColor4fv(v);
        glIndexf(v[2] * 100);
        glNormal3fv(v);
        glVertex4f(v[0], v[1], v[2] / 2, count % 4 ? 1 : v[3]);
    }
    glEnd();
}

static void fill_buffer(struct fuzz_call *call)
{
    GLenum target = FUZZ_ONE_OF(call, GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                                GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER);
    glBindBuffer(target, fuzz_name(call));
    GLsizeiptr size = (GLsizeiptr)fuzz_byte(call) * 16;
    glBufferData(target, size, fuzz_bytes(call), GL_STATIC_DRAW);
}

static void draw_arrays(struct fuzz_call *call)
{
    GLenum format = GL_V2F + fuzz_byte(call) % (GL_T4F_C4F_N3F_V4F - GL_V2F + 1);
    const void *array = fuzz_array(call);
    if (fuzz_is_fair(call))
        glInterleavedArrays(format, 0, array);
    GLenum mode = any_mode(call), type = FUZZ_ONE_OF(call, 0, GL_UNSIGNED_BYTE, GL_UNSIGNED_INT);
    const void *elements = fuzz_elements(call);
    if (type)
        glDrawElements(mode, 12, type, elements);
    else
        glDrawArrays(mode, 0, 12);
}

static void make_texture(struct fuzz_call *call)
{
    GLenum target = FUZZ_ONE_OF(call, GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE);
    GLint kept = FUZZ_ONE_OF(call, GL_RGBA, GL_RGB5, GL_LUMINANCE, GL_COLOR_INDEX8_EXT,
                             GL_DEPTH_COMPONENT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT);
    GLenum format = kept == GL_COLOR_INDEX8_EXT  ? GL_COLOR_INDEX
                    : kept == GL_DEPTH_COMPONENT ? GL_DEPTH_COMPONENT
                                                 : GL_RGBA;
    GLint border = fuzz_byte(call) % 4 == 0, size = 1 + fuzz_byte(call) % 16 + 2 * border;
    glBindTexture(target, fuzz_name(call));
    glTexParameteri(target, GL_GENERATE_MIPMAP, fuzz_byte(call) % 4 != 0);
    glEnable(target);
    const void *image = fuzz_unpacked(call);
    if (!fuzz_is_fair(call))
        return;
    glColorTable(target, GL_RGBA, 16, GL_RGBA, GL_UNSIGNED_BYTE, image);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, kept, size, border, format, GL_UNSIGNED_BYTE, image);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, kept, size, size, size, border, format, GL_UNSIGNED_BYTE, image);
    else if (target != GL_TEXTURE_CUBE_MAP)
        glTexImage2D(target, 0, kept, size, size, border, format, GL_UNSIGNED_BYTE, image);
    for (int face = 0; face < 6 && target == GL_TEXTURE_CUBE_MAP; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, kept, size, size, border, format,
                     GL_UNSIGNED_BYTE, image);
}

static void make_framebuffer(struct fuzz_call *call)
{
    GLenum target = FUZZ_ONE_OF(call, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER);
    glBindFramebuffer(target, fuzz_name(call));
    GLuint name = fuzz_name(call);
    GLenum format = FUZZ_ONE_OF(call, 0, GL_RGBA8, GL_RGB5, GL_DEPTH24_STENCIL8);
    if (!format) {
        glFramebufferTexture2D(target, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0);
        return;
    }
    GLsizei samples = FUZZ_ONE_OF(call, 0, 0, 4), size = 1 + fuzz_byte(call) % 70;
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size, size / 2 + 1);
    glFramebufferRenderbuffer(
        target, format == GL_DEPTH24_STENCIL8 ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0,
        GL_RENDERBUFFER, name);
}

static void change_render_mode(struct fuzz_call *call)
{
    static GLuint hits[24];
    static GLfloat tokens[100];
    glSelectBuffer(24, hits);
    glFeedbackBuffer(100, GL_2D + fuzz_byte(call) % 5, tokens);
    glRenderMode(FUZZ_ONE_OF(call, GL_RENDER, GL_RENDER, GL_SELECT, GL_FEEDBACK));
}

static void evaluate(struct fuzz_call *call)
{
    GLenum kind = FUZZ_ONE_OF(call, 7, 7, 8, 8, 0, 1, 2, 3, 6);
    GLint order = 1 + fuzz_byte(call) % 30;
    GLfloat end = (GLfloat)fuzz_real(call);
    const GLfloat *points = FUZZ_VALUES(GLfloat, 24, true, (GLfloat)fuzz_real(call));
    glMap1f(GL_MAP1_COLOR_4 + kind, 0, end, 4, order, points);
    glMap2f(GL_MAP2_COLOR_4 + kind, 0, end, 4, order, 0, 1, 8, 3, points);
    glEnable(GL_MAP1_COLOR_4 + kind);
    glEnable(GL_MAP2_COLOR_4 + kind);
    glEvalMesh1(GL_LINE, 0, 3);
    glEvalMesh2(GL_POINT + fuzz_byte(call) % 3, 0, 2, 0, 2);
}

static void draw_image(struct fuzz_call *call)
{
    GLfloat v[4];
    for (int i = 0; i < 4; i++)
        v[i] = (GLfloat)fuzz_real(call);
    glRasterPos2f(0, 0);
    glBitmap(0, 0, 0, 0, v[0], v[1], NULL);
    glPixelZoom(v[2], v[3]);
    GLenum format =
        FUZZ_ONE_OF(call, GL_RGBA, GL_COLOR_INDEX, GL_STENCIL_INDEX, GL_DEPTH_COMPONENT);
    const void *image = fuzz_unpacked(call);
    if (!fuzz_is_fair(call))
        return;
    glDrawPixels(9, 5, format, GL_UNSIGNED_BYTE, image);
    glBitmap(9, 5, v[3], v[2], 0, 0, image);
}

static void compile_list(struct fuzz_call *call)
{
    GLuint list = fuzz_name(call);
    glNewList(list, FUZZ_ONE_OF(call, GL_COMPILE, GL_COMPILE_AND_EXECUTE));
    for (int i = 0; i < 3; i++) {
        if (fuzz_byte(call) & 1)
            draw_immediately(call);
        else
            draw_arrays(call);
    }
    glEndList();
    glCallList(list);
}

/* Leaves whatever mode would refuse most calls. */
static void return_to_normal(struct fuzz_call *call)
{
    glEnd();
    glEndList();
    glCallList(fuzz_name(call));
    glEnd();
}

void fuzz_make_move(struct fuzz_call *call)
{
    static fuzz_step *const moves[] = {
        choose_state, draw_immediately, draw_immediately,   draw_immediately, fill_buffer,
        draw_arrays,  draw_arrays,      make_texture,       make_framebuffer, evaluate,
        draw_image,   compile_list,     change_render_mode, return_to_normal, return_to_normal,
    };
    moves[fuzz_byte(call) % (sizeof moves / sizeof *moves)](call);
}
