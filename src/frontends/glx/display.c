/* Sets up a display at its first use, and frees what it holds when it closes. */
#include "frontends/glx/display.h"

#include "frontends/common/screen.h"
#include "frontends/common/x_error.h"

const __GLXapiExports *glx_loader;
__GLXvendorInfo *glx_vendor;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct glx_display *displays;

static struct glx_display **link_to(const Display *display)
{
    struct glx_display **link = &displays;
    while (*link && (*link)->display != display)
        link = &(*link)->next;
    return link;
}

static void destroy(struct glx_display *own)
{
    const struct glx_context *current = frontend_bound_context();
    if (current && current->owner == own)
        frontend_bind(NULL, NULL, NULL);
    for (struct glx_context *context; (context = own->contexts);) {
        own->contexts = context->next;
        glx_loader->removeVendorContextMapping(own->display, (GLXContext)context);
        frontend_owned_context_drop(&context->base);
    }
    for (struct glx_drawable *drawable; (drawable = own->drawables);) {
        own->drawables = drawable->next;
        frontend_drawable_drop(drawable->buffers);
        free(drawable);
    }
    frontend_screen_release(own->pipe);
    pthread_mutex_destroy(&own->mutex);
    free(own);
}

static int close_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    pthread_mutex_lock(&mutex);
    struct glx_display **link = link_to(display), *own = *link;
    if (own)
        *link = own->next;
    pthread_mutex_unlock(&mutex);
    if (own)
        destroy(own);
    return 0;
}

static struct glx_display *create(Display *display)
{
    /* Xlib can name the requests and errors only of an extension that it knows by name. */
    XExtCodes *server = XInitExtension(display, GLX_EXTENSION_NAME);
    XExtCodes *codes = server ? server : XAddExtension(display);
    size_t size = sizeof(struct glx_display) + ScreenCount(display) * sizeof(struct glx_screen);
    struct glx_display *own = codes ? calloc(1, size) : NULL;
    if (!own)
        return NULL;
    XESetCloseDisplay(display, codes->extension, close_display);
    own->display = display;
    own->pipe = frontend_screen_acquire();
    frontend_screen_describe(own->pipe, own->renderer);
    pthread_mutex_init(&own->mutex, NULL);
    own->major_opcode = server ? server->major_opcode : 0;
    own->first_error = server ? server->first_error : 0;
    for (int number = 0; number < ScreenCount(display); number++)
        glx_screen_init(&own->screens[number], display, number, own->pipe);
    return own;
}

struct glx_display *glx_display(Display *display)
{
    pthread_mutex_lock(&mutex);
    struct glx_display *known = *link_to(display);
    pthread_mutex_unlock(&mutex);
    if (known || !display)
        return known;

    struct glx_display *fresh = create(display);
    pthread_mutex_lock(&mutex);
    struct glx_display **link = link_to(display);
    if (!*link)
        *link = fresh;
    known = *link;
    pthread_mutex_unlock(&mutex);
    if (fresh && fresh != known)
        destroy(fresh);
    return known;
}

struct glx_screen *glx_screen(Display *display, int number)
{
    struct glx_display *own = glx_display(display);
    return own && number >= 0 && number < ScreenCount(display) ? &own->screens[number] : NULL;
}

bool glx_x_error(Display *display, int code, int request, XID value)
{
    const struct glx_display *own = glx_display(display);
    if (own)
        frontend_raise_x_error(_XError, display, code, own->major_opcode, request, value);
    return false;
}

/* A server without GLX has no numbers for its errors. */
bool glx_error(Display *display, int code, int request, XID value)
{
    const struct glx_display *own = glx_display(display);
    return glx_x_error(display, own && own->first_error ? own->first_error + code : BadValue,
                       request, value);
}
