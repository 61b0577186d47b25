/* Short ways to put pixels and textures on the screen. Colours are 0xRRGGBBAA. */
#pragma once

#include <string.h>

#include "harness/harness.h"

/* The format and type in which a uint32_t is such a colour. */
#define WORDS GL_RGBA, GL_UNSIGNED_INT_8_8_8_8

#define RED 0xFF0000FF
#define GREEN 0x00FF00FF
#define BLUE 0x0000FFFF
#define WHITE 0xFFFFFFFF

static inline void draw_colors(int x, int y, int width, int height, const uint32_t *colors)
{
    glWindowPos2i(x, y);
    glDrawPixels(width, height, WORDS, colors);
}

/* What the pixel path makes of one colour. */
static inline uint32_t transferred(uint32_t color)
{
    draw_colors(0, 0, 1, 1, &color);
    return rgba_at(0, 0);
}

static inline void clear_to(uint32_t color)
{
    glClearColor((color >> 24) / 255.0F, (color >> 16 & 255) / 255.0F, (color >> 8 & 255) / 255.0F,
                 (color & 255) / 255.0F);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* Makes the bound texture replace the colour, unfiltered. */
static inline void use_texture(GLenum target)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(target);
}

static inline uint32_t sample_at(float s, float t, float r)
{
    glTexCoord3f(s, t, r);
    glRecti(0, 0, 2, 2);
    return rgba_at(0, 0);
}

/* A square of one colour, at most 16 texels wide. */
static inline void solid_level(GLenum target, int level, int size, uint32_t color)
{
    uint32_t texels[16 * 16];
    for (int i = 0; i < size * size; i++)
        texels[i] = color;
    glTexImage2D(target, level, GL_RGBA8, size, size, 0, WORDS, texels);
}

static inline GLint level_parameter(GLenum target, int level, GLenum name)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

static inline GLint table_parameter(GLenum target, GLenum name)
{
    GLint value = -1;
    glGetColorTableParameteriv(target, name, &value);
    return value;
}
