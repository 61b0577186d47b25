/* Mesa's off-screen rendering interface. */
#include "frontends/common/context.h"
#include "frontends/common/function.h"
#include "frontends/common/screen.h"
#include "frontends/common/visual.h"
#include "frontends/osmesa/image.h"
#include "gl/dispatch.h"

#include <GL/osmesa.h>
#include <stdlib.h>
#include <string.h>

struct osmesa_context {
    struct frontend_context base;
    struct osmesa_layout layout;
    unsigned depth_size;        /* bytes of a value from OSMesaGetDepthBuffer */
    struct osmesa_image *image; /* NULL until it is first made current */
};

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext sharelist)
{
    return OSMesaCreateContextExt(format, 24, 8, 0, sharelist);
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depthBits, GLint stencilBits,
                                     GLint accumBits, OSMesaContext sharelist)
{
    if (!osmesa_format_is_known(format) || depthBits < 0 || stencilBits < 0 || accumBits < 0)
        return NULL;
    struct gl_visual visual = {
        .color_format = format == OSMESA_RGB_565 ? PIPE_FORMAT_B5G6R5 : PIPE_FORMAT_B8G8R8A8,
        .alpha_bits = osmesa_format_has_alpha(format) ? 8 : 0,
        .depth_bits = depthBits ? 24 : 0,
        .stencil_bits = stencilBits ? 8 : 0,
        .accumulation_bits = accumBits ? 16 : 0,
        .samples = 1,
    };
    if (format == OSMESA_COLOR_INDEX)
        visual = frontend_index_visual(visual, 8);

    struct osmesa_context *context = calloc(1, sizeof *context);
    if (!context || !frontend_context_init(&context->base, &visual,
                                           sharelist ? &sharelist->base : NULL, false)) {
        free(context);
        return NULL;
    }
    context->layout = (struct osmesa_layout){format, GL_UNSIGNED_BYTE, .y_up = true};
    context->depth_size = depthBits <= 16 && !stencilBits ? 2 : 4;
    return context;
}

OSMesaContext OSMesaCreateContextAttribs(const int *attribList, OSMesaContext sharelist)
{
    int format = OSMESA_RGBA, depth = 0, stencil = 0, accumulation = 0;
    int profile = OSMESA_COMPAT_PROFILE, major = 1, minor = 0;
    for (const int *pair = attribList; pair && pair[0]; pair += 2) {
        switch (pair[0]) {
        case OSMESA_FORMAT:
            format = pair[1];
            break;
        case OSMESA_DEPTH_BITS:
            depth = pair[1];
            break;
        case OSMESA_STENCIL_BITS:
            stencil = pair[1];
            break;
        case OSMESA_ACCUM_BITS:
            accumulation = pair[1];
            break;
        case OSMESA_PROFILE:
            profile = pair[1];
            break;
        case OSMESA_CONTEXT_MAJOR_VERSION:
            major = pair[1];
            break;
        case OSMESA_CONTEXT_MINOR_VERSION:
            minor = pair[1];
            break;
        default:
            return NULL;
        }
    }
    if (profile != OSMESA_COMPAT_PROFILE || !frontend_has_version(major, minor))
        return NULL;
    return OSMesaCreateContextExt(format, depth, stencil, accumulation, sharelist);
}

/* Programs free their image before they destroy its context or bind a new one, so what was drawn
 * since the last flush must not be written there. */
static void abandon_image(struct osmesa_context *context)
{
    if (!context->image)
        return;
    context->image->memory = NULL;
    frontend_drawable_drop(&context->image->drawable);
    context->image = NULL;
}

void OSMesaDestroyContext(OSMesaContext ctx)
{
    if (!ctx)
        return;
    abandon_image(ctx);
    frontend_context_finish(&ctx->base);
    free(ctx);
}

static bool image_fits(const struct osmesa_image *image, enum pipe_format format, uint32_t width,
                       uint32_t height)
{
    const struct gl_drawable *base = &image->drawable.base;
    return base->visual.color_format == format && base->width == width && base->height == height;
}

static bool replace_image(struct osmesa_context *context, enum pipe_format format, uint32_t width,
                          uint32_t height)
{
    struct gl_visual visual = context->base.visual;
    if (visual.index_bits)
        visual = frontend_index_visual(visual, 8 * pipe_format_size(format));
    struct osmesa_image *image = osmesa_image_create(&visual, width, height);
    if (!image)
        return false;
    abandon_image(context);
    context->image = image;
    return true;
}

