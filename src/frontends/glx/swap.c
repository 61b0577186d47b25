/* Swapping, swap intervals, and keeping GL in step with X: GLX 1.4, sections 3.3.9 and 3.3.10. */
#include "frontends/common/present.h"
#include "frontends/glx/functions.h"
#include "frontends/glx/records.h"
#include "frontends/x11/window.h"

static bool is_window(Display *display, XID id)
{
    struct x11_description description;
    return x11_describe(display, id, &description) && description.visual;
}

/* A window that was never bound is a good drawable with nothing to show. */
static bool find_and_flush(Display *display, GLXDrawable id, struct glx_drawable *record,
                           int request)
{
    if (!glx_record_find(display, id, record))
        return is_window(display, id) ? false : glx_error(display, GLXBadDrawable, request, id);
    const struct frontend_context *current = frontend_current_context();
    if (current && current->draw == record->buffers)
        frontend_flush();
    return true;
}

static void swap_buffers(Display *display, GLXDrawable id)
{
    struct glx_drawable record;
    if (!find_and_flush(display, id, &record, X_GLXSwapBuffers))
        return;
    frontend_swap_buffers(record.buffers);
    if (record.type == GLX_WINDOW_BIT && record.buffers->base.visual.double_buffered)
        x11_window_pace(record.buffers, record.swap_interval);
    frontend_drawable_drop(record.buffers);
}

static void copy_sub_buffer(Display *display, GLXDrawable id, int x, int y, int width, int height)
{
    struct glx_drawable record;
    if (!find_and_flush(display, id, &record, X_GLXVendorPrivate))
        return;
    frontend_copy_sub_buffer(record.buffers, x, y, width, height);
    frontend_drawable_drop(record.buffers);
}

static bool set_interval(Display *display, GLXDrawable id, unsigned interval)
{
    struct glx_drawable *record = glx_record_lock(display, id);
    if (!record)
        return false;
    record->swap_interval = UTIL_MIN(interval, X11_MAX_SWAP_INTERVAL);
    glx_record_unlock(display);
    return true;
}

static void swap_interval_ext(Display *display, GLXDrawable id, int interval)
{
    if (interval < 0)
        glx_x_error(display, BadValue, X_GLXVendorPrivate, interval);
    else if (!set_interval(display, id, interval) && !is_window(display, id))
        glx_x_error(display, BadWindow, X_GLXVendorPrivate, id);
}

static int swap_interval_mesa(unsigned interval)
{
    if (interval > INT32_MAX)
        return GLX_BAD_VALUE;
    return set_interval(glXGetCurrentDisplay(), glXGetCurrentDrawable(), interval)
               ? 0
               : GLX_BAD_CONTEXT;
}

static int swap_interval_sgi(int interval)
{
    return interval > 0 ? swap_interval_mesa(interval) : GLX_BAD_VALUE;
}

static int get_swap_interval_mesa(void)
{
    struct glx_drawable record;
    if (!glx_record_find(glXGetCurrentDisplay(), glXGetCurrentDrawable(), &record))
        return 0;
    frontend_drawable_drop(record.buffers);
    return record.swap_interval;
}

/* The wait is for programs that go on to look through another connection. */
static void wait_gl(void)
{
    frontend_finish();
    if (glXGetCurrentDisplay())
        XSync(glXGetCurrentDisplay(), False);
}

/* GL shows its whole front buffer at once, so it must first take in what X drew there. */
static void wait_x(void)
{
    Display *display = glXGetCurrentDisplay();
    struct glx_drawable record;
    if (!glx_record_find(display, glXGetCurrentDrawable(), &record))
        return;
    frontend_flush();
    XSync(display, False);
    frontend_drawable_follow_window(record.buffers);
    if (record.type == GLX_PIXMAP_BIT ||
        (record.type == GLX_WINDOW_BIT && !record.buffers->base.visual.double_buffered))
        x11_window_read_back(record.buffers);
    frontend_drawable_drop(record.buffers);
}

const struct frontend_function glx_swap_functions[] = {
    FRONTEND_NAMED("glXCopySubBufferMESA", copy_sub_buffer),
    FRONTEND_NAMED("glXGetSwapIntervalMESA", get_swap_interval_mesa),
    FRONTEND_NAMED("glXSwapBuffers", swap_buffers),
    FRONTEND_NAMED("glXSwapIntervalEXT", swap_interval_ext),
    FRONTEND_NAMED("glXSwapIntervalMESA", swap_interval_mesa),
    FRONTEND_NAMED("glXSwapIntervalSGI", swap_interval_sgi),
    FRONTEND_NAMED("glXWaitGL", wait_gl),
    FRONTEND_NAMED("glXWaitX", wait_x),
    {0},
};
