/* Xlib's colormap and colour functions. Each passes a real colormap straight on. */
#include "frontends/colormap/registry.h"
#include "frontends/colormap/visuals.h"
#include "frontends/colormap/xlib.h"

#include <X11/Xproto.h>

static Colormap create(Display *display, int screen, Visual *visual, struct colormap_cells cells,
                       int request)
{
    XVisualInfo host;
    if (!colormap_find_host(display, screen, &host)) {
        colormap_cells_finish(&cells);
        colormap_report(display, BadMatch, request, visual->visualid);
        return None;
    }
    Colormap id =
        XLIB(XCreateColormap)(display, RootWindow(display, screen), host.visual, AllocNone);
    if (!cells.cells || !colormap_add(display, id, screen, visual, cells))
        colormap_report(display, BadAlloc, request, id);
    return id;
}

UTIL_EXPORT Colormap XCreateColormap(Display *display, Window window, Visual *visual, int allocate)
{
    if (!colormap_visual_is_emulated(visual))
        return XLIB(XCreateColormap)(display, window, visual, allocate);
    XWindowAttributes attributes;
    if (!XLIB(XGetWindowAttributes)(display, window, &attributes))
        return None;
    struct colormap_cells cells;
    colormap_cells_init(&cells, visual->map_entries, allocate == AllocAll);
    return create(display, XLIB(XScreenNumberOfScreen)(attributes.screen), visual, cells,
                  X_CreateColormap);
}

UTIL_EXPORT Colormap XCopyColormapAndFree(Display *display, Colormap id)
{
    struct colormap *map = colormap_lock(display, id);
    if (!map)
        return XLIB(XCopyColormapAndFree)(display, id);
    struct colormap copy = *map;
    if (colormap_cells_init(&copy.cells, map->cells.size, false))
        colormap_cells_move(&copy.cells, &map->cells);
    colormap_unlock();
    return create(display, copy.screen, copy.visual, copy.cells, X_CopyColormapAndFree);
}

UTIL_EXPORT int XFreeColormap(Display *display, Colormap id)
{
    if (id != None && colormap_any_exist())
        colormap_remove(display, id);
    return XLIB(XFreeColormap)(display, id);
}

UTIL_EXPORT int XCloseDisplay(Display *display)
{
    if (colormap_any_exist())
        colormap_remove(display, None);
    return XLIB(XCloseDisplay)(display);
}

static bool is_emulated(Display *display, Colormap id)
{
    if (!colormap_lock(display, id))
        return false;
    colormap_unlock();
    return true;
}

UTIL_EXPORT Status XAllocColor(Display *display, Colormap id, XColor *color)
{
    struct colormap *map = colormap_lock(display, id);
    if (!map)
        return XLIB(XAllocColor)(display, id, color);
    bool found = colormap_cells_share(&map->cells, color);
    colormap_note_change();
    colormap_unlock();
    return found;
}

UTIL_EXPORT Status XAllocNamedColor(Display *display, Colormap id, const char *name,
                                    XColor *on_screen, XColor *exact)
{
    if (!is_emulated(display, id))
        return XLIB(XAllocNamedColor)(display, id, name, on_screen, exact);
    XColor named;
    if (!XLIB(XParseColor)(display, id, name, &named))
        return False;
    /* Programs pass one struct for both. */
    *exact = named;
    *on_screen = named;
    Status found = XAllocColor(display, id, on_screen);
    exact->pixel = on_screen->pixel;
    return found;
}

/* Unlocks the registry. Planes are always adjacent, which satisfies either request. */
static Status allocate_cells(Display *display, struct colormap *map, int request, int64_t planes,
                             unsigned long *mask, unsigned long *pixels, int64_t count)
{
    bool is_valid = count > 0 && planes >= 0;
    bool found =
        is_valid && colormap_cells_allocate(&map->cells, UTIL_MIN(planes, 32), mask, pixels, count);
    colormap_unlock();
    colormap_report(display, is_valid ? Success : BadValue, request, count);
    return found;
}

/* Moves the lowest `count` bits of a mask to the result. */
static unsigned long take_planes(unsigned long *mask, unsigned count)
{
    unsigned long all = *mask;
    while (count--)
        *mask &= *mask - 1;
    return all ^ *mask;
}

