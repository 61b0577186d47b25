/* Lines that are not smooth (sections 3.4.1 and 3.4.2), against the diamond-exit rule itself. */
#include "raster/canvas.h"

#include <math.h>

struct style {
    int width, factor;
    GLushort pattern;
    int counter;
};

static double from_centre(struct point p, int x, int y)
{
    return fabs(p.x - x - 0.5) + fabs(p.y - y - 0.5);
}

/* That distance is least at an end, or where the segment crosses the centre's row or column. */
static bool exits_diamond(struct point a, struct point b, int x, int y)
{
    const double places[] = {0, (x + 0.5 - a.x) / (b.x - a.x), (y + 0.5 - a.y) / (b.y - a.y)};
    bool enters = false;
    for (int i = 0; i < 3; i++) {
        double t = places[i];
        struct point p = {a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
        enters |= t >= 0 && t <= 1 && from_centre(p, x, y) < 0.5;
    }
    return enters && from_centre(b, x, y) >= 0.5;
}

/* The one deviation: an end on the right tip of a diamond has left it, if it is going that way. */
static struct point past_tip(struct point p, double slope)
{
    bool is_at_tip = p.x - floor(p.x) > 0.999 && fabs(p.y - floor(p.y) - 0.5) < 0.001;
    return is_at_tip ? (struct point){p.x + 0x1p-10, p.y + 0x1p-10 * slope} : p;
}

static void expect_line(struct canvas *expected, struct point a, struct point b,
                        struct style *style)
{
    const double epsilon = 0x1p-16;
    bool is_steep = fabs(b.y - a.y) > fabs(b.x - a.x);
    double offset = (style->width - 1) / 2.0;
    struct point shift = {epsilon + is_steep * offset, epsilon * epsilon + !is_steep * offset};
    a = (struct point){a.x - shift.x, a.y - shift.y};
    b = (struct point){b.x - shift.x, b.y - shift.y};

    bool is_reversed = is_steep ? b.y < a.y : b.x < a.x;
    if (!is_steep && b.x > a.x) {
        double slope = (b.y - a.y) / (b.x - a.x);
        a = past_tip(a, slope);
        b = past_tip(b, slope);
    }
    for (int n = 0; n < CANVAS; n++) {
        int major = is_reversed ? CANVAS - 1 - n : n;
        double minor = is_steep ? a.x + (major + 0.5 - a.y) * (b.x - a.x) / (b.y - a.y)
                                : a.y + (major + 0.5 - a.x) * (b.y - a.y) / (b.x - a.x);
        for (int near = -1; near <= 1 && isfinite(minor); near++) {
            int x = is_steep ? (int)floor(minor) + near : major;
            int y = is_steep ? major : (int)floor(minor) + near;
            if (!exits_diamond(a, b, x, y))
                continue;
            bool is_drawn = style->pattern >> style->counter++ / style->factor % 16 & 1;
            for (int i = 0; is_drawn && i < style->width; i++)
                canvas_add(expected, x + is_steep * i, y + !is_steep * i);
        }
    }
}

static void check_lines(GLenum mode, const struct point *v, int count, struct style style)
{
    struct canvas expected = {0};
    start_counting();
    glLineWidth(style.width + 0.3F);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(style.factor, style.pattern);
    draw_vertices(mode, v, count);
    for (int i = 0; i < count - (mode != GL_LINE_LOOP); i += mode == GL_LINES ? 2 : 1) {
        if (mode == GL_LINES)
            style.counter = 0;
        expect_line(&expected, v[i], v[(i + 1) % count], &style);
    }
    assert_counts(&expected);
}

/* A coarse grid puts ends on corners, centres and the sides of diamonds. */
static void check_random_lines(GLenum mode, struct style style)
{
    for (int steps = 1; steps <= 16; steps *= 2) {
        struct point v[40];
        for (int i = 0; i < 40; i++) {
            v[i] = random_point(steps, 8);
            if (i % 8 == 1 || i % 8 == 3) {
                v[i].x = v[i - 1].x + ((int)test_random(4 * steps + 1) - 2 * steps) / (double)steps;
                v[i].y = v[i - 1].y + ((int)test_random(4 * steps + 1) - 2 * steps) / (double)steps;
            }
        }
        check_lines(mode, v, 40, style);
    }
}

TEST_BOTH(fragments_are_those_whose_diamonds_are_left)
{
    for (int round = 0; round < 10; round++)
        check_random_lines(GL_LINES, (struct style){1, 1, 0xFFFF, 0});
}

TEST_BOTH(level_upright_and_diagonal_lines_break_ties_by_the_nudge)
{
    for (int place = 0; place < 16; place++) {
        int column = place % 4, row = place / 4;
        struct point centre = {64 + column / 4.0, 64 + row / 4.0};
        for (int direction = 0; direction < 9; direction++) {
            int across = direction % 3 - 1, up = direction / 3 - 1;
            struct point v[2] = {centre, {centre.x + 9 * across, centre.y + 9 * up}};
            check_lines(GL_LINES, v, 2, (struct style){1 + place % 3 / 2, 1, 0xFFFF, 0});
        }
    }
}

TEST_BOTH(wide_lines_repeat_along_the_minor_axis)
{
    for (int width = 2; width < 10; width++)
        check_random_lines(GL_LINES, (struct style){width, 1, 0xFFFF, 0});
}

TEST_BOTH(the_stipple_restarts_only_for_independent_lines)
{
    for (GLenum mode = GL_LINES; mode <= GL_LINE_STRIP; mode++) {
        check_random_lines(mode, (struct style){1, 1, 0x1C47, 0});
        check_random_lines(mode, (struct style){4, 3, 0xF0A1, 0});
    }
}

TEST_BOTH(each_strip_of_a_batch_restarts_the_stipple)
{
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x0001);
    start_counting();
    struct canvas expected = {0};
    for (int y = 0; y < 5; y++) {
        draw_vertices(GL_LINE_STRIP, (struct point[]){{0.5, y + 0.5}, {7.5, y + 0.5}}, 2);
        canvas_add(&expected, 0, y);
    }
    assert_counts(&expected);
}

