/* The scenes. Nothing here depends on an earlier call having succeeded. */
#include "robust/scene.h"

#include <stddef.h>

#include "harness/runner.h"

static const GLfloat corners[4][3] = {
    {-0.9F, -0.8F}, {0.7F, -1.2F}, {-0.6F, 0.9F}, {0.8F, 0.6F, 0.5F}};
static const GLubyte noise[1024] =
    "Any bytes will do for an image, so long as they are not all alike.";

bool stage_open(struct stage *stage, GLenum format, int size, OSMesaContext shared)
{
    stage->context = OSMesaCreateContextExt(format, 24, 8, format == OSMESA_RGBA ? 16 : 0, shared);
    if (!stage->context)
        return false;
    if (OSMesaMakeCurrent(stage->context, stage->pixels, GL_UNSIGNED_BYTE, size, size))
        return true;
    OSMesaDestroyContext(stage->context);
    return false;
}

uint64_t stage_picture(const struct stage *stage)
{
    glFinish();
    uint64_t hash = 0;
    for (size_t i = 0; i < sizeof stage->pixels / sizeof *stage->pixels; i++)
        hash = (hash ^ stage->pixels[i]) * 0x100000001B3;
    return hash;
}

/* Each in a different place, so that none hides another. */
static void draw_shape(GLenum mode, int place)
{
    GLfloat x = (GLfloat)(place % 4) / 2 - 0.75F, y = (GLfloat)(place >> 2) / 2 - 0.75F;
    glBegin(mode);
    for (int i = 0; i < 4; i++) {
        glColor4ubv(&noise[4 * i + place]);
        glIndexi(noise[i + place]);
        glTexCoord3fv(corners[i]);
        glVertex2f(x + corners[i][0] / 4, y + corners[i][1] / 4);
    }
    glEnd();
}

static void draw_with(GLenum feature, GLenum mode, int place)
{
    glEnable(feature);
    draw_shape(mode, place);
    glDisable(feature);
}

static void use_textures(void)
{
    GLuint names[3] = {0};
    glGenTextures(3, names);
    glBindTexture(GL_TEXTURE_2D, names[0]);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    draw_with(GL_TEXTURE_2D, GL_TRIANGLE_STRIP, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 2, 2, GL_RGB, GL_UNSIGNED_BYTE, noise);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, 2, 2);
    draw_with(GL_TEXTURE_2D, GL_TRIANGLE_STRIP, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, noise);
    draw_with(GL_TEXTURE_2D, GL_TRIANGLE_STRIP, 2);

    glBindTexture(GL_TEXTURE_3D, names[1]);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glColorTable(GL_TEXTURE_3D, GL_RGB, 16, GL_RGB, GL_UNSIGNED_BYTE, noise);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_COLOR_INDEX4_EXT, 4, 4, 4, 1, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, noise);
    draw_with(GL_TEXTURE_3D, GL_TRIANGLE_STRIP, 3);
    glDeleteTextures(3, names);
}

static void use_arrays_and_lists(void)
{
    GLuint buffer = 0, object = 0, list = glGenLists(1);
    glInterleavedArrays(GL_V3F, 0, corners);
    glDrawElements(GL_LINES, 4, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 3, 1, 2});
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    glEnableClientState(GL_VERTEX_ARRAY);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glDrawArrays(GL_LINE_LOOP, 0, 4);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof *corners, corners[1]);
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE);
    glUnmapBuffer(GL_ARRAY_BUFFER);

    glNewList(list, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 4);
    draw_with(GL_LIGHTING, GL_TRIANGLE_FAN, 4);
    draw_with(GL_FOG, GL_POLYGON, 5);
    glWindowPos2i(20, 10);
    glBitmap(8, 8, 0, 0, 0, 0, noise);
    glEndList();
    glCallList(list);
    glDeleteLists(list, 1);
    glDeleteBuffers(1, &buffer);
    glDeleteVertexArrays(1, &object);
}

static void use_images(void)
{
    GLubyte read[4 * 4 * 4] = {0};
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 2, 2, GL_RGB, GL_UNSIGNED_BYTE, noise);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 4, GL_RGB, GL_UNSIGNED_BYTE, noise);
    glHistogram(GL_HISTOGRAM, 4, GL_RGB, GL_FALSE);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, corners[2]);
    for (GLenum step = 0; step < 2; step++) {
        void (*set)(GLenum) = step ? glDisable : glEnable;
        set(GL_CONVOLUTION_2D);
        set(GL_COLOR_TABLE);
        set(GL_HISTOGRAM);
        glWindowPos2i(1, 20);
        glDrawPixels(6 - 3 * step, 4, step ? GL_COLOR_INDEX : GL_RGBA, GL_UNSIGNED_BYTE, noise);
    }
    glReadPixels(1, 1, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, read);
    glWindowPos2i(9, 20);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, read);
    glDrawPixels(4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, noise);
    glWindowPos2i(15, 20);
    glPixelZoom(2, 1);
    glCopyPixels(2, 2, 3, 3, GL_COLOR);
    glPixelZoom(1, 1);
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_RETURN, 1.5F);
}

static void use_framebuffers(void)
{
    GLuint framebuffer = 0, renderbuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, 8, 8);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    draw_shape(GL_TRIANGLE_STRIP, 0);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteRenderbuffers(1, &renderbuffer);
}

/* What is asked decides where the last shape goes. */
static void ask_questions(void)
{
    GLuint query = 0, samples = 0, hits[8];
    GLfloat tokens[64];
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    draw_with(GL_LINE_SMOOTH, GL_LINE_STRIP, 6);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    glDeleteQueries(1, &query);
    glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));

    glSelectBuffer(8, hits);
    glFeedbackBuffer(64, GL_3D, tokens);
    glRenderMode(GL_SELECT);
    draw_shape(GL_TRIANGLES, 5);
    GLint count = glRenderMode(GL_FEEDBACK);
    draw_shape(GL_LINES, 5);
    count += glRenderMode(GL_RENDER);
    draw_shape(GL_TRIANGLES, 12 + (int)((count + samples) % 4));
}

void draw_everything(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "everything");
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPushMatrix();
    glGetString(GL_EXTENSIONS);
    use_textures();
    use_arrays_and_lists();
    use_framebuffers();
    use_images();
    ask_questions();
    draw_with(GL_DEPTH_TEST, GL_QUAD_STRIP, 7);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, *corners);
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_POINT, 0, 1, 0, 1);
    glPopMatrix();
    glPopClientAttrib();
    glPopAttrib();
    glPopDebugGroup();
}

void draw_layers(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
    glLoadIdentity();
    glScalef(4, 4, 1);
    glTranslatef(0.25F, 0.25F, 0);
    for (int i = 0; i < 4; i++) {
        glRotatef(3, 0, 0, 1);
        draw_with(i % 2 ? GL_TEXTURE_2D : GL_FOG, GL_TRIANGLE_STRIP, 5);
    }
}

uint64_t picture_of_layers(void)
{
    static struct stage stage;
    assert_true(stage_open(&stage, OSMESA_RGBA, STAGE_SIZE, NULL));
    draw_layers();
    uint64_t picture = stage_picture(&stage);
    assert_equal(glGetError(), GL_NO_ERROR);
    assert_true(stage.pixels[STAGE_SIZE * STAGE_SIZE / 2 + STAGE_SIZE / 2]);
    OSMesaDestroyContext(stage.context);
    return picture;
}
