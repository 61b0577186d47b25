/* The driver reads its variables once, so each back end runs in a process of its own. */
#pragma once

#include <stddef.h>
#include <sys/types.h>

/* Runs `steps` in a child, with INDIUM_BACKEND set unless `backend` is NULL. */
pid_t process_start(const char *backend, void (*steps)(void *user), void *user);
/* Fails the case if an assertion in the child failed, or if a signal ended it. */
void process_finish(pid_t child);

/* Zeroed memory that children share with their parent. */
void *process_share(size_t size);
