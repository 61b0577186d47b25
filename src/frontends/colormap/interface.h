/* What the preloaded colormap library offers the GLX library, which looks it up by name. */
#pragma once

#include <X11/Xutil.h>
#include <stdbool.h>
#include <stdint.h>

/* The number changes with this struct. */
#define COLORMAP_INTERFACE_NAME "indium_colormap_interface_1"

enum {
    /* Half have 8 bits and half 12. There are several so that a visual can imply its buffers. */
    COLORMAP_VISUALS = 8,
    COLORMAP_MAX_SIZE = 4096,
    /* The real depth of a pixmap that was asked for with 12 bits. */
    COLORMAP_DEEP_PIXMAP = 16,
};

struct colormap_interface {
    /* Returns how many there are: none on a screen that has a PseudoColor visual of its own. */
    unsigned (*list_visuals)(Display *display, int screen, XVisualInfo visuals[COLORMAP_VISUALS]);

    /* Reads B8G8R8A8 colours. False, with nothing written, if the colormap is not emulated. */
    bool (*read)(Display *display, Colormap colormap, uint32_t *colors, unsigned count);

    /* `repaint` is called, with no lock held, when changes to emulated colormaps would
     * have reached the server. */
    void (*listen)(void (*repaint)(void));

    /* `flush` is called, with no lock held, when the program flushes X or may wait for it. */
    void (*listen_for_pauses)(void (*flush)(void));
};
