/* The driver as a guest in a process that forks, unloads it, traps, takes signals and exits. */
#include <dlfcn.h>
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "robust/process.h"
#include "robust/scene.h"

static struct stage stage;
static uint64_t right_picture;

static struct report assert_draws_layers(const char *variables, child_steps *steps)
{
    if (!right_picture)
        right_picture = run_child("INDIUM_JIT=never", picture_of_layers).picture;
    struct report report = run_child(variables, steps);
    assert_true(report.picture == right_picture);
    return report;
}

static void start_layers(void)
{
    assert_true(stage_open(&stage, OSMESA_RGBA, STAGE_SIZE, NULL));
    draw_layers();
}

/* The sanitizers' own locks do not survive a fork among threads. */
#ifndef SANITIZED
static uint64_t fork_in_mid_frame(void)
{
    start_layers();
    for (int i = 0; i < 8; i++) {
        glFlush();
        draw_layers();
        pid_t child = fork();
        if (child == 0) {
            alarm(120);
            bool is_right = stage_picture(&stage) == right_picture;
            OSMesaDestroyContext(stage.context);
            exit(!is_right || picture_of_layers() != right_picture);
        }
        int status = -1;
        waitpid(child, &status, 0);
        assert_equal(status, 0);
    }
    return stage_picture(&stage);
}

TEST_PLAIN(both_sides_of_a_fork_go_on_drawing)
{
    assert_draws_layers("INDIUM_JIT=auto", fork_in_mid_frame);
    assert_draws_layers("INDIUM_JIT=always", fork_in_mid_frame);
}
#endif

#define CALL(library, name, ...) ((__typeof__(name) *)dlsym(library, #name))(__VA_ARGS__)

/* The library is closed with work under way, and every other time with its context alive. */
static uint64_t load_again_and_again(void)
{
    static OSMesaContext volatile contexts[4];
    for (int i = 0; i < 4; i++) {
        void *library = dlopen(OSMESA_LIBRARY, RTLD_NOW);
        assert_non_null(library);
        contexts[i] = CALL(library, OSMesaCreateContext, OSMESA_RGBA, NULL);
        CALL(library, OSMesaMakeCurrent, contexts[i], stage.pixels, GL_UNSIGNED_BYTE, STAGE_SIZE,
             STAGE_SIZE);
        CALL(library, glColor4ub, i, 0, 0, i);
        CALL(library, glRecti, -1, -1, 1, 1);
        CALL(library, glFinish, );
        assert_equal(stage.pixels[1000], 0x01000001 * i);
        CALL(library, glRecti, -1, -1, 0, 1);
        if (i % 2)
            CALL(library, OSMesaDestroyContext, contexts[i]);
        assert_equal(dlclose(library), 0);
    }
    return 0;
}

TEST_PLAIN(the_library_may_be_closed_and_opened_again)
{
    run_child("INDIUM_JIT=always", load_again_and_again);
}

static uint64_t draw_beside_another_llvm(void)
{
    assert_non_null(dlopen(OTHER_LLVM, RTLD_LAZY | RTLD_GLOBAL));
    return picture_of_layers();
}

TEST_PLAIN(another_llvm_may_be_loaded)
{
    assert_true(assert_draws_layers("INDIUM_JIT=always", draw_beside_another_llvm).compiled > 0);
}

static uint64_t draw_with_traps_on(void)
{
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    fesetround(FE_UPWARD);
    bool has_traps = feenableexcept(traps) != -1;
    assert_true(stage_open(&stage, OSMESA_RGBA, 32, NULL));
    glEnable(GL_LIGHTING);
    glEnable(GL_NORMALIZE);
    glNormal3f(0, 0, 0);
    glColor3d(1e300, NAN, 0);
    glRotatef(90, 0, 0, 0);
    glRectf(NAN, INFINITY, 0, 0);
    glScalef(0, 1e38F, 1e38F);
    glScalef(0, 1e38F, 1e38F);
    glRasterPos4f(0, 0, 0, 0);
    glRecti(0, 0, 1, 1);
    glLineWidth(NAN);
    glGetIntegerv(GL_MODELVIEW_MATRIX, (GLint[16]){0});
    OSMesaDestroyContext(stage.context);
    uint64_t picture = picture_of_layers();
    assert_equal(fegetround(), FE_UPWARD);
    assert_equal(fegetexcept(), has_traps ? traps : 0);
    return picture;
}