TEST_BOTH(a_line_from_far_outside_reaches_both_edges)
{
    start_counting();
    draw_vertices(GL_LINES, (struct point[]){{-1e6, 9.5}, {1e6, 9.5}, {20.5, 1e6}, {20.5, -1e6}},
                  4);
    struct canvas expected = {0};
    for (int i = 0; i < CANVAS; i++) {
        canvas_add(&expected, i, 9);
        canvas_add(&expected, 20, i);
    }
    assert_counts(&expected);
}

/* Equation 3.4, with w from 1 to 3. Depth alone is linear on the screen. */
TEST_BOTH(data_are_interpolated_in_perspective)
{
    glEnable(GL_DEPTH_TEST);
    glLineWidth(3);
    glBegin(GL_LINES);
    set_ink(10);
    glVertex4f(0.5F, 20.5F, 1000, 1);
    set_ink(250);
    glVertex4f(3 * 100.5F, 3 * 20.5F, 0, 3);
    glEnd();
    for (int x = 0; x < 100; x++) {
        double t = x / 100.0;
        double ink = ((1 - t) * 10 + t * 250 / 3) / (1 - t + t / 3);
        assert_near(ink_at(x, 19 + x % 3), ink, 0.6);
        assert_near(depth_at(x, 19 + x % 3), t / 2, 1e-5);
    }
}

TEST_BOTH(a_flat_line_has_the_colour_of_its_end_even_if_that_is_clipped)
{
    glShadeModel(GL_FLAT);
    glBegin(GL_LINE_LOOP);
    set_ink(1);
    glVertex2f(10.5F, 10.5F);
    set_ink(2);
    glVertex2f(500.5F, 10.5F);
    set_ink(3);
    glVertex2f(10.5F, 50.5F);
    glEnd();
    assert_equal(ink_at(60, 10), 2);
    assert_equal(ink_at(11, 50), 3);
    assert_equal(ink_at(10, 30), 1);
}
