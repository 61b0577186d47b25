/* Finds Xlib. */
#include "frontends/colormap/xlib.h"

#include "frontends/common/x_error.h"

#include <dlfcn.h>

void *colormap_find_xlib_function(const char *name, void *_Atomic *cache)
{
    void *function = *cache;
    if (!function)
        function = dlsym(RTLD_NEXT, name);
    /* A plug-in's Xlib is outside the global scope, though its calls still come here. */
    if (!function)
        function = dlsym(dlopen("libX11.so.6", RTLD_LAZY | RTLD_NODELETE), name);
    *cache = function;
    return function;
}

int colormap_report(Display *display, int code, int request, XID value)
{
    if (code != Success)
        frontend_raise_x_error(XLIB(_XError), display, code, request, 0, value);
    return 1;
}
