/* Checks handles, and keeps the lists that they are checked against. */
#include "frontends/egl/display.h"

#include <stdlib.h>

const __EGLapiExports *egl_loader;

static _Thread_local EGLint last_error = EGL_SUCCESS;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct egl_display *displays;

EGLBoolean egl_result(EGLint error)
{
    last_error = error;
    return error == EGL_SUCCESS;
}

EGLint egl_take_error(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

struct egl_display *egl_display_for(EGLenum platform, void *native, EGLint screen)
{
    pthread_mutex_lock(&mutex);
    struct egl_display *display = displays;
    while (display && (display->platform != platform || display->native != native ||
                       display->wanted_screen != screen))
        display = display->next;
    if (!display && (display = malloc(sizeof *display))) {
        *display = (struct egl_display){platform, native, screen, .next = displays};
        pthread_mutex_init(&display->mutex, NULL);
        displays = display;
    }
    pthread_mutex_unlock(&mutex);
    return display;
}

struct egl_display *egl_lock_any(EGLDisplay handle)
{
    pthread_mutex_lock(&mutex);
    struct egl_display *display = displays;
    while (display && display != handle)
        display = display->next;
    pthread_mutex_unlock(&mutex);
    if (display)
        pthread_mutex_lock(&display->mutex);
    else
        egl_result(EGL_BAD_DISPLAY);
    return display;
}

struct egl_display *egl_lock(EGLDisplay handle)
{
    struct egl_display *display = egl_lock_any(handle);
    if (!display || display->is_initialised)
        return display;
    egl_unlock(display, EGL_NOT_INITIALIZED);
    return NULL;
}

EGLBoolean egl_unlock(struct egl_display *display, EGLint error)
{
    pthread_mutex_unlock(&display->mutex);
    return egl_result(error);
}

struct egl_config *egl_find_config(struct egl_display *display, EGLConfig handle)
{
    for (unsigned i = 0; i < display->config_count; i++) {
        if (&display->configs[i] == handle)
            return handle;
    }
    return NULL;
}

struct egl_object *egl_find_object(struct egl_display *display, void *handle, enum egl_kind kind)
{
    struct egl_object *object = display->objects;
    while (object && (object != handle || object->kind != kind))
        object = object->next;
    return object;
}

static void release(const struct egl_object *object)
{
    if (object->context)
        frontend_owned_context_drop(object->context);
    frontend_drawable_drop(object->buffers);
}

void *egl_add_and_unlock(struct egl_display *display, const struct egl_object *object)
{
    bool is_whole = object->kind == EGL_KIND_SYNC || object->context || object->buffers;
    struct egl_object *copy = is_whole ? malloc(sizeof *copy) : NULL;
    if (copy) {
        *copy = *object;
        copy->next = display->objects;
        display->objects = copy;
    } else {
        release(object);
    }
    egl_unlock(display, copy ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return copy;
}

void egl_remove_object(struct egl_display *display, struct egl_object *object)
{
    struct egl_object **link = &display->objects;
    while (*link != object)
        link = &(*link)->next;
    *link = object->next;
    release(object);
    free(object);
}

EGLBoolean egl_destroy(EGLDisplay handle, void *object, enum egl_kind kind, EGLint error_if_bad)
{
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return EGL_FALSE;
    if (!egl_find_object(display, object, kind))
        return egl_unlock(display, error_if_bad);
    egl_remove_object(display, object);
    return egl_unlock(display, EGL_SUCCESS);
}

EGLint egl_answer(const EGLint (*pairs)[2], size_t count, EGLint attribute, EGLint *value)
{
    if (!value)
        return EGL_BAD_PARAMETER;
    for (size_t i = 0; i < count; i++) {
        if (pairs[i][0] == attribute) {
            *value = pairs[i][1];
            return EGL_SUCCESS;
        }
    }
    return EGL_BAD_ATTRIBUTE;
}
