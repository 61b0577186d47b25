/* The GPU back end draws random scenes as the CPU back end does.
 *
 * For a longer run, which leaves pictures of any scene that differs in the current folder:
 *     FIRST=1000 SCENES=500 tools/with-virgl build/tests/virgl/virgl-tests agreement
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <GL/osmesa.h>

#include "harness/runner.h"
#include "virgl/process.h"
#include "virgl/scene.h"

enum {
    SLACK = 12, /* of 255, beyond the range of a pixel's neighbours */
};

static uint32_t number_from(const char *variable, uint32_t otherwise)
{
    const char *text = getenv(variable);
    return text ? strtoul(text, NULL, 10) : otherwise;
}

#define FIRST number_from("FIRST", 1)
#define SCENES number_from("SCENES", 40)

static void take_pictures(void *pictures)
{
    /* This context keeps one connection open, so scenes meet what earlier ones left on the host. */
    OSMesaContext holder = OSMesaCreateContext(OSMESA_RGBA, NULL);
    for (uint32_t i = 0; i < SCENES; i++)
        scene_take_picture(FIRST + i, (struct scene_picture *)pictures + i);
    OSMesaDestroyContext(holder);
}

/* Edges may fall a pixel apart, so a value need only lie among those round it in the other. */
static bool has_match(const struct scene_picture *picture, const struct scene_picture *other,
                      unsigned plane, int x, int y)
{
    int lowest = UINT8_MAX, highest = 0;
    for (int row = y - 1; row <= y + 1; row++) {
        for (int column = x - 1; column <= x + 1; column++) {
            int value = other->planes[plane][row][column];
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
    }
    int slack = plane == SCENE_STENCIL ? 0 : plane == SCENE_DEPTH || picture->is_index ? 2 : SLACK;
    int value = picture->planes[plane][y][x];
    return value >= lowest - slack && value <= highest + slack;
}

static unsigned count_strays(const struct scene_picture *a, const struct scene_picture *b)
{
    unsigned strays = 0;
    for (int y = 1; y < SCENE_HEIGHT - 1; y++) {
        for (int x = 1; x < SCENE_WIDTH - 1; x++) {
            bool matches = true;
            for (unsigned plane = 0; plane < SCENE_PLANES; plane++)
                matches &= has_match(a, b, plane, x, y) && has_match(b, a, plane, x, y);
            strays += !matches;
        }
    }
    return strays;
}

/* The CPU's colours, then its alpha, depth and stencil as red, green and blue; the GPU's below. */
static void save(uint32_t seed, const struct scene_picture *const pictures[2])
{
    char path[64];
    snprintf(path, sizeof path, "scene-%u.ppm", seed);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fprintf(file, "P6 %d %d 255\n", 2 * SCENE_WIDTH, 2 * SCENE_HEIGHT);
    for (int y = 0; y < 2 * SCENE_HEIGHT; y++) {
        for (int n = 0; n < 6 * SCENE_WIDTH; n++) {
            int plane = n / (3 * SCENE_WIDTH) * 3 + n % 3;
            int row = SCENE_HEIGHT - 1 - y % SCENE_HEIGHT;
            fputc(pictures[y / SCENE_HEIGHT]->planes[plane][row][n / 3 % SCENE_WIDTH], file);
        }
    }
    fclose(file);
}

TEST_PLAIN(random_scenes_look_as_they_do_on_the_processor)
{
    const char *backend = getenv("INDIUM_BACKEND");
    assert_true(backend && strcmp(backend, "cpu") != 0 && strcmp(backend, "auto") != 0);
    struct scene_picture *cpu = process_share(SCENES * sizeof *cpu);
    struct scene_picture *gpu = process_share(SCENES * sizeof *gpu);
    process_finish(process_start("cpu", take_pictures, cpu));
    process_finish(process_start(backend, take_pictures, gpu));

    unsigned unlike = 0, empty = 0;
    for (uint32_t i = 0; i < SCENES; i++) {
        unsigned strays = count_strays(&cpu[i], &gpu[i]);
        int64_t samples = cpu[i].samples_passed;
        empty += !samples;
        if (strays <= 10 + samples / 50 &&
            llabs(samples - gpu[i].samples_passed) <= 20 + samples / 10)
            continue;
        print_error("scene %u: %u stray pixels; %u samples passed, against %u\n", FIRST + i, strays,
                    gpu[i].samples_passed, cpu[i].samples_passed);
        save(FIRST + i, (const struct scene_picture *[]){&cpu[i], &gpu[i]});
        unlike++;
    }
    assert_equal(unlike, 0);
    assert_true(empty <= 1 + SCENES / 4);
}