GLboolean OSMesaMakeCurrent(OSMesaContext ctx, void *buffer, GLenum type, GLsizei width,
                            GLsizei height)
{
    if (!ctx && !buffer)
        return frontend_make_current(NULL, NULL, NULL);
    if (!ctx || !buffer)
        return GL_FALSE;
    GLsizei limit = ctx->base.screen->limits.surface_size;
    enum pipe_format format = osmesa_surface_format(ctx->layout.format, type);
    if (format == PIPE_FORMAT_NONE || width < 1 || height < 1 || width > limit || height > limit)
        return GL_FALSE;

    if (!ctx->image || !image_fits(ctx->image, format, width, height)) {
        if (!replace_image(ctx, format, width, height))
            return GL_FALSE;
    } else if (ctx == OSMesaGetCurrentContext()) {
        if (buffer != ctx->image->memory || type != ctx->layout.type)
            ctx->image->memory = NULL;
        frontend_flush();
    }
    ctx->layout.type = type;
    ctx->image->layout = ctx->layout;
    osmesa_image_attach(ctx->image, buffer);
    return frontend_make_current(&ctx->base, &ctx->image->drawable, &ctx->image->drawable);
}

OSMesaContext OSMesaGetCurrentContext(void)
{
    struct frontend_context *base = frontend_current_context();
    return base ? UTIL_CONTAINER(base, struct osmesa_context, base) : NULL;
}

void OSMesaPixelStore(GLint pname, GLint value)
{
    struct osmesa_context *context = OSMesaGetCurrentContext();
    if (!context)
        return;
    if (pname == OSMESA_ROW_LENGTH && value >= 0)
        context->layout.row_length = value;
    else if (pname == OSMESA_Y_UP)
        context->layout.y_up = value;
    context->image->layout = context->layout;
}

static GLint largest_size(void)
{
    struct pipe_screen *screen = frontend_screen_acquire();
    GLint size = screen ? screen->limits.surface_size : 0;
    frontend_screen_release(screen);
    return size;
}

void OSMesaGetIntegerv(GLint pname, GLint *value)
{
    const struct osmesa_context *context = OSMesaGetCurrentContext();
    const struct osmesa_image none = {0}, *image = context ? context->image : &none;
    switch (pname) {
    case OSMESA_WIDTH:
        *value = image->drawable.base.width;
        break;
    case OSMESA_HEIGHT:
        *value = image->drawable.base.height;
        break;
    case OSMESA_FORMAT:
        *value = image->layout.format;
        break;
    case OSMESA_TYPE:
        *value = image->layout.type;
        break;
    case OSMESA_ROW_LENGTH:
        *value = image->layout.row_length;
        break;
    case OSMESA_Y_UP:
        *value = image->layout.y_up;
        break;
    case OSMESA_MAX_WIDTH:
    case OSMESA_MAX_HEIGHT:
        *value = largest_size();
        break;
    default:
        break;
    }
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext c, GLint *width, GLint *height, GLint *bytesPerValue,
                               void **buffer)
{
    struct osmesa_image *image = c ? c->image : NULL;
    bool found = image && image->drawable.base.visual.depth_bits &&
                 osmesa_image_copy_depth(image, c->base.gl, c->depth_size);
    *width = found ? image->drawable.base.width : 0;
    *height = found ? image->drawable.base.height : 0;
    *bytesPerValue = found ? c->depth_size : 0;
    *buffer = found ? image->depth : NULL;
    return found;
}

GLboolean OSMesaGetColorBuffer(OSMesaContext c, GLint *width, GLint *height, GLint *format,
                               void **buffer)
{
    const struct osmesa_image *image = c ? c->image : NULL;
    if (image && c == OSMesaGetCurrentContext())
        frontend_flush();
    *width = image ? image->drawable.base.width : 0;
    *height = image ? image->drawable.base.height : 0;
    *format = image ? image->layout.format : 0;
    *buffer = image ? image->memory : NULL;
    return image != NULL;
}

/* Surfaces are of fixed point, where colours are clamped whatever is asked. */
void OSMesaColorClamp(GLboolean enable)
{
    (void)enable;
}

/* Indium has no filters, and the interface ignores a filter that it does not know. */
void OSMesaPostprocess(OSMesaContext osmesa, const char *filter, unsigned enable_value)
{
    (void)osmesa;
    (void)filter;
    (void)enable_value;
}

OSMESAproc OSMesaGetProcAddress(const char *funcName)
{
    static const struct frontend_function functions[] = {
        FRONTEND_FUNCTION(OSMesaColorClamp),           FRONTEND_FUNCTION(OSMesaCreateContext),
        FRONTEND_FUNCTION(OSMesaCreateContextAttribs), FRONTEND_FUNCTION(OSMesaCreateContextExt),
        FRONTEND_FUNCTION(OSMesaDestroyContext),       FRONTEND_FUNCTION(OSMesaGetColorBuffer),
        FRONTEND_FUNCTION(OSMesaGetCurrentContext),    FRONTEND_FUNCTION(OSMesaGetDepthBuffer),
        FRONTEND_FUNCTION(OSMesaGetIntegerv),          FRONTEND_FUNCTION(OSMesaGetProcAddress),
        FRONTEND_FUNCTION(OSMesaMakeCurrent),          FRONTEND_FUNCTION(OSMesaPixelStore),
        FRONTEND_FUNCTION(OSMesaPostprocess),          {0},
    };
    if (!funcName)
        return NULL;
    gl_function function = frontend_find_function(functions, funcName);
    return function ? function : gl_find_entry_point(funcName);
}
