/* Every surface is a grid of vertices, each with a position, a normal and a colour index. */
#include "scene.h"

#include "palette.h"

#include <GL/glx.h>
#include <math.h>
#include <stdlib.h>

enum {
    SIDE = 200
};

struct vertex {
    GLfloat position[3], normal[3], index;
};

static struct vertex sky[SIDE * SIDE], land[SIDE * SIDE], knot[SIDE * SIDE];
static struct vertex water_level[SIDE * SIDE], water_phase[SIDE * SIDE];
static GLushort quads[(SIDE - 1) * (SIDE - 1) * 4];

static const float eye_height = 2.2F, sun_height = 0.085F;

static float random_at(int x, int y)
{
    unsigned bits = x * 374761393U + y * 668265263U;
    bits = (bits ^ bits >> 13) * 1274126177U;
    return (bits >> 16) / 65535.0F;
}

static float blend(float a, float b, float t)
{
    t = fminf(fmaxf(t, 0), 1);
    return a + (b - a) * t * t * (3 - 2 * t);
}

static float noise(float x, float y)
{
    int i = floorf(x), j = floorf(y);
    return blend(blend(random_at(i, j), random_at(i + 1, j), x - i),
                 blend(random_at(i, j + 1), random_at(i + 1, j + 1), x - i), y - j);
}

static float ridges(float x, float y)
{
    float sum = 0;
    for (int octave = 1; octave <= 16; octave *= 2)
        sum += (1 - fabsf(2 * noise(x * octave + 7, y * octave) - 1)) / (2 * octave);
    return sum;
}

/* Spaces the ground's vertices more evenly on the screen than in the world. */
static struct vertex ground(float u, float v, float nearest)
{
    float distance = nearest * powf(150 / nearest, v);
    return (struct vertex){.position = {(2 * u - 1) * distance, 0, -distance}};
}

static struct vertex sky_vertex(float u, float v)
{
    float x = 2 * u - 1, y = v * v * 0.6F - 0.02F;
    x *= 0.3F + 0.7F * fabsf(x);
    float from_sun = hypotf(x, y - sun_height);
    float clouds = blend(0, 0.1F, 3 * ridges(x * 1.5F + y * 2, y * 16) - 1.5F);
    float light = 0.58F * expf(-4.5F * y) + 0.3F * expf(-4 * from_sun) + clouds * expf(-3 * y);
    light = blend(1, fminf(light, 0.9F), (from_sun - 0.04F) / 0.008F);
    return (struct vertex){{190 * x, eye_height + 190 * y, -190},
                           .index = SKY + light * (SKY_COUNT - 1.1F)};
}

static struct vertex land_vertex(float u, float v)
{
    struct vertex vertex = ground(u, v, 12);
    float x = vertex.position[0], distance = -vertex.position[2];
    float from_channel = fabsf(x + 3 * sinf(distance / 9)) - 8 + distance / 22;
    float peaks = ridges(x / 17, distance / 17);
    float height =
        blend(-0.7F, (7 + distance / 7) * peaks * peaks, from_channel / (10 + distance / 6));
    vertex.position[1] = height;
    /* With GL_EXT_index_material this is added to what lighting gives: mist over the water. */
    vertex.index = LAND + 1 + distance / 18 * expf(-fmaxf(height, 0) / 4);
    return vertex;
}

static struct vertex water_level_vertex(float u, float v)
{
    struct vertex vertex = ground(u, v, 4);
    float x = vertex.position[0], distance = -vertex.position[2];
    float off_path = x / distance * 8 + 1.2F * noise(x, distance * 3) - 0.6F;
    vertex.index = 1 + 2.5F * sqrtf(v) + (4 + 4 * sqrtf(v)) / (1 + off_path * off_path);
    return vertex;
}

static struct vertex water_phase_vertex(float u, float v)
{
    struct vertex vertex = ground(u, v, 4);
    float x = vertex.position[0], distance = -vertex.position[2];
    float waves = 75 * sqrtf(v + 0.15F) + 2.2F * noise(x * 1.1F, distance * 0.9F);
    vertex.index = waves * WATER_PHASES * WATER_LEVELS;
    return vertex;
}

