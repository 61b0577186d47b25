/* Filled polygons (sections 3.5.1, 3.5.2 and 3.5.5), and their clipping (section 2.12). */
#include "raster/canvas.h"

#include <math.h>
#include <string.h>

static struct canvas everywhere(void)
{
    struct canvas canvas;
    memset(&canvas, 1, sizeof canvas);
    return canvas;
}

/* The weights of a pixel's centre. */
static void weigh(const struct point v[3], int x, int y, double weights[3])
{
    for (int i = 0; i < 3; i++) {
        weights[i] = cross((struct point){x + 0.5, y + 0.5}, v[(i + 1) % 3], v[(i + 2) % 3]) /
                     cross(v[0], v[1], v[2]);
    }
}

TEST_BOTH(centres_inside_a_triangle_get_data_by_equation_3_6)
{
    static const double w[3] = {1, 2, 4}, inks[3] = {20, 250, 100}, z[3] = {-500, 0, 750};
    glEnable(GL_DEPTH_TEST);
    for (int round = 0; round < 30; round++) {
        struct point v[3];
        start_counting();
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) {
            v[i] = random_point(16, round % 2 ? -40 : 0);
            set_ink(inks[i]);
            glVertex4d(v[i].x * w[i], v[i].y * w[i], z[i] * w[i], w[i]);
        }
        glEnd();

        static GLfloat depths[CANVAS][CANVAS];
        glReadPixels(0, 0, CANVAS, CANVAS, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        struct canvas counts = read_counts(), ink = read_ink();
        for (int n = 0; n < CANVAS * CANVAS; n++) {
            int x = n % CANVAS, y = n / CANVAS;
            double a[3], sum = 0, divisor = 0, depth = 0;
            weigh(v, x, y, a);
            double least = fmin(a[0], fmin(a[1], a[2]));
            if (least != 0)
                assert_equal(counts.at[y][x], least > 0);
            if (least <= 0)
                continue;
            for (int i = 0; i < 3; i++) {
                sum += a[i] * inks[i] / w[i];
                divisor += a[i] / w[i];
                depth += a[i] * (0.5 - z[i] / 2000);
            }
            assert_near(ink.at[y][x], sum / divisor, 0.6);
            assert_near(depths[y][x], depth, 1e-5);
        }
    }
}

/* Cells of 16 pixels from outside the canvas, whose corners are jostled on a grid of `steps`. */
static void draw_mesh(GLenum mode, int steps, double z_slope)
{
    enum {
        CORNERS = CANVAS / 16 + 3
    };
    struct point corners[CORNERS][CORNERS];
    for (int j = 0; j < CORNERS; j++) {
        for (int i = 0; i < CORNERS; i++) {
            corners[j][i].x = 16 * (i - 1) + (double)test_random(4 * steps) / steps;
            corners[j][i].y = 16 * (j - 1) + (double)test_random(4 * steps) / steps;
        }
    }
    for (int j = 0; j + 1 < CORNERS; j++) {
        glBegin(mode);
        for (int i = 0; i < 2 * CORNERS; i++) {
            struct point p = corners[j + i % 2][i / 2];
            glVertex3d(p.x, p.y, p.x * z_slope);
        }
        glEnd();
    }
}

TEST_BOTH(shared_edges_draw_each_pixel_once)
{
    struct canvas expected = everywhere();
    for (int steps = 1; steps <= 4096; steps *= 2) {
        start_counting();
        draw_mesh(steps % 3 == 1 ? GL_TRIANGLE_STRIP : GL_QUAD_STRIP, steps, 0);
        assert_counts(&expected);
    }
}

TEST_BOTH(a_fan_with_distant_corners_has_no_cracks)
{
    struct canvas expected = everywhere();
    for (int power = 3; power < 10; power++) {
        start_counting();
        glBegin(GL_TRIANGLE_FAN);
        glVertex2f(60.5F, 70.5F);
        for (int i = 0; i <= 37; i++) {
            double angle = i % 37 * 2 * M_PI / 37;
            glVertex2d(pow(10, power) * cos(angle), pow(10, power) * sin(angle));
        }
        glEnd();
        assert_counts(&expected);
    }
}

TEST_BOTH(opposite_clip_planes_complement_each_other)
{
    struct canvas expected = everywhere();
    glEnable(GL_CLIP_PLANE3);
    for (int round = 0; round < 60; round++) {
        struct point through = random_point(2, 20);
        double a = (int)test_random(9) - 4, b = 1 + test_random(round % 2 ? 3 : 1000) / 7.0;
        start_counting();
        for (int side = -1; side <= 1; side += 2) {
            glClipPlane(GL_CLIP_PLANE3, (GLdouble[]){side * a, side * b, 0,
                                                     -side * (a * through.x + b * through.y)});
            glRecti(-3, -7, CANVAS + 11, CANVAS + 2);
        }
        assert_counts(&expected);
    }
}

