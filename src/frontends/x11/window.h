/* An X window or pixmap as a drawable, for every front end that has one. */
#pragma once

#include "frontends/colormap/interface.h"
#include "frontends/common/drawable.h"
#include "frontends/x11/output.h"
#include "frontends/x11/watch.h"

#include <X11/Xutil.h>

enum {
    X11_MAX_SWAP_INTERVAL = 60
};

enum x11_conversion {
    X11_CONVERT_NOTHING, /* frames go straight into the output's buffers */
    X11_CONVERT_COLORS,  /* B8G8R8A8 frames are packed for the screen */
    X11_CONVERT_INDICES, /* the screen has the palette, and takes the drawable's copy */
};

struct x11_window {
    struct frontend_drawable base;
    struct x11_output output;
    struct x11_watch watch;
    enum x11_conversion conversion;
    struct frontend_segment staging;
    void *buffer; /* the output's, during a frame */
    int64_t last_swap;

    /* For showing indices as colours: the emulation, and the colours that were shown last. */
    const struct colormap_interface *colormaps;
    uint32_t palette[COLORMAP_MAX_SIZE];

    struct x11_window *next;
};

/* Whether frames of `visual` can be shown in the drawable. A pixmap has no visual of its own, so it
 * is taken to have `pixmap_visual`. */
bool x11_window_suits(Display *display, const struct x11_description *description,
                      const Visual *pixmap_visual, const struct gl_visual *visual);

/* For a drawable that suits. Returns NULL when out of memory. */
struct frontend_drawable *x11_window_create(Display *display, XID id,
                                            const struct x11_description *description,
                                            const Visual *pixmap_visual,
                                            const struct gl_visual *visual);

/* For a front end that embeds the struct, zeroed, and has made its own drawable of `base`. Once it
 * has attached an X drawable it may pass its hooks on to these, all but destroy(). */
extern const struct frontend_window x11_window_hooks;
bool x11_window_attach(struct x11_window *window, Display *display, XID id,
                       const struct x11_description *description, const Visual *pixmap_visual);
/* Frees all that attaching and showing made, if anything. */
void x11_window_detach(struct x11_window *window);

/* Waits until `interval` refreshes have passed since the last call. Images cannot be put in step
 * with the screen, so a refresh is a sixtieth of a second by the clock. */
void x11_window_pace(struct frontend_drawable *drawable, unsigned interval);

/* Makes what X has drawn the contents of the front buffer, where that needs no conversion. */
void x11_window_read_back(struct frontend_drawable *drawable);

/* Whether a visual's pixels are those of a surface of that format, byte for byte. */
bool x11_visual_is_native(Display *display, const XVisualInfo *info, enum pipe_format format);
