/* A scene is a few draws of any primitive from arrays of any type. Some are large enough to be
 * split among threads, and all reach behind the eye and over the edges. */
#include "invariance/scene.h"

#include <string.h>

#include "invariance/state.h"

enum {
    WIDTH = 203,
    HEIGHT = 150,
    DRAWS = 3,
    MOST_VERTICES = 15000
};

static uint64_t hash_in(uint64_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)data)[i]) * 0x100000001b3;
    return hash;
}

/* A random walk, so that short steps give small primitives. */
static void set_positions(struct random *r, unsigned count, float step)
{
    static GLfloat floats[MOST_VERTICES][4];
    static GLdouble doubles[MOST_VERTICES][3];
    float at[3] = {0, 0, -2};
    for (unsigned i = 0; i < count; i++) {
        for (unsigned axis = 0; axis < 3; axis++) {
            float centre = axis == 2 ? -2 : 0;
            at[axis] += random_between(r, -step, step) + (centre - at[axis]) * step * step / 10;
            doubles[i][axis] = floats[i][axis] = at[axis];
        }
        floats[i][3] = 1;
    }
    if (random_one_in(r, 4))
        glVertexPointer(3, GL_DOUBLE, 0, doubles);
    else
        glVertexPointer(RANDOM_OF(r, 3, 4), GL_FLOAT, sizeof floats[0], floats);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void set_attributes(struct random *r, unsigned count)
{
    static GLfloat reals[MOST_VERTICES + 3][4];
    static GLuint bits[MOST_VERTICES][4];
    for (unsigned i = 0; i < count * 4; i++) {
        reals[i / 4][i % 4] = random_between(r, -0.3F, 1.3F);
        bits[i / 4][i % 4] = random_below(r, UINT32_MAX);
    }
    GLenum type =
        RANDOM_OF(r, GL_FLOAT, GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT);
    glColorPointer(RANDOM_OF(r, 3, 4), type, 0, type == GL_FLOAT ? (void *)reals : bits);
    type = RANDOM_OF(r, GL_FLOAT, GL_BYTE, GL_SHORT, GL_INT);
    glNormalPointer(type, 0, type == GL_FLOAT ? (void *)reals[1] : bits);
    glIndexPointer(RANDOM_OF(r, GL_UNSIGNED_BYTE, GL_SHORT), 0, bits);
    glEnableClientState(GL_INDEX_ARRAY);
    (random_one_in(r, 6) ? glDisableClientState : glEnableClientState)(GL_COLOR_ARRAY);
    (random_one_in(r, 4) ? glDisableClientState : glEnableClientState)(GL_NORMAL_ARRAY);
    for (unsigned unit = 0; unit < 2; unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        glTexCoordPointer(1 + (GLint)random_below(r, 4), GL_FLOAT, 0, reals[2 + unit]);
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    }
}

static void draw_primitives(struct random *r)
{
    static GLushort indices[MOST_VERTICES];
    bool is_large = random_one_in(r, 3);
    GLenum mode = random_below(r, is_large ? GL_TRIANGLE_FAN : GL_POLYGON + 1);
    unsigned count = is_large ? MOST_VERTICES : 4 + random_below(r, 40);
    set_positions(r, count, is_large ? 0.1F : 1.7F);
    set_attributes(r, count);
    if (random_one_in(r, 2)) {
        glDrawArrays(mode, 0, (GLsizei)count);
        return;
    }
    for (unsigned i = 0; i < count; i++)
        indices[i] = (i + random_below(r, 8)) % count;
    glDrawElements(mode, (GLsizei)count, GL_UNSIGNED_SHORT, indices);
}

static void draw_images(struct random *r, bool is_index)
{
    glWindowPos2f(random_between(r, -10, WIDTH - 20), 50);
    glBitmap(37, 29, 0, 0, 20, 20, state_random_bytes(r));
    glPixelZoom(random_between(r, 0.5F, 3), -1.5F);
    GLenum format =
        RANDOM_OF(r, GL_COLOR_INDEX, GL_DEPTH_COMPONENT, is_index ? GL_COLOR_INDEX : GL_RGBA);
    glDrawPixels(31, 17, format, GL_UNSIGNED_BYTE, state_random_bytes(r));
}

static void attach(GLenum attachment, GLuint name, GLenum format)
{
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, format, WIDTH, HEIGHT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void draw_to_samples(void)
{
    GLuint names[3];
    glGenFramebuffers(1, names);
    glGenRenderbuffers(2, names + 1);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    attach(GL_COLOR_ATTACHMENT0, names[1], GL_RGBA8);
    attach(GL_DEPTH_STENCIL_ATTACHMENT, names[2], GL_DEPTH24_STENCIL8);
}

static void resolve_samples(void)
{
    glDisable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT,
                      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static GLuint draw_all(struct random *r, bool is_index)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.5, 0.5, -0.4, 0.4, 0.6, 4);
    glMatrixMode(GL_MODELVIEW);
    glClearColor(0.2F, 0.4F, 0.6F, 0.8F);
    glClearDepth(0.8);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    for (unsigned i = 0; i < DRAWS; i++) {
        state_choose(r);
        draw_primitives(r);
        if (random_one_in(r, 6))
            draw_images(r, is_index);
    }
    glEndQuery(GL_SAMPLES_PASSED);
    GLuint samples = 0;
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

uint64_t scene_draw(uint32_t seed)
{
    static GLuint colors[WIDTH * HEIGHT];
    static GLuint depths[WIDTH * HEIGHT];
    struct random r = {seed * UINT64_C(0x9e3779b97f4a7c15)};
    GLenum format = RANDOM_OF(&r, OSMESA_RGBA, OSMESA_RGBA, OSMESA_RGBA, OSMESA_BGRA,
                              OSMESA_RGB_565, OSMESA_COLOR_INDEX, OSMESA_COLOR_INDEX);
    GLenum type = format == OSMESA_RGB_565 ? GL_UNSIGNED_SHORT_5_6_5 : GL_UNSIGNED_BYTE;
    if (format == OSMESA_COLOR_INDEX)
        type = RANDOM_OF(&r, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT);
    memset(colors, 0, sizeof colors);
    OSMesaContext context = OSMesaCreateContextExt(format, 24, 8, 0, NULL);
    if (!context || !OSMesaMakeCurrent(context, colors, type, WIDTH, HEIGHT))
        return 0;

    if (format == OSMESA_BGRA)
        draw_to_samples();
    GLuint samples = draw_all(&r, format == OSMESA_COLOR_INDEX);
    if (format == OSMESA_BGRA)
        resolve_samples();
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, depths);
    glFinish();
    bool is_valid = glGetError() == GL_NO_ERROR;
    OSMesaDestroyContext(context);
    return is_valid ? hash_in(hash_in(samples, colors, sizeof colors), depths, sizeof depths) : 0;
}
