/* Textures and surfaces, which live on the host alone. */
#pragma once

#include "backends/virgl/host/stream.h"
#include "backends/virgl/shader/arrangement.h"
#include "util/rectangle.h"

struct virgl_texture {
    struct pipe_resource resource;
    struct virgl_stream *stream;
    struct virgl_storage storage;
    struct virgl_template template;
    enum virgl_arrangement arrangement;

    /* The host's new memory holds anything, and most is about to be uploaded to, so zeros are sent
     * only when they could be seen. This counts the layers of each level that are past that. */
    uint32_t defined_layers[PIPE_MAX_LEVELS];
    bool is_defined;
    uint16_t index_bits_used; /* of indices: those that may be set in some pixel */

    /* The last of each that was asked for. The host keeps a replaced one while it is bound. */
    uint32_t view, surface;
    struct virgl_view_packet view_packet;
    struct virgl_surface_packet surface_packet;
};

static inline struct virgl_texture *virgl_texture_of(struct pipe_resource *resource)
{
    return UTIL_CONTAINER(resource, struct virgl_texture, resource);
}

/* NULL means no memory, or more than the host can do. */
struct pipe_resource *virgl_texture_create(struct virgl_stream *stream,
                                           const struct pipe_resource_layout *layout);

/* The size of one of the host's levels. */
struct virgl_box virgl_texture_extent(const struct virgl_texture *texture, unsigned level);

/* Where an area of an image is in the host's texture. Not for one that is arranged in rows. */
struct virgl_blit_image virgl_locate(struct pipe_image image, struct util_rectangle area);

/* Handles for sampling, and for drawing to an image that is arranged plainly. */
uint32_t virgl_texture_view(struct virgl_texture *texture, unsigned first_level,
                            unsigned last_level);
uint32_t virgl_image_surface(struct pipe_image image);
