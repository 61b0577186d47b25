/* Takes finished pixels from a drawable to its window.
 *
 * A swap copies: the back buffer keeps its contents, as it does in Mesa's software drivers, and the
 * frame that was shown stands in for the front buffer until GL needs that.
 */
#pragma once

#include "frontends/common/drawable.h"

/* Sets the drawable's show_front() and load_front() hooks. */
void frontend_present_init(struct frontend_drawable *drawable);

/* Each flushes the thread's context first, and works without one. */
void frontend_swap_buffers(struct frontend_drawable *drawable);
/* `area` counts rows from the bottom, and may reach outside. */
void frontend_copy_sub_buffer(struct frontend_drawable *drawable, int x, int y, int width,
                              int height);

/* Makes `frame` the contents of the whole front buffer. The caller holds the mutex, and keeps the
 * pixels until the next frame begins. */
void frontend_replace_front(struct frontend_drawable *drawable, const struct frontend_frame *frame);
