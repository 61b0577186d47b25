/* Named objects, and the tables that find them by name. */
#pragma once

#include "gl/state/types.h"
#include "util/reference.h"

/* The first member of every object that a program can name. */
struct gl_object {
    struct util_reference reference;
    GLuint name;
    char *label; /* from glObjectLabel, or NULL; freed before `destroy` is called */
    void (*destroy)(struct gl_object *object);
};

/* Gives the caller the first reference. */
void gl_object_init(struct gl_object *object, GLuint name, void (*destroy)(struct gl_object *));
/* Both accept NULL. */
void gl_object_retain(struct gl_object *object);
void gl_object_release(struct gl_object *object);

struct gl_name {
    GLuint name;              /* 0 in an empty slot */
    struct gl_object *object; /* NULL if the name is only reserved */
};

/* A hash table, empty when zeroed. It holds a reference to each object, and never the name 0. */
struct gl_names {
    struct gl_name *slots;
    uint32_t capacity, count;
    GLuint highest;
};

void gl_names_finish(struct gl_names *names);

/* NULL if the name is unused, or only reserved. */
struct gl_object *gl_names_find(const struct gl_names *names, GLuint name);
/* True if the name is reserved, or has an object. */
bool gl_names_contains(const struct gl_names *names, GLuint name);

/* Reserves `count` (at least 1) names in a row and returns the first; 0 means no memory. */
GLuint gl_names_reserve(struct gl_names *names, uint32_t count);
/* Takes over the caller's reference, and releases any object that had the name. Out of memory,
 * releases `object` and returns false. */
bool gl_names_insert(struct gl_names *names, struct gl_object *object);
/* Frees the name, if it is in use, and releases its object. */
void gl_names_remove(struct gl_names *names, GLuint name);
void gl_names_remove_range(struct gl_names *names, GLuint first, uint32_t count);
