/* Reference counting of named objects, and a linearly probed table of their names. */
#include "gl/state/object.h"

#include <stdlib.h>

enum {
    MAX_NAMES = 1 << 24
};

void gl_object_init(struct gl_object *object, GLuint name, void (*destroy)(struct gl_object *))
{
    util_reference_init(&object->reference);
    object->name = name;
    object->label = NULL;
    object->destroy = destroy;
}

void gl_object_retain(struct gl_object *object)
{
    if (object)
        util_reference_take(&object->reference);
}

void gl_object_release(struct gl_object *object)
{
    if (object && util_reference_drop(&object->reference)) {
        free(object->label);
        object->destroy(object);
    }
}

/* Fibonacci hashing spreads runs of names, so that no probe has to walk along one. */
static uint32_t home_of(const struct gl_names *names, GLuint name)
{
    return (uint32_t)((uint64_t)(name * 2654435769U) * names->capacity >> 32);
}

/* The name's slot, or the empty one where it belongs. */
static struct gl_name *slot_of(const struct gl_names *names, GLuint name)
{
    uint32_t at = home_of(names, name);
    while (names->slots[at].name && names->slots[at].name != name)
        at = (at + 1) & (names->capacity - 1);
    return &names->slots[at];
}

static bool make_room(struct gl_names *names, uint32_t more)
{
    if (more > MAX_NAMES - names->count)
        return false;
    struct gl_names grown = *names;
    grown.capacity = UTIL_MAX(names->capacity, 16);
    while (grown.capacity < 2 * (names->count + more))
        grown.capacity *= 2;
    if (grown.capacity == names->capacity)
        return true;

    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (uint32_t i = 0; i < names->capacity; i++) {
        if (names->slots[i].name)
            *slot_of(&grown, names->slots[i].name) = names->slots[i];
    }
    free(names->slots);
    *names = grown;
    return true;
}

static struct gl_name *claim(struct gl_names *names, GLuint name)
{
    struct gl_name *slot = slot_of(names, name);
    names->count += !slot->name;
    names->highest = UTIL_MAX(names->highest, name);
    slot->name = name;
    return slot;
}

void gl_names_finish(struct gl_names *names)
{
    for (uint32_t i = 0; i < names->capacity; i++)
        gl_object_release(names->slots[i].object);
    free(names->slots);
    *names = (struct gl_names){0};
}

struct gl_object *gl_names_find(const struct gl_names *names, GLuint name)
{
    return names->count ? slot_of(names, name)->object : NULL;
}

bool gl_names_contains(const struct gl_names *names, GLuint name)
{
    return names->count && slot_of(names, name)->name;
}

/* Names are not reused until they run out, which is kind to programs that keep stale ones. */
static GLuint find_unused_run(const struct gl_names *names, uint32_t count)
{
    if (names->highest <= UINT32_MAX - count)
        return names->highest + 1;
    uint32_t run = 0;
    for (GLuint name = 1; name; name++) {
        run = gl_names_contains(names, name) ? 0 : run + 1;
        if (run == count)
            return name - count + 1;
    }
    return 0;
}

GLuint gl_names_reserve(struct gl_names *names, uint32_t count)
{
    GLuint first = make_room(names, count) ? find_unused_run(names, count) : 0;
    for (uint32_t i = 0; first && i < count; i++)
        claim(names, first + i);
    return first;
}

bool gl_names_insert(struct gl_names *names, struct gl_object *object)
{
    if (!gl_names_contains(names, object->name) && !make_room(names, 1)) {
        gl_object_release(object);
        return false;
    }
    struct gl_name *slot = claim(names, object->name);
    struct gl_object *old = slot->object;
    slot->object = object;
    gl_object_release(old);
    return true;
}

void gl_names_remove(struct gl_names *names, GLuint name)
{
    if (!gl_names_contains(names, name))
        return;
    uint32_t mask = names->capacity - 1;
    uint32_t hole = (uint32_t)(slot_of(names, name) - names->slots);
    struct gl_object *object = names->slots[hole].object;

    /* Later names move back into the hole, unless that would put them before their home. */
    for (uint32_t at = (hole + 1) & mask; names->slots[at].name; at = (at + 1) & mask) {
        if (((at - home_of(names, names->slots[at].name)) & mask) >= ((at - hole) & mask)) {
            names->slots[hole] = names->slots[at];
            hole = at;
        }
    }
    names->slots[hole] = (struct gl_name){0};
    names->count--;
    gl_object_release(object);
}

/* The time is bounded by the table, however long the range. */
void gl_names_remove_range(struct gl_names *names, GLuint first, uint32_t count)
{
    uint64_t end = UTIL_MIN((uint64_t)first + count, (uint64_t)UINT32_MAX + 1);
    if (count <= names->capacity) {
        for (uint64_t name = first; name < end; name++)
            gl_names_remove(names, (GLuint)name);
        return;
    }
    for (uint32_t i = 0; i < names->capacity; i++) {
        while (names->slots[i].name >= UTIL_MAX(first, 1) && names->slots[i].name < end)
            gl_names_remove(names, names->slots[i].name);
    }
}
