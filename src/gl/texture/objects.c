/* Makes, binds and deletes textures. */
#include "gl/texture/objects.h"

#include <stdlib.h>

#include "gl/commands.h"
#include "gl/framebuffer/objects.h"
#include "gl/record.h"
#include "gl/state/convert.h"

static void destroy_texture(struct gl_object *object)
{
    struct gl_texture *texture = (struct gl_texture *)object;
    for (unsigned face = 0; face < gl_texture_face_count(texture->target); face++) {
        for (unsigned level = 0; level < PIPE_MAX_LEVELS; level++)
            gl_stored_image_finish(&texture->images[face][level]);
    }
    gl_color_table_finish(&texture->palette);
    free(texture);
}

static struct gl_texture *create_texture(GLuint name, enum gl_texture_target target)
{
    struct gl_texture *texture =
        calloc(1, sizeof *texture + gl_texture_face_count(target) * sizeof texture->images[0]);
    if (!texture)
        return NULL;
    gl_object_init(&texture->object, name, destroy_texture);
    texture->target = target;
    texture->stamp = gl_new_stamp();

    GLenum wrap = target == GL_TARGET_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    texture->parameters = (struct gl_texture_parameters){
        .wrap = {wrap, wrap, wrap},
        .min_filter = target == GL_TARGET_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
        .mag_filter = GL_LINEAR,
        .min_lod = -1000,
        .max_lod = 1000,
        .max_level = 1000,
        .priority = 1,
        .max_anisotropy = 1,
        .depth_mode = GL_LUMINANCE,
        .compare_mode = GL_NONE,
        .compare_func = GL_LEQUAL,
    };
    return texture;
}

static void release(struct gl_texture *texture)
{
    gl_object_release((struct gl_object *)texture);
}

bool gl_texture_state_init(struct gl_context *context)
{
    struct gl_texture_state *state = &context->texture;
    for (unsigned target = 0; target < GL_TARGET_COUNT; target++) {
        state->defaults[target] = create_texture(0, target);
        state->proxies[target] = create_texture(0, target);
        if (!state->defaults[target] || !state->proxies[target])
            return false;
        for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++)
            gl_texture_bind(context, unit, state->defaults[target]);
    }
    return true;
}

void gl_texture_state_finish(struct gl_context *context)
{
    struct gl_texture_state *state = &context->texture;
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        struct gl_texture_bindings *bindings = &state->bindings[unit];
        for (unsigned target = 0; target < GL_TARGET_COUNT; target++)
            release(bindings->bound[target]);
        pipe_resource_assign(&bindings->view.resource, NULL);
        pipe_resource_assign(&bindings->view.palette, NULL);
    }
    for (unsigned target = 0; target < GL_TARGET_COUNT; target++) {
        release(state->defaults[target]);
        release(state->proxies[target]);
    }
    gl_color_table_finish(&state->shared_palette);
}

/* No two textures share a stamp, so one comparison tells whether this one is bound already, and
 * unchanged: binding it again is how a program picks up what another context did to it. */
void gl_texture_bind(struct gl_context *context, unsigned unit, struct gl_texture *texture)
{
    struct gl_texture_bindings *bindings = &context->texture.bindings[unit];
    if (bindings->seen_stamp[texture->target] == texture->stamp)
        return;
    gl_will_change(context, GL_DIRTY_TEXTURE);
    gl_object_retain(&texture->object);
    release(bindings->bound[texture->target]);
    bindings->bound[texture->target] = texture;
    bindings->seen_stamp[texture->target] = texture->stamp;
}

void gl_texture_will_change(struct gl_context *context, struct gl_texture *texture)
{
    gl_will_change(context, GL_DIRTY_TEXTURE);
    texture->stamp = gl_new_stamp();
}

void gl_active_texture(struct gl_context *context, GLenum texture)
{
    if (gl_require(context, texture - GL_TEXTURE0 < GL_UNIT_COUNT, GL_INVALID_ENUM))
        context->texture.active_unit = texture - GL_TEXTURE0;
}

void gl_gen_textures(struct gl_context *context, GLsizei n, GLuint *textures)
{
    gl_generate_names(context, &context->shared->textures, n, textures);
}

static struct gl_texture *find_texture(const struct gl_context *context, GLuint name)
{
    return (struct gl_texture *)gl_names_find(&context->shared->textures, name);
}

