/* Memory that a back end owns: buffers, textures and render targets.
 * Contexts of one screen share resources. Row 0 of an image is its bottom row. */
#pragma once

#include "util/macros.h"
#include "util/reference.h"

/* Each pixel is one integer in the machine's byte order; fields are named from its low bits. */
enum pipe_format {
    PIPE_FORMAT_NONE,
    PIPE_FORMAT_B8G8R8A8,
    PIPE_FORMAT_B5G6R5, /* can be drawn to, but not sampled */
    PIPE_FORMAT_INDEX8,
    PIPE_FORMAT_INDEX16,
    PIPE_FORMAT_Z24S8,
};

static inline unsigned pipe_format_size(enum pipe_format format)
{
    static const uint8_t sizes[] = {
        [PIPE_FORMAT_NONE] = 1,   [PIPE_FORMAT_B8G8R8A8] = 4, [PIPE_FORMAT_B5G6R5] = 2,
        [PIPE_FORMAT_INDEX8] = 1, [PIPE_FORMAT_INDEX16] = 2,  [PIPE_FORMAT_Z24S8] = 4,
    };
    return sizes[format];
}

static inline bool pipe_format_is_index(enum pipe_format format)
{
    return format == PIPE_FORMAT_INDEX8 || format == PIPE_FORMAT_INDEX16;
}

enum pipe_target {
    PIPE_TARGET_BUFFER,
    PIPE_TARGET_1D,
    PIPE_TARGET_2D,
    PIPE_TARGET_3D,
    PIPE_TARGET_CUBE,      /* six layers: +x, -x, +y, -y, +z, -z */
    PIPE_TARGET_RECTANGLE, /* sampled in texels */
    PIPE_TARGET_SURFACE,   /* drawn to, uploaded and downloaded, but never sampled */
};

enum {
    PIPE_MAX_LEVELS = 14
};

struct pipe_resource_layout {
    enum pipe_target target;
    enum pipe_format format;
    /* Of level 0, without the border. At least 1; a buffer's width is its size in bytes, and a
     * cube's depth is 6. */
    uint32_t width, height, depth;
    uint8_t levels;  /* at least 1 */
    uint8_t samples; /* 1; a surface may have the screen's `samples` instead */
    bool border;     /* texels at -1 and at the size, on each axis that is sampled */
};

struct pipe_resource {
    struct util_reference reference;
    struct pipe_resource_layout layout;
    void (*destroy)(struct pipe_resource *resource);
};

/* One two-dimensional image of a resource. The layer is a cube's face or a 3D texture's slice. */
struct pipe_image {
    struct pipe_resource *resource;
    uint32_t level;
    int32_t layer;
};

static inline uint32_t pipe_minify(uint32_t size, unsigned level)
{
    return UTIL_MAX(size >> level, 1);
}

/* Makes `*holder` refer to `resource` instead of what it did. Either may be NULL. */
static inline void pipe_resource_assign(struct pipe_resource **holder,
                                        struct pipe_resource *resource)
{
    struct pipe_resource *old = *holder;
    if (old == resource)
        return;
    if (resource)
        util_reference_take(&resource->reference);
    *holder = resource;
    if (old && util_reference_drop(&old->reference))
        old->destroy(old);
}
