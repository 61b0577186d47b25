/* GL_KHR_debug's labels, on objects of every kind. */
#include "gl/commands.h"
#include "gl/debug.h"
#include "gl/objects/sync.h"

#include <stdlib.h>

static const struct gl_names *find_names(struct gl_context *context, GLenum identifier)
{
    switch (identifier) {
    case GL_BUFFER:
        return &context->shared->buffers;
    case GL_DISPLAY_LIST:
        return &context->shared->lists;
    case GL_TEXTURE:
        return &context->shared->textures;
    case GL_RENDERBUFFER:
        return &context->shared->renderbuffers;
    case GL_FRAMEBUFFER:
        return &context->shared->framebuffers;
    case GL_QUERY:
        return &context->queries.objects;
    case GL_VERTEX_ARRAY:
        return &context->array.objects;
    default:
        gl_error(context, GL_INVALID_ENUM);
        return NULL;
    }
}

static void set_label(struct gl_context *context, struct gl_object *object, GLsizei length,
                      const char *label)
{
    size_t size = !label ? 0 : length < 0 ? strlen(label) : (size_t)length;
    if (!gl_require(context, object && size < GL_DEBUG_LABEL_LIMIT, GL_INVALID_VALUE))
        return;
    char *copy = label ? strndup(label, size) : NULL;
    if (!gl_require(context, copy || !label, GL_OUT_OF_MEMORY))
        return;
    free(object->label);
    object->label = copy;
}

static void get_label(struct gl_context *context, const struct gl_object *object, GLsizei capacity,
                      GLsizei *length, char *label)
{
    if (!gl_require(context, object && capacity >= 0, GL_INVALID_VALUE))
        return;
    const char *text = object->label ? object->label : "";
    size_t size = strlen(text);
    if (label && capacity) {
        size = UTIL_MIN(size, (size_t)capacity - 1);
        label[size] = '\0';
        memcpy(label, text, size);
    }
    if (length)
        *length = (GLsizei)size;
}

void gl_object_label(struct gl_context *context, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label)
{
    const struct gl_names *names = find_names(context, identifier);
    if (names)
        set_label(context, gl_names_find(names, name), length, label);
}

void gl_get_object_label(struct gl_context *context, GLenum identifier, GLuint name,
                         GLsizei bufSize, GLsizei *length, GLchar *label)
{
    const struct gl_names *names = find_names(context, identifier);
    if (names)
        get_label(context, gl_names_find(names, name), bufSize, length, label);
}

void gl_object_ptr_label(struct gl_context *context, const void *ptr, GLsizei length,
                         const GLchar *label)
{
    set_label(context, gl_find_sync(context, ptr), length, label);
}

void gl_get_object_ptr_label(struct gl_context *context, const void *ptr, GLsizei bufSize,
                             GLsizei *length, GLchar *label)
{
    get_label(context, gl_find_sync(context, ptr), bufSize, length, label);
}
