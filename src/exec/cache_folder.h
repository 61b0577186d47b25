/* The folder of the code cache: where it is, who may write to it, and how large it may grow. */
#pragma once

#include <sys/stat.h>

#include "util/macros.h"

/* Whether it is this user's, and nobody else can write to it. */
bool exec_cache_trusts(const struct stat *status);

/* Returns a descriptor, or -1 if the cache is off, missing or not to be trusted. */
int exec_cache_open_folder(bool create);

/* Removes the entries that have gone longest unused, if there are too many. */
void exec_cache_trim(int folder);
