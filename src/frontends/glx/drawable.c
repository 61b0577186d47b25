/* Windows, pixmaps and pbuffers: GLX 1.4, sections 3.3.4 to 3.3.6. */
#include "frontends/glx/drawable.h"

#include "frontends/colormap/interface.h"
#include "frontends/common/pbuffer.h"
#include "frontends/glx/functions.h"
#include "frontends/glx/records.h"
#include "frontends/x11/window.h"

#include <X11/Xlib-xcb.h>

static XID new_id(Display *display)
{
    return xcb_generate_id(XGetXCBConnection(display));
}

/* NULL for a pixmap too. */
static const struct glx_config *config_of_window(Display *display, XID window)
{
    struct x11_description description;
    XWindowAttributes attributes;
    /* Xlib's answer knows of emulated visuals, but a bad window would reach the error handler. */
    if (!x11_describe(display, window, &description) || !description.visual ||
        !XGetWindowAttributes(display, window, &attributes))
        return NULL;
    const XVisualInfo info = {.visualid = attributes.visual->visualid,
                              .depth = attributes.depth,
                              .class = attributes.visual->class};
    struct glx_screen *screen = glx_screen(display, description.screen);
    return screen ? glx_config_for_visual(screen, &info) : NULL;
}

static bool add_native(Display *display, const struct glx_config *config, GLXDrawable id,
                       XID native, const struct x11_description *description, int request)
{
    struct gl_visual visual = frontend_apply_color_mode(config->visual);
    if (description->screen != config->info.screen ||
        !x11_window_suits(display, description, config->info.visual, &visual))
        return glx_x_error(display, BadMatch, request, native);

    const struct glx_drawable record = {
        .id = id,
        .native = native,
        .type = description->visual ? GLX_WINDOW_BIT : GLX_PIXMAP_BIT,
        .config_id = config->id,
        .screen = description->screen,
        .width = description->width,
        .height = description->height,
        .buffers = x11_window_create(display, native, description, config->info.visual, &visual),
    };
    if (record.buffers && record.type == GLX_PIXMAP_BIT &&
        frontend_drawable_follow_window(record.buffers))
        x11_window_read_back(record.buffers);
    return glx_record_add(display, &record, request);
}

/* A bare window has whichever config it is used with. Programs try one context after another on
 * it, so it changes unless another thread is drawing to it. */
static bool needs_new_buffers(const struct glx_drawable *record, const struct glx_context *context)
{
    const struct frontend_context *current = frontend_current_context();
    unsigned ours = 2; /* the record's reference, and its copy's */
    if (current)
        ours += (current->draw == record->buffers) + (current->read == record->buffers);
    return record->id == record->native && context->config.id &&
           record->config_id != context->config.id && record->buffers->reference.count <= ours;
}

struct frontend_drawable *glx_drawable_for_binding(Display *display, XID id,
                                                   const struct glx_context *context, int request)
{
    struct glx_drawable record;
    if (glx_record_find(display, id, &record)) {
        if (!needs_new_buffers(&record, context))
            return record.buffers;
        frontend_drawable_drop(record.buffers);
        glx_record_remove(display, id, GLX_WINDOW_BIT);
    }

    struct x11_description description;
    if (!x11_describe(display, id, &description) || !description.visual) {
        glx_error(display, GLXBadDrawable, request, id);
        return NULL;
    }
    const struct glx_config *config =
        context->config.id ? &context->config : config_of_window(display, id);
    if (!config) {
        glx_x_error(display, BadMatch, request, id);
        return NULL;
    }
    glx_record_sweep(display);
    bool added = add_native(display, config, id, id, &description, request);
    return added && glx_record_find(display, id, &record) ? record.buffers : NULL;
}

