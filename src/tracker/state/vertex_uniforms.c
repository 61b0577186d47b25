/* Fills the blocks of vertex/blocks.h from the GL state. */
#include "tracker/state/vertex_uniforms.h"

#include <math.h>

static const float *top_matrix(const struct gl_context *gl, enum gl_stack_index stack)
{
    return gl->transform.stacks[stack].top.m;
}

static void write_clip_matrix(struct gl_context *gl, unsigned which, void *words)
{
    (void)which;
    memcpy(words, gl_modelview_projection(&gl->transform)->m, sizeof(struct tracker_matrix_block));
}

static void write_modelview(struct gl_context *gl, unsigned which, void *words)
{
    (void)which;
    memcpy(words, top_matrix(gl, GL_STACK_MODELVIEW), sizeof(struct tracker_matrix_block));
}

static void write_texture_matrix(struct gl_context *gl, unsigned unit, void *words)
{
    memcpy(words, top_matrix(gl, GL_STACK_TEXTURE + unit), sizeof(struct tracker_matrix_block));
}

static void cross(const float *u, const float *v, double *result)
{
    result[0] = (double)u[1] * v[2] - (double)u[2] * v[1];
    result[1] = (double)u[2] * v[0] - (double)u[0] * v[2];
    result[2] = (double)u[0] * v[1] - (double)u[1] * v[0];
}

/* Section 2.11.3. The columns of the inverse transpose are cross products over the determinant,
 * which needs doubles for the very small and large scales of scientific models. */
