/* Machine code kept between runs, in $XDG_CACHE_HOME/indium. The cache is disposable: whatever is
 * wrong with it, a lookup only misses. Safe on any thread, and for many processes at once. */
#pragma once

#include "exec/call.h"
#include "util/hash.h"

/* Returns executable memory, or an image with no bytes. */
struct exec_image exec_cache_load(struct util_digest program);
void exec_cache_unload(struct exec_image image);

/* Called by one thread at a time. */
void exec_cache_store(struct util_digest program, struct exec_image image);
