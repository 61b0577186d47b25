/* Polygons drawn as their edges or vertices (sections 2.6.2, 3.5.4 and 3.5.5). */
#include "raster/canvas.h"

static const struct point hexagon[] = {{20.5, 10.5},  {90.5, 14.5},  {115.5, 60.5},
                                       {95.5, 110.5}, {30.5, 100.5}, {8.5, 50.5}};

static struct canvas counts_of(GLenum mode, const struct point *v, int count)
{
    start_counting();
    draw_vertices(mode, v, count);
    return read_counts();
}

TEST_BOTH(outlines_have_no_diagonals)
{
    static const struct {
        GLenum mode;
        int count;
    } cases[] = {{GL_TRIANGLES, 3}, {GL_QUADS, 4}, {GL_POLYGON, 6}};
    glLineWidth(3);
    glPointSize(2);
    for (int n = 0; n < 6; n++) {
        glPolygonMode(GL_FRONT_AND_BACK, n % 2 ? GL_POINT : GL_LINE);
        int count = cases[n / 2].count;
        struct canvas expected = counts_of(n % 2 ? GL_POINTS : GL_LINE_LOOP, hexagon, count);
        counts_of(cases[n / 2].mode, hexagon, count);
        assert_counts(&expected);
    }
}

TEST_BOTH(the_stipple_runs_on_round_each_polygon)
{
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x3F07);
    glPolygonMode(GL_FRONT, GL_LINE);
    for (int count = 3; count <= 6; count++) {
        struct canvas expected = counts_of(GL_LINE_LOOP, hexagon, count);
        counts_of(count == 3 ? GL_TRIANGLES : GL_POLYGON, hexagon, count);
        assert_counts(&expected);
    }
    const struct point box[] = {{5.5, 5.5}, {50.5, 5.5}, {50.5, 33.5}, {5.5, 33.5}};
    struct canvas expected = counts_of(GL_LINE_LOOP, box, 4);
    start_counting();
    glRectf(5.5F, 5.5F, 50.5F, 33.5F);
    assert_counts(&expected);
}

TEST_BOTH(edge_flags_choose_edges_and_the_vertices_that_start_them)
{
    static const GLboolean flags[] = {1, 0, 1, 1, 0, 0};
    static const GLenum modes[] = {[3] = GL_TRIANGLES, GL_QUADS, GL_POLYGON, GL_POLYGON};
    glVertexPointer(2, GL_DOUBLE, 0, hexagon);
    glEdgeFlagPointer(0, flags);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    for (int n = 0; n < 16; n++) {
        int count = 3 + n / 4;
        bool as_points = n % 2;
        glPolygonMode(GL_FRONT, as_points ? GL_POINT : GL_LINE);
        start_counting();
        for (int i = 0; i < count; i++) {
            const struct point edge[] = {hexagon[i], hexagon[(i + 1) % count]};
            draw_vertices(as_points ? GL_POINTS : GL_LINES, edge, flags[i] * (2 - as_points));
        }
        struct canvas expected = read_counts();

        start_counting();
        if (n / 2 % 2) {
            glDrawArrays(modes[count], 0, count);
        } else {
            glBegin(modes[count]);
            for (int i = 0; i < count; i++)
                glArrayElement(i);
            glEnd();
        }
        assert_counts(&expected);
    }
}

TEST_BOTH(strips_and_fans_ignore_edge_flags)
{
    const struct point quad[] = {hexagon[0], hexagon[1], hexagon[3], hexagon[2]};
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glEdgeFlag(GL_FALSE);
    struct canvas expected = counts_of(GL_LINE_LOOP, hexagon, 3);
    counts_of(GL_TRIANGLE_STRIP, hexagon, 3);
    assert_counts(&expected);
    counts_of(GL_TRIANGLE_FAN, hexagon, 3);
    assert_counts(&expected);
    expected = counts_of(GL_LINE_LOOP, hexagon, 4);
    counts_of(GL_QUAD_STRIP, quad, 4);
    assert_counts(&expected);
}

TEST_BOTH(each_face_has_its_own_mode)
{
    glPolygonMode(GL_BACK, GL_POINT);
    start_counting();
    glRecti(0, 0, 10, 10);
    glRecti(30, 20, 20, 30);
    struct canvas counts = read_counts();
    assert_equal(canvas_sum(&counts), 104);
}

