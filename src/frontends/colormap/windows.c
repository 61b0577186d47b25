/* Xlib's window functions. At the server, a window of an emulated visual has the host visual; what
 * marks it out is its emulated colormap. */
#include "frontends/colormap/registry.h"
#include "frontends/colormap/visuals.h"
#include "frontends/colormap/xlib.h"
#include "frontends/common/pack.h"

/* Does nothing if the colormap is real. */
static void to_host_pixel(Display *display, Colormap id, unsigned long *pixel)
{
    const struct colormap *map = colormap_lock(display, id);
    if (!map)
        return;
    uint32_t color = colormap_cells_color(&map->cells, *pixel);
    int screen = map->screen;
    colormap_unlock();

    XVisualInfo host;
    if (colormap_find_host(display, screen, &host)) {
        const uint32_t masks[] = {host.visual->red_mask, host.visual->green_mask,
                                  host.visual->blue_mask};
        *pixel = frontend_pack_pixel(masks, color);
    }
}

static void to_host_attributes(Display *display, Colormap id, unsigned long mask,
                               XSetWindowAttributes *attributes)
{
    if (mask & CWBackPixel)
        to_host_pixel(display, id, &attributes->background_pixel);
    if (mask & CWBorderPixel)
        to_host_pixel(display, id, &attributes->border_pixel);
}

static Colormap colormap_of(Display *display, Window window)
{
    XWindowAttributes attributes;
    if (!colormap_any_exist() || !XLIB(XGetWindowAttributes)(display, window, &attributes))
        return None;
    return attributes.colormap;
}

UTIL_EXPORT Window XCreateWindow(Display *display, Window parent, int x, int y, unsigned width,
                                 unsigned height, unsigned border, int depth, unsigned class,
                                 Visual *visual, unsigned long mask,
                                 XSetWindowAttributes *attributes)
{
    XSetWindowAttributes changed;
    XWindowAttributes above;
    XVisualInfo host;
    /* A child that copies an emulated visual from its parent may still spell out the depth. */
    bool may_inherit =
        visual == CopyFromParent && (depth == 8 || depth == 12) && colormap_any_exist();
    if ((colormap_visual_is_emulated(visual) || may_inherit) &&
        XLIB(XGetWindowAttributes)(display, parent, &above) &&
        colormap_find_host(display, XLIB(XScreenNumberOfScreen)(above.screen), &host)) {
        visual = may_inherit ? CopyFromParent : host.visual;
        depth = may_inherit || class == InputOnly ? CopyFromParent : host.depth;
        if (mask) {
            changed = *attributes;
            attributes = &changed;
            to_host_attributes(display, mask & CWColormap ? changed.colormap : above.colormap, mask,
                               &changed);
        }
    }
    return XLIB(XCreateWindow)(display, parent, x, y, width, height, border, depth, class, visual,
                               mask, attributes);
}

UTIL_EXPORT Status XGetWindowAttributes(Display *display, Window window,
                                        XWindowAttributes *attributes)
{
    Status status = XLIB(XGetWindowAttributes)(display, window, attributes);
    const struct colormap *map = status ? colormap_lock(display, attributes->colormap) : NULL;
    if (map) {
        attributes->visual = map->visual;
        attributes->depth = colormap_visual_depth(map->visual);
        colormap_unlock();
    }
    return status;
}

UTIL_EXPORT int XChangeWindowAttributes(Display *display, Window window, unsigned long mask,
                                        XSetWindowAttributes *attributes)
{
    XSetWindowAttributes changed;
    if (mask & (CWColormap | CWBackPixel | CWBorderPixel) && colormap_any_exist()) {
        changed = *attributes;
        attributes = &changed;
        Colormap id = mask & CWColormap ? changed.colormap : colormap_of(display, window);
        to_host_attributes(display, id, mask, &changed);
        colormap_note_change();
    }
    return XLIB(XChangeWindowAttributes)(display, window, mask, attributes);
}

UTIL_EXPORT int XSetWindowColormap(Display *display, Window window, Colormap id)
{
    int result = XLIB(XSetWindowColormap)(display, window, id);
    colormap_note_change();
    return result;
}

UTIL_EXPORT int XSetWindowBackground(Display *display, Window window, unsigned long pixel)
{
    to_host_pixel(display, colormap_of(display, window), &pixel);
    return XLIB(XSetWindowBackground)(display, window, pixel);
}

UTIL_EXPORT int XSetWindowBorder(Display *display, Window window, unsigned long pixel)
{
    to_host_pixel(display, colormap_of(display, window), &pixel);
    return XLIB(XSetWindowBorder)(display, window, pixel);
}
