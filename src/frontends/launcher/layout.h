/* Where Indium's files are, found from the launcher's own place so that a prefix can move. */
#pragma once

#include <limits.h>
#include <stdbool.h>

struct launcher_layout {
    /* Lists, separated by colons. */
    char libraries[4 * PATH_MAX], drivers[4 * PATH_MAX];
    char preload[PATH_MAX], egl_vendor[PATH_MAX];
};

/* False if the files are not there. */
bool launcher_find_layout(struct launcher_layout *layout);
