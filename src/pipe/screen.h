/* A back end: its limits, and the maker of its resources and contexts. Safe on any thread. */
#pragma once

#include "pipe/context.h"

struct pipe_limits {
    uint32_t texture_size, texture_3d_size, texture_cube_size;
    uint32_t surface_size; /* also of the viewport */
    uint32_t samples;      /* the one count besides 1 that a surface may have; 1 if none */
    uint32_t subpixel_bits;
    float point_size, line_width, anisotropy;
};

struct pipe_screen {
    char name[64]; /* for GL_RENDERER, after "Indium " */
    struct pipe_limits limits;

    /* After its contexts. Resources may outlive it only to be released. */
    void (*destroy)(struct pipe_screen *screen);

    /* Both return NULL when out of memory. A new resource holds zeros, and has one reference. */
    struct pipe_resource *(*create_resource)(struct pipe_screen *screen,
                                             const struct pipe_resource_layout *layout);
    struct pipe_context *(*create_context)(struct pipe_screen *screen);
};