UTIL_EXPORT Status XAllocColorCells(Display *display, Colormap id, Bool contiguous,
                                    unsigned long *masks, unsigned planes, unsigned long *pixels,
                                    unsigned count)
{
    struct colormap *map = colormap_lock(display, id);
    if (!map)
        return XLIB(XAllocColorCells)(display, id, contiguous, masks, planes, pixels, count);
    unsigned long mask;
    if (!allocate_cells(display, map, X_AllocColorCells, planes, &mask, pixels, count))
        return False;
    for (unsigned i = 0; i < planes; i++)
        masks[i] = take_planes(&mask, 1);
    return True;
}

UTIL_EXPORT Status XAllocColorPlanes(Display *display, Colormap id, Bool contiguous,
                                     unsigned long *pixels, int count, int reds, int greens,
                                     int blues, unsigned long *red_mask, unsigned long *green_mask,
                                     unsigned long *blue_mask)
{
    struct colormap *map = colormap_lock(display, id);
    if (!map)
        return XLIB(XAllocColorPlanes)(display, id, contiguous, pixels, count, reds, greens, blues,
                                       red_mask, green_mask, blue_mask);
    unsigned long mask;
    int64_t planes = (reds | greens | blues) < 0 ? -1 : (int64_t)reds + greens + blues;
    if (!allocate_cells(display, map, X_AllocColorPlanes, planes, &mask, pixels, count))
        return False;
    *red_mask = take_planes(&mask, reds);
    *green_mask = take_planes(&mask, greens);
    *blue_mask = mask;

    if ((map = colormap_lock(display, id))) {
        const unsigned long masks[] = {*red_mask, *green_mask, *blue_mask};
        for (int i = 0; i < count; i++)
            colormap_cells_decompose(&map->cells, pixels[i], masks);
        colormap_unlock();
    }
    return True;
}

/* A request that names many pixels acts on all the good ones, and reports one of the bad. */
struct outcome {
    int error;
    unsigned long pixel;
};

static void note(struct outcome *outcome, int error, unsigned long pixel)
{
    if (error != Success)
        *outcome = (struct outcome){error, pixel};
}

UTIL_EXPORT int XFreeColors(Display *display, Colormap id, unsigned long *pixels, int count,
                            unsigned long planes)
{
    struct colormap *map = colormap_lock(display, id);
    if (!map)
        return XLIB(XFreeColors)(display, id, pixels, count, planes);
    struct outcome outcome = {Success, 0};
    for (int i = 0; i < count; i++)
        note(&outcome, colormap_cells_free(&map->cells, pixels[i], planes), pixels[i]);
    colormap_unlock();
    return colormap_report(display, outcome.error, X_FreeColors, outcome.pixel);
}

UTIL_EXPORT int XStoreColors(Display *display, Colormap id, XColor *colors, int count)
{
    struct colormap *map = colormap_lock(display, id);
    if (!map)
        return XLIB(XStoreColors)(display, id, colors, count);
    struct outcome outcome = {Success, 0};
    for (int i = 0; i < count; i++)
        note(&outcome, colormap_cells_store(&map->cells, &colors[i]), colors[i].pixel);
    colormap_note_change();
    colormap_unlock();
    return colormap_report(display, outcome.error, X_StoreColors, outcome.pixel);
}

UTIL_EXPORT int XStoreColor(Display *display, Colormap id, XColor *color)
{
    if (!is_emulated(display, id))
        return XLIB(XStoreColor)(display, id, color);
    return XStoreColors(display, id, color, 1);
}

UTIL_EXPORT int XStoreNamedColor(Display *display, Colormap id, const char *name,
                                 unsigned long pixel, int flags)
{
    if (!is_emulated(display, id))
        return XLIB(XStoreNamedColor)(display, id, name, pixel, flags);
    XColor color;
    if (!XLIB(XParseColor)(display, id, name, &color))
        return colormap_report(display, BadName, X_StoreNamedColor, id);
    color.pixel = pixel;
    color.flags = flags;
    return XStoreColors(display, id, &color, 1);
}

UTIL_EXPORT int XQueryColors(Display *display, Colormap id, XColor *colors, int count)
{
    const struct colormap *map = colormap_lock(display, id);
    if (!map)
        return XLIB(XQueryColors)(display, id, colors, count);
    struct outcome outcome = {Success, 0};
    for (int i = 0; i < count; i++)
        note(&outcome, colormap_cells_query(&map->cells, &colors[i]), colors[i].pixel);
    colormap_unlock();
    return colormap_report(display, outcome.error, X_QueryColors, outcome.pixel);
}

UTIL_EXPORT int XQueryColor(Display *display, Colormap id, XColor *color)
{
    if (!is_emulated(display, id))
        return XLIB(XQueryColor)(display, id, color);
    return XQueryColors(display, id, color, 1);
}
