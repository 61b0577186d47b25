/* Recognises a build folder or an installed prefix. */
#include "frontends/launcher/layout.h"

#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PRELOAD "libindium-colormap.so"

static bool resolve(char result[PATH_MAX], const char *folder, const char *name)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path &&
           realpath(path, result);
}

/* Does nothing if there is no such folder. */
static void append(char *list, size_t size, const char *folder, const char *name)
{
    char path[PATH_MAX];
    size_t length = strlen(list);
    if (resolve(path, folder, name) && length + strlen(path) + 2 <= size)
        stpcpy(stpcpy(list + length, length ? ":" : ""), path);
}

static bool find_in_build(struct launcher_layout *layout, const char *home)
{
    static const char *const folders[] = {"osmesa", "glx", "egl", "colormap"};
    char fronts[PATH_MAX];
    if (!resolve(fronts, home, "src/frontends") ||
        (LAUNCHER_HAS_GLX && !resolve(layout->preload, fronts, "colormap/" PRELOAD)))
        return false;
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        append(layout->libraries, sizeof layout->libraries, fronts, folders[i]);
    append(layout->drivers, sizeof layout->drivers, fronts, "dri");
    return !LAUNCHER_HAS_EGL || resolve(layout->egl_vendor, fronts, "egl/60_indium.json");
}

static void add_installed(struct launcher_layout *layout, const char *folder)
{
    append(layout->libraries, sizeof layout->libraries, folder, ".");
    append(layout->drivers, sizeof layout->drivers, folder, "dri");
}

static bool find_in_prefix(struct launcher_layout *layout, const char *home)
{
    char own[PATH_MAX], other[PATH_MAX], pattern[PATH_MAX + 64];
    if (!resolve(own, home, LAUNCHER_PRIVATE_LIBDIR) ||
        (LAUNCHER_HAS_GLX && !resolve(layout->preload, own, PRELOAD)))
        return false;
    add_installed(layout, own);

    /* With Indium installed for other architectures too, each program takes the files that fit. */
    glob_t found = {0};
    snprintf(pattern, sizeof pattern, "%s/../../*/indium/" PRELOAD, own);
    glob(pattern, 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        if (realpath(dirname(found.gl_pathv[i]), other) && strcmp(other, own) != 0) {
            add_installed(layout, other);
            stpcpy(layout->preload, PRELOAD);
        }
    }
    globfree(&found);
    return !LAUNCHER_HAS_EGL ||
           resolve(layout->egl_vendor, home, LAUNCHER_EGL_VENDOR_DIR "/60_indium.json");
}

bool launcher_find_layout(struct launcher_layout *layout)
{
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self))
        return false;
    const char *home = dirname(self);
    if (!find_in_build(layout, home) && !find_in_prefix(layout, home))
        return false;
    /* LD_PRELOAD splits at spaces, and the library path does not. */
    if (strchr(layout->preload, ' '))
        stpcpy(layout->preload, PRELOAD);
    return true;
}
