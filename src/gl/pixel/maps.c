/* glPixelMap and glGetPixelMap (section 3.6.3). */
#include <math.h>
#include <stdlib.h>

#include "gl/commands.h"
#include "gl/pixel/command.h"

struct map_arguments {
    struct gl_pixels values;
    GLenum map;
};

static struct gl_pixel_map *find_map(struct gl_context *context, GLenum name)
{
    unsigned kind = name - GL_PIXEL_MAP_I_TO_I;
    return gl_require(context, kind < GL_MAP_COUNT, GL_INVALID_ENUM) ? &context->pixel.maps[kind]
                                                                     : NULL;
}

static bool holds_colors(GLenum map)
{
    return map >= GL_PIXEL_MAP_I_TO_R;
}

static double largest_of(GLenum type)
{
    return type == GL_UNSIGNED_SHORT ? UINT16_MAX : UINT32_MAX;
}

/* The three types in which maps come and go. */
union entry {
    GLushort narrow;
    GLuint wide;
    GLfloat real;
};

static double read_entry(GLenum map, const struct gl_image *image, size_t i)
{
    const struct gl_pixel_type *type = image->encoding.type;
    union entry entry;
    memcpy(&entry, image->pixels + i * type->size, type->size);
    if (type->name != GL_FLOAT) {
        double value = type->name == GL_UNSIGNED_SHORT ? entry.narrow : entry.wide;
        return holds_colors(map) ? value / largest_of(type->name) : value;
    }
    if (holds_colors(map))
        return UTIL_CLAMP(entry.real, 0, 1);
    return map == GL_PIXEL_MAP_S_TO_S ? roundf(entry.real) : entry.real;
}

static void write_entry(GLenum map, const struct gl_image *image, size_t i, double value)
{
    const struct gl_pixel_type *type = image->encoding.type;
    union entry entry = {
        .wide = gl_index_of(holds_colors(map) ? value * largest_of(type->name) : value)};
    if (type->name == GL_FLOAT)
        entry.real = value;
    else if (type->name == GL_UNSIGNED_SHORT)
        entry.narrow = (GLushort)entry.wide;
    memcpy(image->pixels + i * type->size, &entry, type->size);
}

static void forget_palettes(struct gl_context *context)
{
    pipe_resource_assign(&context->pixel.image_palette.resource, NULL);
    pipe_resource_assign(&context->pixel.display_palette.resource, NULL);
    context->framebuffer.palette_changed = gl_is_index_mode(context);
}

static void load_map(struct gl_context *context, const void *payload)
{
    const struct map_arguments *arguments = payload;
    struct gl_pixel_map *map = find_map(context, arguments->map);
    GLsizei size = arguments->values.size[0];
    bool takes_index = arguments->map <= GL_PIXEL_MAP_I_TO_A;
    bool valid =
        size >= 1 && size <= GL_LIMIT_PIXEL_MAP_SIZE && !(takes_index && (size & (size - 1)));
    struct gl_access source;
    if (!map || !gl_require(context, valid, GL_INVALID_VALUE) ||
        !gl_open_source(context, &arguments->values, &source))
        return;

    double *values = calloc(size, sizeof *values);
    if (gl_require(context, values, GL_OUT_OF_MEMORY)) {
        for (GLsizei i = 0; source.image.pixels && i < size; i++)
            values[i] = read_entry(arguments->map, &source.image, i);
        free(map->values);
        *map = (struct gl_pixel_map){size, values};
        if (takes_index && holds_colors(arguments->map))
            forget_palettes(context);
    }
    gl_close_pixels(context, &source);
}

static void submit_map(struct gl_context *context, GLenum map, GLsizei size, GLenum type,
                       const void *values)
{
    static const struct gl_image_command command = {{"glPixelMap", .replay = load_map},
                                                    sizeof(struct map_arguments),
                                                    1,
                                                    GL_LIMIT_PIXEL_MAP_SIZE};
    gl_submit_image_command(context, &command,
                            &(struct map_arguments){gl_client_array(size, type, values), map});
}

static void get_map(struct gl_context *context, GLenum name, GLenum type, void *values)
{
    const struct gl_pixel_map *map = find_map(context, name);
    if (!map)
        return;
    struct gl_pixels pixels = gl_client_array(map->size, type, values);
    struct gl_access destination;
    if (!gl_open_destination(context, &pixels, &destination))
        return;
    for (GLint i = 0; destination.image.pixels && i < map->size; i++)
        write_entry(name, &destination.image, i, map->values ? map->values[i] : 0);
    gl_close_pixels(context, &destination);
}

void gl_pixel_mapfv(struct gl_context *context, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    submit_map(context, map, mapsize, GL_FLOAT, values);
}

void gl_get_pixel_mapfv(struct gl_context *context, GLenum map, GLfloat *values)
{
    get_map(context, map, GL_FLOAT, values);
}

void gl_pixel_mapuiv(struct gl_context *context, GLenum map, GLsizei mapsize, const GLuint *values)
{
    submit_map(context, map, mapsize, GL_UNSIGNED_INT, values);
}

void gl_get_pixel_mapuiv(struct gl_context *context, GLenum map, GLuint *values)
{
    get_map(context, map, GL_UNSIGNED_INT, values);
}

void gl_pixel_mapusv(struct gl_context *context, GLenum map, GLsizei mapsize,
                     const GLushort *values)
{
    submit_map(context, map, mapsize, GL_UNSIGNED_SHORT, values);
}

void gl_get_pixel_mapusv(struct gl_context *context, GLenum map, GLushort *values)
{
    get_map(context, map, GL_UNSIGNED_SHORT, values);
}
