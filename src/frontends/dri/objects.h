/* The objects that Mesa's loader holds as opaque pointers, under the names that it gives them. */
#pragma once

#include "frontends/common/context.h"
#include "frontends/common/screen.h"
#include "frontends/x11/window.h"

#include <GL/gl.h>
#include <GL/internal/dri_interface.h>

struct dri_attribute {
    unsigned name, value;
};

/* NOLINTBEGIN(bugprone-reserved-identifier) */
struct __DRIscreenRec {
    struct pipe_screen *pipe; /* NULL if the back end cannot start */
    const __DRIswrastLoaderExtension *loader;
    bool is_glx_client;
    const __DRIextension *extensions[3];
    char renderer[FRONTEND_RENDERER_SIZE];
};

struct __DRIconfigRec {
    struct gl_visual visual;
    unsigned count;
    struct dri_attribute attributes[32];
};

struct __DRIcontextRec {
    struct frontend_context base;
};

struct __DRIdrawableRec {
    struct x11_window x11; /* only its `base` is in use unless `is_attached` */
    bool may_attach, is_attached;
    const __DRIswrastLoaderExtension *loader;
    void *window; /* the loader's; NULL once it has destroyed the drawable */
    bool is_16_bit;
    struct frontend_segment segment;
};
/* NOLINTEND(bugprone-reserved-identifier) */

/* config.c */
const __DRIconfig **dri_list_configs(const struct pipe_screen *screen, bool is_for_server);
int dri_index_config_attribute(const __DRIconfig *config, int index, unsigned *attribute,
                               unsigned *value);
int dri_get_config_attribute(const __DRIconfig *config, unsigned attribute, unsigned *value);

/* context.c */
__DRIcontext *dri_create_context(__DRIscreen *screen, int api, const __DRIconfig *config,
                                 __DRIcontext *shared, unsigned count, const uint32_t *attributes,
                                 unsigned *error, void *loader_context);
void dri_destroy_context(__DRIcontext *context);
int dri_copy_context(__DRIcontext *target, __DRIcontext *source, unsigned long mask);
int dri_bind_context(__DRIcontext *context, __DRIdrawable *draw, __DRIdrawable *read);
int dri_unbind_context(__DRIcontext *context);

/* drawable.c */
__DRIdrawable *dri_create_drawable(__DRIscreen *screen, const __DRIconfig *config, void *window);
void dri_destroy_drawable(__DRIdrawable *drawable);
void dri_swap_buffers(__DRIdrawable *drawable);
void dri_copy_sub_buffer(__DRIdrawable *drawable, int x, int y, int width, int height);
