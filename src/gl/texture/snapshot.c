/* Saves and restores texture bindings for glPushAttrib and glPopAttrib (section 6.1.14). */
#include "gl/texture/snapshot.h"

#include <stdlib.h>

#include "gl/texture/objects.h"
#include "gl/texture/parameters.h"

struct saved_texture {
    struct gl_texture *texture; /* holds a reference, so that no new texture is mistaken for it */
    struct gl_texture_parameters parameters;
};

struct gl_texture_snapshot {
    struct saved_texture saved[GL_UNIT_COUNT][GL_TARGET_COUNT];
};

struct gl_texture_snapshot *gl_texture_snapshot_create(const struct gl_context *context)
{
    struct gl_texture_snapshot *snapshot = malloc(sizeof *snapshot);
    for (unsigned unit = 0; snapshot && unit < GL_UNIT_COUNT; unit++) {
        for (unsigned target = 0; target < GL_TARGET_COUNT; target++) {
            struct gl_texture *texture = context->texture.bindings[unit].bound[target];
            gl_object_retain(&texture->object);
            snapshot->saved[unit][target] = (struct saved_texture){texture, texture->parameters};
        }
    }
    return snapshot;
}

static void restore(struct gl_context *context, unsigned unit, const struct saved_texture *saved)
{
    struct gl_texture *texture = saved->texture;
    GLuint name = texture->object.name;
    bool survives = gl_names_find(&context->shared->textures, name) == &texture->object;
    if (!survives)
        texture = context->texture.defaults[texture->target];
    if (survives || !name)
        gl_texture_set_parameters(context, texture, &saved->parameters);
    gl_texture_bind(context, unit, texture);
}

void gl_texture_snapshot_restore(struct gl_context *context,
                                 const struct gl_texture_snapshot *snapshot)
{
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        for (unsigned target = 0; target < GL_TARGET_COUNT; target++)
            restore(context, unit, &snapshot->saved[unit][target]);
    }
}

void gl_texture_snapshot_destroy(struct gl_texture_snapshot *snapshot)
{
    for (unsigned unit = 0; snapshot && unit < GL_UNIT_COUNT; unit++) {
        for (unsigned target = 0; target < GL_TARGET_COUNT; target++)
            gl_object_release(&snapshot->saved[unit][target].texture->object);
    }
    free(snapshot);
}
