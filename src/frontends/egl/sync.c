/* EGL_KHR_fence_sync and EGL_KHR_wait_sync, under their EGL 1.5 names too.
 *
 * Making a fence finishes the commands before it, so every fence is signalled from the start.
 */
#include "frontends/egl/display.h"

static EGLSync create_fence(EGLDisplay handle, bool has_attributes, EGLint error_in_type)
{
    struct egl_display *display = egl_lock(handle);
    if (!display)
        return EGL_NO_SYNC;
    EGLint error = has_attributes ? EGL_BAD_ATTRIBUTE : error_in_type;
    if (error == EGL_SUCCESS &&
        (!frontend_current_context() || egl_loader->getCurrentDisplay() != handle))
        error = EGL_BAD_MATCH;
    if (error != EGL_SUCCESS) {
        egl_unlock(display, error);
        return EGL_NO_SYNC;
    }
    frontend_finish();
    return egl_add_and_unlock(display, &(struct egl_object){.kind = EGL_KIND_SYNC});
}

static EGLSync create_sync(EGLDisplay handle, EGLenum type, const EGLAttrib *attributes)
{
    return create_fence(handle, attributes && *attributes != EGL_NONE,
                        type == EGL_SYNC_FENCE ? EGL_SUCCESS : EGL_BAD_PARAMETER);
}

static EGLSync create_sync_khr(EGLDisplay handle, EGLenum type, const EGLint *attributes)
{
    return create_fence(handle, attributes && *attributes != EGL_NONE,
                        type == EGL_SYNC_FENCE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE);
}

static EGLBoolean destroy_sync(EGLDisplay handle, EGLSync sync)
{
    return egl_destroy(handle, sync, EGL_KIND_SYNC, EGL_BAD_PARAMETER);
}

static bool check(EGLDisplay handle, EGLSync sync)
{
    struct egl_display *display = egl_lock(handle);
    return display &&
           egl_unlock(display, egl_find_object(display, sync, EGL_KIND_SYNC) ? EGL_SUCCESS
                                                                             : EGL_BAD_PARAMETER);
}

static EGLint client_wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags, EGLTime timeout)
{
    (void)flags;
    (void)timeout;
    return check(handle, sync) ? EGL_CONDITION_SATISFIED : EGL_FALSE;
}

static EGLBoolean wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags)
{
    EGLint error = flags ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    return check(handle, sync) && egl_result(frontend_current_context() ? error : EGL_BAD_MATCH);
}

static EGLBoolean get_attribute_khr(EGLDisplay handle, EGLSync sync, EGLint attribute,
                                    EGLint *value)
{
    static const EGLint values[][2] = {
        {EGL_SYNC_TYPE, EGL_SYNC_FENCE},
        {EGL_SYNC_STATUS, EGL_SIGNALED},
        {EGL_SYNC_CONDITION, EGL_SYNC_PRIOR_COMMANDS_COMPLETE},
    };
    return check(handle, sync) &&
           egl_result(egl_answer(values, UTIL_COUNT(values), attribute, value));
}

static EGLBoolean get_attribute(EGLDisplay handle, EGLSync sync, EGLint attribute, EGLAttrib *value)
{
    EGLint narrow = 0;
    if (!get_attribute_khr(handle, sync, attribute, value ? &narrow : NULL) || !value)
        return EGL_FALSE;
    *value = narrow;
    return EGL_TRUE;
}

const struct frontend_function egl_sync_functions[] = {
    FRONTEND_NAMED("eglClientWaitSync", client_wait_sync),
    FRONTEND_NAMED("eglClientWaitSyncKHR", client_wait_sync),
    FRONTEND_NAMED("eglCreateSync", create_sync),
    FRONTEND_NAMED("eglCreateSyncKHR", create_sync_khr),
    FRONTEND_NAMED("eglDestroySync", destroy_sync),
    FRONTEND_NAMED("eglDestroySyncKHR", destroy_sync),
    FRONTEND_NAMED("eglGetSyncAttrib", get_attribute),
    FRONTEND_NAMED("eglGetSyncAttribKHR", get_attribute_khr),
    FRONTEND_NAMED("eglWaitSync", wait_sync),
    FRONTEND_NAMED("eglWaitSyncKHR", wait_sync),
    {0},
};
