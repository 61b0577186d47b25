/* Maps memory so that it ends against a guard page. */
#include "util/memory.h"

#include <sys/mman.h>
#include <unistd.h>

enum {
    ALIGNMENT = 64,
    HUGE_PAGE = 2 << 20
};

void *util_pages_allocate(size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (size > SIZE_MAX / 2)
        return NULL;
    size_t usable = util_align(size, page);
    char *start =
        mmap(NULL, usable + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    mprotect(start + usable, page, PROT_NONE);
    if (size >= HUGE_PAGE)
        madvise(start, usable, MADV_HUGEPAGE);
    return start + usable - util_align(size, ALIGNMENT);
}

void util_pages_free(void *memory, size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (memory)
        munmap((char *)memory - (uintptr_t)memory % page, util_align(size, page) + page);
}
