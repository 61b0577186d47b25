/* Antialiasing (section 3.2), against the area of each pixel that a primitive covers. */
#include "raster/canvas.h"

#include <math.h>

typedef bool inside_test(const void *shape, struct point p);

struct disc {
    struct point centre;
    double radius;
};

struct outline {
    int count;
    struct point v[12]; /* anticlockwise */
};

static bool in_disc(const void *shape, struct point p)
{
    const struct disc *disc = shape;
    return hypot(p.x - disc->centre.x, p.y - disc->centre.y) < disc->radius;
}

static bool in_outline(const void *shape, struct point p)
{
    const struct outline *outline = shape;
    for (int i = 0; i < outline->count; i++) {
        if (cross(outline->v[i], outline->v[(i + 1) % outline->count], p) < 0)
            return false;
    }
    return true;
}

static double area_in_pixel(inside_test *inside, const void *shape, int x, int y)
{
    enum {
        SAMPLES = 144,
        STRIDE = 89
    };
    int count = 0;
    for (int i = 0; i < SAMPLES; i++)
        count += inside(shape, (struct point){x + (i + 0.5) / SAMPLES,
                                              y + (i * STRIDE % SAMPLES + 0.5) / SAMPLES});
    return (double)count / SAMPLES;
}

/* Red becomes the coverage; an index has it in its low four bits. */
static void start_smoothly(GLenum kind)
{
    start_counting();
    glEnable(kind);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glIndexi(0x53);
}

static double coverage_of(unsigned ink)
{
    if (!get_integer(GL_INDEX_MODE))
        return ink / 255.0;
    assert_true(ink == 0 || ink >> 4 == 5);
    return (ink & 15) / 15.0;
}

/* At a corner a pixel meets several of a polygon's triangles, each of which knows only its own
 * edges. */
static bool is_at_corner(const struct outline *polygon, int x, int y)
{
    for (int i = 0; polygon && i < polygon->count; i++) {
        if (hypot(x + 0.5 - polygon->v[i].x, y + 0.5 - polygon->v[i].y) < 1.5)
            return true;
    }
    return false;
}

/* Shapes stay within 16 pixels of the middle. The specification allows any approximation, so the
 * slack of a pixel is wide, and that of the total narrow. */
static void assert_coverage(inside_test *inside, const void *shape, double slack,
                            const struct outline *corners)
{
    struct canvas ink = read_ink(), counts = read_counts();
    double total = 0, area = 0;
    for (int y = 48; y < 80; y++) {
        for (int x = 48; x < 80; x++) {
            double got = coverage_of(ink.at[y][x]);
            double want = area_in_pixel(inside, shape, x, y);
            if (!is_at_corner(corners, x, y) && (fabs(got - want) > slack || counts.at[y][x] > 1))
                fail_msg("(%d, %d) has %d fragments covering %.2f, expected %.2f", x, y,
                         counts.at[y][x], got, want);
            total += got;
            area += want;
        }
    }
    assert_near(total, area, 0.07 * area + 0.4);
}

TEST_BOTH(a_point_covers_a_disc)
{
    static const double sizes[] = {1, 1.5, 2, 3, 4.75, 9, 20};
    for (int n = 0; n < 21; n++) {
        struct disc disc = {random_point(8, 62), sizes[n / 3] / 2};
        start_smoothly(GL_POINT_SMOOTH);
        glPointSize(sizes[n / 3]);
        draw_vertices(GL_POINTS, &disc.centre, 1);
        assert_coverage(in_disc, &disc, 0.25, NULL);
    }
}

static struct point along(struct point from, double angle, double distance)
{
    return (struct point){from.x + distance * cos(angle), from.y + distance * sin(angle)};
}

TEST_BOTH(a_line_covers_a_rectangle)
{
    static const double widths[] = {1, 1.5, 2, 5.25};
    for (int n = 0; n < 48; n++) {
        double angle = n % 12 * M_PI / (n < 24 ? 4 : 6.7), half = widths[n % 4] / 2;
        struct point middle = random_point(4, 63);
        const struct point ends[] = {along(middle, angle, -10), along(middle, angle, 10)};
        double left = angle + M_PI / 2;
        struct outline rectangle = {4,
                                    {along(ends[0], left, -half), along(ends[1], left, -half),
                                     along(ends[1], left, half), along(ends[0], left, half)}};
        start_smoothly(GL_LINE_SMOOTH);
        glLineWidth(2 * half);
        draw_vertices(GL_LINES, ends, 2);
        assert_coverage(in_outline, &rectangle, 0.22, NULL);
    }
}

