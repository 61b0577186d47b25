/* Large zeroed memory, straight from the kernel: pages that are never touched cost nothing. */
#pragma once

#include "util/macros.h"

/* Aligned for any vector. Returns NULL when out of memory. Unreadable pages surround it, so that
 * an overrun by compiled code, which no sanitizer sees, faults at once. */
void *util_pages_allocate(size_t size);
void util_pages_free(void *memory, size_t size);
