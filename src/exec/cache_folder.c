/* Follows the XDG Base Directory specification. The folder is opened afresh for each use, as a
 * program may close any descriptor that it does not know. */
#include "exec/cache_folder.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/options.h"

enum {
    NAME_DIGITS = 32,
    LONGEST_NAME = 47,
    BLOCK_BYTES = 512
};

bool exec_cache_trusts(const struct stat *status)
{
    return status->st_uid == geteuid() && !(status->st_mode & (S_IWGRP | S_IWOTH));
}

/* Under sudo the home may be another user's, who should not be left with our folders in it. */
static void make_folders(const char *path)
{
    char partial[PATH_MAX];
    bool is_ours = false;
    for (size_t end = 1; end <= strlen(path); end++) {
        if (path[end] && path[end] != '/')
            continue;
        memcpy(partial, path, end);
        partial[end] = '\0';
        struct stat status;
        if (stat(partial, &status) == 0)
            is_ours = status.st_uid == geteuid() || status.st_mode & S_ISVTX;
        else if (is_ours)
            mkdir(partial, 0700);
    }
}

int exec_cache_open_folder(bool create)
{
    const char *path = util_options()->cache_folder;
    if (!*path)
        return -1;
    if (create)
        make_folders(path);
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    struct stat status;
    if (folder >= 0 && (fstat(folder, &status) != 0 || !exec_cache_trusts(&status))) {
        close(folder);
        return -1;
    }
    return folder;
}

struct file {
    time_t used;
    uint64_t size;
    char name[LONGEST_NAME + 1];
};

struct listing {
    struct file *files;
    size_t count, capacity;
    uint64_t size;
};

/* Lists entries and abandoned drafts, and leaves alone whatever else the user has put there. */
static void list_file(struct listing *listing, int folder, const char *name)
{
    struct stat status;
    if (strspn(name, "0123456789abcdef") != NAME_DIGITS || strlen(name) > LONGEST_NAME ||
        fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return;
    if (listing->count == listing->capacity) {
        size_t capacity = 2 * listing->capacity + 64;
        struct file *files = reallocarray(listing->files, capacity, sizeof *files);
        if (!files)
            return;
        listing->files = files;
        listing->capacity = capacity;
    }
    struct file *file = &listing->files[listing->count++];
    file->used = status.st_mtime;
    file->size = UTIL_MAX((uint64_t)status.st_blocks * BLOCK_BYTES, (uint64_t)status.st_size);
    memcpy(file->name, name, strlen(name) + 1);
    listing->size += file->size;
}

static int by_use(const void *first, const void *second)
{
    time_t x = ((const struct file *)first)->used;
    time_t y = ((const struct file *)second)->used;
    return (x > y) - (x < y);
}

void exec_cache_trim(int folder)
{
    int copy = openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *stream = copy < 0 ? NULL : fdopendir(copy);
    if (!stream) {
        if (copy >= 0)
            close(copy);
        return;
    }
    struct listing listing = {0};
    for (const struct dirent *entry = readdir(stream); entry; entry = readdir(stream))
        list_file(&listing, folder, entry->d_name);
    closedir(stream);

    /* A quarter is left free for the entries that come before the next trim. */
    uint64_t wanted = util_options()->cache_size / 4 * 3;
    if (listing.files && listing.size > wanted)
        qsort(listing.files, listing.count, sizeof *listing.files, by_use);
    for (size_t i = 0; i < listing.count && listing.size > wanted; i++) {
        unlinkat(folder, listing.files[i].name, 0);
        listing.size -= listing.files[i].size;
    }
    free(listing.files);
}
