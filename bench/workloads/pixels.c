/* Workloads of bitmaps and images. */
#include "../shapes.h"

#include <math.h>

enum {
    GLYPH_WIDTH = 8,
    GLYPH_HEIGHT = 13,
    GLYPHS = 96,
    LINE_LENGTH = 75,
};

/* A list for each glyph, as glXUseXFont makes. */
static void set_up_text(void)
{
    use_pixel_view();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    GLuint first = glGenLists(GLYPHS);
    glListBase(first);
    for (int glyph = 0; glyph < GLYPHS; glyph++) {
        GLubyte rows[GLYPH_HEIGHT] = {0};
        for (int y = 2; y < GLYPH_HEIGHT - 1; y++)
            rows[y] = (int)(256 * next_random()) & 0x7E;
        glNewList(first + glyph, GL_COMPILE);
        glBitmap(GLYPH_WIDTH, GLYPH_HEIGHT, 0, 0, GLYPH_WIDTH, 0, rows);
        glEndList();
    }
}

static void draw_text(int frame)
{
    int rows = fmax(1, floor((double)surface.height / GLYPH_HEIGHT));
    for (int line = 0; line < scaled(110); line++) {
        GLubyte text[LINE_LENGTH];
        for (int i = 0; i < LINE_LENGTH; i++)
            text[i] = (line * 31 + i * i + frame) % GLYPHS;
        glColor3f(0.5F + line % 3 * 0.25F, 1 - line % 4 * 0.2F, 0.6F);
        glRasterPos2i(line / rows * (LINE_LENGTH + 5) * GLYPH_WIDTH % surface.width,
                      line % rows * GLYPH_HEIGHT);
        glCallLists(LINE_LENGTH, GL_UNSIGNED_BYTE, text);
    }
}

static GLubyte *indices;

static void set_up_index_pixels(void)
{
    use_pixel_view();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    indices = allocate(surface.width, surface.height);
    for (int y = 0; y < surface.height; y++) {
        for (int x = 0; x < surface.width; x++)
            indices[y * surface.width + x] =
                (int)(200 + 90 * sinf(x / 70.0F) + 90 * sinf(hypotf(x - 400, y) / 50));
    }
}

static void draw_index_pixels(int frame)
{
    for (int image = 0; image < scaled(1); image++) {
        for (int c = 0; c < 4; c++) {
            GLfloat map[256];
            for (int i = 0; i < 256; i++)
                map[i] =
                    c == 3 ? 1 : 0.5F + 0.5F * sinf((i + 8 * (frame + image)) * M_PI / 128 + 2 * c);
            glPixelMapfv(GL_PIXEL_MAP_I_TO_R + c, 256, map);
        }
        /* Mesa reuses its last image if the indices are the same, though the maps have changed. */
        indices[0]++;
        glRasterPos2i(0, 0);
        glDrawPixels(surface.width, surface.height, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    }
}

const struct workload pixel_workloads[] = {
    {"text", set_up_text, draw_text},
    {"index-pixels", set_up_index_pixels, draw_index_pixels},
    {0},
};
