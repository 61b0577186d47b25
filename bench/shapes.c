/* Builds the shared meshes, textures and views. */
#include "shapes.h"

#include <math.h>
#include <stdlib.h>

int scaled(int base)
{
    return fmax(1, round(base * surface.count));
}

float next_random(void)
{
    static unsigned state = 1;
    state = state * 1664525 + 1013904223;
    return (state >> 8) / 16777216.0F;
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        abort();
    return memory;
}

static struct vertex torus_vertex(float along, float around)
{
    float thickness = 0.4F + 0.03F * sinf(12 * along) * sinf(6 * around);
    float lean = around - 0.45F * sinf(12 * along) * cosf(6 * around);
    float radius = 1 + thickness * cosf(around);
    return (struct vertex){
        {radius * cosf(along), radius * sinf(along), thickness * sinf(around)},
        {cosf(lean) * cosf(along), cosf(lean) * sinf(along), sinf(lean)},
    };
}

struct mesh make_torus(int triangles)
{
    int side = fmax(3, round(sqrt(triangles / 2.0)));
    struct mesh mesh = {.rings = side, .sides = side};
    mesh.vertices = allocate((size_t)(side + 1) * (side + 1), sizeof *mesh.vertices);
    mesh.indices = allocate((size_t)side * side * 6, sizeof *mesh.indices);
    for (int ring = 0, n = 0; ring <= side; ring++) {
        for (int step = 0; step <= side; step++, n++) {
            mesh.vertices[n] = torus_vertex(2 * M_PI * ring / side, 2 * M_PI * step / side);
            const int corners[] = {n, n + side + 1, n + 1, n + 1, n + side + 1, n + side + 2};
            for (int i = 0; i < 6 && ring < side && step < side; i++)
                mesh.indices[mesh.index_count++] = corners[i];
        }
    }
    return mesh;
}

void draw_mesh(const struct mesh *mesh)
{
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glVertexPointer(3, GL_FLOAT, sizeof *mesh->vertices, mesh->vertices->position);
    glNormalPointer(GL_FLOAT, sizeof *mesh->vertices, mesh->vertices->normal);
    glDrawElements(GL_TRIANGLES, mesh->index_count, GL_UNSIGNED_INT, mesh->indices);
}

void use_pixel_view(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, surface.width, 0, surface.height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

void multiply_perspective(void)
{
    double aspect = (double)surface.width / surface.height;
    glFrustum(-0.2 * aspect, 0.2 * aspect, -0.2, 0.2, 0.5, 60);
}

void use_perspective_view(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    multiply_perspective();
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
}

void use_lighting(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0.4F, 0.6F, 1, 0});
}

void place_torus(int frame)
{
    glLoadIdentity();
    glTranslatef(0, 0.15F, -3.1F);
    glRotatef(-52, 1, 0, 0);
    glRotatef(frame * 5, 0, 0, 1);
}

void make_texture(int size, GLenum minification, void (*texel)(float s, float t, float rgba[4]))
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minification);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, minification != GL_LINEAR);

    float(*texels)[4] = allocate((size_t)size * size, sizeof *texels);
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++)
            texel((x + 0.5F) / size, (y + 0.5F) / size, texels[y * size + x]);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_FLOAT, texels);
    free(texels);
    glEnable(GL_TEXTURE_2D);
}

void draw_textured_layer(float angle, float repeats)
{
    static const int corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        float x = corners[i][0] * surface.width, y = corners[i][1] * surface.height;
        float scale = repeats / surface.width;
        glTexCoord2f(scale * (x * cosf(angle) - y * sinf(angle)),
                     scale * (x * sinf(angle) + y * cosf(angle)));
        glVertex2f(x, y);
    }
    glEnd();
}
