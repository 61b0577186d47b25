/* Starts the back end that the user asked for, and answers questions about it. */
#include "frontends/common/screen.h"

#include "backends/select.h"
#include "util/options.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct pipe_screen *shared_screen;
static unsigned holders;

struct pipe_screen *frontend_screen_acquire(void)
{
    static bool has_complained;
    const char *backend = util_options()->backend, *reason = NULL;

    pthread_mutex_lock(&mutex);
    if (!shared_screen)
        shared_screen = backend_start(backend, &reason);
    struct pipe_screen *screen = shared_screen;
    if (screen) {
        holders++;
    } else if (!has_complained) {
        util_log("cannot start with INDIUM_BACKEND=%s: %s", backend, reason);
        has_complained = true;
    }
    pthread_mutex_unlock(&mutex);
    return screen;
}

void frontend_screen_release(struct pipe_screen *screen)
{
    if (!screen)
        return;
    pthread_mutex_lock(&mutex);
    if (--holders == 0) {
        screen->destroy(screen);
        shared_screen = NULL;
    }
    pthread_mutex_unlock(&mutex);
}

void frontend_screen_describe(const struct pipe_screen *screen, char name[FRONTEND_RENDERER_SIZE])
{
    snprintf(name, FRONTEND_RENDERER_SIZE, "Indium %s", screen ? screen->name : "(no back end)");
}

static void parse_version(unsigned *values)
{
    const char *text = INDIUM_VERSION;
    for (unsigned i = 0; i < 3; i++) {
        char *end;
        values[i] = strtoul(text, &end, 10);
        text = *end ? end + 1 : end;
    }
}

bool frontend_screen_query(const struct pipe_screen *screen, unsigned query, unsigned *values)
{
    switch (query) {
    case FRONTEND_RENDERER_VENDOR_ID:
    case FRONTEND_RENDERER_DEVICE_ID:
        values[0] = UINT32_MAX; /* no PCI device */
        return true;
    case FRONTEND_RENDERER_VERSION:
        parse_version(values);
        return true;
    case FRONTEND_RENDERER_ACCELERATED:
        values[0] = screen && strncasecmp(screen->name, "cpu", 3) != 0;
        return true;
    case FRONTEND_RENDERER_VIDEO_MEMORY:
        values[0] = (uint64_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) >> 20;
        return true;
    case FRONTEND_RENDERER_UNIFIED_MEMORY:
        values[0] = true;
        return true;
    case FRONTEND_RENDERER_COMPATIBILITY_VERSION:
        values[0] = 1;
        values[1] = 5;
        return true;
    case FRONTEND_RENDERER_CORE_VERSION:
    case FRONTEND_RENDERER_ES_VERSION:
    case FRONTEND_RENDERER_ES2_VERSION:
        values[0] = values[1] = 0;
        return true;
    default:
        return false;
    }
}
