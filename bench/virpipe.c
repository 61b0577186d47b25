/* A preloaded library that puts Mesa's virgl driver on the server that INDIUM_BACKEND names.
 *
 * Mesa 22 knows only one path for the socket, which anything else on the machine may be using.
 * Choosing the driver here too means that it never starts without the redirection. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

__attribute__((constructor)) static void choose_driver(void)
{
    setenv("GALLIUM_DRIVER", "virpipe", 1);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved */
__attribute__((visibility("default"))) int connect(int socket, __CONST_SOCKADDR_ARG to,
                                                   socklen_t size)
{
    const struct sockaddr_un *address = to.__sockaddr_un__;
    if (address->sun_family != AF_UNIX || strcmp(address->sun_path, "/tmp/.virgl_test") != 0)
        return (int)syscall(SYS_connect, socket, address, size);

    const char *backend = getenv("INDIUM_BACKEND");
    struct sockaddr_un own = {.sun_family = AF_UNIX};
    if (!backend || sscanf(backend, "vtest:%107[^\n]", own.sun_path) != 1) {
        errno = ENOENT;
        return -1;
    }
    return (int)syscall(SYS_connect, socket, &own, sizeof own);
}