static GLXWindow create_window(Display *display, GLXFBConfig handle, Window window,
                               const int *attributes)
{
    (void)attributes;
    const struct glx_config *config = glx_config(handle);
    struct x11_description description;
    if (!x11_describe(display, window, &description) || !description.visual)
        return glx_x_error(display, BadWindow, X_GLXCreateWindow, window);
    if (!(config->drawable_types & GLX_WINDOW_BIT))
        return glx_x_error(display, BadMatch, X_GLXCreateWindow, window);
    glx_record_remove(display, window, GLX_WINDOW_BIT);
    if (glx_record_lock(display, window)) {
        glx_record_unlock(display);
        return glx_x_error(display, BadAlloc, X_GLXCreateWindow, window);
    }
    GLXWindow id = new_id(display);
    return add_native(display, config, id, window, &description, X_GLXCreateWindow) ? id : None;
}

static GLXPixmap add_pixmap(Display *display, const struct glx_config *config, Pixmap pixmap,
                            int request)
{
    struct x11_description description;
    if (!x11_describe(display, pixmap, &description) || description.visual)
        return glx_x_error(display, BadPixmap, request, pixmap);
    /* GLX 1.3 programs take the depth from GLX_BUFFER_SIZE, and earlier ones from the visual. */
    bool is_widened = config->visual.index_bits > 8 && description.depth == COLORMAP_DEEP_PIXMAP;
    if (description.depth != config->info.depth && !is_widened &&
        description.depth != (int)frontend_visual_buffer_size(&config->visual) &&
        description.depth + config->visual.alpha_bits != config->info.depth)
        return glx_x_error(display, BadMatch, request, pixmap);
    GLXPixmap id = new_id(display);
    return add_native(display, config, id, pixmap, &description, request) ? id : None;
}

static GLXPixmap create_pixmap(Display *display, GLXFBConfig handle, Pixmap pixmap,
                               const int *attributes)
{
    (void)attributes;
    if (!(glx_config(handle)->drawable_types & GLX_PIXMAP_BIT))
        return glx_x_error(display, BadMatch, X_GLXCreatePixmap, pixmap);
    return add_pixmap(display, glx_config(handle), pixmap, X_GLXCreatePixmap);
}

static GLXPixmap create_pixmap_of_visual(Display *display, XVisualInfo *info, Pixmap pixmap)
{
    struct glx_screen *screen = glx_screen(display, info->screen);
    const struct glx_config *config = screen ? glx_config_for_visual(screen, info) : NULL;
    if (!config)
        return glx_x_error(display, BadValue, X_GLXCreateGLXPixmap, info->visualid);
    return add_pixmap(display, config, pixmap, X_GLXCreateGLXPixmap);
}

static GLXPbuffer create_pbuffer(Display *display, GLXFBConfig handle, const int *attributes)
{
    const struct glx_config *config = glx_config(handle);
    struct glx_drawable record = {
        .id = new_id(display),
        .type = GLX_PBUFFER_BIT,
        .config_id = config->id,
        .screen = config->info.screen,
        .is_preserved = true,
    };
    uint32_t width = 0, height = 0;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        if (pair[0] == GLX_PBUFFER_WIDTH)
            width = pair[1];
        else if (pair[0] == GLX_PBUFFER_HEIGHT)
            height = pair[1];
        else if (pair[0] == GLX_LARGEST_PBUFFER)
            record.is_largest = pair[1];
        else if (pair[0] == GLX_PRESERVED_CONTENTS)
            record.is_preserved = pair[1];
    }
    struct gl_visual visual = frontend_apply_color_mode(config->visual);
    record.buffers = record.is_largest ? frontend_pbuffer_create_largest(&visual, &width, &height)
                                       : frontend_pbuffer_create(&visual, width, height);
    record.width = width;
    record.height = height;
    return glx_record_add(display, &record, X_GLXCreatePbuffer) ? record.id : None;
}

static void destroy_window(Display *display, GLXWindow id)
{
    /* A GLXWindow ends with its X window. */
    struct glx_drawable record;
    struct x11_description description;
    bool exists = glx_record_find(display, id, &record);
    if (exists) {
        frontend_drawable_drop(record.buffers);
        exists = x11_describe(display, record.native, &description);
    }
    if (!glx_record_remove(display, id, GLX_WINDOW_BIT) || !exists)
        glx_error(display, GLXBadWindow, X_GLXDestroyWindow, id);
}

