/* The list of back ends. */
#include "backends/select.h"

#include <string.h>

#include "backends/built.h"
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

#define NOT_BUILT "this build does not have that back end"

static struct pipe_screen *start_virgl(bool is_drm, const char *path, const char **reason)
{
#if BACKEND_HAS_VIRGL
    return is_drm ? virgl_screen_create_drm(path, reason) : virgl_screen_create_vtest(path, reason);
#else
    (void)is_drm;
    (void)path;
    *reason = NOT_BUILT;
    return NULL;
#endif
}

static struct pipe_screen *start_cpu(const char **reason)
{
#if BACKEND_HAS_CPU
    *reason = "out of memory";
    return cpu_screen_create();
#else
    *reason = NOT_BUILT;
    return NULL;
#endif
}

struct pipe_screen *backend_start(const char *name, const char **reason)
{
    const char *path;
    bool is_drm = names(name, "drm", &path);
    if (is_drm || names(name, "vtest", &path))
        return start_virgl(is_drm, path, reason);
    if (strcmp(name, "cpu") == 0)
        return start_cpu(reason);
    if (strcmp(name, "auto") == 0) {
        struct pipe_screen *screen = start_virgl(true, NULL, reason);
        return screen || !BACKEND_HAS_CPU ? screen : start_cpu(reason);
    }
    *reason = "it must be auto, cpu, drm[:DEVICE] or vtest[:SOCKET]";
    return NULL;
}
