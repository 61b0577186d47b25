/* Sends state to the host when it changes, and keeps state objects there for reuse. */
#include "backends/virgl/host/registers.h"

#include <stdlib.h>
#include <string.h>

#include "util/hash.h"

enum {
    OBJECTS_KEPT = 1024
};

static const struct {
    enum virgl_command command;
    enum virgl_object object;
    bool lasts_one_epoch;
} table[VIRGL_REGISTER_COUNT] = {
    [VIRGL_REGISTER_FRAMEBUFFER] = {.command = VIRGL_SET_FRAMEBUFFER},
    [VIRGL_REGISTER_EMPTY_FRAMEBUFFER] = {.command = VIRGL_SET_EMPTY_FRAMEBUFFER},
    [VIRGL_REGISTER_VIEWPORT] = {.command = VIRGL_SET_VIEWPORT},
    [VIRGL_REGISTER_SCISSOR] = {.command = VIRGL_SET_SCISSOR},
    [VIRGL_REGISTER_BLEND] = {VIRGL_BIND_OBJECT, .object = VIRGL_OBJECT_BLEND},
    [VIRGL_REGISTER_BLEND_COLOR] = {.command = VIRGL_SET_BLEND_COLOR},
    [VIRGL_REGISTER_SAMPLE_MASK] = {.command = VIRGL_SET_SAMPLE_MASK},
    [VIRGL_REGISTER_DEPTH_STENCIL] = {VIRGL_BIND_OBJECT, .object = VIRGL_OBJECT_DEPTH_STENCIL},
    [VIRGL_REGISTER_STENCIL_REFERENCE] = {.command = VIRGL_SET_STENCIL_REFERENCE},
    [VIRGL_REGISTER_RASTERIZER] = {VIRGL_BIND_OBJECT, .object = VIRGL_OBJECT_RASTERIZER},
    [VIRGL_REGISTER_VERTEX_ELEMENTS] = {VIRGL_BIND_OBJECT, .object = VIRGL_OBJECT_VERTEX_ELEMENTS},
    [VIRGL_REGISTER_VERTEX_BUFFERS] = {VIRGL_SET_VERTEX_BUFFERS, .lasts_one_epoch = true},
    [VIRGL_REGISTER_INDEX_BUFFER] = {VIRGL_SET_INDEX_BUFFER, .lasts_one_epoch = true},
    [VIRGL_REGISTER_VERTEX_SHADER] = {.command = VIRGL_BIND_SHADER},
    [VIRGL_REGISTER_FRAGMENT_SHADER] = {.command = VIRGL_BIND_SHADER},
    [VIRGL_REGISTER_VERTEX_CONSTANTS] = {.command = VIRGL_SET_CONSTANTS},
    [VIRGL_REGISTER_FRAGMENT_CONSTANTS] = {.command = VIRGL_SET_CONSTANTS},
    [VIRGL_REGISTER_VIEWS] = {.command = VIRGL_SET_VIEWS},
    /* Binding samplers is what makes the host bind their textures again. */
    [VIRGL_REGISTER_SAMPLERS] = {VIRGL_BIND_SAMPLERS, .lasts_one_epoch = true},
};

struct object_key {
    struct util_digest contents;
    uint64_t kind;
};

struct object {
    struct virgl_stream *stream;
    enum virgl_object kind;
    uint32_t handle;
};

static void release_object(void *value)
{
    struct object *object = value;
    virgl_destroy_object(object->stream, object->kind, object->handle);
    free(object);
}

void virgl_registers_init(struct virgl_registers *registers, struct virgl_stream *stream)
{
    registers->stream = stream;
    util_cache_init(&registers->objects, sizeof(struct object_key), OBJECTS_KEPT, release_object);
}

void virgl_registers_finish(struct virgl_registers *registers)
{
    util_cache_finish(&registers->objects);
}

void virgl_set(struct virgl_registers *registers, enum virgl_register which, const void *packet,
               size_t size)
{
    struct virgl_stream *stream = registers->stream;
    struct virgl_register_value *value = &registers->values[which];
    if (value->size == size && memcmp(value->words, packet, size) == 0 &&
        (value->epoch == stream->epoch || !table[which].lasts_one_epoch))
        return;
    virgl_emit(stream, table[which].command, table[which].object, packet, size);
    memcpy(value->words, packet, size);
    value->size = size;
    value->epoch = stream->epoch;
}

uint32_t virgl_find_object(struct virgl_registers *registers, enum virgl_object object,
                           const void *packet, size_t size)
{
    struct object_key key = {util_digest(packet, size), object};
    struct object *found = util_cache_find(&registers->objects, &key);
    if (found)
        return found->handle;

    found = malloc(sizeof *found);
    if (!found)
        return 0;
    uint32_t handle = virgl_create_object(registers->stream, object, packet, size);
    *found = (struct object){registers->stream, object, handle};
    return util_cache_insert(&registers->objects, &key, found) ? handle : 0;
}

bool virgl_set_object(struct virgl_registers *registers, enum virgl_register which,
                      const void *packet, size_t size)
{
    uint32_t handle = virgl_find_object(registers, table[which].object, packet, size);
    if (handle)
        virgl_set(registers, which, &handle, sizeof handle);
    return handle;
}
