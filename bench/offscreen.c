/* The surface as an OSMesa image. */
#include "bench.h"

#include <GL/osmesa.h>
#include <stdlib.h>

static unsigned char *pixels;

bool surface_open(void)
{
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_BGRA, 24, 8, 0, NULL);
    pixels = calloc((size_t)surface.width * surface.height, 4);
    if (!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, surface.width, surface.height))
        return false;
    OSMesaPixelStore(OSMESA_Y_UP, false);
    return true;
}

void surface_show_frame(void)
{
    glFinish();
}

const unsigned char *surface_read(void)
{
    return pixels;
}
