/* Gives a program's X error handler an error that the server never saw. */
#pragma once

#include <X11/Xlibint.h>

/* `deliver` is Xlib's _XError, which not every caller links to. */
static inline void frontend_raise_x_error(int (*deliver)(Display *, xError *), Display *display,
                                          int code, int major, int minor, XID value)
{
    LockDisplay(display);
    xError error = {
        .type = X_Error,
        .errorCode = code,
        .sequenceNumber = display->request,
        .resourceID = value,
        .minorCode = minor,
        .majorCode = major,
    };
    deliver(display, &error);
    UnlockDisplay(display);
}
