/* Xlib's drawing functions, for programs that use both X and GL in a window of an emulated visual.
 *
 * Their pixel values are indices, which become the colours that the colormap has at that moment.
 */
#include "frontends/colormap/registry.h"
#include "frontends/colormap/visuals.h"
#include "frontends/colormap/xlib.h"

#include <X11/Xlibint.h>

enum {
    /* Marks a context that has the host's depth. Real extensions' numbers start at 1. */
    MADE_ON_A_WINDOW = -0x1D1,
    ALL_VALUES = (1 << (GCLastBit + 1)) - 1,
};

UTIL_EXPORT GC XCreateGC(Display *display, Drawable drawable, unsigned long mask, XGCValues *values)
{
    GC gc = XLIB(XCreateGC)(display, drawable, mask, values);
    XExtData *mark = gc && colormap_of_window(display, drawable) ? calloc(1, sizeof *mark) : NULL;
    if (mark) {
        mark->number = MADE_ON_A_WINDOW;
        XLIB(XAddToExtensionList)(&gc->ext_data, mark);
    }
    return gc;
}

/* Toolkits make contexts on pixmaps of the visual's depth, which the window does not really have.
 * All but the clipping, dashes and tile of such a context can be read without the server. */
static GC borrow(Display *display, Drawable drawable, GC gc)
{
    Colormap id = colormap_of_window(display, drawable);
    if (!id)
        return gc;
    XGCValues values = gc->values;
    colormap_to_host_pixel(display, id, &values.foreground);
    colormap_to_host_pixel(display, id, &values.background);
    unsigned long copied = GCClipMask | GCDashList | GCTile | GCFillStyle;
    unsigned long mask = ALL_VALUES & ~(copied | GCPlaneMask | GCFont | GCStipple);
    mask |= (values.font >> 29 ? 0 : GCFont) | (values.stipple >> 29 ? 0 : GCStipple);
    mask |= values.fill_style == FillTiled ? 0 : GCFillStyle;

    GC stand_in = XLIB(XCreateGC)(display, drawable, mask, &values);
    if (stand_in && XLIB(XFindOnExtensionList)(&gc->ext_data, MADE_ON_A_WINDOW)) {
        XLIB(XFlushGC)(display, gc);
        XLIB(XCopyGC)(display, gc, copied, stand_in);
    }
    return stand_in ? stand_in : gc;
}

static int give_back(Display *display, GC used, GC gc, int result)
{
    if (used != gc)
        XLIB(XFreeGC)(display, used);
    return result;
}

#define LIST(...) __VA_ARGS__
#define DRAWS(name, parameters, arguments)                                                         \
    UTIL_EXPORT int name(Display *display, Drawable drawable, GC gc, LIST parameters)              \
    {                                                                                              \
        GC used = borrow(display, drawable, gc);                                                   \
        return give_back(display, used, gc, XLIB(name)(display, drawable, used, LIST arguments));  \
    }

/* clang-format off */
DRAWS(XDrawPoint, (int x, int y), (x, y))
DRAWS(XDrawPoints, (XPoint *points, int count, int mode), (points, count, mode))
DRAWS(XDrawLine, (int x1, int y1, int x2, int y2), (x1, y1, x2, y2))
DRAWS(XDrawLines, (XPoint *points, int count, int mode), (points, count, mode))
DRAWS(XDrawSegments, (XSegment *segments, int count), (segments, count))
DRAWS(XDrawRectangle, (int x, int y, unsigned width, unsigned height), (x, y, width, height))
DRAWS(XFillRectangle, (int x, int y, unsigned width, unsigned height), (x, y, width, height))
DRAWS(XDrawRectangles, (XRectangle *rectangles, int count), (rectangles, count))
DRAWS(XFillRectangles, (XRectangle *rectangles, int count), (rectangles, count))
DRAWS(XDrawArc, (int x, int y, unsigned width, unsigned height, int from, int turn),
      (x, y, width, height, from, turn))
DRAWS(XFillArc, (int x, int y, unsigned width, unsigned height, int from, int turn),
      (x, y, width, height, from, turn))