GLboolean gl_is_texture(struct gl_context *context, GLuint texture)
{
    return find_texture(context, texture) != NULL;
}

void gl_bind_texture(struct gl_context *context, GLenum target, GLuint texture)
{
    struct gl_texture_selector selector = gl_texture_select(target);
    if (!gl_require(context, selector.is_texture, GL_INVALID_ENUM))
        return;
    struct gl_texture *object =
        texture ? find_texture(context, texture) : context->texture.defaults[selector.target];
    if (!object) {
        object = create_texture(texture, selector.target);
        if (!gl_require(context,
                        object && gl_names_insert(&context->shared->textures, &object->object),
                        GL_OUT_OF_MEMORY))
            return;
    }
    if (gl_require(context, object->target == selector.target, GL_INVALID_OPERATION))
        gl_texture_bind(context, context->texture.active_unit, object);
}

static void unbind(struct gl_context *context, const struct gl_texture *texture)
{
    struct gl_texture_state *state = &context->texture;
    gl_detach_from_bound_framebuffers(context, &texture->object);
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        if (state->bindings[unit].bound[texture->target] == texture)
            gl_texture_bind(context, unit, state->defaults[texture->target]);
    }
}

void gl_delete_textures(struct gl_context *context, GLsizei n, const GLuint *textures)
{
    if (!gl_require(context, n >= 0, GL_INVALID_VALUE))
        return;
    for (GLsizei i = 0; i < n; i++) {
        const struct gl_texture *texture = find_texture(context, textures[i]);
        if (texture)
            unbind(context, texture);
        gl_names_remove(&context->shared->textures, textures[i]);
    }
}

/* Every texture is always resident, and then `residences` is not written. */
GLboolean gl_are_textures_resident(struct gl_context *context, GLsizei n, const GLuint *textures,
                                   GLboolean *residences)
{
    (void)residences;
    bool valid = n >= 0;
    for (GLsizei i = 0; valid && i < n; i++)
        valid = find_texture(context, textures[i]);
    return gl_require(context, valid, GL_INVALID_VALUE);
}

static void prioritize(struct gl_context *context, GLuint name, GLfloat priority)
{
    struct gl_texture *texture = find_texture(context, name);
    if (texture)
        texture->parameters.priority = UTIL_CLAMP(priority, 0, 1);
}

void gl_prioritize_textures(struct gl_context *context, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities)
{
    if (!gl_require(context, n >= 0, GL_INVALID_VALUE))
        return;
    for (GLsizei i = 0; i < n; i++)
        prioritize(context, textures[i], priorities[i]);
}

struct priority_node {
    GLsizei count;
    GLuint names[]; /* then as many priorities */
};

static void replay_priorities(struct gl_context *context, const void *payload)
{
    const struct priority_node *node = payload;
    gl_prioritize_textures(context, node->count, node->names,
                           (const GLfloat *)(node->names + UTIL_MAX(node->count, 0)));
}

bool gl_record_prioritize_textures(struct gl_context *context, GLsizei n, const GLuint *textures,
                                   const GLfloat *priorities)
{
    static const struct gl_node_type type = {"glPrioritizeTextures", .replay = replay_priorities};
    size_t size = gl_array_size(n, sizeof *textures + sizeof *priorities);
    struct priority_node *node = gl_record(context, &type, sizeof *node + size);
    if (!node)
        return true;
    node->count = n;
    if (n > 0) {
        memcpy(node->names, textures, size / 2);
        memcpy(node->names + n, priorities, size / 2);
    }
    return true;
}

unsigned gl_get_texture_state(struct gl_context *context, GLenum name, double *values)
{
    const struct pipe_limits *limits = &context->screen->limits;
    switch (name) {
    case GL_ACTIVE_TEXTURE:
        *values = GL_TEXTURE0 + context->texture.active_unit;
        break;
    case GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT:
        *values = limits->anisotropy;
        break;
    case GL_MAX_3D_TEXTURE_SIZE:
        *values = limits->texture_3d_size;
        break;
    case GL_MAX_CUBE_MAP_TEXTURE_SIZE:
        *values = limits->texture_cube_size;
        break;
    default:
        *values = limits->texture_size;
    }
    return 1;
}
