/* A child's report comes through a file in memory, and so does whatever it prints. */
#include "robust/process.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "exec/kernel.h"
#include "robust/faults.h"

enum {
    MOST_CHILDREN = 8,
    SECONDS_TO_A_HANG = 240
};

static struct child {
    pid_t id;
    int report, output;
} children[MOST_CHILDREN];

static struct child *find_child(pid_t id)
{
    struct child *child = children;
    while (child->id != id)
        assert_true(++child < children + MOST_CHILDREN);
    return child;
}

static void set_variables(const char *variables)
{
    char name[64], value[256];
    for (int used; sscanf(variables, " %63[^=]=%255s%n", name, value, &used) == 2;
         variables += used)
        setenv(name, value, 1);
}

static void be_child(const struct child *child, const char *variables, child_steps *steps)
{
    dup2(child->output, STDOUT_FILENO);
    dup2(child->output, STDERR_FILENO);
    /* cmocka would go on to the next case after a fault. */
    set_variables("CMOCKA_TEST_ABORT=1 INDIUM_BACKEND=cpu INDIUM_THREADS=3 INDIUM_CACHE_SIZE=0");
    set_variables(variables);
    alarm(SECONDS_TO_A_HANG);

    struct report report = {.picture = steps()};
    struct exec_statistics statistics = exec_statistics();
    report.kernels = statistics.kernels;
    report.compiled = statistics.compiled;
    report.loaded = statistics.loaded_from_cache;
    report.refusals = faults.refusals;
    exit(write(child->report, &report, sizeof report) != sizeof report);
}

pid_t start_child(const char *variables, child_steps *steps)
{
    struct child *child = find_child(0);
    child->report = memfd_create("report", 0);
    child->output = memfd_create("output", 0);
    fflush(NULL);
    child->id = fork();
    assert_true(child->id >= 0);
    if (child->id == 0)
        be_child(child, variables, steps);
    return child->id;
}

struct report finish_child(pid_t id)
{
    struct child *child = find_child(id);
    int status = -1;
    waitpid(id, &status, 0);
    struct report report = {0};
    char output[4096] = "";
    bool is_good = pread(child->output, output, sizeof output - 1, 0) == 0 && status == 0 &&
                   pread(child->report, &report, sizeof report, 0) == sizeof report;
    close(child->report);
    close(child->output);
    child->id = 0;
    if (!is_good) {
        fprintf(stderr, "%s\n", output);
        fail_msg("a child ended with status 0x%x", status);
    }
    return report;
}

struct report run_child(const char *variables, child_steps *steps)
{
    return finish_child(start_child(variables, steps));
}

unsigned count_entries(const char *folder)
{
    unsigned count = 0;
    DIR *stream = opendir(folder);
    for (struct dirent *entry; stream && (entry = readdir(stream));)
        count += entry->d_name[0] != '.';
    if (stream)
        closedir(stream);
    return count;
}
