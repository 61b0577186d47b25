/* Contexts: GLX 1.4, section 3.3.7, and GLX_ARB_create_context. All of them are direct. */
#include "frontends/glx/drawable.h"
#include "frontends/glx/functions.h"
#include "frontends/glx/records.h"
#include "gl/lifetime.h"

static struct glx_context *context_of(GLXContext handle)
{
    return (struct glx_context *)handle;
}

static GLXContext create(Display *display, const struct glx_config *config, GLXContext share,
                         bool debug, int request)
{
    struct glx_display *own = glx_display(display);
    /* The line that says why has been printed. An X error would only end the program. */
    if (!own || !own->pipe)
        return NULL;
    if (share && glx_loader->vendorFromContext(share) != glx_vendor) {
        glx_error(display, GLXBadContext, request, 0);
        return NULL;
    }
    struct gl_visual visual = frontend_apply_color_mode(config->visual);
    struct glx_context *context = frontend_owned_context_create(
        sizeof *context, &visual, share ? &context_of(share)->base : NULL, debug);
    if (!context) {
        glx_x_error(display, BadAlloc, request, 0);
        return NULL;
    }
    context->owner = own;
    context->config = (struct glx_config){config->visual, config->id, .info = config->info};
    pthread_mutex_lock(&own->mutex);
    context->next = own->contexts;
    own->contexts = context;
    pthread_mutex_unlock(&own->mutex);
    return (GLXContext)context;
}

static int render_type_of(const struct glx_config *config)
{
    return config->visual.index_bits ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
}

static bool check_render_type(Display *display, const struct glx_config *config, int type,
                              int request)
{
    if (type != GLX_RGBA_TYPE && type != GLX_COLOR_INDEX_TYPE)
        return glx_x_error(display, BadValue, request, type);
    return type == render_type_of(config) || glx_x_error(display, BadMatch, request, type);
}

static GLXContext create_for_visual(Display *display, XVisualInfo *info, GLXContext share,
                                    Bool direct)
{
    (void)direct;
    struct glx_screen *screen = glx_screen(display, info->screen);
    const struct glx_config *config = screen ? glx_config_for_visual(screen, info) : NULL;
    if (config)
        return create(display, config, share, false, X_GLXCreateContext);
    glx_x_error(display, BadValue, X_GLXCreateContext, info->visualid);
    return NULL;
}

static GLXContext create_for_config(Display *display, GLXFBConfig config, int render_type,
                                    GLXContext share, Bool direct)
{
    (void)direct;
    if (!check_render_type(display, glx_config(config), render_type, X_GLXCreateNewContext))
        return NULL;
    return create(display, glx_config(config), share, false, X_GLXCreateNewContext);
}

struct request {
    int major, minor, flags, profile, render_type, screen;
};

static bool parse_request(Display *display, const int *attributes, struct request *request)
{
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        if (pair[0] == GLX_CONTEXT_MAJOR_VERSION_ARB)
            request->major = pair[1];
        else if (pair[0] == GLX_CONTEXT_MINOR_VERSION_ARB)
            request->minor = pair[1];
        else if (pair[0] == GLX_CONTEXT_FLAGS_ARB)
            request->flags = pair[1];
        else if (pair[0] == GLX_CONTEXT_PROFILE_MASK_ARB)
            request->profile = pair[1];
        else if (pair[0] == GLX_RENDER_TYPE)
            request->render_type = pair[1];
        else if (pair[0] == GLX_SCREEN)
            request->screen = pair[1];
        else
            return glx_x_error(display, BadValue, X_GLXCreateContextAttribsARB, pair[0]);
    }
    return true;
}

static bool version_exists(int major, int minor)
{
    static const int last_minors[] = {-1, 5, 1, 3};
    return major > 0 && minor >= 0 && (major > 3 || minor <= last_minors[major]);
}

