/* A scene is a few large primitives of one kind, from any source of vertices, in a random state. */
#include "virgl/scene.h"

#include "harness/runner.h"
#include "invariance/state.h"

enum {
    VERTICES = 12,
    PIXELS = SCENE_WIDTH * SCENE_HEIGHT,
};

struct vertex {
    GLfloat position[3], coordinates[4];
    GLubyte color[4];
    GLshort normal[3], index;
    GLboolean edge;
    GLdouble long_position[3];
};

/* Some reach behind the eye and over the edges. */
static void choose_vertices(struct random *r, struct vertex *vertices, bool has_one_index)
{
    GLshort first_index = (GLshort)random_below(r, 256);
    for (struct vertex *v = vertices; v < vertices + VERTICES; v++) {
        for (unsigned i = 0; i < 3; i++) {
            v->position[i] = i < 2 ? random_between(r, -1.8F, 1.8F) : random_between(r, -4.2F, -1);
            v->long_position[i] = v->position[i];
            v->normal[i] = (GLshort)((int)random_below(r, 1 << 16) - (1 << 15));
            v->coordinates[i] = random_between(r, -0.3F, 1.3F);
        }
        v->position[2] = v->long_position[2] = random_one_in(r, 30) ? 0.5 : v->position[2];
        v->coordinates[3] = random_between(r, 0.8F, 1.3F);
        for (unsigned i = 0; i < 4; i++)
            v->color[i] = random_below(r, 256);
        v->index = has_one_index ? first_index : (GLshort)(20 + random_below(r, 160));
        v->edge = !random_one_in(r, 4);
    }
}

/* `base` is an address, or an offset in the bound buffer. */
static void set_arrays(struct random *r, uintptr_t base)
{
#define AT(member) sizeof(struct vertex), (const void *)(base + offsetof(struct vertex, member))
    if (random_one_in(r, 4))
        glVertexPointer(3, GL_DOUBLE, AT(long_position));
    else
        glVertexPointer(3, GL_FLOAT, AT(position));
    GLenum color_type = RANDOM_OF(r, GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_BYTE);
    glColorPointer(RANDOM_OF(r, 3, 4), color_type, AT(color));
    glNormalPointer(RANDOM_OF(r, GL_SHORT, GL_BYTE), AT(normal));
    glIndexPointer(GL_SHORT, AT(index));
    glEdgeFlagPointer(AT(edge));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_INDEX_ARRAY);
    (random_one_in(r, 6) ? glDisableClientState : glEnableClientState)(GL_COLOR_ARRAY);
    (random_one_in(r, 4) ? glDisableClientState : glEnableClientState)(GL_NORMAL_ARRAY);
    (random_one_in(r, 4) ? glEnableClientState : glDisableClientState)(GL_EDGE_FLAG_ARRAY);
    for (unsigned unit = 0; unit < 2; unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        glTexCoordPointer(RANDOM_OF(r, 3, 4), GL_FLOAT, AT(coordinates));
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    }
#undef AT
}

static void submit(struct random *r, GLenum mode)
{
    static const GLubyte order[] = {9, 2, 11, 4, 7, 3, 10, 5, 6, 8};
    GLsizei count = mode == GL_POLYGON ? 3 : 6 + (GLsizei)random_below(r, 4);
    switch (random_below(r, 4)) {
    case 0:
        glDrawArrays(mode, 2, count);
        break;
    case 1:
        glDrawElements(mode, count, GL_UNSIGNED_BYTE, order);
        break;
    case 2:
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof order, order, GL_STATIC_DRAW);
        glDrawElements(mode, count, GL_UNSIGNED_BYTE, (const void *)1);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
        break;
    default:
        glBegin(mode);
        for (GLsizei i = 0; i < count; i++)
            glArrayElement(i);
        glEnd();
    }
}

static void draw_primitives(struct random *r, GLenum mode, bool has_one_index)
{
    static struct vertex vertices[VERTICES];
    choose_vertices(r, vertices, has_one_index);
    bool in_buffer = random_one_in(r, 2);
    glBindBuffer(GL_ARRAY_BUFFER, in_buffer);
    if (in_buffer)
        glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    set_arrays(r, in_buffer ? 0 : (uintptr_t)vertices);

    bool in_list = random_one_in(r, 4);
    if (in_list)
        glNewList(1, GL_COMPILE);
    submit(r, mode);
    if (in_list) {
        glEndList();
        glCallList(1);
    }
}

static void draw_images(struct random *r, bool is_index)
{
    glWindowPos3f((float)random_below(r, SCENE_WIDTH) - 20, 50, 0.5F);
    glBitmap(37, 29, 0, 0, 20, 20, state_random_bytes(r));
    glPixelZoom((float)RANDOM_OF(r, 1, 2), (float)RANDOM_OF(r, 1, -2));
    GLenum format =
        RANDOM_OF(r, GL_STENCIL_INDEX, GL_DEPTH_COMPONENT, is_index ? GL_COLOR_INDEX : GL_RGBA);
    glDrawPixels(31, 17, format, GL_UNSIGNED_BYTE, state_random_bytes(r));
}

