/* Large zeroed memory, straight from the kernel: pages that are never touched cost nothing. */
#pragma once

#include "util/macros.h"

/* Memory of at least this size is put in huge pages where the system allows. */
enum {
    UTIL_HUGE_PAGE = 2 << 20
};

/* Aligned for any vector. Returns NULL when out of memory. Unreadable pages surround it, so that
 * an overrun by compiled code, which no sanitizer sees, faults at once. */
void *util_pages_allocate(size_t size);
void util_pages_free(void *memory, size_t size);

/* A leak checker does not look in mapped pages unless told to, and would blame the program for what
 * a live context points to. */
void util_pages_show_pointers(const void *memory, size_t size, bool are_live);
