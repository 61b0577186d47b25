/* Fails each of the driver's allocations in turn. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "robust/faults.h"
#include "robust/process.h"
#include "robust/scene.h"

enum {
    SIZE = 32,
    KEPT = 77 /* the name of each earlier object */
};

static const GLubyte contents[16] = "earlier objects";
static uint64_t right_picture;
static unsigned first_failure, failure_count;

static void make_earlier_objects(void)
{
    glBindTexture(GL_TEXTURE_2D, KEPT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, contents);
    glBindBuffer(GL_ARRAY_BUFFER, KEPT);
    glBufferData(GL_ARRAY_BUFFER, sizeof contents, contents, GL_STATIC_DRAW);
    glNewList(KEPT, GL_COMPILE);
    glLineWidth(KEPT);
    glEndList();
}

/* Whether or not this succeeds, the objects hold what they did. */
static void replace_earlier_objects(void)
{
    glBindTexture(GL_TEXTURE_2D, KEPT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, contents);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, contents);
    make_earlier_objects();
    glBindTexture(GL_TEXTURE_2D, 0);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
}

static void check_earlier_objects(void)
{
    GLubyte texels[sizeof contents] = {0}, data[sizeof contents] = {0};
    GLint width = 0;
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof data, data);
    glCallList(KEPT);
    glGetIntegerv(GL_LINE_WIDTH, &width);
    assert_memory_equal(texels, contents, sizeof contents);
    assert_memory_equal(data, contents, sizeof contents);
    assert_equal(width, KEPT);
}

/* A failure is either reported or made up for. Later errors may follow from the first. */
static uint64_t draw_while_short(void)
{
    static struct stage earlier, stage;
    assert_true(stage_open(&earlier, OSMESA_RGBA, 1, NULL));
    make_earlier_objects();
    faults.first = faults.allocations + first_failure;
    faults.last = failure_count ? faults.first + failure_count - 1 : 0;

    uint64_t picture = 0;
    if (stage_open(&stage, OSMESA_RGBA, SIZE, earlier.context)) {
        replace_earlier_objects();
        draw_everything();
        picture = stage_picture(&stage);
        GLenum error = glGetError();
        faults.last = 0;
        if (error != GL_OUT_OF_MEMORY) {
            assert_equal(error, GL_NO_ERROR);
            assert_true(!failure_count || picture == right_picture);
        }
        draw_everything();
        assert_true(stage_picture(&stage) == (failure_count ? right_picture : picture));
        assert_equal(glGetError(), GL_NO_ERROR);
        OSMesaDestroyContext(stage.context);
    }
    faults.last = 0;
    assert_true(OSMesaMakeCurrent(earlier.context, earlier.pixels, GL_UNSIGNED_BYTE, 1, 1));
    check_earlier_objects();
    OSMesaDestroyContext(earlier.context);
    return picture;
}

static void fail_in_turn(unsigned count, unsigned step)
{
    failure_count = 0;
    right_picture = run_child("INDIUM_JIT=never", draw_while_short).picture;
    failure_count = count;
    first_failure = 1;
    while (run_child("INDIUM_JIT=never", draw_while_short).refusals)
        first_failure += step;
    assert_true(first_failure > 100);
}

/* A sanitizer makes this ten times as slow, so its runs may ask for a sample. */
TEST_PLAIN(each_allocation_fails_alone)
{
    const char *step = getenv("ALLOCATION_STEP");
    fail_in_turn(1, step ? (unsigned)strtoul(step, NULL, 10) : 1);
}

TEST_PLAIN(memory_runs_out_for_good)
{
    fail_in_turn(INT_MAX, 7);
}
