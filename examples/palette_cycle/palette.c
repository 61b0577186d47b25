/* Builds the palette, and loads it as the context's pixel maps. */
#include "palette.h"

#include <GL/gl.h>
#include <math.h>

/* Evenly spaced colours, ending with -1. */
static const int land[] = {0x0A0A1E, 0x1B1540, 0x3A2260, 0x6B3473,
                           0xA8507C, 0xE0797C, 0xFBAE84, -1};
static const int metal[] = {0x141638, 0x39386E, 0x7A6C9E, 0xC9A5B4, 0xF7DCC8, 0xFFFFFF, -1};
static const int sky[] = {0x0D1240, 0x2B2468, 0x62347F, 0xA8477F, 0xE96E73,
                          0xFCA872, 0xFFDD9A, 0xFFFDE8, -1};
static const int water[] = {0x060B26, 0x14204F, 0x3A3274, 0x8A477F,
                            0xE27478, 0xFFB87E, 0xFFF3C4, -1};

static GLfloat maps[3][256];

static void set_color(int index, const int *ramp, float position)
{
    int last = 0;
    while (ramp[last + 1] >= 0)
        last++;
    position = fminf(fmaxf(position, 0), 1) * last;
    int from = fminf(position, last - 1);
    for (int c = 0; c < 3; c++) {
        float a = ramp[from] >> (16 - 8 * c) & 0xFF, b = ramp[from + 1] >> (16 - 8 * c) & 0xFF;
        maps[c][index] = (a + (b - a) * (position - from)) / 255;
    }
}

static void set_ramp(int first, int count, const int *ramp)
{
    for (int i = 0; i < count; i++)
        set_color(first + i, ramp, (float)i / (count - 1));
}

void palette_load(float seconds)
{
    set_ramp(LAND, LAND_COUNT, land);
    set_ramp(METAL, METAL_COUNT, metal);
    set_ramp(SKY, SKY_COUNT, sky);

    /* The water's indices never change. Its waves move because their colours do. */
    for (int phase = 0; phase < WATER_PHASES; phase++) {
        float swell = sinf(2 * M_PI * phase / WATER_PHASES + 3 * seconds);
        for (int level = 0; level < WATER_LEVELS; level++) {
            float light = (float)level / (WATER_LEVELS - 1);
            set_color(WATER + phase * WATER_LEVELS + level, water,
                      light * 0.85F + swell * (0.035F + 0.15F * light));
        }
    }

    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 256, maps[0]);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 256, maps[1]);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_B, 256, maps[2]);
}
