/* Workloads whose cost is in their pixels. */
#include "../shapes.h"

#include <math.h>

static void set_up_fill(void)
{
    use_pixel_view();
    glEnable(GL_DEPTH_TEST);
}

/* From back to front, so that every fragment passes. */
static void draw_fill(int frame)
{
    int layers = scaled(8);
    glBegin(GL_QUADS);
    for (int layer = 0; layer < layers; layer++) {
        float z = -0.9F + 1.7F * layer / layers, tint = (layer + frame) % 8 / 8.0F;
        glColor3f(1, tint, 0);
        glVertex3f(0, 0, z);
        glColor3f(0, 1, tint);
        glVertex3f(surface.width, 0, z + 0.05F);
        glColor3f(tint, 0, 1);
        glVertex3f(surface.width, surface.height, z + 0.05F);
        glColor3f(1, 1, 1 - tint);
        glVertex3f(0, surface.height, z);
    }
    glEnd();
}

static void tile_texel(float s, float t, float rgba[4])
{
    bool is_dark = (int)(s * 8) % 2 != (int)(t * 8) % 2;
    rgba[0] = is_dark ? 0.3F : 0.9F;
    rgba[1] = 0.4F + 0.4F * s + 0.1F * next_random();
    rgba[2] = 0.3F + 0.6F * t;
    rgba[3] = is_dark ? 0.2F : 0.7F;
}

static void glow_texel(float s, float t, float rgba[4])
{
    rgba[3] = fmaxf(0, 1 - 2 * hypotf(s - 0.5F, t - 0.5F));
    rgba[0] = rgba[1] = rgba[2] = 0.5F + 0.5F * rgba[3];
}

static void set_up_quads(void)
{
    use_pixel_view();
    make_texture(256, GL_LINEAR, tile_texel);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_quads(int frame)
{
    for (int layer = 0; layer < scaled(4); layer++) {
        glColor4f(1, 1 - layer % 3 * 0.2F, 1 - layer % 2 * 0.3F, 0.9F);
        draw_textured_layer(0.4F * layer + 0.01F * frame, 2 + layer % 4);
    }
}

static void set_up_multitexture(void)
{
    use_perspective_view();
    make_texture(512, GL_LINEAR_MIPMAP_LINEAR, tile_texel);
    glActiveTexture(GL_TEXTURE1);
    make_texture(128, GL_LINEAR_MIPMAP_LINEAR, glow_texel);
    glEnable(GL_FOG);
    glFogf(GL_FOG_DENSITY, 0.06F);
    glFogfv(GL_FOG_COLOR, (const GLfloat[]){0.5F, 0.6F, 0.7F, 1});
}

/* Tunnels inside one another, the widest first, so that each covers the last. */
static void draw_multitexture(int frame)
{
    enum {
        SIDES = 12,
        SECTIONS = 24
    };
    int tunnels = scaled(3);
    glLoadIdentity();
    glRotatef(frame * 2, 0, 0, 1);
    for (int tunnel = 0; tunnel < tunnels; tunnel++) {
        float radius = 2.5F - 1.5F * tunnel / tunnels;
        for (int section = 0; section < SECTIONS; section++) {
            glBegin(GL_QUAD_STRIP);
            for (int n = 0; n < 2 * (SIDES + 1); n++) {
                int side = n / 2;
                float angle = 2 * M_PI * side / SIDES, depth = 2 * (section + n % 2);
                glMultiTexCoord2f(GL_TEXTURE0, side / 2.0F, depth / 2);
                glMultiTexCoord2f(GL_TEXTURE1, side / 3.0F, depth / 4);
                glVertex3f(radius * cosf(angle), radius * sinf(angle), -depth);
            }
            glEnd();
        }
    }
}

struct particle_vertex {
    GLfloat coordinates[2];
    GLubyte color[4];
    GLfloat position[3];
};

static void set_up_particles(void)
{
    use_pixel_view();
    make_texture(64, GL_LINEAR, glow_texel);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);

    int count = scaled(5000);
    struct particle_vertex *vertices = allocate(count, 4 * sizeof *vertices), *next = vertices;
    for (int i = 0; i < count; i++) {
        float x = next_random() * surface.width, y = next_random() * surface.height;
        float size = (12 + 36 * next_random()) * surface.height / 720, heat = next_random();
        for (int corner = 0; corner < 4; corner++) {
            float s = corner == 1 || corner == 2, t = corner >= 2;
            *next++ = (struct particle_vertex){
                {s, t},
                {255 * heat, 120, 255 * (1 - heat), 150},
                {x + (s - 0.5F) * size, y + (t - 0.5F) * size, 0},
            };
        }
    }
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, vertices);
}

static void draw_particles(int frame)
{
    glLoadIdentity();
    glTranslatef(frame * 0.7F, frame * 1.3F, 0);
    glDrawArrays(GL_QUADS, 0, 4 * scaled(5000));
}

const struct workload fill_workloads[] = {
    {"fill", set_up_fill, draw_fill},
    {"quads", set_up_quads, draw_quads},
    {"multitexture", set_up_multitexture, draw_multitexture},
    {"particles", set_up_particles, draw_particles},
    {0},
};