static bool check_request(Display *display, const struct request *request)
{
    const int opcode = X_GLXCreateContextAttribsARB;
    bool is_forward = request->flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    if (request->flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return glx_x_error(display, BadValue, opcode, request->flags);
    if (request->profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        request->profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return glx_error(display, GLXBadProfileARB, opcode, request->profile);
    if (!version_exists(request->major, request->minor) || (is_forward && request->major < 3))
        return glx_x_error(display, BadMatch, opcode, 0);
    return frontend_has_version(request->major, request->minor) ||
           glx_error(display, GLXBadFBConfig, opcode, 0);
}

static GLXContext create_with_attributes(Display *display, GLXFBConfig handle, GLXContext share,
                                         Bool direct, const int *attributes)
{
    (void)direct;
    const int opcode = X_GLXCreateContextAttribsARB;
    struct request request = {1, 0, 0, GLX_CONTEXT_CORE_PROFILE_BIT_ARB, GLX_RGBA_TYPE, 0};
    if (!parse_request(display, attributes, &request))
        return NULL;
    const struct glx_config none = {frontend_default_visual(), .info.screen = request.screen};
    const struct glx_config *config = handle ? glx_config(handle) : &none;
    if (!check_render_type(display, config, request.render_type, opcode) ||
        !check_request(display, &request))
        return NULL;
    return create(display, config, share, request.flags & GLX_CONTEXT_DEBUG_BIT_ARB, opcode);
}

static void destroy_context(Display *display, GLXContext handle)
{
    struct glx_context *context = context_of(handle);
    struct glx_display *own = context->owner;
    pthread_mutex_lock(&own->mutex);
    struct glx_context **link = &own->contexts;
    while (*link && *link != context)
        link = &(*link)->next;
    /* One that is destroyed but still current can be named again. */
    bool was_listed = *link;
    if (was_listed)
        *link = context->next;
    pthread_mutex_unlock(&own->mutex);
    if (was_listed)
        frontend_owned_context_drop(&context->base);
    glx_record_sweep(display);
}

static bool bind(Display *display, GLXDrawable draw_id, GLXDrawable read_id,
                 struct glx_context *context, int request)
{
    static const int errors[] = {
        [FRONTEND_BUSY] = BadAccess,
        [FRONTEND_MISMATCH] = BadMatch,
        [FRONTEND_NO_MEMORY] = BadAlloc,
    };
    if (!context)
        return frontend_bind(NULL, NULL, NULL) == FRONTEND_BOUND;
    if (draw_id == None || read_id == None)
        return glx_x_error(display, BadMatch, request, None);

    struct frontend_drawable *draw = glx_drawable_for_binding(display, draw_id, context, request);
    struct frontend_drawable *read =
        draw ? glx_drawable_for_binding(display, read_id, context, request) : NULL;
    enum frontend_binding result =
        read ? frontend_bind(&context->base, draw, read) : FRONTEND_BOUND;
    frontend_drawable_drop(draw);
    frontend_drawable_drop(read);
    return result == FRONTEND_BOUND ? read != NULL
                                    : glx_x_error(display, errors[result], request, draw_id);
}

static Bool make_current(Display *display, GLXDrawable drawable, GLXContext context)
{
    return bind(display, drawable, drawable, context_of(context), X_GLXMakeCurrent);
}

static Bool make_context_current(Display *display, GLXDrawable draw, GLXDrawable read,
                                 GLXContext context)
{
    return bind(display, draw, read, context_of(context), X_GLXMakeContextCurrent);
}

static void copy_context(Display *display, GLXContext from, GLXContext to, unsigned long mask)
{
    struct glx_context *source = context_of(from), *target = context_of(to);
    if (!to || glx_loader->vendorFromContext(to) != glx_vendor)
        glx_error(display, GLXBadContext, X_GLXCopyContext, 0);
    else if (source->config.info.screen != target->config.info.screen)
        glx_x_error(display, BadMatch, X_GLXCopyContext, 0);
    else if (target->base.is_bound || (source->base.is_bound && source != frontend_bound_context()))
        glx_x_error(display, BadAccess, X_GLXCopyContext, 0);
    else if (!gl_context_copy(target->base.base.gl, source->base.base.gl, mask))
        glx_x_error(display, BadAlloc, X_GLXCopyContext, 0);
}

static Bool is_direct(Display *display, GLXContext context)
{
    (void)display;
    (void)context;
    return True;
}

static int query_context(Display *display, GLXContext handle, int attribute, int *value)
{
    (void)display;
    const struct glx_config *config = &context_of(handle)->config;
    if (attribute == GLX_RENDER_TYPE)
        *value = config->id ? render_type_of(config) : (int)GLX_DONT_CARE;
    else if (attribute == GLX_FBCONFIG_ID || attribute == GLX_SCREEN || attribute == GLX_VISUAL_ID)
        glx_config_get(config, attribute, value);
    else
        return GLX_BAD_ATTRIBUTE;
    return Success;
}

const struct frontend_function glx_context_functions[] = {
    FRONTEND_NAMED("glXCopyContext", copy_context),
    FRONTEND_NAMED("glXCreateContext", create_for_visual),
    FRONTEND_NAMED("glXCreateContextAttribsARB", create_with_attributes),
    FRONTEND_NAMED("glXCreateNewContext", create_for_config),
    FRONTEND_NAMED("glXDestroyContext", destroy_context),
    FRONTEND_NAMED("glXIsDirect", is_direct),
    FRONTEND_NAMED("glXMakeContextCurrent", make_context_current),
    FRONTEND_NAMED("glXMakeCurrent", make_current),
    FRONTEND_NAMED("glXQueryContext", query_context),
    {0},
};
