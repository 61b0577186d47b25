/* Children whose assertions reach the case that started them. */
#include "virgl/process.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/runner.h"

pid_t process_start(const char *backend, void (*steps)(void *user), void *user)
{
    fflush(NULL);
    pid_t child = fork();
    assert_true(child >= 0);
    if (child)
        return child;

    /* Otherwise cmocka would go on to the next case in the child too. */
    setenv("CMOCKA_TEST_ABORT", "1", 1);
    setvbuf(stdout, NULL, _IONBF, 0);
    static const int caught[] = {SIGFPE, SIGILL, SIGSEGV, SIGBUS, SIGSYS, SIGPIPE};
    for (size_t i = 0; i < sizeof caught / sizeof *caught; i++)
        signal(caught[i], SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (backend)
        setenv("INDIUM_BACKEND", backend, 1);
    steps(user);
    exit(EXIT_SUCCESS);
}

void process_finish(pid_t child)
{
    int status = -1;
    waitpid(child, &status, 0);
    assert_equal(status, 0);
}

void *process_share(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(memory != MAP_FAILED);
    return memory;
}
