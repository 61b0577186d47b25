/* An entry is a file named by its key: the image, and then a digest of the key and the image. It is
 * written under another name and renamed, so nobody sees half of one. The digest finds damage;
 * against forgery, only files and folders that the user alone can write are read. */
#include "exec/cache.h"

#include <fcntl.h>
#include <inttypes.h>
#include <llvm/Config/llvm-config.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

#include "exec/cache_folder.h"
#include "exec/processor.h"
#include "util/build.h"

enum {
    LARGEST_ENTRY = 1 << 20,
    /* An entry's time says when it was last used, to within this many seconds. */
    TIME_PRECISION = 60 * 60,
    STORES_BETWEEN_TRIMS = 32,
};

struct entry {
    struct util_digest key;
    char name[33];
};

/* False if this build cannot be told from others. */
static bool name_entry(struct entry *entry, struct util_digest program)
{
    struct {
        struct util_digest program, build;
        uint32_t llvm[3], processor;
    } facts = {
        program,
        util_build_digest(),
        {LLVM_VERSION_MAJOR, LLVM_VERSION_MINOR, LLVM_VERSION_PATCH},
        exec_processor(),
    };
    entry->key = util_digest(&facts, sizeof facts);
    snprintf(entry->name, sizeof entry->name, "%016" PRIx64 "%016" PRIx64, entry->key.high,
             entry->key.low);
    return facts.build.low || facts.build.high;
}

static struct util_digest seal(const struct entry *entry, struct exec_image image)
{
    const struct util_digest parts[] = {entry->key, util_digest(image.bytes, image.size)};
    return util_digest(parts, sizeof parts);
}

/* The file is copied rather than mapped, so that nothing can change it once it has been checked. */
static struct exec_image read_entry(const struct entry *entry, int file)
{
    struct stat status;
    struct util_digest found;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode) || !exec_cache_trusts(&status) ||
        status.st_size <= (off_t)sizeof found || status.st_size > LARGEST_ENTRY)
        return (struct exec_image){0};
    size_t size = (size_t)status.st_size - sizeof found;
    void *bytes = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (bytes == MAP_FAILED)
        return (struct exec_image){0};

    struct exec_image image = {bytes, size};
    const struct iovec parts[] = {{bytes, size}, {&found, sizeof found}};
    bool is_whole = readv(file, parts, UTIL_COUNT(parts)) == status.st_size;
    struct util_digest expected = seal(entry, image);
    if (!is_whole || memcmp(&found, &expected, sizeof found) != 0 ||
        mprotect(bytes, size, PROT_READ | PROT_EXEC) != 0) {
        exec_cache_unload(image);
        return (struct exec_image){0};
    }
    if (status.st_mtime < time(NULL) - TIME_PRECISION)
        futimens(file, NULL);
    return image;
}

struct exec_image exec_cache_load(struct util_digest program)
{
    struct exec_image image = {0};
    struct entry entry;
    int folder = name_entry(&entry, program) ? exec_cache_open_folder(false) : -1;
    if (folder < 0)
        return image;
    int file = openat(folder, entry.name, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    close(folder);
    if (file >= 0) {
        image = read_entry(&entry, file);
        close(file);
    }
    return image;
}

void exec_cache_unload(struct exec_image image)
{
    if (image.bytes)
        munmap((void *)image.bytes, image.size);
}

static void write_entry(const struct entry *entry, int folder, struct exec_image image)
{
    struct util_digest digest = seal(entry, image);
    size_t size = image.size + sizeof digest;
    /* Writing past the process's limit would raise a signal. */
    struct rlimit limit;
    if (size > LARGEST_ENTRY || getrlimit(RLIMIT_FSIZE, &limit) != 0 || size > limit.rlim_cur)
        return;

    char draft[sizeof entry->name + 16];
    snprintf(draft, sizeof draft, "%s.%d", entry->name, (int)getpid());
    int file = openat(folder, draft, O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL, 0600);
    if (file < 0)
        return;
    const struct iovec parts[] = {{(void *)image.bytes, image.size}, {&digest, sizeof digest}};
    bool is_whole = writev(file, parts, UTIL_COUNT(parts)) == (ssize_t)size;
    is_whole &= close(file) == 0;
    if (!is_whole || renameat(folder, draft, folder, entry->name) != 0)
        unlinkat(folder, draft, 0);
}

void exec_cache_store(struct util_digest program, struct exec_image image)
{
    static unsigned store_count;
    struct entry entry;
    int folder = name_entry(&entry, program) ? exec_cache_open_folder(true) : -1;
    if (folder < 0)
        return;
    if (store_count++ % STORES_BETWEEN_TRIMS == 0)
        exec_cache_trim(folder);
    write_entry(&entry, folder, image);
    close(folder);
}