TEST_BOTH(culling_follows_the_winding_of_each_primitive)
{
    static const struct point strip[] = {{0, 8}, {0, 0}, {8, 8}, {8, 0}, {16, 8}, {16, 0}};
    glEnable(GL_CULL_FACE);
    for (int n = 0; n < 12; n++) {
        static const GLenum faces[] = {GL_BACK, GL_FRONT, GL_FRONT_AND_BACK};
        start_counting();
        glFrontFace(n % 2 ? GL_CW : GL_CCW);
        glCullFace(faces[n / 4]);
        draw_vertices(n / 2 % 2 ? GL_QUAD_STRIP : GL_TRIANGLE_STRIP, strip, 6);
        draw_vertices(GL_POINTS, &(struct point){50, 50}, 1);
        struct canvas counts = read_counts();
        assert_equal(canvas_sum(&counts), n / 4 == n % 2 ? 129 : 1);
    }
}

/* Table 2.12 */
TEST_BOTH(flat_polygons_take_the_colour_of_one_vertex)
{
    static const struct {
        GLenum mode;
        int count;
        struct point v[4];
        unsigned lower, upper;
    } cases[] = {
        {GL_POLYGON, 4, {{-9, 0}, {40, 0}, {40, 40}, {0, 40}}, 1, 1},
        {GL_QUADS, 4, {{-9, 0}, {40, 0}, {40, 40}, {0, 40}}, 4, 4},
        {GL_QUAD_STRIP, 4, {{-9, 0}, {40, 0}, {0, 40}, {40, 40}}, 4, 4},
        {GL_TRIANGLE_STRIP, 4, {{-9, 0}, {40, 0}, {0, 40}, {40, 40}}, 3, 4},
        {GL_TRIANGLE_FAN, 4, {{-9, 0}, {40, 0}, {40, 40}, {0, 40}}, 3, 4},
        {GL_TRIANGLES, 3, {{-9, 0}, {200, 0}, {0, 200}}, 3, 3},
    };
    glShadeModel(GL_FLAT);
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        glBegin(cases[n].mode);
        for (int i = 0; i < cases[n].count; i++) {
            set_ink(i + 1);
            glVertex2d(cases[n].v[i].x, cases[n].v[i].y);
        }
        glEnd();
        assert_equal(ink_at(20, 2), cases[n].lower);
        assert_equal(ink_at(20, 38), cases[n].upper);
    }
}

/* The light is straight above the first corner, and hardly reaches the others. */
TEST(a_flat_rectangle_is_lit_at_its_first_corner)
{
    glShadeModel(GL_FLAT);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){40, 40, 1, 1});
    glRecti(40, 40, 0, 0);
    assert_near(ink_at(30, 5), 255 * 0.84, 1);
    assert_near(ink_at(5, 30), 255 * 0.84, 1);
}

TEST_BOTH(the_stipple_is_fixed_to_the_window_and_spares_lines)
{
    GLubyte pattern[32][4];
    for (int i = 0; i < 128; i++)
        pattern[i / 4][i % 4] = test_random(256);
    glPolygonStipple(*pattern);
    glEnable(GL_POLYGON_STIPPLE);
    start_counting();
    glRecti(5, 7, 120, 100);
    draw_vertices(GL_LINES, (struct point[]){{0.5, 110.5}, {50.5, 110.5}}, 2);
    struct canvas expected = {0};
    for (int y = 7; y < 100; y++) {
        for (int x = 5; x < 120; x++)
            expected.at[y][x] = pattern[y % 32][x % 32 / 8] >> (7 - x % 8) & 1;
    }
    memset(expected.at[110], 1, 50);
    assert_counts(&expected);
}

TEST_BOTH(one_unit_of_offset_separates_equal_polygons)
{
    struct canvas expected = everywhere(), nothing = {0};
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (int z = -999; z < 1000; z += 111) {
        for (int units = -1; units <= 1; units += 2) {
            start_counting();
            glPolygonOffset(0, 0);
            fill_at_depth(z);
            glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
            glPolygonOffset(0, units);
            glDepthFunc(units < 0 ? GL_LESS : GL_LEQUAL);
            fill_at_depth(z);
            assert_counts(units < 0 ? &expected : &nothing);
        }
    }
}

TEST_BOTH(offset_depths_stay_between_zero_and_one)
{
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1e9F, 0);
    draw_mesh(GL_QUAD_STRIP, 1, 2);
    assert_equal(depth_at(9, 9), 1);
    glPolygonOffset(0, -1e12F);
    fill();
    assert_equal(depth_at(9, 9), 0);
}
