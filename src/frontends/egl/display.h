/* EGL displays, the objects that belong to them, and the thread's error. */
#pragma once

#include "frontends/common/binding.h"
#include "frontends/common/function.h"
#include "frontends/common/visual.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <X11/Xutil.h>
#include <glvnd/libeglabi.h>

struct egl_config {
    struct gl_visual visual;
    EGLint id, largest_pbuffer;
    VisualID native_visual; /* 0 if it has no windows */
};

enum egl_kind {
    EGL_KIND_CONTEXT,
    EGL_KIND_SURFACE,
    EGL_KIND_SYNC,
};

/* Handles point to these, and are checked against their display's list before use. */
struct egl_object {
    enum egl_kind kind;
    EGLint config_id; /* 0 for a sync object, or a context that has no config */
    struct frontend_owned_context *context;

    struct frontend_drawable *buffers;
    Window window;        /* 0 for a pbuffer */
    EGLint width, height; /* of a pbuffer, as asked for */
    bool is_largest;
    EGLint swap_behavior, swap_interval;

    struct egl_object *next;
};

/* Displays are never freed, as their handles must stay valid. */
struct egl_display {
    EGLenum platform;
    void *native;
    EGLint wanted_screen; /* -1 for the default */

    pthread_mutex_t mutex; /* guards the rest */
    bool is_initialised;
    struct pipe_screen *pipe;
    Display *x11; /* opened here if `native` is NULL, and then never closed */
    unsigned config_count;
    struct egl_config configs[FRONTEND_MAX_VISUALS];
    struct egl_object *objects;

    struct egl_display *next;
};

/* What libEGL offers its vendors. */
extern const __EGLapiExports *egl_loader;

/* Records the outcome of the thread's call, and returns whether that is success. */
EGLBoolean egl_result(EGLint error);
EGLint egl_take_error(void);

/* Finds or makes a display. NULL means no memory. */
struct egl_display *egl_display_for(EGLenum platform, void *native, EGLint screen);

/* Each locks the display and returns it, or records the error and returns NULL. */
struct egl_display *egl_lock_any(EGLDisplay handle);
struct egl_display *egl_lock(EGLDisplay handle); /* it must be initialised */
/* Unlocks, and then is egl_result(). */
EGLBoolean egl_unlock(struct egl_display *display, EGLint error);

/* The display is locked for the rest. They return NULL for a bad handle. */
struct egl_config *egl_find_config(struct egl_display *display, EGLConfig handle);
struct egl_object *egl_find_object(struct egl_display *display, void *handle, enum egl_kind kind);

/* Takes over the context or buffers, unlocks, records the outcome, and returns the handle. */
void *egl_add_and_unlock(struct egl_display *display, const struct egl_object *object);
void egl_remove_object(struct egl_display *display, struct egl_object *object);

/* A whole eglDestroy call. */
EGLBoolean egl_destroy(EGLDisplay handle, void *object, enum egl_kind kind, EGLint error_if_bad);

/* Looks an attribute up in pairs of names and values. */
EGLint egl_answer(const EGLint (*pairs)[2], size_t count, EGLint attribute, EGLint *value);

/* The EGL functions, in a table for each file that has some. */
extern const struct frontend_function egl_config_functions[], egl_context_functions[],
    egl_platform_functions[], egl_surface_functions[], egl_sync_functions[];
