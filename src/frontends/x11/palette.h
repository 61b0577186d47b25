/* The emulated colormaps, if the library that has them was preloaded. */
#pragma once

#include "frontends/colormap/interface.h"

#include <dlfcn.h>

static inline const struct colormap_interface *x11_find_colormaps(void)
{
    return dlsym(RTLD_DEFAULT, COLORMAP_INTERFACE_NAME);
}