/* Old models give triangles as quads with a corner twice, and have corners in a straight line. */
TEST_BOTH(a_part_with_no_area_faces_as_its_polygon_does)
{
    const struct point straight[] = {
        {5.5, 5.5}, {20.5, 5.5}, {50.5, 5.5}, {50.5, 40.5}, {5.5, 40.5}};
    glPolygonMode(GL_FRONT, GL_LINE);
    glEnable(GL_CULL_FACE);
    struct canvas expected = counts_of(GL_LINE_LOOP, straight, 5);
    counts_of(GL_POLYGON, straight, 5);
    assert_counts(&expected);
    for (int twice = 0; twice < 3; twice++) {
        struct point quad[4];
        for (int i = 0; i < 4; i++)
            quad[i] = hexagon[i - (i > twice)];
        expected = counts_of(GL_LINE_LOOP, hexagon, 3);
        counts_of(GL_QUADS, quad, 4);
        assert_counts(&expected);
    }
}

TEST_BOTH(an_edge_that_clipping_adds_is_drawn)
{
    const struct point kept[] = {{10.5, 10.5}, {40.5, 10.5}, {40.5, 70.5}, {10.5, 70.5}};
    struct canvas expected = counts_of(GL_LINE_LOOP, kept, 4);
    glPolygonMode(GL_FRONT, GL_LINE);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){-1, 0, 0, 40.5});
    glEnable(GL_CLIP_PLANE0);
    start_counting();
    glRectf(10.5F, 10.5F, 70.5F, 70.5F);
    assert_counts(&expected);
}

TEST_BOTH(a_flat_outline_has_the_colour_of_its_polygon)
{
    glShadeModel(GL_FLAT);
    glPolygonMode(GL_FRONT, GL_LINE);
    start_counting();
    glBegin(GL_POLYGON);
    for (int i = 0; i < 6; i++) {
        set_ink(i + 1);
        glVertex2d(hexagon[i].x, hexagon[i].y);
    }
    glEnd();
    struct canvas counts = read_counts(), ink = read_ink();
    assert_true(canvas_sum(&counts) > 200);
    assert_memory_equal(&ink, &counts, sizeof ink);
}

/* The depth falls by 1/500 a pixel, and is 0.479 at the first corner. */
static double depth_of_sloping_triangle(GLenum mode)
{
    glClear(GL_DEPTH_BUFFER_BIT);
    glBegin(mode);
    glVertex3f(10.5F, 10.5F, 42);
    glVertex3f(60.5F, 10.5F, 242);
    glVertex3f(10.5F, 60.5F, 42);
    glEnd();
    return depth_at(10, 10);
}

TEST_BOTH(each_mode_has_its_own_switch_for_the_offset)
{
    static const GLenum switches[] = {GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE,
                                      GL_POLYGON_OFFSET_FILL};
    glEnable(GL_DEPTH_TEST);
    glPolygonOffset(5, 0);
    for (int on = 0; on < 3; on++) {
        glEnable(switches[on]);
        for (int mode = 0; mode < 3; mode++) {
            glPolygonMode(GL_FRONT, GL_POINT + mode);
            assert_near(depth_of_sloping_triangle(GL_TRIANGLES), mode == on ? 0.489 : 0.479, 1e-5);
        }
        assert_near(depth_of_sloping_triangle(GL_LINE_LOOP), 0.479, 1e-5);
        assert_near(depth_of_sloping_triangle(GL_POINTS), 0.479, 1e-5);
        glDisable(switches[on]);
    }
}

/* Section 5.2 */
TEST_BOTH(selection_finds_the_polygon_whatever_its_mode)
{
    GLuint hits[8];
    glSelectBuffer(8, hits);
    glEdgeFlag(GL_FALSE);
    for (GLenum mode = GL_POINT; mode <= GL_FILL; mode++) {
        glPolygonMode(GL_FRONT, mode);
        glRenderMode(GL_SELECT);
        glRecti(10, 10, 20, 20);
        assert_equal(glRenderMode(GL_RENDER), 1);
    }
}
