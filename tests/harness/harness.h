/* Cases that each run in a fresh OSMesa context, and checks of its pixels, state and errors.
 *
 *     TEST(clear_fills_the_buffer)
 *     {
 *         glClearColor(1, 0, 0, 1);
 *         glClear(GL_COLOR_BUFFER_BIT);
 *         assert_rgb(3, 3, 0xFF0000);
 *     }
 *
 * The buffer is TEST_SIZE pixels square and holds zeros. Unless the case asks for `.pristine`,
 * dithering is off, depth is cleared to 1, and the projection is
 * glOrtho(0, width, 0, height, -1000, 1000). A case fails if it leaves a GL error unread.
 */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdbool.h>

#include "harness/runner.h"

enum {
    TEST_SIZE = 64
};

struct test_setup {
    unsigned index_bits; /* 8 or 16; 0 is RGBA */
    bool depth, stencil, accumulation;
    int width, height; /* 0 is TEST_SIZE */
    bool pristine;     /* leave all state as the context was made */
};

/* `TEST_WITH(name, .accumulation = true, .width = 300) { ... }` */
#define TEST_WITH(title, ...)                                                                      \
    static const struct test_setup title##_setup = {__VA_ARGS__};                                  \
    static void title##_steps(void);                                                               \
    TEST_CASE(title, title##_body, .set_up = test_set_up, .tear_down = test_tear_down,             \
              .argument = &title##_setup)                                                          \
    {                                                                                              \
        title##_steps();                                                                           \
        assert_no_error();                                                                         \
    }                                                                                              \
    static void title##_steps(void)

/* RGBA and 8-bit index contexts, with depth and stencil buffers. */
#define TEST(title) TEST_WITH(title, .depth = true, .stencil = true)
#define TEST_INDEX(title) TEST_WITH(title, .index_bits = 8, .depth = true, .stencil = true)

void test_set_up(const void *argument);
void test_tear_down(void);

/* The case's context, to share with; and making it current again after another was. */
OSMesaContext test_context(void);
void test_make_current(void);

/* Finishes, and returns the OSMesa image: RGBA bytes or indices, from the bottom row. */
const void *test_pixels(void);

/* These read that image, so no pixel transfer state or bound framebuffer object affects them. */
uint32_t rgba_at(int x, int y); /* 0xRRGGBBAA */
uint32_t rgb_at(int x, int y);  /* 0xRRGGBB */
unsigned index_at(int x, int y);
/* How many pixels have this rgb_at() or index_at() value. */
unsigned count_pixels(uint32_t value);

/* These go through glReadPixels. */
float depth_at(int x, int y);
unsigned stencil_at(int x, int y);
uint32_t read_rgba_at(int x, int y);

/* The first value of a state variable. */
GLint get_integer(GLenum name);
GLfloat get_float(GLenum name);

/* Covers the buffer with a counter-clockwise quad whose texture coordinates run from 0 to 1. */
void fill(void);
void fill_at_depth(float z);

void test_check_color(const char *file, int line, const char *what, uint32_t got, uint32_t want,
                      int slack);

/* `slack` applies to each 8-bit component. */
#define assert_color_near(got, want, slack)                                                        \
    test_check_color(__FILE__, __LINE__, #got, got, want, slack)
#define assert_rgb(x, y, want) assert_color_near(rgb_at(x, y), want, 0)
#define assert_rgba(x, y, want) assert_color_near(rgba_at(x, y), want, 0)
#define assert_rgb_near(x, y, want, slack) assert_color_near(rgb_at(x, y), want, slack)
#define assert_rgba_near(x, y, want, slack) assert_color_near(rgba_at(x, y), want, slack)
#define assert_index(x, y, want) assert_equal(index_at(x, y), want)

#define assert_error(want) assert_equal(glGetError(), want)
#define assert_no_error() assert_error(GL_NO_ERROR)