static void destroy_pixmap(Display *display, GLXPixmap id)
{
    if (!glx_record_remove(display, id, GLX_PIXMAP_BIT))
        glx_error(display, GLXBadPixmap, X_GLXDestroyPixmap, id);
}

static void destroy_pbuffer(Display *display, GLXPbuffer id)
{
    if (!glx_record_remove(display, id, GLX_PBUFFER_BIT))
        glx_error(display, GLXBadPbuffer, X_GLXDestroyPbuffer, id);
}

/* Copies the record without its buffers. A window that was never bound has its visual's config. */
static bool describe(Display *display, GLXDrawable id, struct glx_drawable *record)
{
    struct x11_description description;
    if (glx_record_find(display, id, record)) {
        frontend_drawable_drop(record->buffers);
    } else {
        const struct glx_config *config = config_of_window(display, id);
        if (!config)
            return glx_error(display, GLXBadDrawable, X_GLXGetDrawableAttributes, id);
        *record = (struct glx_drawable){id, id, GLX_WINDOW_BIT, config->id,
                                        .screen = config->info.screen};
    }
    if (record->type == GLX_WINDOW_BIT && x11_describe(display, record->native, &description)) {
        record->width = description.width;
        record->height = description.height;
    }
    return true;
}

static void query_drawable(Display *display, GLXDrawable id, int attribute, unsigned *value)
{
    struct glx_drawable record;
    if (!describe(display, id, &record))
        return;
    const unsigned values[][2] = {
        {GLX_WIDTH, record.width},
        {GLX_HEIGHT, record.height},
        {GLX_FBCONFIG_ID, record.config_id},
        {GLX_SCREEN, record.screen},
        {GLX_DRAWABLE_TYPE, record.type},
        {GLX_LARGEST_PBUFFER, record.is_largest},
        {GLX_PRESERVED_CONTENTS, record.is_preserved},
        {GLX_EVENT_MASK, record.event_mask},
        {GLX_SWAP_INTERVAL_EXT, record.swap_interval},
        {GLX_MAX_SWAP_INTERVAL_EXT, X11_MAX_SWAP_INTERVAL},
    };
    for (size_t i = 0; i < UTIL_COUNT(values); i++) {
        if (values[i][0] == (unsigned)attribute)
            *value = values[i][1];
    }
}

/* The one event is for clobbered buffers, and ours never are. */
static void select_event(Display *display, GLXDrawable id, unsigned long mask)
{
    struct glx_drawable *record = glx_record_lock(display, id);
    if (record) {
        record->event_mask = mask;
        glx_record_unlock(display);
    } else if (!config_of_window(display, id)) {
        glx_error(display, GLXBadDrawable, X_GLXChangeDrawableAttributes, id);
    }
}

static void get_selected_event(Display *display, GLXDrawable id, unsigned long *mask)
{
    unsigned value = 0;
    query_drawable(display, id, GLX_EVENT_MASK, &value);
    *mask = value;
}

const struct frontend_function glx_drawable_functions[] = {
    FRONTEND_NAMED("glXCreateGLXPixmap", create_pixmap_of_visual),
    FRONTEND_NAMED("glXCreatePbuffer", create_pbuffer),
    FRONTEND_NAMED("glXCreatePixmap", create_pixmap),
    FRONTEND_NAMED("glXCreateWindow", create_window),
    FRONTEND_NAMED("glXDestroyGLXPixmap", destroy_pixmap),
    FRONTEND_NAMED("glXDestroyPbuffer", destroy_pbuffer),
    FRONTEND_NAMED("glXDestroyPixmap", destroy_pixmap),
    FRONTEND_NAMED("glXDestroyWindow", destroy_window),
    FRONTEND_NAMED("glXGetSelectedEvent", get_selected_event),
    FRONTEND_NAMED("glXQueryDrawable", query_drawable),
    FRONTEND_NAMED("glXSelectEvent", select_event),
    {0},
};
