/* Starts the driver's own threads. */
#include "util/thread.h"

#include <signal.h>

bool util_thread_start(pthread_t *thread, const char *name, void *(*main)(void *), void *user)
{
    /* A new thread inherits the signal mask and the floating-point mode. Faults stay unblocked:
     * blocking them would only hide them from the program's own handler. */
    sigset_t blocked;
    sigset_t old;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_SETMASK, &blocked, &old);
    fenv_t mode;
    fegetenv(&mode);
    fesetenv(FE_DFL_ENV);

    bool started = pthread_create(thread, NULL, main, user) == 0;

    fesetenv(&mode);
    pthread_sigmask(SIG_SETMASK, &old, NULL);
    if (started)
        pthread_setname_np(*thread, name);
    return started;
}
