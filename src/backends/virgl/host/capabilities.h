/* What the host can do, from virgl's capability set 2. */
#pragma once

#include "backends/virgl/host/transport.h"

struct virgl_capabilities {
    char renderer[65];
    uint32_t texture_size, texture_3d_size, texture_cube_size, layers;
    uint32_t samples, texture_units, vertex_elements, vertex_stride;
    float point_size, anisotropy;
    uint32_t renderable[16], multisampled[16]; /* a bit for each enum virgl_format */
    bool invariant, empty_framebuffer;
};

/* Returns why Indium cannot use this host, or NULL. */
const char *virgl_capabilities_read(struct virgl_capabilities *capabilities,
                                    const uint32_t capset[VIRGL_CAPSET_WORDS]);

static inline bool virgl_has_format(const uint32_t formats[16], enum virgl_format format)
{
    return formats[format / 32] >> format % 32 & 1;
}
