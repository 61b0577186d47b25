/* The colour tables of the imaging subset (section 3.6.3), and the palettes of
 * GL_EXT_paletted_texture and GL_EXT_shared_texture_palette, which share their commands. */
#include "gl/pixel/color_table.h"

#include <stdlib.h>

#include "gl/commands.h"
#include "gl/format/resource.h"
#include "gl/pixel/command.h"
#include "gl/state/image_objects.h"

struct table_target {
    struct gl_color_table *table;
    struct gl_scale_bias *parameters; /* of an imaging table that is no proxy */
    struct gl_texture *texture;
    bool is_palette, is_proxy;
};

struct table_arguments {
    struct gl_pixels pixels;
    GLenum target, internal_format;
    GLsizei start;
};

static struct table_target find_target(struct gl_context *context, GLenum name)
{
    struct gl_pixel_state *pixel = &context->pixel;
    unsigned stage = name - GL_COLOR_TABLE, proxy_stage = name - GL_PROXY_COLOR_TABLE;
    if (stage < GL_TABLE_COUNT)
        return (struct table_target){&pixel->tables[stage],
                                     .parameters = &pixel->mode.table_parameters[stage]};
    if (proxy_stage < GL_TABLE_COUNT)
        return (struct table_target){&pixel->proxy_tables[proxy_stage], .is_proxy = true};
    if (name == GL_SHARED_TEXTURE_PALETTE_EXT)
        return (struct table_target){&context->texture.shared_palette, .is_palette = true};

    struct gl_texture_selector selector = gl_texture_select(name);
    if (!selector.is_texture && !selector.is_proxy)
        return (struct table_target){0};
    struct gl_texture *texture = gl_selected_texture(&context->texture, selector);
    return (struct table_target){&texture->palette, NULL, texture, true, selector.is_proxy};
}

static bool holds_indices(const struct gl_color_table *table)
{
    return table->format && table->format->index_bits;
}

struct gl_image gl_color_table_image(const struct gl_color_table *table)
{
    struct gl_encoding encoding = holds_indices(table)
                                      ? gl_encoding_of(GL_COLOR_INDEX, GL_UNSIGNED_INT)
                                      : gl_encoding_of(GL_RGBA, GL_FLOAT);
    struct gl_image image = gl_image_packed(encoding, table->width, 1, 1, table->entries);
    if (holds_indices(table))
        image.missing_index_bits = UINT32_MAX << table->format->index_bits;
    return image;
}

struct pipe_resource *gl_color_table_resource(struct gl_context *context,
                                              struct gl_color_table *table)
{
    if (!table->resource) {
        float white[4] = {1, 1, 1, 1};
        struct gl_image entries = gl_color_table_image(
            table->width ? table : &(struct gl_color_table){.width = 1, .entries = white});
        struct gl_transfer transfer = {.planes = entries.encoding.format->planes};
        table->resource = gl_create_palette(context->pipe, &transfer, &entries);
    }
    return table->resource;
}

static bool check_source(struct gl_context *context, const struct table_target *target,
                         const struct gl_color_table *table, const struct gl_pixels *pixels)
{
    if (!target->is_palette)
        return gl_check_color_pixels(context, pixels);
    unsigned planes = gl_check_pixels(context, pixels);
    bool known = (planes & (GL_PLANE_COLOR | GL_PLANE_INDEX)) && pixels->type != GL_BITMAP &&
                 pixels->origin != GL_ORIGIN_FRAMEBUFFER;
    return planes && gl_require(context, known, GL_INVALID_ENUM) &&
           gl_require(context, planes == GL_PLANE_INDEX || !holds_indices(table),
                      GL_INVALID_OPERATION);
}

