/* Contexts and waiting: EGL 1.4, sections 3.7 and 3.8, and EGL_KHR_create_context. */
#include "frontends/egl/display.h"

static EGLint check_request(const EGLint *attributes, bool *debug)
{
    EGLint major = 1, minor = 0, flags = 0;
    for (const EGLint *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2) {
        switch (pair[0]) {
        case EGL_CONTEXT_MAJOR_VERSION:
            major = pair[1];
            break;
        case EGL_CONTEXT_MINOR_VERSION:
            minor = pair[1];
            break;
        case EGL_CONTEXT_FLAGS_KHR:
            flags |= pair[1];
            break;
        case EGL_CONTEXT_OPENGL_DEBUG:
            flags |= pair[1] ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0;
            break;
        case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR:
            flags |=
                pair[1] == EGL_NO_RESET_NOTIFICATION ? 0 : EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
            break;
        case EGL_CONTEXT_OPENGL_PROFILE_MASK: /* ignored below version 3.2 */
            break;
        default:
            return EGL_BAD_ATTRIBUTE;
        }
    }
    const EGLint lacking =
        EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR | EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    if (flags & ~(lacking | EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR))
        return EGL_BAD_ATTRIBUTE;
    *debug = flags & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR;
    bool is_possible = egl_loader->getCurrentApi() == EGL_OPENGL_API &&
                       frontend_has_version(major, minor) && !(flags & lacking);
    return is_possible ? EGL_SUCCESS : EGL_BAD_MATCH;
}

static EGLContext create_context(EGLDisplay handle, EGLConfig config_handle, EGLContext share,
                                 const EGLint *attributes)
{
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return EGL_NO_CONTEXT;
    const struct egl_config *config = egl_find_config(display, config_handle);
    const struct egl_object *shared = egl_find_object(display, share, EGL_KIND_CONTEXT);
    bool debug = false;
    EGLint error = config_handle && !config ? EGL_BAD_CONFIG
                   : share && !shared       ? EGL_BAD_CONTEXT
                                            : check_request(attributes, &debug);
    if (error != EGL_SUCCESS) {
        egl_unlock(display, error);
        return EGL_NO_CONTEXT;
    }
    struct gl_visual visual =
        frontend_apply_color_mode(config ? config->visual : frontend_default_visual());
    const struct egl_object object = {
        .kind = EGL_KIND_CONTEXT,
        .config_id = config ? config->id : 0,
        .context = frontend_owned_context_create(sizeof *object.context, &visual,
                                                 shared ? shared->context : NULL, debug),
    };
    return egl_add_and_unlock(display, &object);
}

static EGLBoolean destroy_context(EGLDisplay handle, EGLContext context)
{
    return egl_destroy(handle, context, EGL_KIND_CONTEXT, EGL_BAD_CONTEXT);
}

/* Beyond its own reference and those of this thread's context, any must be another thread's. */
static bool is_bound_elsewhere(const struct frontend_drawable *buffers)
{
    const struct frontend_context *current = frontend_current_context();
    unsigned ours = 1 + (current ? (current->draw == buffers) + (current->read == buffers) : 0);
    return buffers->reference.count > ours;
}

static EGLint bind(struct egl_display *display, EGLSurface draw_handle, EGLSurface read_handle,
                   EGLContext context_handle)
{
    static const EGLint errors[] = {
        [FRONTEND_BOUND] = EGL_SUCCESS,
        [FRONTEND_BUSY] = EGL_BAD_ACCESS,
        [FRONTEND_MISMATCH] = EGL_BAD_MATCH,
        [FRONTEND_NO_MEMORY] = EGL_BAD_ALLOC,
    };
    if (!context_handle)
        return draw_handle || read_handle ? EGL_BAD_MATCH : errors[frontend_bind(NULL, NULL, NULL)];
    if (!display->is_initialised)
        return EGL_NOT_INITIALIZED;
    const struct egl_object *context = egl_find_object(display, context_handle, EGL_KIND_CONTEXT);
    const struct egl_object *draw = egl_find_object(display, draw_handle, EGL_KIND_SURFACE);
    const struct egl_object *read = egl_find_object(display, read_handle, EGL_KIND_SURFACE);
    if (!context)
        return EGL_BAD_CONTEXT;
    if ((draw_handle && !draw) || (read_handle && !read))
        return EGL_BAD_SURFACE;
    if (!draw || !read)
        return draw || read ? EGL_BAD_MATCH : errors[frontend_bind(context->context, NULL, NULL)];
    if (is_bound_elsewhere(draw->buffers) || is_bound_elsewhere(read->buffers))
        return EGL_BAD_ACCESS;
    return errors[frontend_bind(context->context, draw->buffers, read->buffers)];
}

static EGLBoolean make_current(EGLDisplay handle, EGLSurface draw, EGLSurface read,
                               EGLContext context)
{
    struct egl_display *display = egl_lock_any(handle);
    return display && egl_unlock(display, bind(display, draw, read, context));
}

static EGLBoolean query_context(EGLDisplay handle, EGLContext context, EGLint attribute,
                                EGLint *value)
{
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return EGL_FALSE;
    const struct egl_object *object = egl_find_object(display, context, EGL_KIND_CONTEXT);
    if (!object)
        return egl_unlock(display, EGL_BAD_CONTEXT);
    const EGLint values[][2] = {
        {EGL_CONFIG_ID, object->config_id},
        {EGL_CONTEXT_CLIENT_TYPE, EGL_OPENGL_API},
        {EGL_CONTEXT_CLIENT_VERSION, 1},
        {EGL_RENDER_BUFFER, object->context->base.draw ? EGL_BACK_BUFFER : EGL_NONE},
    };
    return egl_unlock(display, egl_answer(values, UTIL_COUNT(values), attribute, value));
}

static EGLBoolean release_thread(void)
{
    frontend_bind(NULL, NULL, NULL);
    return egl_result(EGL_SUCCESS);
}

static EGLBoolean wait_client(void)
{
    frontend_finish();
    return egl_result(EGL_SUCCESS);
}

/* Frames follow the program's own requests down one connection, so they are in order already. */
static EGLBoolean wait_native(EGLint engine)
{
    return egl_result(engine == EGL_CORE_NATIVE_ENGINE ? EGL_SUCCESS : EGL_BAD_PARAMETER);
}

const struct frontend_function egl_context_functions[] = {
    FRONTEND_NAMED("eglCreateContext", create_context),
    FRONTEND_NAMED("eglDestroyContext", destroy_context),
    FRONTEND_NAMED("eglMakeCurrent", make_current),
    FRONTEND_NAMED("eglQueryContext", query_context),
    FRONTEND_NAMED("eglReleaseThread", release_thread),
    FRONTEND_NAMED("eglWaitClient", wait_client),
    FRONTEND_NAMED("eglWaitGL", wait_client),
    FRONTEND_NAMED("eglWaitNative", wait_native),
    {0},
};
