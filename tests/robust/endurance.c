/* Long use leaves memory, threads and descriptors flat. */
#include <malloc.h>
#include <stdio.h>
#include <unistd.h>

#include "robust/process.h"
#include "robust/scene.h"

struct usage {
    double heap, resident, mapped; /* megabytes */
    unsigned threads, descriptors;
};

static struct stage stage;

static struct usage measure(void)
{
    struct mallinfo2 heap = mallinfo2();
    double mapped = 0, resident = 0, page = (double)sysconf(_SC_PAGESIZE) / 1e6;
    FILE *file = fopen("/proc/self/statm", "r");
    assert_true(file && fscanf(file, "%lf %lf", &mapped, &resident) == 2);
    fclose(file);
    return (struct usage){(double)(heap.uordblks + heap.hblkhd) / 1e6, resident * page,
                          mapped * page, count_entries("/proc/self/task"),
                          count_entries("/proc/self/fd")};
}

static void assert_flat(struct usage before, double megabytes)
{
    struct usage after = measure();
    assert_near(after.heap, before.heap, megabytes);
    assert_near(after.resident, before.resident, 4 * megabytes);
    assert_near(after.mapped, before.mapped, 4 * megabytes);
    assert_equal(after.threads, before.threads);
    assert_equal(after.descriptors, before.descriptors);
}

static uint64_t make_contexts(void)
{
    struct usage before = {0};
    for (int n = -50; n < 1000; n++) {
        if (n == 0)
            before = measure();
        assert_true(stage_open(&stage, n % 2 ? OSMESA_COLOR_INDEX : OSMESA_RGBA, STAGE_SIZE, NULL));
        (n % 10 ? draw_layers : draw_everything)();
        OSMesaDestroyContext(stage.context);
    }
    assert_flat(before, 0.25);
    return 0;
}

TEST_PLAIN(a_thousand_contexts)
{
    run_child("INDIUM_JIT=always", make_contexts);
}

/* No two frames have the same state, nor the same texture. */
static void draw_frame(GLuint frame)
{
    static const GLubyte texels[16 * 16 * 4] = {1, 2, 3, 4};
    static const GLenum modes[] = {GL_MODULATE, GL_REPLACE, GL_BLEND, GL_ADD};
    glBlendFunc(GL_SRC_COLOR + frame % 8, GL_SRC_COLOR + (frame >> 3) % 8);
    glAlphaFunc(GL_NEVER + (frame >> 6) % 8, 0.5F);
    glDepthFunc(GL_NEVER + (frame >> 9) % 8);
    glStencilFunc(GL_NEVER + (frame >> 12) % 8, 1, 3);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)modes[(frame >> 15) % 4]);
    glBindTexture(GL_TEXTURE_2D, frame + 2);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1 + frame % 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 texels);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRecti(-1, -1, 1, 1);
    glDeleteTextures(1, &frame);
    glFlush();
}

static uint64_t draw_frames(void)
{
    assert_true(stage_open(&stage, OSMESA_RGBA, 4, NULL));
    glEnable(GL_BLEND);
    glEnable(GL_ALPHA_TEST);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_TEXTURE_2D);
    struct usage before = {0};
    for (GLuint frame = 0; frame < 100000; frame++) {
        /* The caches are full by now, and of programs about as large as the last ones. */
        if (frame == 7000)
            before = measure();
        draw_frame(frame);
    }
    assert_equal(glGetError(), GL_NO_ERROR);
    assert_flat(before, 2);
    return 0;
}

TEST_PLAIN(a_hundred_thousand_frames)
{
    assert_true(run_child("INDIUM_JIT=never", draw_frames).kernels > 20000);
}
