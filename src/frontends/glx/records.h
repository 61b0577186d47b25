/* A display's list of drawables. GLX drawables exist only in the client. */
#pragma once

#include "frontends/glx/display.h"

/* Copies the record that `id` names, and takes a reference to its buffers. An X window's own
 * identifier names its GLXWindow too. */
bool glx_record_find(Display *display, XID id, struct glx_drawable *copy);

/* Locks the list and returns the record itself, or returns NULL with nothing locked. */
struct glx_drawable *glx_record_lock(Display *display, XID id);
void glx_record_unlock(Display *display);

/* Takes over the reference to the buffers, which may be NULL for want of memory. If that or
 * anything else fails, raises BadAlloc. */
bool glx_record_add(Display *display, const struct glx_drawable *record, int request);
/* False if there is none of that type. */
bool glx_record_remove(Display *display, XID id, int type);

/* Nothing says when a bare window is destroyed, so this asks, and frees the buffers of any that
 * were. */
void glx_record_sweep(Display *display);
