/* Scenes whose palettes cycle, each beside what a program must do instead on an RGBA driver. */
#include "../shapes.h"

#include <math.h>

enum {
    RAMPS = 4,
    RAMP_SIZE = 64,
    TEXTURE_SIZE = 256,
};

static float hue(float turn, int component)
{
    return 0.5F + 0.5F * cosf(2 * M_PI * (turn + component / 3.0F));
}

static struct mesh torus;

static void set_up_scene(void)
{
    torus = make_torus(scaled(5000));
    use_perspective_view();
    use_lighting();
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){0, 0, 0, 1});
    glLightfv(GL_LIGHT0, GL_SPECULAR, (const GLfloat[]){0, 0, 0, 1});
    glClearColor(0, 0, 0, 1);
}

static void draw_ring(int ramp, int frame)
{
    glLoadIdentity();
    glTranslatef(1.6F * ramp - 2.4F, 0, -4.5F);
    glRotatef(ramp % 2 * 80 - 40 + 3 * frame, 1, 0, 0);
    draw_mesh(&torus);
}

static float ramp_color(int ramp, int frame, int component)
{
    return hue((float)ramp / RAMPS + frame / 16.0F, component);
}

static void draw_index_scene(int frame)
{
    for (int c = 0; c < 3; c++) {
        GLfloat map[RAMPS][RAMP_SIZE];
        for (int ramp = 0; ramp < RAMPS; ramp++) {
            float brightest = ramp_color(ramp, frame, c);
            for (int i = 0; i < RAMP_SIZE; i++)
                map[ramp][i] = brightest * i / (RAMP_SIZE - 1);
        }
        glPixelMapfv(GL_PIXEL_MAP_I_TO_R + c, RAMPS * RAMP_SIZE, map[0]);
    }
    for (int ramp = 0; ramp < RAMPS; ramp++) {
        GLfloat first = ramp * RAMP_SIZE, last = first + RAMP_SIZE - 1;
        glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, (const GLfloat[]){first, last, last});
        draw_ring(ramp, frame);
    }
}

static void draw_rgba_scene(int frame)
{
    for (int ramp = 0; ramp < RAMPS; ramp++) {
        GLfloat color[4] = {[3] = 1};
        for (int c = 0; c < 3; c++)
            color[c] = ramp_color(ramp, frame, c);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, color);
        draw_ring(ramp, frame);
    }
}

static GLubyte texel_indices[TEXTURE_SIZE][TEXTURE_SIZE];
static union {
    GLubyte bytes[256][4];
    GLuint words[256];
} palette;

static void set_up_texture(GLint internal_format, GLenum format, const void *texels)
{
    for (int y = 0; y < TEXTURE_SIZE; y++) {
        for (int x = 0; x < TEXTURE_SIZE; x++)
            texel_indices[y][x] = (int)(300 + 140 * sinf(x * M_PI / 64) * cosf(y * M_PI / 128) + y);
    }
    use_pixel_view();
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, TEXTURE_SIZE, TEXTURE_SIZE, 0, format,
                 GL_UNSIGNED_BYTE, texels);
}

static void set_up_paletted_texture(void)
{
    set_up_texture(GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX, texel_indices);
}

static void set_up_rgba_texture(void)
{
    set_up_texture(GL_RGBA8, GL_RGBA, NULL);
}

static void draw_layers(int frame, void (*load_palette)(void))
{
    for (int layer = 0; layer < scaled(2); layer++) {
        for (int i = 0; i < 256; i++) {
            for (int c = 0; c < 4; c++)
                palette.bytes[i][c] =
                    c == 3 ? 255 : 255 * hue((i + 16 * (frame + layer)) / 256.0F, c);
        }
        load_palette();
        draw_textured_layer(0.3F * (layer + 1), 3);
    }
}

static void load_color_table(void)
{
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 256, GL_RGBA, GL_UNSIGNED_BYTE, palette.bytes);
}

static void convert_texture(void)
{
    static GLuint texels[TEXTURE_SIZE][TEXTURE_SIZE];
    for (int y = 0; y < TEXTURE_SIZE; y++) {
        for (int x = 0; x < TEXTURE_SIZE; x++)
            texels[y][x] = palette.words[texel_indices[y][x]];
    }
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEXTURE_SIZE, TEXTURE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE,
                    texels);
}

static void draw_paletted_texture(int frame)
{
    draw_layers(frame, load_color_table);
}

static void draw_rgba_texture(int frame)
{
    draw_layers(frame, convert_texture);
}

const struct workload palette_workloads[] = {
    {"index-scene", set_up_scene, draw_index_scene},
    {"rgba-scene", set_up_scene, draw_rgba_scene},
    {"paletted-texture", set_up_paletted_texture, draw_paletted_texture},
    {"rgba-texture", set_up_rgba_texture, draw_rgba_texture},
    {0},
};
