/* Windows, pixmaps and pbuffers that are reached through the loader's call-backs.
 *
 * Those wait for the server in every swap and every glViewport. So once a drawable is current,
 * and libGLX can say which X window it is, its frames go there directly.
 */
#include "frontends/common/pack.h"
#include "frontends/common/present.h"
#include "frontends/common/visual.h"
#include "frontends/dri/objects.h"

#include <GL/glx.h>
#include <dlfcn.h>
#include <stdlib.h>

static __DRIdrawable *drawable_of(struct frontend_drawable *base)
{
    return UTIL_CONTAINER(base, __DRIdrawable, x11.base);
}

/* This fails for a GLXWindow, whose X window only the server knows. */
static bool attach_current_window(__DRIdrawable *drawable)
{
    void *library = dlopen("libGLX.so.0", RTLD_LAZY | RTLD_NOLOAD);
    if (!library)
        return false;
#define GLX(name) ((__typeof__(&(name)))dlsym(library, #name))
    Display *display = GLX(glXGetCurrentDisplay)();
    GLXDrawable id = GLX(glXGetCurrentDrawable)();
#undef GLX
    dlclose(library);

    struct x11_description description;
    return display && x11_describe(display, id, &description) && description.visual &&
           x11_window_attach(&drawable->x11, display, id, &description, NULL);
}

static bool is_attached(__DRIdrawable *drawable)
{
    const struct frontend_context *current = frontend_current_context();
    if (drawable->may_attach && current && current->draw == &drawable->x11.base) {
        drawable->may_attach = false;
        drawable->is_attached = attach_current_window(drawable);
    }
    return drawable->is_attached;
}

static bool get_size(struct frontend_drawable *base, uint32_t *width, uint32_t *height)
{
    __DRIdrawable *drawable = drawable_of(base);
    if (is_attached(drawable))
        return x11_window_hooks.get_size(base, width, height);
    int x = 0, y = 0, w = 0, h = 0;
    if (drawable->window)
        drawable->loader->getDrawableInfo(drawable, &x, &y, &w, &h, drawable->window);
    /* For a window that has gone, the GLX loader gives whatever was on its stack. */
    if (w < 1 || h < 1 || w > UINT16_MAX || h > UINT16_MAX)
        return false;
    *width = w;
    *height = h;
    return true;
}

static enum frontend_sharing sharing_of(const __DRIswrastLoaderExtension *loader)
{
    return loader->base.version >= 4 && loader->putImageShm ? FRONTEND_SYSTEM_V : FRONTEND_PRIVATE;
}

/* The oldest call-back takes no stride, and assumes this one. */
static size_t stride_of(struct util_rectangle area, unsigned pixel_size)
{
    return util_align((size_t)(area.x1 - area.x0) * pixel_size, 4);
}

static bool begin_frame(struct frontend_drawable *base, struct util_rectangle area,
                        struct frontend_frame *frame)
{
    __DRIdrawable *drawable = drawable_of(base);
    if (is_attached(drawable))
        return x11_window_hooks.begin_frame(base, area, frame);
    frame->stride = stride_of(area, base->base.visual.color_format == PIPE_FORMAT_B5G6R5 ? 2 : 4);
    if (!drawable->window ||
        !frontend_segment_reserve(&drawable->segment, frame->stride * (area.y1 - area.y0),
                                  sharing_of(drawable->loader)))
        return false;
    frame->pixels = drawable->segment.memory;
    return true;
}

static void end_frame(struct frontend_drawable *base, struct util_rectangle area,
                      const struct frontend_frame *frame)
{
    __DRIdrawable *drawable = drawable_of(base);
    if (drawable->is_attached) {
        x11_window_hooks.end_frame(base, area, frame);
        return;
    }
    int width = area.x1 - area.x0, height = area.y1 - area.y0, top = base->base.height - area.y1;
    char *pixels = frame->pixels;
    size_t stride = stride_of(area, drawable->is_16_bit ? 2 : 4);

    if (drawable->is_16_bit && base->base.visual.index_bits) {
        static const struct frontend_packing packing = {
            {0xF800, 0x7E0, 0x1F}, 2, __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__};
        for (int y = 0; y < height; y++)
            frontend_pack_row(&packing, pixels + y * stride,
                              (const uint32_t *)(pixels + y * frame->stride), width);
    }

    if (drawable->segment.sharing == FRONTEND_SYSTEM_V)
        drawable->loader->putImageShm(drawable, __DRI_SWRAST_IMAGE_OP_SWAP, area.x0, top, width,
                                      height, stride, drawable->segment.id, pixels, 0,
                                      drawable->window);
    else
        drawable->loader->putImage(drawable, __DRI_SWRAST_IMAGE_OP_SWAP, area.x0, top, width,
                                   height, pixels, drawable->window);
}

static void destroy(struct frontend_drawable *base)
{
    x11_window_detach(&drawable_of(base)->x11);
    frontend_segment_finish(&drawable_of(base)->segment);
    frontend_drawable_finish(base);
    free(drawable_of(base));
}

__DRIdrawable *dri_create_drawable(__DRIscreen *screen, const __DRIconfig *config, void *window)
{
    static const struct frontend_window hooks = {destroy, get_size, begin_frame, end_frame};
    struct gl_visual visual = frontend_apply_color_mode(config->visual);
    __DRIdrawable *drawable = calloc(1, sizeof *drawable);
    if (!drawable || !frontend_drawable_init(&drawable->x11.base, &hooks, &visual)) {
        free(drawable);
        return NULL;
    }
    frontend_present_init(&drawable->x11.base);
    drawable->loader = screen->loader;
    drawable->window = window;
    drawable->may_attach = screen->is_glx_client;
    drawable->is_16_bit = config->visual.color_format == PIPE_FORMAT_B5G6R5;
    return drawable;
}

void dri_destroy_drawable(__DRIdrawable *drawable)
{
    if (!drawable)
        return;
    pthread_mutex_lock(&drawable->x11.base.mutex);
    drawable->window = NULL;
    drawable->may_attach = false;
    pthread_mutex_unlock(&drawable->x11.base.mutex);
    frontend_drawable_drop(&drawable->x11.base);
}

void dri_swap_buffers(__DRIdrawable *drawable)
{
    frontend_swap_buffers(&drawable->x11.base);
}

void dri_copy_sub_buffer(__DRIdrawable *drawable, int x, int y, int width, int height)
{
    frontend_copy_sub_buffer(&drawable->x11.base, x, y, width, height);
}
