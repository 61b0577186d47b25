/* Runs the registered cases that the command line selects. */
#include "harness/runner.h"

#include <fnmatch.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct test_case *first_test, **last_link = &first_test;
static size_t test_count;
static uint64_t random_state;

void test_register(struct test_case *test)
{
    *last_link = test;
    last_link = &test->next;
    test_count++;
}

unsigned test_random(unsigned limit)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)((random_state >> 32) * limit >> 32);
}

void test_check_near(const char *file, int line, const char *what, double got, double want,
                     double slack)
{
    if (got == want || fabs(got - want) <= slack)
        return;
    char message[512];
    if (slack == 0 && got >= 0 && got <= UINT32_MAX && want >= 0 && want <= UINT32_MAX &&
        got == floor(got) && want == floor(want))
        snprintf(message, sizeof message, "%s is %.0f (0x%x), expected %.0f (0x%x)", what, got,
                 (uint32_t)got, want, (uint32_t)want);
    else
        snprintf(message, sizeof message, "%s is %.9g, expected %.9g within %g", what, got, want,
                 slack);
    _assert_true(false, message, file, line);
}

static void run(void **state)
{
    const struct test_case *test = *state;
    random_state = 1;
    if (test->set_up)
        test->set_up(test->argument);
    test->run();
}

static int tear_down(void **state)
{
    const struct test_case *test = *state;
    if (test->tear_down)
        test->tear_down();
    return 0;
}

static bool is_in_suite(const struct test_case *test, const char *suite)
{
    char pattern[256];
    snprintf(pattern, sizeof pattern, "*/%s.c", suite);
    return fnmatch(pattern, test->file, 0) == 0;
}

int main(int argc, char **argv)
{
    const char *suite = argc > 1 ? argv[1] : "*";
    const char *pattern = argc > 2 ? argv[2] : "*";
    struct CMUnitTest *chosen = calloc(test_count, sizeof *chosen);
    size_t count = 0;
    for (struct test_case *test = first_test; test && chosen; test = test->next) {
        if (is_in_suite(test, suite) && fnmatch(pattern, test->name, 0) == 0)
            chosen[count++] = (struct CMUnitTest){test->name, run, NULL, tear_down, test};
    }

    int failures = 1;
    if (count)
        failures = _cmocka_run_group_tests(suite, chosen, count, NULL, NULL);
    else
        fprintf(stderr, "No case matches. Usage: %s [SUITE [PATTERN]]\n", argv[0]);
    free(chosen);
    return failures != 0;
}
