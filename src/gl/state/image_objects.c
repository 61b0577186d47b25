/* What textures, renderbuffers and framebuffers have in common. */
#include "gl/state/image_objects.h"

#include <stdlib.h>

uint64_t gl_new_stamp(void)
{
    static _Atomic uint64_t last;
    return atomic_fetch_add_explicit(&last, 1, memory_order_relaxed) + 1;
}

void gl_stored_image_finish(struct gl_stored_image *image)
{
    pipe_resource_assign(&image->pipe.resource, NULL);
    free(image->blocks);
    *image = (struct gl_stored_image){0};
}

void gl_color_table_finish(struct gl_color_table *table)
{
    pipe_resource_assign(&table->resource, NULL);
    free(table->entries);
    *table = (struct gl_color_table){0};
}

struct gl_texture_selector gl_texture_select(GLenum target)
{
    static const GLenum names[GL_TARGET_COUNT][2] = {
        [GL_TARGET_1D] = {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D},
        [GL_TARGET_2D] = {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D},
        [GL_TARGET_RECTANGLE] = {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE},
        [GL_TARGET_3D] = {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D},
        [GL_TARGET_CUBE] = {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP},
    };
    for (unsigned i = 0; i < GL_TARGET_COUNT; i++) {
        if (target == names[i][0])
            return (struct gl_texture_selector){i, .is_texture = true,
                                                .is_image = i != GL_TARGET_CUBE};
        if (target == names[i][1])
            return (struct gl_texture_selector){i, .is_proxy = true};
    }
    unsigned face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    if (face < 6)
        return (struct gl_texture_selector){GL_TARGET_CUBE, face, .is_image = true};
    return (struct gl_texture_selector){0};
}

int32_t gl_texture_size_limit(const struct pipe_limits *limits, enum gl_texture_target target)
{
    if (target == GL_TARGET_3D)
        return limits->texture_3d_size;
    return target == GL_TARGET_CUBE ? limits->texture_cube_size : limits->texture_size;
}

bool gl_texture_has_level(const struct pipe_limits *limits, enum gl_texture_target target,
                          GLint level)
{
    if (target == GL_TARGET_RECTANGLE)
        return level == 0;
    return level >= 0 && level < PIPE_MAX_LEVELS && gl_texture_size_limit(limits, target) >> level;
}
