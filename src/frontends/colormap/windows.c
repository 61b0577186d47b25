/* Xlib's window functions. At the server, a window of an emulated visual has the host visual; what
 * marks it out is its emulated colormap. */
#include "frontends/colormap/registry.h"
#include "frontends/colormap/visuals.h"
#include "frontends/colormap/xlib.h"

/* Returns the attributes to send, which may be `changed`. */
static XSetWindowAttributes *to_host_attributes(Display *display, Colormap id, unsigned long mask,
                                                XSetWindowAttributes *attributes,
                                                XSetWindowAttributes *changed)
{
    if (!id || !(mask & (CWBackPixel | CWBorderPixel)))
        return attributes;
    *changed = *attributes;
    if (mask & CWBackPixel)
        colormap_to_host_pixel(display, id, &changed->background_pixel);
    if (mask & CWBorderPixel)
        colormap_to_host_pixel(display, id, &changed->border_pixel);
    return changed;
}

/* `other` is the window whose colormap counts if the attributes name none. */
static Colormap colormap_after(Display *display, Window other, unsigned long mask,
                               const XSetWindowAttributes *attributes)
{
    if (mask & CWColormap && attributes->colormap != CopyFromParent)
        return attributes->colormap;
    return colormap_of_window(display, other);
}

UTIL_EXPORT Window XCreateWindow(Display *display, Window parent, int x, int y, unsigned width,
                                 unsigned height, unsigned border, int depth, unsigned class,
                                 Visual *visual, unsigned long mask,
                                 XSetWindowAttributes *attributes)
{
    XWindowAttributes above;
    XVisualInfo host;
    if (colormap_visual_is_emulated(visual) &&
        XLIB(XGetWindowAttributes)(display, parent, &above) &&
        colormap_find_host(display, XLIB(XScreenNumberOfScreen)(above.screen), &host)) {
        visual = host.visual;
        depth = class == InputOnly ? CopyFromParent : host.depth;
    } else if (visual == CopyFromParent && colormap_of_window(display, parent)) {
        /* A child that copies an emulated visual from its parent may still spell out the depth. */
        depth = CopyFromParent;
    }
    XSetWindowAttributes changed;
    Colormap id = colormap_after(display, parent, mask, attributes);
    attributes = to_host_attributes(display, id, mask, attributes, &changed);
    Window window = XLIB(XCreateWindow)(display, parent, x, y, width, height, border, depth, class,
                                        visual, mask, attributes);
    colormap_note_window(display, window, id);
    return window;
}

UTIL_EXPORT Window XCreateSimpleWindow(Display *display, Window parent, int x, int y,
                                       unsigned width, unsigned height, unsigned border,
                                       unsigned long border_pixel, unsigned long background)
{
    Colormap id = colormap_of_window(display, parent);
    colormap_to_host_pixel(display, id, &border_pixel);
    colormap_to_host_pixel(display, id, &background);
    Window window = XLIB(XCreateSimpleWindow)(display, parent, x, y, width, height, border,
                                              border_pixel, background);
    colormap_note_window(display, window, id);
    return window;
}

UTIL_EXPORT int XDestroyWindow(Display *display, Window window)
{
    colormap_note_window(display, window, None);
    return XLIB(XDestroyWindow)(display, window);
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
    Colormap id = colormap_after(display, window, mask, attributes);
    attributes = to_host_attributes(display, id, mask, attributes, &changed);
    int result = XLIB(XChangeWindowAttributes)(display, window, mask, attributes);
    if (mask & CWColormap)
        colormap_note_window(display, window, id);
    return result;
}

UTIL_EXPORT int XSetWindowColormap(Display *display, Window window, Colormap id)
{
    int result = XLIB(XSetWindowColormap)(display, window, id);
    colormap_note_window(display, window, id);
    return result;
}

UTIL_EXPORT int XSetWindowBackground(Display *display, Window window, unsigned long pixel)
{
    colormap_to_host_pixel(display, colormap_of_window(display, window), &pixel);
    return XLIB(XSetWindowBackground)(display, window, pixel);
}

UTIL_EXPORT int XSetWindowBorder(Display *display, Window window, unsigned long pixel)
{
    colormap_to_host_pixel(display, colormap_of_window(display, window), &pixel);
    return XLIB(XSetWindowBorder)(display, window, pixel);
}
