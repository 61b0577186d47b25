/* What a guest in someone's process must do about threads and floating point. */
#pragma once

#include <fenv.h>
#include <pthread.h>

#include "util/macros.h"

/* Starts a thread that takes none of the program's signals. `name` has at most 15 characters. */
bool util_thread_start(pthread_t *thread, const char *name, void *(*main)(void *), void *user);

/* The program may have changed the rounding or turned traps on. Between util_float_mode_enter()
 * and util_float_mode_leave(), the mode is the default one. */
#ifdef __SSE__
typedef unsigned util_float_mode;

enum {
    UTIL_FLOAT_DEFAULT = 0x1f80,
    UTIL_FLOAT_RAISED = 0x3f,
    UTIL_FLOAT_TRAPS_AND_ROUNDING = 0x7f80
};

/* Flushing denormals to zero, which games often ask for, matters only to kernels. */
static inline bool util_float_mode_is_unusual(void)
{
    return (__builtin_ia32_stmxcsr() & UTIL_FLOAT_TRAPS_AND_ROUNDING) != UTIL_FLOAT_DEFAULT;
}

/* Writing the register is slow, and seldom needed. */
static inline util_float_mode util_float_mode_enter(void)
{
    unsigned mode = __builtin_ia32_stmxcsr();
    if (UTIL_UNLIKELY((mode & ~UTIL_FLOAT_RAISED) != UTIL_FLOAT_DEFAULT))
        __builtin_ia32_ldmxcsr(UTIL_FLOAT_DEFAULT);
    return mode;
}

static inline void util_float_mode_leave(util_float_mode mode)
{
    if (UTIL_UNLIKELY((mode & ~UTIL_FLOAT_RAISED) != UTIL_FLOAT_DEFAULT))
        __builtin_ia32_ldmxcsr(mode);
}
#else
typedef fenv_t util_float_mode;

static inline bool util_float_mode_is_unusual(void)
{
    return fegetround() != FE_TONEAREST || fegetexcept() > 0;
}

static inline util_float_mode util_float_mode_enter(void)
{
    fenv_t mode;
    fegetenv(&mode);
    fesetenv(FE_DFL_ENV);
    return mode;
}

static inline void util_float_mode_leave(util_float_mode mode)
{
    fesetenv(&mode);
}
#endif
