/* Cases that hold in both colour modes, and a record of which fragments a drawing makes. */
#pragma once

#include "harness/harness.h"

/* More than a tile of the CPU back end, and a power of two, so that coordinates stay exact. */
enum {
    CANVAS = 128
};

#define CANVAS_SETUP .depth = true, .stencil = true, .width = CANVAS, .height = CANVAS

/* Two cases with one body: `name_rgba` and `name_index`. */
#define TEST_BOTH(title)                                                                           \
    static void title(void);                                                                       \
    TEST_WITH(title##_rgba, CANVAS_SETUP)                                                          \
    {                                                                                              \
        title();                                                                                   \
    }                                                                                              \
    TEST_WITH(title##_index, CANVAS_SETUP, .index_bits = 8)                                        \
    {                                                                                              \
        title();                                                                                   \
    }                                                                                              \
    static void title(void)

struct point {
    double x, y;
};

/* A number for each pixel, by row and then column. */
struct canvas {
    uint8_t at[CANVAS][CANVAS];
};

/* Ink is the index, or red in 255ths. */
void set_ink(double ink);
unsigned ink_at(int x, int y);
struct canvas read_ink(void);

/* Clears all buffers, and has the stencil buffer count each pixel's fragments. */
void start_counting(void);
struct canvas read_counts(void);
unsigned canvas_sum(const struct canvas *canvas);
/* Does nothing outside the canvas. */
void canvas_add(struct canvas *canvas, int x, int y);

/* Fails at the first pixel whose count is not as expected, or that has a count but no ink. */
void assert_counts(const struct canvas *expected);

/* On a grid with `steps` to a pixel, and at least `margin` pixels inside the canvas. */
struct point random_point(int steps, int margin);
void draw_vertices(GLenum mode, const struct point *vertices, int count);

/* Twice the signed area. */
static inline double cross(struct point a, struct point b, struct point c)
{
    return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
}
