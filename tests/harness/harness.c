/* The OSMesa context of the running case, and probes of it. */
#include "harness/harness.h"

#include <stdio.h>
#include <stdlib.h>

static struct {
    OSMesaContext context;
    void *pixels;
    int width, height;
    unsigned index_bits;
} current;

void test_set_up(const void *argument)
{
    const struct test_setup *setup = argument;
    current.width = setup->width ? setup->width : TEST_SIZE;
    current.height = setup->height ? setup->height : TEST_SIZE;
    current.index_bits = setup->index_bits;
    current.pixels = calloc((size_t)current.width * current.height, 4);
    current.context = OSMesaCreateContextExt(setup->index_bits ? OSMESA_COLOR_INDEX : OSMESA_RGBA,
                                             setup->depth ? 24 : 0, setup->stencil ? 8 : 0,
                                             setup->accumulation ? 16 : 0, NULL);
    assert_non_null(current.context);
    test_make_current();
    if (setup->pristine)
        return;
    glDisable(GL_DITHER);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, current.width, 0, current.height, -1000, 1000);
    glMatrixMode(GL_MODELVIEW);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void test_tear_down(void)
{
    OSMesaDestroyContext(current.context);
    free(current.pixels);
    current.context = NULL;
    current.pixels = NULL;
}

OSMesaContext test_context(void)
{
    return current.context;
}

void test_make_current(void)
{
    GLenum type = current.index_bits == 16 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE;
    assert_true(
        OSMesaMakeCurrent(current.context, current.pixels, type, current.width, current.height));
}

const void *test_pixels(void)
{
    glFinish();
    return current.pixels;
}

static uint32_t pack(const GLubyte *rgba)
{
    return (uint32_t)rgba[0] << 24 | rgba[1] << 16 | rgba[2] << 8 | rgba[3];
}

static uint32_t pixel_number(size_t n)
{
    if (current.index_bits == 16)
        return ((const GLushort *)current.pixels)[n];
    const GLubyte *bytes = current.pixels;
    return current.index_bits ? bytes[n] : pack(&bytes[4 * n]);
}

static uint32_t pixel_at(int x, int y)
{
    assert_in_range(x, 0, current.width - 1);
    assert_in_range(y, 0, current.height - 1);
    glFinish();
    return pixel_number((size_t)y * current.width + x);
}

uint32_t rgba_at(int x, int y)
{
    assert_false(current.index_bits);
    return pixel_at(x, y);
}

uint32_t rgb_at(int x, int y)
{
    return rgba_at(x, y) >> 8;
}

unsigned index_at(int x, int y)
{
    assert_true(current.index_bits);
    return pixel_at(x, y);
}

unsigned count_pixels(uint32_t value)
{
    unsigned count = 0;
    glFinish();
    for (size_t n = 0; n < (size_t)current.width * current.height; n++)
        count += pixel_number(n) >> (current.index_bits ? 0 : 8) == value;
    return count;
}

float depth_at(int x, int y)
{
    GLfloat depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

unsigned stencil_at(int x, int y)
{
    GLuint stencil = ~0U;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &stencil);
    return stencil;
}

uint32_t read_rgba_at(int x, int y)
{
    GLubyte rgba[4] = {0xDE, 0xAD, 0xBE, 0xEF};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return pack(rgba);
}

/* A value that no variable has shows that the query wrote nothing. */
enum {
    UNWRITTEN = -12345,
    MOST_VALUES = 64
};

GLint get_integer(GLenum name)
{
    GLint values[MOST_VALUES] = {UNWRITTEN};
    glGetIntegerv(name, values);
    return values[0];
}

GLfloat get_float(GLenum name)
{
    GLfloat values[MOST_VALUES] = {UNWRITTEN};
    glGetFloatv(name, values);
    return values[0];
}

void fill_at_depth(float z)
{
    static const int corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2iv(corners[i]);
        glVertex3f(corners[i][0] * current.width, corners[i][1] * current.height, z);
    }
    glEnd();
}

void fill(void)
{
    fill_at_depth(0);
}

void test_check_color(const char *file, int line, const char *what, uint32_t got, uint32_t want,
                      int slack)
{
    bool near = true;
    for (int shift = 0; shift < 32; shift += 8)
        near &= abs((int)(got >> shift & 0xFF) - (int)(want >> shift & 0xFF)) <= slack;
    if (near)
        return;
    char message[512];
    snprintf(message, sizeof message, "%s is 0x%06X, expected 0x%06X within %d", what, got, want,
             slack);
    _assert_true(false, message, file, line);
}
