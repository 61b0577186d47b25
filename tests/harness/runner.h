/* Declares cmocka cases that register themselves. The cases of one file make a suite.
 *
 *     build/tests/gl-tests                    every suite
 *     build/tests/gl-tests index_mode 'fog*'  one suite's cases that match a pattern
 */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

struct test_case {
    const char *file, *name;
    void (*run)(void);
    /* Either may be NULL. `tear_down` runs even after a failure. */
    void (*set_up)(const void *argument);
    void (*tear_down)(void);
    const void *argument;
    struct test_case *next;
};

void test_register(struct test_case *test);

#define TEST_CASE(title, body, ...)                                                                \
    static void body(void);                                                                        \
    __attribute__((constructor)) static void register_##title(void)                                \
    {                                                                                              \
        static struct test_case test = {__FILE__, #title, .run = body, __VA_ARGS__};               \
        test_register(&test);                                                                      \
    }                                                                                              \
    static void body(void)

/* A case that starts with no context: `TEST_PLAIN(name) { ... }`. */
#define TEST_PLAIN(title) TEST_CASE(title, title##_body, .argument = NULL)

/* From 0 to below `limit`. Every case gets the same sequence. */
unsigned test_random(unsigned limit);

void test_check_near(const char *file, int line, const char *what, double got, double want,
                     double slack);

/* Any arithmetic values. A failure names the expression and both values. */
#define assert_near(got, want, slack) test_check_near(__FILE__, __LINE__, #got, got, want, slack)
#define assert_equal(got, want) test_check_near(__FILE__, __LINE__, #got, got, want, 0)