static void write_normal_matrix(struct gl_context *gl, unsigned which, void *words)
{
    (void)which;
    const float *m = top_matrix(gl, GL_STACK_MODELVIEW);
    double columns[3][3];
    cross(m + 4, m + 8, columns[0]);
    cross(m + 8, m, columns[1]);
    cross(m, m + 4, columns[2]);
    double divisor = m[0] * columns[0][0] + m[1] * columns[0][1] + m[2] * columns[0][2];

    struct tracker_normal_block *block = words;
    if (divisor == 0) {
        *block = (struct tracker_normal_block){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
        return;
    }
    if (gl->transform.rescale_normal) {
        const double *last = columns[2];
        divisor =
            copysign(sqrt(last[0] * last[0] + last[1] * last[1] + last[2] * last[2]), divisor);
    }
    double scale = 1 / divisor;
    for (unsigned c = 0; c < 3; c++) {
        for (unsigned r = 0; r < 3; r++)
            block->columns[c][r] = columns[c][r] * scale;
    }
}

static void write_material(struct gl_context *gl, unsigned attribute, void *words)
{
    memcpy(words, gl->current[attribute], sizeof(struct tracker_material_block));
}

static void write_scene(struct gl_context *gl, unsigned which, void *words)
{
    (void)which;
    memcpy(words, gl->lighting.ambient, sizeof(struct tracker_scene_block));
}

static void divide(const float *v, double divisor, float *result)
{
    for (unsigned c = 0; c < 3; c++)
        result[c] = divisor == 0 ? 0 : v[c] / divisor;
}

static void normalize(const float *v, float *result)
{
    divide(v, sqrt((double)v[0] * v[0] + (double)v[1] * v[1] + (double)v[2] * v[2]), result);
}

static void write_light(struct gl_context *gl, unsigned which, void *words)
{
    const struct gl_light *light = &gl->lighting.lights[which];
    struct tracker_light_block *block = words;
    memcpy(block->ambient, light->ambient, sizeof block->ambient);
    memcpy(block->diffuse, light->diffuse, sizeof block->diffuse);
    memcpy(block->specular, light->specular, sizeof block->specular);
    if (light->position[3] != 0) {
        divide(light->position, light->position[3], block->position);
        return;
    }
    normalize(light->position, block->position);
    float halfway[3] = {block->position[0], block->position[1], block->position[2] + 1};
    normalize(halfway, block->halfway);
}

static void write_falloff(struct gl_context *gl, unsigned which, void *words)
{
    const struct gl_light *light = &gl->lighting.lights[which];
    struct tracker_falloff_block *block = words;
    memcpy(block->attenuation, light->attenuation, sizeof block->attenuation);
    normalize(light->spot_direction, block->spot_direction);
    block->spot_exponent = light->spot_exponent;
    block->spot_cosine = cos(light->spot_cutoff * M_PI / 180);
}

static void write_texgen(struct gl_context *gl, unsigned unit, void *words)
{
    const struct gl_texgen *texgen = &gl->transform.texgen[unit];
    struct tracker_texgen_block *block = words;
    for (unsigned c = 0; c < 4; c++) {
        bool in_eye_space = texgen->mode[c] == GL_EYE_LINEAR;
        memcpy(block->planes[c], in_eye_space ? texgen->eye_plane[c] : texgen->object_plane[c],
               sizeof block->planes[c]);
    }
}

static void write_clip_plane(struct gl_context *gl, unsigned plane, void *words)
{
    memcpy(words, gl->transform.clip_planes[plane], sizeof(struct tracker_clip_block));
}

static void write_point(struct gl_context *gl, unsigned which, void *words)
{
    (void)which;
    const struct gl_point *point = &gl->point;
    float limit = gl->screen->limits.point_size;
    struct tracker_point_block *block = words;
    block->size = point->size;
    block->minimum = UTIL_MIN(point->size_min, limit);
    block->maximum = UTIL_MIN(point->size_max, limit);
    block->fade_threshold = UTIL_MIN(point->fade_threshold, limit);
    memcpy(block->attenuation, point->attenuation, sizeof block->attenuation);
}

static const struct {
    uint32_t inputs;
    void (*write)(struct gl_context *gl, unsigned which, void *words);
} writers[] = {
    [TRACKER_BLOCK_CLIP_MATRIX] = {GL_DIRTY_MODELVIEW | GL_DIRTY_PROJECTION, write_clip_matrix},
    [TRACKER_BLOCK_MODELVIEW] = {GL_DIRTY_MODELVIEW, write_modelview},
    [TRACKER_BLOCK_NORMAL_MATRIX] = {GL_DIRTY_MODELVIEW | GL_DIRTY_TRANSFORM, write_normal_matrix},
    [TRACKER_BLOCK_MATERIAL] = {GL_DIRTY_MATERIAL, write_material},
    [TRACKER_BLOCK_SCENE] = {GL_DIRTY_LIGHTING, write_scene},
    [TRACKER_BLOCK_LIGHT] = {GL_DIRTY_LIGHTING, write_light},
    [TRACKER_BLOCK_FALLOFF] = {GL_DIRTY_LIGHTING, write_falloff},
    [TRACKER_BLOCK_TEXGEN] = {GL_DIRTY_TEXGEN, write_texgen},
    [TRACKER_BLOCK_TEXTURE_MATRIX] = {GL_DIRTY_TEXTURE_MATRIX, write_texture_matrix},
    [TRACKER_BLOCK_CLIP_PLANE] = {GL_DIRTY_TRANSFORM, write_clip_plane},
    [TRACKER_BLOCK_POINT] = {GL_DIRTY_POINT, write_point},
};

void tracker_update_vertex_uniforms(struct tracker *tracker)
{
    const struct tracker_vertex_layout *layout = &tracker->vertex_program->layout;
    uint32_t dirty = tracker->uniform_dirty;
    tracker->uniform_dirty = 0;
    for (unsigned i = 0; i < layout->block_count; i++) {
        struct tracker_block_place place = layout->blocks[i];
        if (!(dirty & writers[place.kind].inputs))
            continue;
        writers[place.kind].write(&tracker->gl, place.which,
                                  &tracker->vertex_uniforms[place.first_word]);
        tracker->gl.pipe->dirty |= PIPE_DIRTY_VERTEX_UNIFORMS;
    }
}