/* Dashes are 10 pixels long, whatever the slope, and go on round a corner. */
TEST_BOTH(a_stippled_line_counts_pixels_of_its_length)
{
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(10, 0x5555);
    glLineWidth(4);
    for (int n = 0; n < 16; n++) {
        double angle = n * M_PI / 8;
        struct point start = along((struct point){64, 64}, angle, -55);
        start_smoothly(GL_LINE_SMOOTH);
        draw_vertices(GL_LINE_STRIP,
                      (struct point[]){start, along(start, angle, 29.9), along(start, angle, 110)},
                      3);
        for (int dash = 0; dash < 11; dash++) {
            for (int offset = 2; offset <= 8; offset += 6) {
                struct point p = along(start, angle, 10 * dash + offset);
                assert_equal(coverage_of(ink_at((int)p.x, (int)p.y)), dash % 2 == 0);
            }
        }
    }
}

static struct outline regular_polygon(int count)
{
    struct outline polygon = {count, {{0, 0}}};
    struct point centre = random_point(8, 63);
    double turn = test_random(360) * M_PI / 180;
    for (int i = 0; i < count; i++)
        polygon.v[i] = along(centre, turn + 2 * M_PI * i / count, 13);
    return polygon;
}

TEST_BOTH(a_polygon_has_soft_edges_and_no_seams)
{
    for (int n = 0; n < 40; n++) {
        struct outline polygon = regular_polygon(3 + n % 10);
        start_smoothly(GL_POLYGON_SMOOTH);
        draw_vertices(polygon.count == 4 ? GL_QUADS : GL_POLYGON, polygon.v, polygon.count);
        assert_coverage(in_outline, &polygon, 0.25, polygon.count > 3 ? &polygon : NULL);
    }
}

TEST_BOTH(clipping_adds_no_seams)
{
    start_smoothly(GL_POLYGON_SMOOTH);
    draw_vertices(GL_QUADS, (struct point[]){{-50, -70}, {300, -20}, {200, 250}, {-40, 160}}, 4);
    struct canvas ink = read_ink();
    for (int i = 0; i < CANVAS * CANVAS; i++)
        assert_equal(coverage_of(ink.at[i / CANVAS][i % CANVAS]), 1);
}

/* The recipe for smooth scenes: coverages along a shared edge must sum to a whole pixel. */
TEST_WITH(neighbours_that_saturate_alpha_leave_no_seam, CANVAS_SETUP)
{
    for (int n = 0; n < 10; n++) {
        struct outline polygon = regular_polygon(4);
        start_smoothly(GL_POLYGON_SMOOTH);
        glBlendFunc(GL_SRC_ALPHA_SATURATE, GL_ONE);
        draw_vertices(GL_TRIANGLE_FAN, polygon.v, 4);
        for (int i = 0; i < 100; i++)
            assert_in_range(ink_at(59 + i % 10, 59 + i / 10), 253, 255);
    }
}

TEST_BOTH(edge_flags_leave_filled_edges_smooth)
{
    struct outline triangle = regular_polygon(3);
    start_smoothly(GL_POLYGON_SMOOTH);
    glEdgeFlag(GL_FALSE);
    draw_vertices(GL_TRIANGLES, triangle.v, 3);
    assert_coverage(in_outline, &triangle, 0.25, NULL);
}

TEST_BOTH(an_outline_is_smooth_only_as_lines_are)
{
    glPolygonMode(GL_FRONT, GL_LINE);
    start_smoothly(GL_POLYGON_SMOOTH);
    glRecti(10, 10, 50, 50);
    assert_equal(ink_at(30, 10), 0);
    start_smoothly(GL_LINE_SMOOTH);
    glRecti(10, 10, 50, 50);
    assert_near(coverage_of(ink_at(30, 9)), 0.5, 0.04);
    assert_near(coverage_of(ink_at(30, 10)), 0.5, 0.04);
}
