/* The commands that give a texture its images, each of which gathers its arguments. */
#include "gl/commands.h"
#include "gl/pixel/command.h"
#include "gl/state/image_objects.h"
#include "gl/texture/specify.h"

enum {
    /* Beyond any texture's size, even with a border, and before convolution. */
    LARGEST = 1 << PIPE_MAX_LEVELS
};

static const struct gl_image_command *command_for(bool defines, bool compressed)
{
    static const struct gl_image_command commands[2][2] = {
        {{{"glTexSubImage", .replay = gl_change_texture_image},
          sizeof(struct gl_texture_arguments),
          1,
          LARGEST},
         {{"glCompressedTexSubImage", .replay = gl_change_texture_image},
          sizeof(struct gl_texture_arguments),
          1,
          GL_LIMIT_TEXTURE_BYTES}},
        {{{"glTexImage", .replay = gl_define_texture_image},
          sizeof(struct gl_texture_arguments),
          1,
          LARGEST},
         {{"glCompressedTexImage", .replay = gl_define_texture_image},
          sizeof(struct gl_texture_arguments),
          1,
          GL_LIMIT_TEXTURE_BYTES}},
    };
    return &commands[defines][compressed];
}

static void define(struct gl_context *context, struct gl_texture_arguments arguments)
{
    const struct gl_image_command *command = command_for(true, arguments.compressed.dimensions);
    if (gl_texture_select(arguments.target).is_proxy)
        gl_execute_image_command(context, command, &arguments);
    else
        gl_submit_image_command(context, command, &arguments);
}

static void change(struct gl_context *context, struct gl_texture_arguments arguments)
{
    gl_submit_image_command(context, command_for(false, arguments.compressed.dimensions),
                            &arguments);
}

void gl_tex_image_1d(struct gl_context *context, GLenum target, GLint level, GLint internalformat,
                     GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
    struct gl_pixels source = gl_client_pixels(1, width, 1, 1, format, type, pixels);
    define(context,
           (struct gl_texture_arguments){source, target, level, internalformat, .border = border});
}

void gl_tex_sub_image_1d(struct gl_context *context, GLenum target, GLint level, GLint xoffset,
                         GLsizei width, GLenum format, GLenum type, const void *pixels)
{
    struct gl_pixels source = gl_client_pixels(1, width, 1, 1, format, type, pixels);
    change(context, (struct gl_texture_arguments){source, target, level, .offset = {xoffset}});
}

void gl_tex_image_2d(struct gl_context *context, GLenum target, GLint level, GLint internalformat,
                     GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                     const void *pixels)
{
    struct gl_pixels source = gl_client_pixels(2, width, height, 1, format, type, pixels);
    define(context,
           (struct gl_texture_arguments){source, target, level, internalformat, .border = border});
}

void gl_tex_sub_image_2d(struct gl_context *context, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                         const void *pixels)
{
    struct gl_pixels source = gl_client_pixels(2, width, height, 1, format, type, pixels);
    change(context,
           (struct gl_texture_arguments){source, target, level, .offset = {xoffset, yoffset}});
}

void gl_tex_image_3d(struct gl_context *context, GLenum target, GLint level, GLint internalformat,
                     GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                     GLenum type, const void *pixels)
{
    struct gl_pixels source = gl_client_pixels(3, width, height, depth, format, type, pixels);
    define(context,
           (struct gl_texture_arguments){source, target, level, internalformat, .border = border});
}

void gl_tex_sub_image_3d(struct gl_context *context, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                         GLenum format, GLenum type, const void *pixels)
{
    struct gl_pixels source = gl_client_pixels(3, width, height, depth, format, type, pixels);
    change(context, (struct gl_texture_arguments){source, target, level,
                                                  .offset = {xoffset, yoffset, zoffset}});
}

void gl_copy_tex_image_1d(struct gl_context *context, GLenum target, GLint level,
                          GLenum internalformat, GLint x, GLint y, GLsizei width, GLint border)
{
    struct gl_pixels source = gl_framebuffer_pixels(1, x, y, width, 1);
    define(context,
           (struct gl_texture_arguments){source, target, level, internalformat, .border = border});
}

