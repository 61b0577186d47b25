/* Fuzzes the reader of the code cache. The input is stored as an entry, whose file it then damages.
 * A lookup must give back exactly what was stored if the file is unchanged, and otherwise nothing.
 */
#include "exec/cache.h"

#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fuzz/target.h"

enum {
    SCRIPT_BYTES = 16,
    MOST_BYTES = 1 << 13
};

struct file {
    char path[128];
    size_t size;
    uint8_t bytes[MOST_BYTES];
};

static char home[] = "/tmp/indium-fuzz-XXXXXX", folder[64];

static void remove_home(void)
{
    rmdir(folder);
    rmdir(home);
}

/* Stores an entry, and takes its file out of the folder. */
static void capture(struct file *file, struct util_digest key, struct exec_image image)
{
    char pattern[sizeof folder + 2];
    snprintf(pattern, sizeof pattern, "%s/*", folder);
    exec_cache_store(key, image);
    glob_t found;
    REQUIRE(glob(pattern, 0, NULL, &found) == 0 && found.gl_pathc == 1);
    snprintf(file->path, sizeof file->path, "%s", found.gl_pathv[0]);
    globfree(&found);
    int descriptor = open(file->path, O_RDONLY);
    file->size = read(descriptor, file->bytes, MOST_BYTES);
    REQUIRE(file->size < MOST_BYTES && close(descriptor) == 0 && unlink(file->path) == 0);
}

static void damage(struct file *file, const struct file *other, const uint8_t step[4])
{
    size_t at = (step[1] << 8 | step[2]) % (file->size + 1);
    switch (step[0] % 8) {
    case 1:
        file->bytes[at] ^= step[3];
        break;
    case 2:
        file->size = at;
        break;
    case 3:
        memset(&file->bytes[file->size], step[3], step[2]);
        file->size += step[2];
        break;
    case 4:
        memmove(file->bytes, &file->bytes[at], file->size -= at);
        break;
    case 5:
        memset(&file->bytes[at], 0, file->size - at);
        break;
    case 6:
        memcpy(&file->bytes[at], &other->bytes[at], MOST_BYTES - at);
        break;
    default:
        break;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!*folder) {
        REQUIRE(mkdtemp(home) && setenv("XDG_CACHE_HOME", home, 1) == 0);
        snprintf(folder, sizeof folder, "%s/indium", home);
        atexit(remove_home);
    }
    if (size <= SCRIPT_BYTES || size > MOST_BYTES / 2)
        return 0;
    struct exec_image image = {data + SCRIPT_BYTES, size - SCRIPT_BYTES};
    struct util_digest key = util_digest(data, size);
    struct file good = {0}, other = {0};
    capture(&good, key, image);
    capture(&other, (struct util_digest){0}, image);

    struct file file = good;
    for (size_t i = 0; i < data[0] % 4U; i++)
        damage(&file, &other, &data[4 + 4 * i]);
    mode_t mode = data[1] % 8 ? 0600 : 0400 | data[2];
    int descriptor = open(file.path, O_WRONLY | O_CREAT, 0600);
    REQUIRE(write(descriptor, file.bytes, file.size) == (ssize_t)file.size);
    REQUIRE(fchmod(descriptor, mode) == 0 && close(descriptor) == 0);

    struct exec_image loaded = exec_cache_load(key);
    if (file.size == good.size && !memcmp(file.bytes, good.bytes, good.size) && !(mode & 022))
        REQUIRE(loaded.size == image.size && !memcmp(loaded.bytes, image.bytes, image.size));
    else
        REQUIRE(!loaded.bytes);
    exec_cache_unload(loaded);
    unlink(file.path);
    return 0;
}
