/* The Xlib functions that send the server what a program has asked for so far.
 *
 * A real colormap changes on the screen at these points, so windows are repainted here, once for a
 * whole run of XStoreColor calls.
 *
 * On old hardware, drawing to the front buffer showed without glFlush, and some programs lack it.
 * So GL is flushed too wherever a program asks for a flush or may wait, but not where it polls.
 */
#include "frontends/colormap/registry.h"
#include "frontends/colormap/xlib.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are lists. */
#define FLUSHES(flushes_gl, type, name, parameters, arguments)                                     \
    UTIL_EXPORT type name parameters                                                               \
    {                                                                                              \
        colormap_flush(flushes_gl);                                                                \
        return XLIB(name) arguments;                                                               \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
#define POLLS(...) FLUSHES(false, int, __VA_ARGS__)
#define WAITS(...) FLUSHES(true, int, __VA_ARGS__)

typedef Bool (*event_test)(Display *display, XEvent *event, XPointer argument);

/* clang-format off */
WAITS(XFlush, (Display *display), (display))
WAITS(XSync, (Display *display, Bool discard), (display, discard))
WAITS(XNextEvent, (Display *display, XEvent *event), (display, event))
WAITS(XPeekEvent, (Display *display, XEvent *event), (display, event))
WAITS(XMaskEvent, (Display *display, long mask, XEvent *event), (display, mask, event))
WAITS(XWindowEvent, (Display *display, Window window, long mask, XEvent *event),
      (display, window, mask, event))
WAITS(XIfEvent, (Display *display, XEvent *event, event_test test, XPointer argument),
      (display, event, test, argument))
WAITS(XPeekIfEvent, (Display *display, XEvent *event, event_test test, XPointer argument),
      (display, event, test, argument))

POLLS(XPending, (Display *display), (display))
POLLS(XEventsQueued, (Display *display, int mode), (display, mode))
POLLS(XCheckMaskEvent, (Display *display, long mask, XEvent *event), (display, mask, event))
POLLS(XCheckTypedEvent, (Display *display, int type, XEvent *event), (display, type, event))
POLLS(XCheckWindowEvent, (Display *display, Window window, long mask, XEvent *event),
      (display, window, mask, event))
POLLS(XCheckTypedWindowEvent, (Display *display, Window window, int type, XEvent *event),
      (display, window, type, event))
POLLS(XCheckIfEvent, (Display *display, XEvent *event, event_test test, XPointer argument),
      (display, event, test, argument))

FLUSHES(false, XImage *, XGetImage,
        (Display *display, Drawable drawable, int x, int y, unsigned width, unsigned height,
         unsigned long planes, int format),
        (display, drawable, x, y, width, height, planes, format))
/* clang-format on */
