/* Contexts for Mesa's loaders, whose GL calls arrive through libglapi's table. */
#include "frontends/common/visual.h"
#include "frontends/dri/objects.h"
#include "gl/dispatch.h"
#include "gl/lifetime.h"

#include <glapi.h>
#include <stdlib.h>

static gl_function *dispatch_table;

static void build_dispatch_table(void)
{
    unsigned size = _glapi_get_dispatch_table_size();
    gl_function *table = malloc(size * sizeof *table);
    if (!table)
        return;
    for (unsigned slot = 0; slot < size; slot++)
        table[slot] = (gl_function)gl_unsupported_entry_point;
    for (unsigned i = 0; i < gl_entry_point_count; i++) {
        const char *const names[] = {gl_entry_point_name(i), NULL};
        int slot = _glapi_get_proc_offset(names[0]);
        if (slot < 0)
            slot = _glapi_add_dispatch(names, "");
        if (slot >= 0 && (unsigned)slot < size)
            table[slot] = gl_entry_point_function(i);
    }
    dispatch_table = table;
}

static bool has_dispatch_table(void)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&mutex);
    if (!dispatch_table)
        build_dispatch_table();
    bool is_built = dispatch_table;
    pthread_mutex_unlock(&mutex);
    return is_built;
}

/* The loaders advertise profiles that we lack, so this is where they are refused. */
static unsigned check_request(int api, unsigned count, const uint32_t *attributes, bool *debug)
{
    uint32_t major = 1, minor = 0, flags = 0;
    for (const uint32_t *pair = attributes; count--; pair += 2) {
        if (pair[0] == __DRI_CTX_ATTRIB_MAJOR_VERSION)
            major = pair[1];
        else if (pair[0] == __DRI_CTX_ATTRIB_MINOR_VERSION)
            minor = pair[1];
        else if (pair[0] == __DRI_CTX_ATTRIB_FLAGS)
            flags = pair[1];
        else if (pair[0] != __DRI_CTX_ATTRIB_PRIORITY)
            return __DRI_CTX_ERROR_UNKNOWN_ATTRIBUTE;
    }
    if (flags & ~(__DRI_CTX_FLAG_DEBUG | __DRI_CTX_FLAG_FORWARD_COMPATIBLE))
        return __DRI_CTX_ERROR_UNKNOWN_FLAG;
    if (api != __DRI_API_OPENGL && api != __DRI_API_OPENGL_CORE)
        return __DRI_CTX_ERROR_BAD_API;
    if (api != __DRI_API_OPENGL || !frontend_has_version(major, minor))
        return __DRI_CTX_ERROR_BAD_VERSION;
    if (flags & __DRI_CTX_FLAG_FORWARD_COMPATIBLE)
        return __DRI_CTX_ERROR_BAD_FLAG;
    *debug = flags & __DRI_CTX_FLAG_DEBUG;
    return __DRI_CTX_ERROR_SUCCESS;
}

__DRIcontext *dri_create_context(__DRIscreen *screen, int api, const __DRIconfig *config,
                                 __DRIcontext *shared, unsigned count, const uint32_t *attributes,
                                 unsigned *error, void *loader_context)
{
    (void)loader_context;
    bool debug = false;
    *error = check_request(api, count, attributes, &debug);
    if (*error != __DRI_CTX_ERROR_SUCCESS)
        return NULL;

    struct gl_visual visual =
        frontend_apply_color_mode(config ? config->visual : frontend_default_visual());
    __DRIcontext *context = screen->pipe && has_dispatch_table() ? malloc(sizeof *context) : NULL;
    if (context &&
        frontend_context_init(&context->base, &visual, shared ? &shared->base : NULL, debug))
        return context;
    free(context);
    *error = __DRI_CTX_ERROR_NO_MEMORY;
    return NULL;
}

void dri_destroy_context(__DRIcontext *context)
{
    if (!context)
        return;
    dri_unbind_context(context);
    frontend_context_finish(&context->base);
    free(context);
}

int dri_copy_context(__DRIcontext *target, __DRIcontext *source, unsigned long mask)
{
    return gl_context_copy(target->base.gl, source->base.gl, mask);
}

int dri_bind_context(__DRIcontext *context, __DRIdrawable *draw, __DRIdrawable *read)
{
    if (!context || !frontend_make_current(&context->base, draw ? &draw->x11.base : NULL,
                                           read ? &read->x11.base : NULL))
        return false;
    _glapi_set_context(context);
    _glapi_set_dispatch(dispatch_table);
    return true;
}

int dri_unbind_context(__DRIcontext *context)
{
    if (context && &context->base == frontend_current_context()) {
        frontend_make_current(NULL, NULL, NULL);
        _glapi_set_context(NULL);
        _glapi_set_dispatch(NULL);
    }
    return context != NULL;
}
