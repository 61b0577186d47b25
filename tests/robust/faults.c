/* The wrappers, which meson.build lists for the linker. */
#include "robust/faults.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/uio.h>

#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrapped_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                     \
    type wrapped_##name(__VA_ARGS__)

struct faults faults;

static bool refuse(bool condition, int error)
{
    if (condition) {
        faults.refusals++;
        errno = error;
    }
    return condition;
}

static bool lacks_memory(void)
{
    unsigned n = atomic_fetch_add_explicit(&faults.allocations, 1, memory_order_relaxed) + 1;
    return refuse(n >= faults.first && n <= faults.last, ENOMEM);
}

WRAP(void *, malloc, size_t size)
{
    return lacks_memory() ? NULL : real_malloc(size);
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return lacks_memory() ? NULL : real_calloc(count, size);
}

WRAP(void *, realloc, void *old, size_t size)
{
    return lacks_memory() ? NULL : real_realloc(old, size);
}

WRAP(void *, reallocarray, void *old, size_t count, size_t size)
{
    return lacks_memory() ? NULL : real_reallocarray(old, count, size);
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size)
{
    return lacks_memory() ? NULL : real_aligned_alloc(alignment, size);
}

WRAP(char *, strdup, const char *text)
{
    return lacks_memory() ? NULL : real_strdup(text);
}

WRAP(char *, strndup, const char *text, size_t length)
{
    return lacks_memory() ? NULL : real_strndup(text, length);
}

WRAP(void *, mmap64, void *at, size_t size, int protection, int flags, int file, off_t offset)
{
    if (lacks_memory() || refuse(faults.no_executable_memory && protection & PROT_EXEC, EACCES))
        return MAP_FAILED;
    return real_mmap64(at, size, protection, flags, file, offset);
}

WRAP(int, mprotect, void *at, size_t size, int protection)
{
    if (lacks_memory() || refuse(faults.no_executable_memory && protection & PROT_EXEC, EACCES))
        return -1;
    return real_mprotect(at, size, protection);
}

WRAP(void *, dlopen, const char *name, int flags)
{
    return refuse(faults.no_llvm, ENOENT) ? NULL : real_dlopen(name, flags);
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes,
     void *(*main)(void *), void *user)
{
    return refuse(faults.no_threads, EAGAIN) ? EAGAIN
                                             : real_pthread_create(thread, attributes, main, user);
}

WRAP(int, openat64, int folder, const char *name, int flags, mode_t mode)
{
    if (refuse(faults.read_only_disk && flags & O_CREAT, EROFS))
        return -1;
    return real_openat64(folder, name, flags, mode);
}

WRAP(ssize_t, writev, int file, const struct iovec *parts, int count)
{
    return real_writev(file, parts, refuse(faults.full_disk, ENOSPC) ? count - 1 : count);
}

WRAP(uid_t, geteuid, void)
{
    return real_geteuid() + refuse(faults.another_user, 0);
}

WRAP(char *, secure_getenv, const char *name)
{
    return refuse(faults.set_uid, 0) ? NULL : real_secure_getenv(name);
}
