/* Maps memory between two guard pages, so that it ends against the second. */
#include "util/memory.h"

#include <sys/mman.h>
#include <unistd.h>

enum {
    ALIGNMENT = 64
};

void *util_pages_allocate(size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (size > SIZE_MAX / 2)
        return NULL;
    size_t usable = util_align(size, page);
    size_t slack = size >= UTIL_HUGE_PAGE ? UTIL_HUGE_PAGE : 0;
    char *guard =
        mmap(NULL, usable + 2 * page + slack, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (guard == MAP_FAILED)
        return NULL;
    if (slack) {
        size_t before = -(uintptr_t)(guard + page) % UTIL_HUGE_PAGE;
        if (before)
            munmap(guard, before);
        guard += before;
        munmap(guard + usable + 2 * page, slack - before);
    }
    char *start = guard + page;
    if (mprotect(start, usable, PROT_READ | PROT_WRITE) != 0) {
        munmap(guard, usable + 2 * page);
        return NULL;
    }
    if (slack)
        madvise(start, usable, MADV_HUGEPAGE);
    return start + usable - util_align(size, ALIGNMENT);
}

/* These exist only in a process that has LeakSanitizer. */
typedef void region_function(const void *start, size_t size);
__attribute__((weak)) region_function add_root __asm__("__lsan_register_root_region");
__attribute__((weak)) region_function remove_root __asm__("__lsan_unregister_root_region");

void util_pages_show_pointers(const void *memory, size_t size, bool are_live)
{
    region_function *function = are_live ? add_root : remove_root;
    if (function)
        function(memory, size);
}

void util_pages_free(void *memory, size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (memory)
        munmap((char *)memory - (uintptr_t)memory % page - page, util_align(size, page) + 2 * page);
}
