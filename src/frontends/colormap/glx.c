/* The two GLX functions that libGLX answers by asking the server. Indium needs nothing of a
 * server's GLX, and those with only an 8-bit screen have none. */
#include "util/macros.h"

#include <GL/glx.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static void *find(const char *name)
{
    void *function = dlsym(RTLD_NEXT, name);
    return function ? function : dlsym(dlopen("libGL.so.1", RTLD_LAZY | RTLD_NODELETE), name);
}

#define LIBGL(name) ((__typeof__(&(name)))find(#name))

static bool is_indium(void)
{
    const char *vendor = getenv("__GLX_VENDOR_LIBRARY_NAME");
    return vendor && strcmp(vendor, "indium") == 0;
}

static Bool answer(int *first, int first_value, int *second, int second_value)
{
    if (first)
        *first = first_value;
    if (second)
        *second = second_value;
    return True;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
UTIL_EXPORT Bool glXQueryExtension(Display *display, int *errors, int *events)
{
    return LIBGL(glXQueryExtension)(display, errors, events) ||
           (is_indium() && answer(errors, 0, events, 0));
}

UTIL_EXPORT Bool glXQueryVersion(Display *display, int *major, int *minor)
{
    return is_indium() ? answer(major, 1, minor, 4) : LIBGL(glXQueryVersion)(display, major, minor);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
