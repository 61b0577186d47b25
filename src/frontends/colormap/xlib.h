/* Reaches Xlib's own functions from the ones that stand in for them.
 *
 * This library is preloaded into programs that never use X, so it does not link to Xlib.
 */
#pragma once

#include "util/macros.h"

#include <X11/Xutil.h>

void *colormap_find_xlib_function(const char *name, void *_Atomic *cache);

#define XLIB(name)                                                                                 \
    ({                                                                                             \
        static void *_Atomic cache;                                                                \
        (__typeof__(&(name)))colormap_find_xlib_function(#name, &cache);                           \
    })

/* Raises the error that the server would, unless `code` is Success. Returns 1, as Xlib does. */
int colormap_report(Display *display, int code, int request, XID value);
