/* Both executors, any number of threads and every instruction set give the same bits, except that
 * the baseline cannot fuse a product with a sum. The driver
 * reads its variables once, so each setting runs in a process of its own.
 *
 * For a longer run: SCENES=2000 build/tests/invariance-tests
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/runner.h"
#include "invariance/scene.h"

struct setting {
    const char *jit, *threads, *debug;
};

/* Hashes, in memory shared with the child, and the driver's last count of kernels. */
struct outcome {
    uint64_t *hashes;
    unsigned kernels, compiled;
};

static size_t scene_count(void)
{
    const char *text = getenv("SCENES");
    return text ? strtoul(text, NULL, 10) : 16;
}

static void read_counts(FILE *log, struct outcome *outcome)
{
    char line[256];
    rewind(log);
    while (fgets(line, sizeof line, log)) {
        const char *rest = strstr(line, " kernels, ");
        if (rest) {
            outcome->kernels = strtoul(line + strlen("indium: "), NULL, 10);
            outcome->compiled = strtoul(rest + strlen(" kernels, "), NULL, 10);
        } else if (!strstr(line, " draws, ")) {
            fputs(line, stderr);
        }
    }
}

static struct outcome draw_scenes(struct setting setting)
{
    struct outcome outcome = {mmap(NULL, scene_count() * sizeof(uint64_t), PROT_READ | PROT_WRITE,
                                   MAP_SHARED | MAP_ANONYMOUS, -1, 0),
                              0, 0};
    FILE *log = tmpfile();
    assert_true(outcome.hashes != MAP_FAILED && log);
    pid_t child = fork();
    if (child == 0) {
        setenv("INDIUM_BACKEND", "cpu", 1);
        setenv("INDIUM_CACHE_SIZE", "0", 1);
        setenv("INDIUM_JIT", setting.jit, 1);
        setenv("INDIUM_THREADS", setting.threads, 1);
        setenv("INDIUM_DEBUG", setting.debug, 1);
        dup2(fileno(log), STDERR_FILENO);
        for (uint32_t seed = 0; seed < scene_count(); seed++)
            outcome.hashes[seed] = scene_draw(seed + 1);
        _exit(0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    read_counts(log, &outcome);
    fclose(log);
    assert_equal(status, 0);
    return outcome;
}

static const uint64_t *reference(bool fuses)
{
    static const uint64_t *hashes[2];
    if (!hashes[fuses])
        hashes[fuses] =
            draw_scenes((struct setting){"never", "1", fuses ? "stats" : "stats,unfused"}).hashes;
    return hashes[fuses];
}

static void check(struct setting setting)
{
    const uint64_t *expected = reference(!strstr(setting.debug, "baseline"));
    struct outcome outcome = draw_scenes(setting);
    for (size_t i = 0; i < scene_count(); i++)
        if (outcome.hashes[i] != expected[i])
            fail_msg("scene %zu differs", i + 1);
    assert_true(outcome.kernels > scene_count());
    if (strcmp(setting.jit, "auto") != 0)
        assert_equal(outcome.compiled, strcmp(setting.jit, "always") == 0 ? outcome.kernels : 0);
}

TEST_PLAIN(the_scenes_are_valid_and_unlike_each_other)
{
    const uint64_t *hashes = reference(true);
    size_t repeats = 0;
    for (size_t i = 0; i < scene_count(); i++) {
        if (!hashes[i])
            fail_msg("scene %zu raised an error", i + 1);
        for (size_t j = 0; j < i && j < 60; j++)
            repeats += hashes[i] == hashes[j];
    }
    assert_true(repeats <= scene_count() / 20);
}

TEST_PLAIN(two_threads_agree_with_one)
{
    check((struct setting){"never", "2", "stats"});
}

TEST_PLAIN(five_threads_agree_with_one)
{
    check((struct setting){"never", "5", "stats,baseline"});
}

TEST_PLAIN(compiled_code_agrees_with_the_interpreter)
{
    check((struct setting){"always", "1", "stats,guard"});
}

TEST_PLAIN(code_for_avx2_agrees_on_two_threads)
{
    check((struct setting){"always", "2", "stats,guard,avx2"});
}

TEST_PLAIN(baseline_code_agrees_on_five_threads)
{
    check((struct setting){"always", "5", "stats,guard,baseline"});
}

TEST_PLAIN(changing_executor_in_mid_frame_changes_nothing)
{
    check((struct setting){"auto", "2", "stats"});
}