/* A palette's entries are transferred as texels are. A table's have only its own scale and bias. */
static void load_entries(struct gl_context *context, const struct table_target *target,
                         const struct gl_image *entries, const struct gl_access *source)
{
    if (!source->image.pixels || gl_image_is_empty(entries))
        return;
    struct gl_image from = gl_image_crop(&source->image, 0, 0, 0, entries->width, 1);
    if (target->is_palette) {
        struct gl_transfer transfer =
            gl_plan_transfer(context, 0, source->planes, entries->encoding.format->planes);
        gl_transfer_image(&transfer, entries, &from);
        return;
    }
    gl_transfer_image(&(struct gl_transfer){GL_PLANE_COLOR, .packing = GL_PACKING_UNCLAMPED},
                      entries, &from);
    gl_steps_scale_and_bias(target->parameters, (float(*)[4])entries->pixels, entries->width);
    /* Packing floats onto themselves clamps them. */
    gl_convert_image(entries, entries);
}

/* The texels of a paletted texture stay as they are: only this small resource is made again. */
static void will_change(struct gl_context *context, const struct table_target *target)
{
    if (target->is_palette && !target->is_proxy)
        gl_will_change(context, GL_DIRTY_TEXTURE);
    if (target->texture)
        target->texture->stamp = gl_new_stamp();
    pipe_resource_assign(&target->table->resource, NULL);
}

static void define_table(struct gl_context *context, const void *payload)
{
    const struct table_arguments *arguments = payload;
    struct table_target target = find_target(context, arguments->target);
    struct gl_color_table table = {
        gl_internal_format_find(arguments->internal_format, GL_USE_TABLE),
        .width = arguments->pixels.size[0]};
    bool known = target.table && table.format && (target.is_palette || !holds_indices(&table)) &&
                 !(target.is_proxy && arguments->pixels.origin == GL_ORIGIN_FRAMEBUFFER);
    if (!gl_require(context, known, GL_INVALID_ENUM) ||
        !check_source(context, &target, &table, &arguments->pixels) ||
        !gl_require(context,
                    !(table.width & (table.width - 1)) && (table.width || !target.is_palette),
                    GL_INVALID_VALUE))
        return;

    bool fits = table.width <= GL_LIMIT_COLOR_TABLE_SIZE;
    if (target.is_proxy) {
        *target.table = fits ? table : (struct gl_color_table){.refused = true};
        return;
    }
    struct gl_access source;
    if (!gl_require(context, fits, GL_TABLE_TOO_LARGE) ||
        !gl_open_source(context, &arguments->pixels, &source))
        return;
    table.entries = calloc(UTIL_MAX(table.width, 1), sizeof(float[4]));
    if (gl_require(context, table.entries, GL_OUT_OF_MEMORY)) {
        struct gl_image entries = gl_color_table_image(&table);
        load_entries(context, &target, &entries, &source);
        will_change(context, &target);
        gl_color_table_finish(target.table);
        *target.table = table;
    }
    gl_close_pixels(context, &source);
}

static void change_table(struct gl_context *context, const void *payload)
{
    const struct table_arguments *arguments = payload;
    struct table_target target = find_target(context, arguments->target);
    if (!gl_require(context, target.table && !target.is_proxy, GL_INVALID_ENUM) ||
        !check_source(context, &target, target.table, &arguments->pixels))
        return;

    /* Entries past the end are an error in a table, but a palette ignores them. */
    GLsizei start = arguments->start, count = arguments->pixels.size[0];
    bool valid = start >= 0 && count <= GL_LIMIT_COLOR_TABLE_SIZE &&
                 (target.is_palette || count <= target.table->width - start);
    struct gl_access source;
    if (!gl_require(context, valid, GL_INVALID_VALUE) ||
        !gl_open_source(context, &arguments->pixels, &source))
        return;
    if (start < target.table->width) {
        struct gl_image whole = gl_color_table_image(target.table);
        struct gl_image entries =
            gl_image_crop(&whole, start, 0, 0, UTIL_MIN(count, whole.width - start), 1);
        will_change(context, &target);
        load_entries(context, &target, &entries, &source);
    }
    gl_close_pixels(context, &source);
}

static const struct gl_image_command define_command = {{"glColorTable", .replay = define_table},
                                                       sizeof(struct table_arguments),
                                                       1,
                                                       GL_LIMIT_COLOR_TABLE_SIZE};
static const struct gl_image_command change_command = {{"glColorSubTable", .replay = change_table},
                                                       sizeof(struct table_arguments),
                                                       1,
                                                       GL_LIMIT_COLOR_TABLE_SIZE};

