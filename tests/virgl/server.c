/* Starts and kills test servers. */
#include "virgl/server.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/runner.h"
#include "virgl/process.h"

void server_init(struct server *server)
{
    *server = (struct server){.folder = "/tmp/indium-virgl-XXXXXX", .address.sun_family = AF_UNIX};
    assert_non_null(mkdtemp(server->folder));
    snprintf(server->address.sun_path, sizeof server->address.sun_path, "%s/socket",
             server->folder);
    snprintf(server->backend, sizeof server->backend, "vtest:%s/socket", server->folder);
}

void server_finish(struct server *server)
{
    server_kill(server);
    rmdir(server->folder);
}

static void become_server(void *command)
{
    char **words = command;
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    unsetenv("LD_LIBRARY_PATH");
    assert_true(freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr));
    execvp(words[0], words);
}

/* Connecting would make it start its renderer, so the kernel is asked instead. */
static bool is_listening(const struct server *server)
{
    FILE *sockets = fopen("/proc/net/unix", "r");
    assert_non_null(sockets);
    char line[512];
    bool found = false;
    while (!found && fgets(line, sizeof line, sockets))
        found = strstr(line, " 00010000 ") && strstr(line, server->address.sun_path);
    fclose(sockets);
    return found;
}

void server_start(struct server *server, const char *option)
{
    char path[160];
    snprintf(path, sizeof path, "--socket-path=%s", server->address.sun_path);
    const char *command[] = {
        "virgl_test_server", "--no-fork", "--use-egl-surfaceless", path, option, NULL};
    server->process = process_start(NULL, become_server, command);
    while (!is_listening(server)) {
        assert_equal(waitpid(server->process, NULL, WNOHANG), 0);
        usleep(5000);
    }
}

void server_kill(struct server *server)
{
    if (server->process) {
        kill(server->process, SIGKILL);
        waitpid(server->process, NULL, 0);
    }
    server->process = 0;
    unlink(server->address.sun_path);
}