/* Each level holds its own noise, and drivers may estimate the level of detail. Points have an
 * exact one. In index mode, a filter would blend indices before they are looked up. */
static void tame_texture(struct random *r, GLenum target, bool is_index, GLenum mode)
{
    glTexParameteri(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, 1);
    if (mode != GL_POINTS || glIsEnabled(GL_POINT_SPRITE_ARB)) {
        float level = (float)RANDOM_OF(r, -4, -4, 3, 5, 9) / 4;
        glTexParameterf(target, GL_TEXTURE_MIN_LOD, level);
        glTexParameterf(target, GL_TEXTURE_MAX_LOD, level);
    }
    if (is_index) {
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
}

/* Takes out what the specification leaves to the driver, and what would turn a difference in
 * rounding into a large one. Returns whether indices must not be interpolated. */
static bool tame_state(struct random *r, bool is_index, GLenum mode)
{
    glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glDisable(GL_COLOR_LOGIC_OP);
    /* A twisted quad has no one face, and flat shading may change how it is cut. */
    if (mode == GL_QUADS || mode == GL_QUAD_STRIP)
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE);
    if (mode == GL_QUADS)
        glShadeModel(GL_SMOOTH);
    glLineWidth(random_between(r, 1, 5));
    for (unsigned unit = 0; unit < 2; unit++) {
        static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                         GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB};
        glActiveTexture(GL_TEXTURE0 + unit);
        for (size_t i = 0; i < sizeof targets / sizeof *targets; i++)
            tame_texture(r, targets[i], is_index, mode);
    }
    glActiveTexture(GL_TEXTURE0);

    GLint mask = 0;
    glGetIntegerv(GL_INDEX_WRITEMASK, &mask);
    if (!is_index || ((mask & 0xFF) == 0xFF && !glIsEnabled(GL_INDEX_LOGIC_OP)))
        return false;
    static const GLenum vague[] = {GL_LIGHTING,     GL_FOG,         GL_DITHER,
                                   GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH};
    for (size_t i = 0; i < sizeof vague / sizeof *vague; i++)
        glDisable(vague[i]);
    return true;
}

static void draw_all(struct random *r, struct scene_picture *picture)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.5, 0.5, -0.4, 0.4, 0.6, 4);
    glMatrixMode(GL_MODELVIEW);
    glClearColor(0.2F, 0.4F, 0.6F, 0.8F);
    glClearIndex(0x6C);
    glClearDepth(0.9);
    glClearStencil(3);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    state_choose(r);
    GLenum mode = random_below(r, GL_POLYGON + 1);
    draw_primitives(r, mode, tame_state(r, picture->is_index, mode));
    if (random_one_in(r, 6))
        draw_images(r, picture->is_index);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &picture->samples_passed);
}

static void draw_to_samples(void)
{
    static const GLenum attachments[][2] = {{GL_COLOR_ATTACHMENT0, GL_RGBA8},
                                            {GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8}};
    GLuint names[3];
    GLint samples = 0;
    glGetIntegerv(GL_MAX_SAMPLES, &samples);
    glGenFramebuffers(1, &names[2]);
    glGenRenderbuffers(2, names);
    glBindFramebuffer(GL_FRAMEBUFFER, names[2]);
    for (unsigned i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, names[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, attachments[i][1], SCENE_WIDTH,
                                         SCENE_HEIGHT);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachments[i][0], GL_RENDERBUFFER, names[i]);
    }
}

static void resolve_samples(void)
{
    glDisable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SCENE_WIDTH, SCENE_HEIGHT, 0, 0, SCENE_WIDTH, SCENE_HEIGHT,
                      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void read_planes(struct scene_picture *picture)
{
    const GLenum formats[SCENE_PLANES] = {picture->is_index ? GL_COLOR_INDEX : GL_RED,
                                          GL_GREEN,
                                          GL_BLUE,
                                          GL_ALPHA,
                                          GL_DEPTH_COMPONENT,
                                          GL_STENCIL_INDEX};
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    for (unsigned plane = 0; plane < SCENE_PLANES; plane++) {
        if (!picture->is_index || plane == SCENE_RED || plane >= SCENE_DEPTH)
            glReadPixels(0, 0, SCENE_WIDTH, SCENE_HEIGHT, formats[plane], GL_UNSIGNED_BYTE,
                         picture->planes[plane]);
    }
}

void scene_take_picture(uint32_t seed, struct scene_picture *picture)
{
    GLuint pixels[PIXELS] = {0};
    struct random r = {seed * UINT64_C(0x9e3779b97f4a7c15)};
    picture->is_index = random_one_in(&r, 4);
    bool multisamples = !picture->is_index && random_one_in(&r, 6);
    OSMesaContext context = OSMesaCreateContextExt(
        picture->is_index ? OSMESA_COLOR_INDEX : OSMESA_RGBA, 24, 8, 0, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SCENE_WIDTH, SCENE_HEIGHT));

    if (multisamples)
        draw_to_samples();
    draw_all(&r, picture);
    if (multisamples)
        resolve_samples();
    read_planes(picture);
    assert_equal(glGetError(), GL_NO_ERROR);
    OSMesaDestroyContext(context);
}