static struct vertex knot_vertex(float u, float v)
{
    float along = 2 * M_PI * u, around = 2 * M_PI * v;
    float radius = 1 + 0.42F * cosf(3 * along), climb = atan2f(3 * 0.42F, 2 * radius);
    /* The tube's path lies on a torus. These go out of that, round its ring, and along its ring. */
    float out = 0.42F + 0.19F * cosf(around);
    float turn = 0.19F * sinf(around) * cosf(climb), ahead = -0.19F * sinf(around) * sinf(climb);
    float across = 1 + out * cosf(3 * along) - turn * sinf(3 * along);
    return (struct vertex){
        {across * cosf(2 * along) - ahead * sinf(2 * along),
         across * sinf(2 * along) + ahead * cosf(2 * along),
         out * sinf(3 * along) + turn * cosf(3 * along)},
        .index = METAL,
    };
}

static void build(struct vertex *grid, struct vertex (*surface)(float u, float v))
{
    const float step = 1.0F / (SIDE - 1);
    for (int n = 0; n < SIDE * SIDE; n++) {
        div_t place = div(n, SIDE);
        float u = place.rem * step, v = place.quot * step;
        struct vertex here = surface(u, v), right = surface(u + step, v), up = surface(u, v + step);
        for (int c = 0; c < 3; c++) {
            int a = (c + 1) % 3, b = (c + 2) % 3;
            here.normal[c] =
                (right.position[a] - here.position[a]) * (up.position[b] - here.position[b]) -
                (right.position[b] - here.position[b]) * (up.position[a] - here.position[a]);
        }
        grid[n] = here;
    }
}

void scene_build(void)
{
    build(sky, sky_vertex);
    build(land, land_vertex);
    build(water_level, water_level_vertex);
    build(water_phase, water_phase_vertex);
    build(knot, knot_vertex);

    GLushort *next = quads;
    for (int n = 0; n < SIDE * (SIDE - 1); n++) {
        const int corners[] = {n, n + 1, n + SIDE + 1, n + SIDE};
        for (int i = 0; i < 4 && n % SIDE != SIDE - 1; i++)
            *next++ = corners[i];
    }

    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_INDEX_ARRAY);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_NORMALIZE);
    glEnable(GL_LIGHT0);
    glFogi(GL_FOG_MODE, GL_EXP);
    glFogf(GL_FOG_DENSITY, 0.013F);

    PFNGLINDEXMATERIALEXTPROC index_material =
        (PFNGLINDEXMATERIALEXTPROC)glXGetProcAddress((const GLubyte *)"glIndexMaterialEXT");
    index_material(GL_FRONT_AND_BACK, GL_INDEX_OFFSET);
    glEnable(GL_INDEX_MATERIAL_EXT);
}

static void draw_grid(const struct vertex *grid)
{
    glVertexPointer(3, GL_FLOAT, sizeof *grid, grid->position);
    glNormalPointer(GL_FLOAT, sizeof *grid, grid->normal);
    glIndexPointer(GL_FLOAT, sizeof *grid, &grid->index);
    glDrawElements(GL_QUADS, sizeof quads / sizeof *quads, GL_UNSIGNED_SHORT, quads);
}

/* Light and fog both move an index up its ramp, by at most these amounts. */
static void draw_lit(const struct vertex *grid, float diffuse, float specular, float fog)
{
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, (const GLfloat[]){0, diffuse, specular});
    glFogf(GL_FOG_INDEX, fog);
    glEnable(GL_LIGHTING);
    glEnable(GL_FOG);
    draw_grid(grid);
    glDisable(GL_LIGHTING);
    glDisable(GL_FOG);
}

/* Two passes, each masked to its own bits, so that the phase wraps round and the level does not. */
static void draw_water(void)
{
    glIndexMask(WATER_LEVELS - 1);
    glFogf(GL_FOG_INDEX, 3);
    glEnable(GL_FOG);
    draw_grid(water_level);
    glDisable(GL_FOG);

    glIndexMask((WATER_PHASES - 1) * WATER_LEVELS);
    draw_grid(water_phase);
    glIndexMask(~0U);
}

void scene_draw(int width, int height, float seconds)
{
    float half_height = fminf(0.42F, 0.8F * height / width),
          half_width = half_height * width / height;
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-half_width, half_width, -0.85 * half_height, 1.15 * half_height, 1, 300);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, -eye_height, 0);

    glClearIndex(WATER);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_water();
    draw_grid(sky);

    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0.1F, 0.45F, -1, 0});
    glMaterialf(GL_FRONT, GL_SHININESS, 128);
    draw_lit(land, 17, 17, 30);

    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0.8F, 0.5F, 0.35F, 0});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    glTranslatef(-3.6F, 3.3F, -10.5F);
    glRotatef(35 + 25 * sinf(seconds / 3), 0, 1, 0);
    glRotatef(12 * seconds, 0, 0, 1);
    draw_lit(knot, 19, METAL_COUNT - 2, 4);
}
