/* The program's own memory as a drawable. */
#pragma once

#include "frontends/common/drawable.h"
#include "frontends/osmesa/layout.h"

struct osmesa_image {
    struct frontend_drawable drawable;
    struct osmesa_layout layout;
    /* NULL once the program may have freed it. */
    void *memory;
    /* The copy of the depth buffer that OSMesaGetDepthBuffer hands out, once it has been called. */
    void *depth;
    unsigned depth_size;
};

/* Returns NULL when out of memory. */
struct osmesa_image *osmesa_image_create(const struct gl_visual *visual, uint32_t width,
                                         uint32_t height);

/* Points the image at memory whose contents become those of its colour buffer. */
void osmesa_image_attach(struct osmesa_image *image, void *memory);

/* Brings `depth` up to date, with `size` (2 or 4) bytes to a pixel. False means no memory. */
bool osmesa_image_copy_depth(struct osmesa_image *image, struct gl_context *context, unsigned size);
