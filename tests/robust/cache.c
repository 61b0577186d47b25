/* The code cache saves compiling, keeps to its size, and whatever its state never yields bad code.
 */
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "robust/faults.h"
#include "robust/process.h"
#include "robust/scene.h"

static char home[32], folder[64], variables[128];
static uint64_t right_picture;

static void make_home(const void *unused)
{
    (void)unused;
    snprintf(home, sizeof home, "/tmp/indium-test-XXXXXX");
    assert_non_null(mkdtemp(home));
    snprintf(folder, sizeof folder, "%s/not/yet/indium", home);
    snprintf(variables, sizeof variables,
             "INDIUM_JIT=always INDIUM_CACHE_SIZE=1 XDG_CACHE_HOME=%s/not/yet", home);
    if (!right_picture)
        right_picture = run_child("INDIUM_JIT=never", picture_of_layers).picture;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_home(void)
{
    faults = (struct faults){0};
    nftw(home, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

#define TEST_CACHE(title)                                                                          \
    TEST_CASE(title, title##_body, .set_up = make_home, .tear_down = remove_home)

static struct report check(pid_t child)
{
    struct report report = finish_child(child);
    assert_true(report.picture == right_picture);
    return report;
}

static struct report draw(void)
{
    return check(start_child(variables, picture_of_layers));
}

static void assert_all_hit(void)
{
    struct report report = draw();
    assert_true(report.loaded > 0);
    assert_equal(report.compiled, 0);
}

static void assert_all_miss(void)
{
    struct report report = draw();
    assert_true(report.compiled > 0);
    assert_equal(report.loaded, 0);
}

static void for_each_entry(void (*change)(const char *path, size_t n))
{
    char pattern[sizeof folder + 2];
    snprintf(pattern, sizeof pattern, "%s/*", folder);
    glob_t found;
    assert_equal(glob(pattern, 0, NULL, &found), 0);
    for (size_t n = 0; n < found.gl_pathc; n++)
        change(found.gl_pathv[n], n);
    globfree(&found);
}

TEST_CACHE(a_missing_cache_is_made_and_then_spares_llvm)
{
    assert_all_miss();
    faults.no_llvm = true;
    assert_all_hit();
    assert_equal(draw().refusals, 0);
    faults.no_executable_memory = true;
    assert_equal(draw().loaded, 0);
}

static void cut_short(const char *path, size_t n)
{
    assert_equal(truncate(path, (off_t)n * 40), 0);
}

static void flip_a_bit(const char *path, size_t n)
{
    int file = open(path, O_RDWR);
    char byte = 0;
    assert_equal(pread(file, &byte, 1, (off_t)n * 9), 1);
    byte ^= 4;
    assert_equal(pwrite(file, &byte, 1, (off_t)n * 9), 1);
    close(file);
}

static void swap_with_the_last(const char *path, size_t n)
{
    static char last[128];
    if (n)
        assert_equal(renameat2(AT_FDCWD, last, AT_FDCWD, path, RENAME_EXCHANGE), 0);
    snprintf(last, sizeof last, "%s", path);
}

static void let_anyone_write(const char *path, size_t n)
{
    assert_equal(chmod(path, n % 2 ? 0620 : 0602), 0);
}

static void make_a_pipe(const char *path, size_t n)
{
    (void)n;
    assert_true(unlink(path) == 0 && mkfifo(path, 0600) == 0);
}

TEST_CACHE(bad_entries_are_replaced)
{
    void (*const changes[])(const char *, size_t) = {cut_short, flip_a_bit, swap_with_the_last,
                                                     let_anyone_write, make_a_pipe};
    draw();
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        for_each_entry(changes[i]);
        assert_all_miss();
        assert_all_hit();
    }
}

TEST_CACHE(a_folder_that_another_could_write_is_ignored)
{
    draw();
    faults.another_user = true;
    assert_all_miss();
    faults.another_user = false;
    assert_equal(chmod(folder, 0777), 0);
    assert_all_miss();
}

static uint64_t draw_with_a_file_size_limit(void)
{
    assert_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){64, 64}), 0);
    return picture_of_layers();
}

TEST_CACHE(a_disk_that_takes_nothing_is_left_clean)
{
    faults.read_only_disk = true;
    assert_true(draw().refusals > 0);
    faults = (struct faults){.full_disk = true};
    assert_true(draw().refusals > 0);
    faults.full_disk = false;
    check(start_child(variables, draw_with_a_file_size_limit));
    assert_equal(count_entries(folder), 0);

    draw();
    faults.read_only_disk = true;
    assert_all_hit();
}

TEST_CACHE(several_processes_write_at_once)
{
    pid_t writers[3];
    for (int i = 0; i < 3; i++)
        writers[i] = start_child(variables, picture_of_layers);
    for (int i = 0; i < 3; i++)
        check(writers[i]);
    struct report report = draw();
    assert_equal(report.loaded, report.kernels);
    assert_equal(count_entries(folder), report.kernels);
}

static void remove_file(const char *path, size_t n)
{
    (void)n;
    assert_equal(unlink(path), 0);
}

TEST_CACHE(the_oldest_entries_go_when_it_is_too_big)
{
    draw();
    for_each_entry(remove_file);
    char paths[20][128];
    for (int i = 0; i < 20; i++) {
        snprintf(paths[i], sizeof paths[i], i ? "%s/%032x" : "%s/notes%d", folder, i);
        int file = open(paths[i], O_WRONLY | O_CREAT, 0600);
        assert_equal(ftruncate(file, 100 << 10), 0);
        assert_equal(futimens(file, (struct timespec[]){{i, 0}, {i, 0}}), 0);
        close(file);
    }
    draw();
    for (int i = 0; i < 20; i++)
        assert_equal(access(paths[i], F_OK) == 0, i == 0 || i >= 13);
}

/* The fault is what the C library does for a set-uid program. */
TEST_CACHE(a_set_uid_program_ignores_it_and_the_variables)
{
    draw();
    char loud[sizeof variables + 64];
    snprintf(loud, sizeof loud, "%s INDIUM_DEBUG=help,ir,stats INDIUM_BACKEND=none", variables);
    faults.set_uid = true;
    assert_equal(check(start_child(loud, picture_of_layers)).loaded, 0);
}
