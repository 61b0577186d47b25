/* Hands primitives to the driver. */
#include "gl/vertex/submit.h"

#include "gl/feedback.h"
#include "gl/framebuffer/target.h"

static bool route(struct gl_context *context, const struct gl_vertex_inputs *inputs,
                  const struct pipe_draw *draw)
{
    const struct gl_driver *driver = context->driver;
    if (context->render_mode == GL_SELECT)
        return driver->capture(context, inputs, draw, GL_CAPTURE_WINDOW, gl_select_primitive);
    if (context->render_mode == GL_FEEDBACK)
        return driver->capture(context, inputs, draw, GL_CAPTURE_FEEDBACK, gl_feed_back_primitive);
    return !gl_target_for_drawing(context) || driver->draw(context, inputs, draw);
}

void gl_submit(struct gl_context *context, const struct gl_vertex_inputs *inputs,
               const struct pipe_draw *draw)
{
    gl_lock(context);
    gl_require(context, route(context, inputs, draw), GL_OUT_OF_MEMORY);
    gl_unlock(context);

    /* The driver may have passed over the current values of materials that varied. */
    if (inputs->varying & GL_ATTRIBUTE_MATERIAL_MASK)
        context->dirty |= GL_DIRTY_MATERIAL;
}
