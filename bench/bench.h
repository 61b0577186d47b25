/* What a workload is, and the surface that it draws to. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <stdbool.h>
#include <stddef.h>

/* A table of workloads ends with a zeroed entry. */
struct workload {
    const char *name;
    void (*set_up)(void);
    /* The picture depends on the frame's number alone. */
    void (*draw)(int frame);
};

extern const struct workload fill_workloads[], geometry_workloads[], palette_workloads[],
    pixel_workloads[], thin_workloads[];

struct surface {
    int width, height;
    /* Multiplies the number of things that a workload draws. */
    double count;
};

extern struct surface surface;

/* offscreen.c and window.c each have these. Opening makes a context current. */
bool surface_open(void);
void surface_show_frame(void);
/* Waits for every frame, and returns the last as B, G, R, X bytes with the top row first. */
const unsigned char *surface_read(void);
