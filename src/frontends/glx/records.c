/* Finds, adds and removes drawables. */
#include "frontends/glx/records.h"

#include "frontends/x11/watch.h"

#include <stdlib.h>

struct glx_drawable *glx_record_lock(Display *display, XID id)
{
    struct glx_display *own = glx_display(display);
    if (!own || id == None)
        return NULL;
    pthread_mutex_lock(&own->mutex);
    for (struct glx_drawable *record = own->drawables; record; record = record->next) {
        if (record->id == id || (record->type == GLX_WINDOW_BIT && record->native == id))
            return record;
    }
    pthread_mutex_unlock(&own->mutex);
    return NULL;
}

void glx_record_unlock(Display *display)
{
    pthread_mutex_unlock(&glx_display(display)->mutex);
}

bool glx_record_find(Display *display, XID id, struct glx_drawable *copy)
{
    const struct glx_drawable *record = glx_record_lock(display, id);
    if (!record)
        return false;
    *copy = *record;
    frontend_drawable_take(copy->buffers);
    glx_record_unlock(display);
    return true;
}

bool glx_record_add(Display *display, const struct glx_drawable *record, int request)
{
    struct glx_display *own = glx_display(display);
    struct glx_drawable *copy = own && record->buffers ? malloc(sizeof *copy) : NULL;
    /* The mapping spares libGLX a question that some servers cannot answer about a bare window. */
    if (!copy || glx_loader->addVendorDrawableMapping(display, record->id, glx_vendor) != 0) {
        free(copy);
        frontend_drawable_drop(record->buffers);
        return glx_x_error(display, BadAlloc, request, record->native);
    }
    *copy = *record;
    pthread_mutex_lock(&own->mutex);
    copy->next = own->drawables;
    own->drawables = copy;
    pthread_mutex_unlock(&own->mutex);
    return true;
}

bool glx_record_remove(Display *display, XID id, int type)
{
    struct glx_display *own = glx_display(display);
    if (!own)
        return false;
    pthread_mutex_lock(&own->mutex);
    struct glx_drawable **link = &own->drawables;
    while (*link && ((*link)->id != id || (*link)->type != type))
        link = &(*link)->next;
    struct glx_drawable *record = *link;
    if (record)
        *link = record->next;
    pthread_mutex_unlock(&own->mutex);
    if (!record)
        return false;

    glx_loader->removeVendorDrawableMapping(display, id);
    frontend_drawable_drop(record->buffers);
    free(record);
    return true;
}

/* Going by identifier copes with a list that changes between the steps. */
static XID next_bare_window(struct glx_display *own, XID after)
{
    XID next = None;
    pthread_mutex_lock(&own->mutex);
    for (const struct glx_drawable *record = own->drawables; record; record = record->next) {
        if (record->id == record->native && record->id > after && (!next || record->id < next))
            next = record->id;
    }
    pthread_mutex_unlock(&own->mutex);
    return next;
}

void glx_record_sweep(Display *display)
{
    struct glx_display *own = glx_display(display);
    struct x11_description description;
    for (XID id = None; own && (id = next_bare_window(own, id));) {
        if (!x11_describe(display, id, &description))
            glx_record_remove(display, id, GLX_WINDOW_BIT);
    }
}
