/* Makes, binds and destroys contexts. */
#include "frontends/common/context.h"

#include "frontends/common/screen.h"
#include "gl/context.h"
#include "gl/dispatch.h"

static _Thread_local struct frontend_context *current;

bool frontend_context_init(struct frontend_context *context, const struct gl_visual *visual,
                           const struct frontend_context *shared, bool debug)
{
    *context = (struct frontend_context){.screen = frontend_screen_acquire(), .visual = *visual};
    if (!context->screen)
        return false;
    context->gl =
        tracker_context_create(context->screen, visual, shared ? shared->gl : NULL, debug);
    if (!context->gl)
        frontend_screen_release(context->screen);
    return context->gl;
}

void frontend_context_finish(struct frontend_context *context)
{
    if (context == current)
        frontend_make_current(NULL, NULL, NULL);
    tracker_context_destroy(context->gl);
    /* A thread may have ended with the context still current. */
    frontend_drawable_drop(context->draw);
    frontend_drawable_drop(context->read);
    frontend_screen_release(context->screen);
}

bool frontend_context_suits(const struct frontend_context *context,
                            const struct frontend_drawable *drawable)
{
    return !drawable || !context->visual.index_bits == !drawable->base.visual.index_bits;
}

bool frontend_make_current(struct frontend_context *context, struct frontend_drawable *draw,
                           struct frontend_drawable *read)
{
    if ((draw && !frontend_drawable_follow_window(draw)) ||
        (read && read != draw && !frontend_drawable_follow_window(read)))
        return false;
    if (context && context == current && draw == context->draw && read == context->read)
        return true;

    frontend_drawable_take(draw);
    frontend_drawable_take(read);
    tracker_make_current(context ? context->gl : NULL, draw ? &draw->base : NULL,
                         read ? &read->base : NULL);
    if (current) {
        frontend_drawable_drop(current->draw);
        frontend_drawable_drop(current->read);
        current->draw = current->read = NULL;
    }
    current = context;
    if (context) {
        /* OSMesa lets a thread take over a context that another has left current. */
        frontend_drawable_drop(context->draw);
        frontend_drawable_drop(context->read);
        context->draw = draw;
        context->read = read;
    }
    return true;
}

struct frontend_context *frontend_current_context(void)
{
    return current;
}

static void call(const char *command)
{
    if (current && !(current->gl->phase & GL_PHASE_PRIMITIVE))
        gl_find_entry_point(command)();
}

void frontend_flush(void)
{
    call("glFlush");
}

void frontend_finish(void)
{
    call("glFinish");
}

void frontend_flush_front(void)
{
    if (current && current->draw &&
        (!current->draw->base.visual.double_buffered || current->gl->framebuffer.front_changed ||
         current->gl->framebuffer.palette_changed))
        frontend_flush();
}