void gl_color_table(struct gl_context *context, GLenum target, GLenum internalformat, GLsizei width,
                    GLenum format, GLenum type, const void *table)
{
    struct table_arguments arguments = {gl_client_row(width, format, type, table), target,
                                        internalformat, 0};
    if (find_target(context, target).is_proxy)
        gl_execute_image_command(context, &define_command, &arguments);
    else
        gl_submit_image_command(context, &define_command, &arguments);
}

void gl_copy_color_table(struct gl_context *context, GLenum target, GLenum internalformat, GLint x,
                         GLint y, GLsizei width)
{
    struct table_arguments arguments = {gl_framebuffer_pixels(1, x, y, width, 1), target,
                                        internalformat, 0};
    gl_submit_image_command(context, &define_command, &arguments);
}

void gl_color_sub_table(struct gl_context *context, GLenum target, GLsizei start, GLsizei count,
                        GLenum format, GLenum type, const void *data)
{
    struct table_arguments arguments = {gl_client_row(count, format, type, data), target,
                                        .start = start};
    gl_submit_image_command(context, &change_command, &arguments);
}

void gl_copy_color_sub_table(struct gl_context *context, GLenum target, GLsizei start, GLint x,
                             GLint y, GLsizei width)
{
    struct table_arguments arguments = {gl_framebuffer_pixels(1, x, y, width, 1), target,
                                        .start = start};
    gl_submit_image_command(context, &change_command, &arguments);
}

void gl_get_color_table(struct gl_context *context, GLenum target, GLenum format, GLenum type,
                        void *table)
{
    struct table_target found = find_target(context, target);
    if (!gl_require(context, found.table && !found.is_proxy, GL_INVALID_ENUM))
        return;
    struct gl_image entries = gl_color_table_image(found.table);
    struct gl_pixels pixels = gl_client_row(entries.width, format, type, table);
    unsigned planes = gl_check_pixels(context, &pixels);
    struct gl_access destination;
    if (!planes ||
        !gl_require(context, planes == entries.encoding.format->planes, GL_INVALID_ENUM) ||
        !gl_open_destination(context, &pixels, &destination))
        return;
    if (!holds_indices(found.table))
        gl_return_colors(&destination.image, found.table->format, entries.pixels, 0, 0);
    else if (destination.image.pixels)
        gl_convert_image(&destination.image, &entries);
    gl_close_pixels(context, &destination);
}

static GLfloat *find_parameter(const struct table_target *target, GLenum pname)
{
    if (target->parameters && pname == GL_COLOR_TABLE_SCALE)
        return target->parameters->scale;
    return target->parameters && pname == GL_COLOR_TABLE_BIAS ? target->parameters->bias : NULL;
}

void gl_color_table_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                                const GLfloat *params)
{
    struct table_target found = find_target(context, target);
    GLfloat *parameter = find_parameter(&found, pname);
    if (gl_require(context, parameter, GL_INVALID_ENUM))
        memcpy(parameter, params, sizeof(GLfloat[4]));
}

bool gl_get_color_table_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                                    GLfloat *params)
{
    struct table_target found = find_target(context, target);
    const struct gl_color_table *table = found.table;
    const GLfloat *parameter = find_parameter(&found, pname);
    if (!gl_require(context, table, GL_INVALID_ENUM))
        return false;

    if (parameter)
        memcpy(params, parameter, sizeof(GLfloat[4]));
    else if (pname == GL_COLOR_TABLE_FORMAT)
        *params = gl_internal_format_name(table->format, table->refused ? 0 : GL_RGBA);
    else if (pname == GL_COLOR_TABLE_WIDTH)
        *params = table->width;
    else if (pname >= GL_COLOR_TABLE_RED_SIZE && pname <= GL_COLOR_TABLE_INTENSITY_SIZE)
        *params = gl_internal_format_bits(table->format, pname - GL_COLOR_TABLE_RED_SIZE);
    else
        return gl_require(context, false, GL_INVALID_ENUM);
    return true;
}