TEST_PLAIN(the_floating_point_mode_is_the_programs)
{
    assert_draws_layers("INDIUM_JIT=never", draw_with_traps_on);
    assert_draws_layers("INDIUM_JIT=always", draw_with_traps_on);
}

/* A thread that did not block a signal would take it, and the process would end. */
static uint64_t signal_the_process(void)
{
    start_layers();
    glFinish();
    assert_true(count_entries("/proc/self/task") >= 3);
    const int numbers[] = {SIGINT, SIGTERM, SIGUSR1, SIGPIPE, SIGVTALRM, SIGIO};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        sigset_t one, old;
        sigemptyset(&one);
        sigaddset(&one, numbers[i]);
        pthread_sigmask(SIG_BLOCK, &one, &old);
        assert_false(sigismember(&old, numbers[i]));
        kill(getpid(), numbers[i]);
        assert_equal(sigwaitinfo(&one, NULL), numbers[i]);
    }
    return stage_picture(&stage);
}

TEST_PLAIN(workers_take_no_signals)
{
    assert_draws_layers("INDIUM_JIT=auto", signal_the_process);
}

static unsigned delay;

static uint64_t leave_in_a_hurry(void)
{
    start_layers();
    glFinish();
    /* The next thread to appear is the compiler's. */
    unsigned threads = count_entries("/proc/self/task");
    for (int i = 0; i < 100 && count_entries("/proc/self/task") == threads; i++) {
        draw_layers();
        glFlush();
    }
    usleep(delay);
    return 0;
}

TEST_PLAIN(a_program_may_exit_while_llvm_works)
{
    for (delay = 0; delay < 80000; delay += 8000)
        run_child("INDIUM_JIT=auto", leave_in_a_hurry);
}

enum {
    SHARED = 1000, /* the name of a texture, a buffer and a list */
    SHARERS = 3
};

/* Any version of each object may be drawn, or none; the private scene must come out right. */
static void fight_over_objects(int round)
{
    static const GLfloat data[64] = {-1, -1, 1, -1, 0, 1};
    const GLuint name = SHARED;
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1 + round % 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, data);
    glEnable(GL_TEXTURE_2D);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof data, data, GL_STREAM_DRAW);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, data);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 8, data);
    glNewList(name, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndList();
    glCallList(name);
    if (round % 3 == 0) {
        glDeleteTextures(1, &name);
        glDeleteBuffers(1, &name);
        glDeleteLists(name, 1);
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glDisableClientState(GL_VERTEX_ARRAY);
    glPopAttrib();
    glGetError();
}

static void *share(void *user)
{
    struct stage *own = user;
    if (!stage_open(own, OSMESA_RGBA, 32, stage.context))
        return user;
    bool is_right = true;
    for (int round = 0; round < 300; round++) {
        fight_over_objects(round);
        if (round % 60 == 0) {
            draw_everything();
            is_right &= stage_picture(own) == right_picture && glGetError() == GL_NO_ERROR;
        }
    }
    OSMesaDestroyContext(own->context);
    return is_right ? NULL : user;
}

static uint64_t share_among_threads(void)
{
    static struct stage stages[SHARERS];
    assert_true(stage_open(&stage, OSMESA_RGBA, 32, NULL));
    draw_everything();
    right_picture = stage_picture(&stage);
    pthread_t threads[SHARERS];
    for (int i = 0; i < SHARERS; i++)
        assert_equal(pthread_create(&threads[i], NULL, share, &stages[i]), 0);
    for (int i = 0; i < SHARERS; i++) {
        void *failure;
        pthread_join(threads[i], &failure);
        assert_null(failure);
    }
    OSMesaDestroyContext(stage.context);
    return 0;
}

TEST_PLAIN(threads_may_change_objects_that_others_are_drawing)
{
    run_child("INDIUM_JIT=auto", share_among_threads);
}
