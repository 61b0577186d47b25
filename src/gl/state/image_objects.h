/* The objects that hold images, or gather them to draw to: textures, renderbuffers, framebuffers.
 */
#pragma once

#include "gl/state/framebuffer.h"
#include "gl/state/object.h"
#include "gl/state/texture.h"
#include "pipe/screen.h"

/* Each object's `stamp` takes a new value when anything but its pixels changes, so that a context
 * can tell whether what it derived from the object still holds. Stamps only rise. */
uint64_t gl_new_stamp(void);

/* A level of a texture, or the contents of a renderbuffer. All zeros is no image. */
struct gl_stored_image {
    const struct gl_internal_format *format;
    int32_t size[3];   /* without the border */
    int32_t border[3]; /* 0 on the axes that the texture lacks */
    /* The only copy of the pixels. It holds a reference, unless the image is empty or a proxy. */
    struct pipe_image pipe;
    uint8_t *blocks; /* those pixels as they were compressed, if they were */
    bool refused;    /* a proxy that could not be made, whose format reads as zero */
};

void gl_stored_image_finish(struct gl_stored_image *image);

struct gl_texture {
    struct gl_object object;
    enum gl_texture_target target;
    uint64_t stamp;
    struct gl_texture_parameters parameters;
    struct gl_color_table palette;
    /* At this stamp, it was complete, and one resource held its levels from the base to here. */
    uint64_t gathered_stamp;
    int32_t last_level;
    struct gl_stored_image images[][PIPE_MAX_LEVELS]; /* by face: six in a cube, otherwise one */
};

struct gl_renderbuffer {
    struct gl_object object;
    uint64_t stamp;
    struct gl_stored_image image;
    GLint samples;
};

enum gl_attachment_point {
    GL_POINT_DEPTH = GL_LIMIT_COLOR_ATTACHMENTS, /* the colour attachments come first */
    GL_POINT_STENCIL,
    GL_POINT_COUNT,
};

struct gl_attachment {
    GLenum type;              /* GL_NONE, GL_TEXTURE or GL_RENDERBUFFER */
    struct gl_object *object; /* holds a reference */
    GLint level, face, layer;
};

struct gl_framebuffer {
    struct gl_object object;
    uint64_t stamp;
    struct gl_attachment attachments[GL_POINT_COUNT];
    GLenum draw_buffer, read_buffer;
};

static inline unsigned gl_texture_face_count(enum gl_texture_target target)
{
    return target == GL_TARGET_CUBE ? 6 : 1;
}

static inline unsigned gl_texture_dimensions(enum gl_texture_target target)
{
    if (target == GL_TARGET_1D)
        return 1;
    return target == GL_TARGET_3D ? 3 : 2;
}

/* What a `target` argument names. */
struct gl_texture_selector {
    enum gl_texture_target target;
    unsigned face;
    bool is_texture, is_image, is_proxy; /* a cube is no image, and a face or a proxy no texture */
};

/* All false if the enumerant is no texture target. */
struct gl_texture_selector gl_texture_select(GLenum target);

/* The active unit's texture, or the proxy. */
static inline struct gl_texture *gl_selected_texture(const struct gl_texture_state *state,
                                                     struct gl_texture_selector selector)
{
    return selector.is_proxy ? state->proxies[selector.target]
                             : state->bindings[state->active_unit].bound[selector.target];
}

/* The largest size of level 0, and whether a level can exist. */
int32_t gl_texture_size_limit(const struct pipe_limits *limits, enum gl_texture_target target);
bool gl_texture_has_level(const struct pipe_limits *limits, enum gl_texture_target target,
                          GLint level);

/* Frees a table's entries, and leaves it empty. */
void gl_color_table_finish(struct gl_color_table *table);
