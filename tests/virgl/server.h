/* A virgl_test_server that belongs to one case, which can stop it in mid-frame. */
#pragma once

#include <sys/types.h>
#include <sys/un.h>

struct server {
    char folder[64];
    struct sockaddr_un address;
    char backend[128]; /* for INDIUM_BACKEND */
    pid_t process;
};

/* Chooses a path that nothing listens on yet. */
void server_init(struct server *server);
void server_finish(struct server *server);

/* Returns once it listens. It serves one client at a time. `option` may be NULL. */
void server_start(struct server *server, const char *option);
void server_kill(struct server *server);
