/* Things to draw while something goes wrong. Each leaves the state as it needs it next time. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    STAGE_SIZE = 256
};

struct stage {
    OSMesaContext context;
    uint32_t pixels[STAGE_SIZE * STAGE_SIZE];
};

/* Makes a context with every buffer, and makes it current. */
bool stage_open(struct stage *stage, GLenum format, int size, OSMesaContext shared);
/* Finishes, and returns a hash of the pixels. */
uint64_t stage_picture(const struct stage *stage);

/* Most features, on a stage of at least 32 pixels. */
void draw_everything(void);
/* Few states, but on a full stage enough pixels to wake the workers. This does not finish. */
void draw_layers(void);

/* draw_layers() on a stage of its own. */
uint64_t picture_of_layers(void);
