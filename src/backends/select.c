/* The list of back ends. */
#include "backends/select.h"

#include <string.h>

#include "backends/cpu/cpu.h"
#include "backends/virgl/virgl.h"

/* Whether `name` is `kind`, alone or with a path after a colon. Sets the path, or NULL. */
static bool names(const char *name, const char *kind, const char **path)
{
    size_t length = strlen(kind);
    if (strncmp(name, kind, length) != 0 || (name[length] && name[length] != ':'))
        return false;
    *path = name[length] && name[length + 1] ? &name[length + 1] : NULL;
    return true;
}

struct pipe_screen *backend_start(const char *name, const char **reason)
{
    const char *path;
    if (names(name, "drm", &path))
        return virgl_screen_create_drm(path, reason);
    if (names(name, "vtest", &path))
        return virgl_screen_create_vtest(path, reason);

    bool is_auto = strcmp(name, "auto") == 0;
    if (!is_auto && strcmp(name, "cpu") != 0) {
        *reason = "it must be auto, cpu, drm[:DEVICE] or vtest[:SOCKET]";
        return NULL;
    }
    struct pipe_screen *screen = is_auto ? virgl_screen_create_drm(NULL, reason) : NULL;
    *reason = "out of memory";
    return screen ? screen : cpu_screen_create();
}
