/* The Xlib functions that send the server what a program has asked for so far.
 *
 * A real colormap changes on the screen at these points, so windows are repainted here, once for a
 * whole run of XStoreColor calls.
 */
#include "frontends/colormap/registry.h"
#include "frontends/colormap/xlib.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are lists. */
#define FLUSHES(type, name, parameters, arguments)                                                 \
    UTIL_EXPORT type name parameters                                                               \
    {                                                                                              \
        colormap_flush();                                                                          \
        return XLIB(name) arguments;                                                               \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

typedef Bool (*event_test)(Display *display, XEvent *event, XPointer argument);

/* clang-format off */
FLUSHES(int, XFlush, (Display *display), (display))
FLUSHES(int, XSync, (Display *display, Bool discard), (display, discard))
FLUSHES(int, XPending, (Display *display), (display))
FLUSHES(int, XEventsQueued, (Display *display, int mode), (display, mode))
FLUSHES(int, XNextEvent, (Display *display, XEvent *event), (display, event))
FLUSHES(int, XPeekEvent, (Display *display, XEvent *event), (display, event))
FLUSHES(int, XMaskEvent, (Display *display, long mask, XEvent *event), (display, mask, event))
FLUSHES(Bool, XCheckMaskEvent, (Display *display, long mask, XEvent *event), (display, mask, event))
FLUSHES(Bool, XCheckTypedEvent, (Display *display, int type, XEvent *event), (display, type, event))
FLUSHES(int, XWindowEvent, (Display *display, Window window, long mask, XEvent *event),
        (display, window, mask, event))
FLUSHES(Bool, XCheckWindowEvent, (Display *display, Window window, long mask, XEvent *event),
        (display, window, mask, event))
FLUSHES(Bool, XCheckTypedWindowEvent, (Display *display, Window window, int type, XEvent *event),
        (display, window, type, event))
FLUSHES(int, XIfEvent, (Display *display, XEvent *event, event_test test, XPointer argument),
        (display, event, test, argument))
FLUSHES(int, XPeekIfEvent, (Display *display, XEvent *event, event_test test, XPointer argument),
        (display, event, test, argument))
FLUSHES(Bool, XCheckIfEvent, (Display *display, XEvent *event, event_test test, XPointer argument),
        (display, event, test, argument))
FLUSHES(XImage *, XGetImage,
        (Display *display, Drawable drawable, int x, int y, unsigned width, unsigned height,
         unsigned long planes, int format),
        (display, drawable, x, y, width, height, planes, format))
/* clang-format on */