DRAWS(XDrawArcs, (XArc *arcs, int count), (arcs, count))
DRAWS(XFillArcs, (XArc *arcs, int count), (arcs, count))
DRAWS(XFillPolygon, (XPoint *points, int count, int shape, int mode), (points, count, shape, mode))
DRAWS(XDrawString, (int x, int y, const char *text, int count), (x, y, text, count))
DRAWS(XDrawImageString, (int x, int y, const char *text, int count), (x, y, text, count))
DRAWS(XDrawString16, (int x, int y, const XChar2b *text, int count), (x, y, text, count))
DRAWS(XDrawImageString16, (int x, int y, const XChar2b *text, int count), (x, y, text, count))
DRAWS(XDrawText, (int x, int y, XTextItem *items, int count), (x, y, items, count))
DRAWS(XDrawText16, (int x, int y, XTextItem16 *items, int count), (x, y, items, count))
/* clang-format on */

UTIL_EXPORT int XCopyPlane(Display *display, Drawable source, Drawable target, GC gc, int x, int y,
                           unsigned width, unsigned height, int to_x, int to_y, unsigned long plane)
{
    GC used = borrow(display, target, gc);
    return give_back(
        display, used, gc,
        XLIB(XCopyPlane)(display, source, target, used, x, y, width, height, to_x, to_y, plane));
}

/* NULL unless it holds indices for an emulated window. */
static XImage *to_host_image(Display *display, Drawable drawable, XImage *indices)
{
    const struct colormap *map = colormap_lock(display, colormap_of_window(display, drawable));
    if (!map)
        return NULL;
    int screen = map->screen;
    uint32_t colors[COLORMAP_MAX_SIZE];
    for (unsigned i = 0; i < COLORMAP_MAX_SIZE; i++)
        colors[i] = colormap_cells_color(&map->cells, i);
    colormap_unlock();

    XVisualInfo host;
    if (indices->format == XYBitmap || !colormap_find_host(display, screen, &host) ||
        indices->depth == host.depth)
        return NULL;
    XImage *image = XLIB(XCreateImage)(display, host.visual, host.depth, ZPixmap, 0, NULL,
                                       indices->width, indices->height, 32, 0);
    if (image && !(image->data = calloc(image->height, image->bytes_per_line))) {
        XDestroyImage(image);
        return NULL;
    }
    for (int y = 0; image && y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            uint32_t color = colors[XGetPixel(indices, x, y) % COLORMAP_MAX_SIZE];
            XPutPixel(image, x, y, colormap_host_pixel(&host, color));
        }
    }
    return image;
}

UTIL_EXPORT int XPutImage(Display *display, Drawable drawable, GC gc, XImage *image, int x, int y,
                          int to_x, int to_y, unsigned width, unsigned height)
{
    GC used = borrow(display, drawable, gc);
    XImage *colors = to_host_image(display, drawable, image);
    int result = XLIB(XPutImage)(display, drawable, used, colors ? colors : image, x, y, to_x, to_y,
                                 width, height);
    if (colors)
        XDestroyImage(colors);
    return give_back(display, used, gc, result);
}

/* NULL unless it is a pixmap of the depth of an emulated visual. */
static XImage *read_indices(Display *display, Drawable source)
{
    Window root;
    int x, y;
    unsigned width, height, border, depth;
    if (colormap_of_window(display, source) ||
        !XLIB(XGetGeometry)(display, source, &root, &x, &y, &width, &height, &border, &depth) ||
        (depth != 8 && depth != COLORMAP_DEEP_PIXMAP))
        return NULL;
    return XLIB(XGetImage)(display, source, 0, 0, width, height, AllPlanes, ZPixmap);
}

UTIL_EXPORT int XCopyArea(Display *display, Drawable source, Drawable target, GC gc, int x, int y,
                          unsigned width, unsigned height, int to_x, int to_y)
{
    XImage *indices = colormap_of_window(display, target) ? read_indices(display, source) : NULL;
    if (indices) {
        XPutImage(display, target, gc, indices, x, y, to_x, to_y, width, height);
        return XDestroyImage(indices);
    }
    GC used = borrow(display, target, gc);
    return give_back(
        display, used, gc,
        XLIB(XCopyArea)(display, source, target, used, x, y, width, height, to_x, to_y));
}

UTIL_EXPORT Pixmap XCreatePixmap(Display *display, Drawable drawable, unsigned width,
                                 unsigned height, unsigned depth)
{
    if (depth == 12 && colormap_lacks_depth(display, 12))
        depth = COLORMAP_DEEP_PIXMAP;
    return XLIB(XCreatePixmap)(display, drawable, width, height, depth);
}
