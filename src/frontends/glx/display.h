/* What GLX keeps for each display: its configs, contexts and drawables. */
#pragma once

#include "frontends/common/binding.h"
#include "frontends/common/screen.h"
#include "frontends/glx/config.h"

#include <X11/Xmd.h>

#include <GL/glxproto.h>
#include <glvnd/libglxabi.h>

/* Programs' GLXContext handles point to these. */
struct glx_context {
    struct frontend_owned_context base;
    struct glx_display *owner;
    struct glx_config config;
    struct glx_context *next;
};

/* A record holds one reference to its buffers. Outside the lock, code works on a copy that holds
 * another. */
struct glx_drawable {
    GLXDrawable id;
    XID native; /* the window or pixmap; equal to `id` for a bare window, and 0 for a pbuffer */
    int type;   /* GLX_WINDOW_BIT, GLX_PIXMAP_BIT or GLX_PBUFFER_BIT */
    int config_id, screen;
    struct frontend_drawable *buffers;

    int width, height; /* as it was made */
    bool is_largest, is_preserved;
    unsigned swap_interval;
    unsigned long event_mask;

    struct glx_drawable *next;
};

struct glx_display {
    Display *display;
    struct pipe_screen *pipe; /* NULL if the back end cannot start */
    char renderer[FRONTEND_RENDERER_SIZE];
    int major_opcode, first_error;

    /* Guards the two lists. Never held while talking to the server or the program. */
    pthread_mutex_t mutex;
    struct glx_context *contexts;
    struct glx_drawable *drawables;

    struct glx_display *next;
    struct glx_screen screens[];
};

/* How this library and libGLX know each other. */
extern const __GLXapiExports *glx_loader;
extern __GLXvendorInfo *glx_vendor;

/* Both set up the display at first use. NULL means no memory, or no such screen. */
struct glx_display *glx_display(Display *display);
struct glx_screen *glx_screen(Display *display, int number);

/* Raise one of X's own errors, or one of GLX's. Both return false. */
bool glx_x_error(Display *display, int code, int request, XID value);
bool glx_error(Display *display, int code, int request, XID value);
