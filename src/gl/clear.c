/* Commands on the whole framebuffer: glClear, glFlush and glFinish (sections 4.2.3 and 5.5). */
#include "gl/commands.h"
#include "gl/framebuffer/accumulation.h"
#include "gl/framebuffer/target.h"

void gl_clear(struct gl_context *context, GLbitfield mask)
{
    const GLbitfield drawn = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    if (!gl_require(context, !(mask & ~(drawn | GL_ACCUM_BUFFER_BIT)), GL_INVALID_VALUE) ||
        context->render_mode != GL_RENDER || !gl_target_for_drawing(context))
        return;
    if (mask & GL_ACCUM_BUFFER_BIT)
        gl_accumulation_clear(context);
    if (mask & drawn)
        gl_require(context, context->driver->clear(context, mask & drawn), GL_OUT_OF_MEMORY);
}

static void show_front(struct gl_context *context)
{
    struct gl_drawable *drawable = context->framebuffer.draw.drawable;
    bool changed = context->framebuffer.front_changed || context->framebuffer.palette_changed;
    context->framebuffer.front_changed = context->framebuffer.palette_changed = false;
    if (changed && drawable && drawable->show_front)
        drawable->show_front(drawable, context);
}

void gl_finish(struct gl_context *context)
{
    show_front(context);
    gl_require(context, context->pipe->finish(context->pipe), GL_OUT_OF_MEMORY);
}

/* Only the window and other contexts can tell whether the work has been done. */
void gl_flush(struct gl_context *context)
{
    if (util_reference_is_shared(&context->shared->reference))
        gl_finish(context);
    else
        show_front(context);
}
