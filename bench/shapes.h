/* Meshes, textures and views that the workloads share. */
#pragma once

#include "bench.h"

struct vertex {
    GLfloat position[3], normal[3];
};

/* A grid of (rings + 1) x (sides + 1) vertices, with two triangles to a cell. */
struct mesh {
    int rings, sides, index_count;
    struct vertex *vertices;
    GLuint *indices;
};

/* A bumpy torus of radius about 1.4, with about that many triangles. */
struct mesh make_torus(int triangles);
/* From client arrays. */
void draw_mesh(const struct mesh *mesh);

/* `base` times the count that the user asked for, and at least 1. */
int scaled(int base);
/* From 0 to 1, the same in every run. */
float next_random(void);
void *allocate(size_t count, size_t size);

/* A projection in pixels, with depths from -1 to 1. */
void use_pixel_view(void);
/* Multiplies the matrix by a perspective projection. */
void multiply_perspective(void);
/* That projection, with depth testing; and one white light. */
void use_perspective_view(void);
void use_lighting(void);
/* Loads a model-view matrix that fills the view with a torus. */
void place_torus(int frame);

/* Binds a new RGBA texture whose texels come from `texel`, which takes coordinates from 0 to 1. */
void make_texture(int size, GLenum minification, void (*texel)(float s, float t, float rgba[4]));
/* A quad that covers the pixel view, with the texture turned and repeated `repeats` times across.
 */
void draw_textured_layer(float angle, float repeats);
