/* Times one workload on whichever driver is loaded, and prints the result as JSON. */
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct surface surface;

static void fail(const char *reason, const char *detail)
{
    fprintf(stderr, "bench: %s%s\n", reason, detail);
    exit(EXIT_FAILURE);
}

static const struct workload *find_workload(const char *name)
{
    const struct workload *tables[] = {fill_workloads,  geometry_workloads, palette_workloads,
                                       pixel_workloads, thin_workloads,     NULL};
    for (const struct workload **table = tables; *table; table++) {
        for (const struct workload *workload = *table; workload->name; workload++) {
            if (strcmp(workload->name, name) == 0)
                return workload;
        }
    }
    fail("no workload is called ", name);
    return NULL;
}

/* Changes the state that a workload has set, to show that a gain does not rest on it. */
static void add_state(const char *name)
{
    if (strcmp(name, "alpha-test") == 0) {
        glEnable(GL_ALPHA_TEST);
        glAlphaFunc(GL_GREATER, 0.1F);
    } else if (strcmp(name, "blend") == 0) {
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR);
    } else if (strcmp(name, "flat") == 0) {
        glShadeModel(GL_FLAT);
    } else if (strcmp(name, "fog") == 0) {
        glEnable(GL_FOG);
        glFogf(GL_FOG_DENSITY, 0.1F);
    } else if (strcmp(name, "spotlight") == 0) {
        glEnable(GL_LIGHT1);
        glLightfv(GL_LIGHT1, GL_DIFFUSE, (const GLfloat[]){0.5F, 0.4F, 0.2F, 1});
        glLightfv(GL_LIGHT1, GL_POSITION, (const GLfloat[]){1, 0, 0, 1});
        glLightf(GL_LIGHT1, GL_SPOT_CUTOFF, 40);
        glLightf(GL_LIGHT1, GL_SPOT_EXPONENT, 20);
    } else if (strcmp(name, "stencil") == 0) {
        glEnable(GL_STENCIL_TEST);
        glStencilOp(GL_KEEP, GL_DECR, GL_INCR);
    } else {
        fail("no state is called ", name);
    }
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static void draw_frame(const struct workload *workload, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    workload->draw(frame);
    surface_show_frame();
}

/* Returns the seconds for each frame. The frames repeat, so a faster driver draws the same ones. */
static double draw_for(const struct workload *workload, double seconds)
{
    enum {
        CYCLE = 4
    };
    double start = now();
    int frames = 0;
    do {
        for (int frame = 0; frame < CYCLE; frame++, frames++)
            draw_frame(workload, frame);
    } while (now() - start < seconds);
    return (now() - start) / frames;
}

static void save_picture(const char *path)
{
    FILE *file = fopen(path, "wb");
    size_t count = (size_t)surface.width * surface.height;
    if (!file || fwrite(surface_read(), 4, count, file) != count || fclose(file) != 0)
        fail("cannot write ", path);
}

int main(int argc, char **argv)
{
    if (argc < 7)
        fail("usage: WORKLOAD WIDTH HEIGHT COUNT SECONDS PICTURE [STATE]...", "");
    const struct workload *workload = find_workload(argv[1]);
    surface = (struct surface){atoi(argv[2]), atoi(argv[3]), atof(argv[4])};
    double seconds = atof(argv[5]);
    if (surface.width < 1 || surface.height < 1 || !surface_open())
        fail("cannot make a context", "");

    glClearColor(0.05F, 0.05F, 0.1F, 1);
    workload->set_up();
    for (int i = 7; i < argc; i++)
        add_state(argv[i]);

    /* Both drivers compile at first; only steady frames are timed. */
    draw_for(workload, seconds / 2);
    double frame_time = draw_for(workload, seconds);
    save_picture(argv[6]);
    if (glGetError() != GL_NO_ERROR)
        fail("a GL error in ", workload->name);
    printf("{\"renderer\": \"%s\", \"milliseconds\": %f}\n", glGetString(GL_RENDERER),
           frame_time * 1000);
    return EXIT_SUCCESS;
}
