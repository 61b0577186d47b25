/* The emulated colormaps of the process. Each goes by the identifier of a real TrueColor colormap,
 * so the server still tracks which window has which, and installs and looks up names as usual. */
#pragma once

#include "frontends/colormap/cells.h"

struct colormap {
    Display *display;
    Colormap id;
    int screen;
    Visual *visual; /* the emulated one */
    struct colormap_cells cells;
    struct colormap *next;
};

/* Takes over `cells`. False means no memory. */
bool colormap_add(Display *display, Colormap id, int screen, Visual *visual,
                  struct colormap_cells cells);
/* With None, removes all of the display's. */
void colormap_remove(Display *display, Colormap id);

/* If it is emulated, returns it with the registry locked. Call no Xlib function until unlocking. */
struct colormap *colormap_lock(Display *display, Colormap id);
void colormap_unlock(void);

/* Does nothing if the colormap is real. */
void colormap_to_host_pixel(Display *display, Colormap id, unsigned long *pixel);

/* Keeps track of the windows whose colormaps are emulated. `id` may be real, or None. */
void colormap_note_window(Display *display, Window window, Colormap id);
/* None for any other drawable. */
Colormap colormap_of_window(Display *display, Drawable drawable);

/* Cheap, so that a program with no emulated colormap pays for nothing more. */
bool colormap_any_exist(void);

/* Notes that some window may need repainting. */
void colormap_note_change(void);
/* Has any such window repainted now, after flushing the thread's GL context if asked. */
void colormap_flush(bool flushes_gl);