void gl_copy_tex_sub_image_1d(struct gl_context *context, GLenum target, GLint level, GLint xoffset,
                              GLint x, GLint y, GLsizei width)
{
    struct gl_pixels source = gl_framebuffer_pixels(1, x, y, width, 1);
    change(context, (struct gl_texture_arguments){source, target, level, .offset = {xoffset}});
}

void gl_copy_tex_image_2d(struct gl_context *context, GLenum target, GLint level,
                          GLenum internalformat, GLint x, GLint y, GLsizei width, GLsizei height,
                          GLint border)
{
    struct gl_pixels source = gl_framebuffer_pixels(2, x, y, width, height);
    define(context,
           (struct gl_texture_arguments){source, target, level, internalformat, .border = border});
}

void gl_copy_tex_sub_image_2d(struct gl_context *context, GLenum target, GLint level, GLint xoffset,
                              GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct gl_pixels source = gl_framebuffer_pixels(2, x, y, width, height);
    change(context,
           (struct gl_texture_arguments){source, target, level, .offset = {xoffset, yoffset}});
}

void gl_copy_tex_sub_image_3d(struct gl_context *context, GLenum target, GLint level, GLint xoffset,
                              GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                              GLsizei height)
{
    struct gl_pixels source = gl_framebuffer_pixels(3, x, y, width, height);
    change(context, (struct gl_texture_arguments){source, target, level,
                                                  .offset = {xoffset, yoffset, zoffset}});
}

void gl_compressed_tex_image_1d(struct gl_context *context, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLint border,
                                GLsizei imageSize, const void *data)
{
    struct gl_pixels source = gl_client_array(imageSize, GL_UNSIGNED_BYTE, data);
    define(context, (struct gl_texture_arguments){source, target, level, internalformat, border,
                                                  .compressed = {1, {width, 1, 1}}});
}

void gl_compressed_tex_sub_image_1d(struct gl_context *context, GLenum target, GLint level,
                                    GLint xoffset, GLsizei width, GLenum format, GLsizei imageSize,
                                    const void *data)
{
    struct gl_pixels source = gl_client_array(imageSize, GL_UNSIGNED_BYTE, data);
    change(context,
           (struct gl_texture_arguments){source, target, level, format, .offset = {xoffset},
                                         .compressed = {1, {width, 1, 1}}});
}

void gl_compressed_tex_image_2d(struct gl_context *context, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLsizei height, GLint border,
                                GLsizei imageSize, const void *data)
{
    struct gl_pixels source = gl_client_array(imageSize, GL_UNSIGNED_BYTE, data);
    define(context, (struct gl_texture_arguments){source, target, level, internalformat, border,
                                                  .compressed = {2, {width, height, 1}}});
}

void gl_compressed_tex_sub_image_2d(struct gl_context *context, GLenum target, GLint level,
                                    GLint xoffset, GLint yoffset, GLsizei width, GLsizei height,
                                    GLenum format, GLsizei imageSize, const void *data)
{
    struct gl_pixels source = gl_client_array(imageSize, GL_UNSIGNED_BYTE, data);
    change(context, (struct gl_texture_arguments){source, target, level, format,
                                                  .offset = {xoffset, yoffset},
                                                  .compressed = {2, {width, height, 1}}});
}

void gl_compressed_tex_image_3d(struct gl_context *context, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                                GLint border, GLsizei imageSize, const void *data)
{
    struct gl_pixels source = gl_client_array(imageSize, GL_UNSIGNED_BYTE, data);
    define(context, (struct gl_texture_arguments){source, target, level, internalformat, border,
                                                  .compressed = {3, {width, height, depth}}});
}

void gl_compressed_tex_sub_image_3d(struct gl_context *context, GLenum target, GLint level,
                                    GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                    GLsizei height, GLsizei depth, GLenum format, GLsizei imageSize,
                                    const void *data)
{
    struct gl_pixels source = gl_client_array(imageSize, GL_UNSIGNED_BYTE, data);
    change(context, (struct gl_texture_arguments){source, target, level, format,
                                                  .offset = {xoffset, yoffset, zoffset},
                                                  .compressed = {3, {width, height, depth}}});
}
