/* Drawing goes on, with the same pixels, without the things that make it fast. */
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "exec/kernel.h"
#include "robust/faults.h"
#include "robust/process.h"
#include "robust/scene.h"

static struct report draw_without(bool *lack, const char *variables, child_steps *steps)
{
    uint64_t right = run_child("INDIUM_JIT=never", picture_of_layers).picture;
    *lack = true;
    pid_t child = start_child(variables, steps);
    *lack = false;
    struct report report = finish_child(child);
    assert_true(report.refusals > 0);
    assert_true(report.picture == right);
    return report;
}

TEST_PLAIN(no_llvm)
{
    assert_equal(draw_without(&faults.no_llvm, "INDIUM_JIT=always", picture_of_layers).compiled, 0);
}

TEST_PLAIN(no_executable_memory)
{
    assert_equal(
        draw_without(&faults.no_executable_memory, "INDIUM_JIT=always", picture_of_layers).compiled,
        0);
}

static uint64_t draw_until_compiled(void)
{
    for (int i = 0; i < 100 && !exec_statistics().compiled; i++)
        picture_of_layers();
    return picture_of_layers();
}

TEST_PLAIN(no_threads)
{
    assert_true(draw_without(&faults.no_threads, "INDIUM_JIT=auto", draw_until_compiled).compiled >
                0);
}

#ifndef SANITIZED
static unsigned spare_megabytes;

/* LLVM is loaded by the first picture. It would abort if one of its own allocations failed. */
static uint64_t compile_in_little_space(void)
{
    static struct stage stage;
    picture_of_layers();
    assert_true(stage_open(&stage, OSMESA_RGBA, 32, NULL));
    unsigned long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    assert_true(file && fscanf(file, "%lu", &pages) == 1);
    rlim_t limit = pages * sysconf(_SC_PAGESIZE) + ((rlim_t)spare_megabytes << 20);
    assert_equal(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}), 0);
    draw_everything();
    return stage_picture(&stage);
}

TEST_PLAIN(little_address_space)
{
    for (spare_megabytes = 0; spare_megabytes < 5; spare_megabytes++)
        run_child("INDIUM_JIT=always", compile_in_little_space);
}
#endif
