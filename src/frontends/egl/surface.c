/* Windows and pbuffers, and swapping: EGL 1.4, sections 3.5, 3.6 and 3.9. */
#include "frontends/common/pbuffer.h"
#include "frontends/common/present.h"
#include "frontends/egl/display.h"
#include "frontends/x11/window.h"

static EGLSurface refuse(struct egl_display *display, EGLint error)
{
    if (display)
        egl_unlock(display, error);
    return EGL_NO_SURFACE;
}

/* Those that are not kept are hints, or are for OpenVG. */
static EGLint parse_attribute(struct egl_object *surface, EGLAttrib name, EGLAttrib value)
{
    bool is_pbuffer = !surface->window;
    switch (name) {
    case EGL_WIDTH:
    case EGL_HEIGHT:
        *(name == EGL_WIDTH ? &surface->width : &surface->height) = value;
        return !is_pbuffer ? EGL_BAD_ATTRIBUTE : value < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    case EGL_LARGEST_PBUFFER:
        surface->is_largest = value;
        return is_pbuffer ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET:
        return is_pbuffer && value == EGL_NO_TEXTURE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_MIPMAP_TEXTURE:
        return is_pbuffer ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_RENDER_BUFFER:
        return !is_pbuffer && (value == EGL_BACK_BUFFER || value == EGL_SINGLE_BUFFER)
                   ? EGL_SUCCESS
                   : EGL_BAD_ATTRIBUTE;
    case EGL_VG_ALPHA_FORMAT:
    case EGL_VG_COLORSPACE:
        return EGL_SUCCESS;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

/* EGL has attribute lists of two widths. At most one of these is given. */
static EGLint parse_attributes(struct egl_object *surface, const EGLint *narrow,
                               const EGLAttrib *wide)
{
    EGLint error = EGL_SUCCESS;
    for (; narrow && *narrow != EGL_NONE && error == EGL_SUCCESS; narrow += 2)
        error = parse_attribute(surface, narrow[0], narrow[1]);
    for (; wide && *wide != EGL_NONE && error == EGL_SUCCESS; wide += 2)
        error = parse_attribute(surface, wide[0], wide[1]);
    return error;
}

static struct egl_object new_surface(const struct egl_config *config, Window window)
{
    return (struct egl_object){EGL_KIND_SURFACE, config->id, .window = window,
                               .swap_behavior = EGL_BUFFER_DESTROYED};
}

static EGLSurface create_window(EGLDisplay handle, EGLConfig config_handle, Window window,
                                const EGLint *narrow, const EGLAttrib *wide)
{
    struct egl_display *display = egl_lock(handle);
    const struct egl_config *config = display ? egl_find_config(display, config_handle) : NULL;
    if (!config)
        return refuse(display, EGL_BAD_CONFIG);
    struct x11_description description;
    if (!display->x11 || !x11_describe(display->x11, window, &description) || !description.visual)
        return refuse(display, EGL_BAD_NATIVE_WINDOW);
    if (!config->native_visual ||
        !x11_window_suits(display->x11, &description, NULL, &config->visual))
        return refuse(display, EGL_BAD_MATCH);
    for (const struct egl_object *other = display->objects; other; other = other->next) {
        if (other->window == window)
            return refuse(display, EGL_BAD_ALLOC);
    }

    struct egl_object surface = new_surface(config, window);
    EGLint error = parse_attributes(&surface, narrow, wide);
    if (error != EGL_SUCCESS)
        return refuse(display, error);
    struct gl_visual visual = frontend_apply_color_mode(config->visual);
    surface.buffers = x11_window_create(display->x11, window, &description, NULL, &visual);
    return egl_add_and_unlock(display, &surface);
}

static EGLSurface create_window_surface(EGLDisplay handle, EGLConfig config,
                                        EGLNativeWindowType window, const EGLint *attributes)
{
    return create_window(handle, config, (Window)window, attributes, NULL);
}

static EGLSurface create_platform_window_surface(EGLDisplay handle, EGLConfig config,
                                                 const Window *window, const EGLAttrib *attributes)
{
    return create_window(handle, config, window ? *window : None, NULL, attributes);
}

static EGLSurface create_platform_window_surface_ext(EGLDisplay handle, EGLConfig config,
                                                     const Window *window, const EGLint *attributes)
{
    return create_window(handle, config, window ? *window : None, attributes, NULL);
}

static EGLSurface create_pbuffer_surface(EGLDisplay handle, EGLConfig config_handle,
                                         const EGLint *attributes)
{
    struct egl_display *display = egl_lock(handle);
    const struct egl_config *config = display ? egl_find_config(display, config_handle) : NULL;
    if (!config)
        return refuse(display, EGL_BAD_CONFIG);
    struct egl_object surface = new_surface(config, None);
    EGLint error = parse_attributes(&surface, attributes, NULL);
    if (error != EGL_SUCCESS)
        return refuse(display, error);

    struct gl_visual visual = frontend_apply_color_mode(config->visual);
    uint32_t width = surface.width, height = surface.height;
    surface.buffers = surface.is_largest ? frontend_pbuffer_create_largest(&visual, &width, &height)
                                         : frontend_pbuffer_create(&visual, width, height);
    surface.width = width;
    surface.height = height;
    return egl_add_and_unlock(display, &surface);
}

/* No config has EGL_PIXMAP_BIT. */
static EGLSurface create_pixmap_surface(EGLDisplay handle, EGLConfig config, void *pixmap,
                                        const void *attributes)
{
    (void)pixmap;
    (void)attributes;
    struct egl_display *display = egl_lock(handle);
    return refuse(display,
                  display && egl_find_config(display, config) ? EGL_BAD_MATCH : EGL_BAD_CONFIG);
}

/* The only client buffers are OpenVG's. */
static EGLSurface create_from_client_buffer(EGLDisplay handle, EGLenum type, EGLClientBuffer buffer,
                                            EGLConfig config, const EGLint *attributes)
{
    (void)type;
    (void)buffer;
    (void)config;
    (void)attributes;
    return refuse(egl_lock(handle), EGL_BAD_PARAMETER);
}

static EGLBoolean destroy_surface(EGLDisplay handle, EGLSurface surface)
{
    return egl_destroy(handle, surface, EGL_KIND_SURFACE, EGL_BAD_SURFACE);
}

/* On success the display, which is `handle`, is locked. */
static struct egl_object *lock_surface(EGLDisplay handle, EGLSurface surface)
{
    struct egl_display *display = egl_lock(handle);
    struct egl_object *object =
        display ? egl_find_object(display, surface, EGL_KIND_SURFACE) : NULL;
    return object ? object : refuse(display, EGL_BAD_SURFACE);
}

static EGLBoolean query_surface(EGLDisplay handle, EGLSurface surface, EGLint attribute,
                                EGLint *value)
{
    const struct egl_object *object = lock_surface(handle, surface);
    if (!object)
        return EGL_FALSE;
    const struct gl_drawable *buffers = &object->buffers->base;
    if (object->window && (attribute == EGL_WIDTH || attribute == EGL_HEIGHT))
        frontend_drawable_follow_window(object->buffers);
    /* Asked of a window, a pbuffer's attributes leave the value alone. */
    EGLint old = value ? *value : 0;
    const EGLint values[][2] = {
        {EGL_CONFIG_ID, object->config_id},
        {EGL_WIDTH, object->window ? (EGLint)buffers->width : object->width},
        {EGL_HEIGHT, object->window ? (EGLint)buffers->height : object->height},
        {EGL_LARGEST_PBUFFER, object->window ? old : object->is_largest},
        {EGL_TEXTURE_FORMAT, object->window ? old : EGL_NO_TEXTURE},
        {EGL_TEXTURE_TARGET, object->window ? old : EGL_NO_TEXTURE},
        {EGL_MIPMAP_TEXTURE, object->window ? old : EGL_FALSE},
        {EGL_MIPMAP_LEVEL, object->window ? old : 0},
        {EGL_RENDER_BUFFER, EGL_BACK_BUFFER},
        {EGL_SWAP_BEHAVIOR, object->swap_behavior},
        {EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT},
        {EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN},
        {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE},
        {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB},
    };
    return egl_unlock(handle, egl_answer(values, UTIL_COUNT(values), attribute, value));
}

static EGLint set_attribute(struct egl_object *surface, EGLint attribute, EGLint value)
{
    switch (attribute) {
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return EGL_BAD_PARAMETER;
        surface->swap_behavior = value;
        return EGL_SUCCESS;
    case EGL_MULTISAMPLE_RESOLVE:
        return value == EGL_MULTISAMPLE_RESOLVE_DEFAULT ? EGL_SUCCESS : EGL_BAD_MATCH;
    case EGL_MIPMAP_LEVEL:
        return EGL_SUCCESS;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

static EGLBoolean surface_attribute(EGLDisplay handle, EGLSurface surface, EGLint attribute,
                                    EGLint value)
{
    struct egl_object *object = lock_surface(handle, surface);
    return object && egl_unlock(handle, set_attribute(object, attribute, value));
}

/* Every surface has EGL_NO_TEXTURE, so binding and releasing both fail. */
static EGLBoolean bind_texture(EGLDisplay handle, EGLSurface surface, EGLint buffer)
{
    return lock_surface(handle, surface) &&
           egl_unlock(handle, buffer == EGL_BACK_BUFFER ? EGL_BAD_MATCH : EGL_BAD_PARAMETER);
}

/* What section 3.9.4 asks of an implementation without native pixmaps. */
static EGLBoolean copy_buffers(EGLDisplay handle, EGLSurface surface, EGLNativePixmapType pixmap)
{
    (void)pixmap;
    return lock_surface(handle, surface) && egl_unlock(handle, EGL_BAD_NATIVE_PIXMAP);
}

static EGLBoolean swap_buffers(EGLDisplay handle, EGLSurface surface)
{
    const struct egl_object *object = lock_surface(handle, surface);
    if (!object)
        return EGL_FALSE;
    /* Being current keeps the buffers alive without the lock. */
    const struct egl_object copy = *object;
    const struct frontend_context *current = frontend_current_context();
    if (!egl_unlock(handle,
                    current && current->draw == copy.buffers ? EGL_SUCCESS : EGL_BAD_SURFACE))
        return EGL_FALSE;
    frontend_flush();
    if (copy.window) {
        frontend_swap_buffers(copy.buffers);
        x11_window_pace(copy.buffers, copy.swap_interval);
    }
    return EGL_TRUE;
}

static EGLBoolean swap_interval(EGLDisplay handle, EGLint interval)
{
    if (!frontend_current_context())
        return egl_result(EGL_BAD_CONTEXT);
    struct egl_object *object = lock_surface(handle, egl_loader->getCurrentSurface(EGL_DRAW));
    if (!object)
        return EGL_FALSE;
    object->swap_interval = UTIL_CLAMP(interval, 0, X11_MAX_SWAP_INTERVAL);
    return egl_unlock(handle, EGL_SUCCESS);
}

const struct frontend_function egl_surface_functions[] = {
    FRONTEND_NAMED("eglBindTexImage", bind_texture),
    FRONTEND_NAMED("eglCopyBuffers", copy_buffers),
    FRONTEND_NAMED("eglCreatePbufferFromClientBuffer", create_from_client_buffer),
    FRONTEND_NAMED("eglCreatePbufferSurface", create_pbuffer_surface),
    FRONTEND_NAMED("eglCreatePixmapSurface", create_pixmap_surface),
    FRONTEND_NAMED("eglCreatePlatformPixmapSurface", create_pixmap_surface),
    FRONTEND_NAMED("eglCreatePlatformPixmapSurfaceEXT", create_pixmap_surface),
    FRONTEND_NAMED("eglCreatePlatformWindowSurface", create_platform_window_surface),
    FRONTEND_NAMED("eglCreatePlatformWindowSurfaceEXT", create_platform_window_surface_ext),
    FRONTEND_NAMED("eglCreateWindowSurface", create_window_surface),
    FRONTEND_NAMED("eglDestroySurface", destroy_surface),
    FRONTEND_NAMED("eglQuerySurface", query_surface),
    FRONTEND_NAMED("eglReleaseTexImage", bind_texture),
    FRONTEND_NAMED("eglSurfaceAttrib", surface_attribute),
    FRONTEND_NAMED("eglSwapBuffers", swap_buffers),
    FRONTEND_NAMED("eglSwapInterval", swap_interval),
    {0},
};
