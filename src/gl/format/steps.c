/* One function for each operation of section 3.6.5, but for convolution. */
#include "gl/format/steps.h"

#include "gl/format/span.h"

static bool changes_colors(const struct gl_scale_bias *by)
{
    bool changes = false;
    for (unsigned c = 0; c < 4; c++)
        changes |= by->scale[c] != 1 || by->bias[c] != 0;
    return changes;
}

static enum gl_filter_kind choose_filter(const struct gl_pixel_mode *mode, unsigned dimensions)
{
    if (dimensions == 1 && mode->filter_enabled[GL_FILTER_1D])
        return GL_FILTER_1D;
    if (dimensions == 2 && mode->filter_enabled[GL_FILTER_2D])
        return GL_FILTER_2D;
    if (dimensions == 2 && mode->filter_enabled[GL_FILTER_SEPARABLE])
        return GL_FILTER_SEPARABLE;
    return GL_FILTER_COUNT;
}

static unsigned imaging_steps(const struct gl_transfer *transfer)
{
    const struct gl_pixel_state *pixel = transfer->pixel;
    const struct gl_pixel_mode *mode = &pixel->mode;
    unsigned steps = 0;
    for (unsigned stage = 0; stage < GL_TABLE_COUNT; stage++) {
        if (mode->table_enabled[stage] && pixel->tables[stage].width)
            steps |= GL_STEP_TABLE << stage;
    }
    if (transfer->filter != GL_FILTER_COUNT)
        steps |= GL_STEP_CONVOLUTION;
    if (transfer->matrix || changes_colors(&mode->after_matrix))
        steps |= GL_STEP_MATRIX;
    if (mode->histogram_enabled) {
        steps |= pixel->histogram.width ? GL_STEP_HISTOGRAM : 0;
        steps |= pixel->histogram.sink ? GL_STEP_SINK : 0;
    }
    if (mode->minmax_enabled && !(steps & GL_STEP_SINK))
        steps |= GL_STEP_MINMAX | (pixel->minmax.sink ? GL_STEP_SINK : 0);
    return steps;
}

struct gl_transfer gl_transfer_plan(struct gl_pixel_state *pixel, const float *matrix,
                                    unsigned dimensions, unsigned from_planes, unsigned to_planes)
{
    const struct gl_pixel_mode *mode = &pixel->mode;
    struct gl_transfer transfer = {.planes = to_planes,
                                   .pixel = pixel,
                                   .matrix = matrix,
                                   .filter = choose_filter(mode, dimensions)};
    bool has_indices = from_planes == GL_PLANE_INDEX || (to_planes & GL_PLANE_STENCIL);
    if (has_indices && (mode->index_shift || mode->index_offset))
        transfer.steps |= GL_STEP_SHIFT_OFFSET;
    if (to_planes == GL_PLANE_INDEX && mode->map_color)
        transfer.steps |= GL_STEP_INDEX_MAP;
    if ((to_planes & GL_PLANE_STENCIL) && mode->map_stencil)
        transfer.steps |= GL_STEP_STENCIL_MAP;
    if ((to_planes & GL_PLANE_DEPTH) && (mode->depth_scale != 1 || mode->depth_bias != 0))
        transfer.steps |= GL_STEP_DEPTH;
    if (to_planes != GL_PLANE_COLOR)
        return transfer;

    if (has_indices) {
        transfer.steps |= GL_STEP_INDEX_TO_COLOR;
    } else {
        transfer.steps |= changes_colors(&mode->color) ? GL_STEP_SCALE_BIAS : 0;
        transfer.steps |= mode->map_color ? GL_STEP_COLOR_MAP : 0;
    }
    transfer.steps |= imaging_steps(&transfer);
    return transfer;
}

void gl_steps_scale_and_bias(const struct gl_scale_bias *by, float (*colors)[4], size_t count)
{
    struct gl_scale_bias copy = *by;
    for (size_t i = 0; i < count; i++) {
        for (unsigned c = 0; c < 4; c++)
            colors[i][c] = colors[i][c] * copy.scale[c] + copy.bias[c];
    }
}

/* The entry of a table that a component selects. */
static int32_t address_of(float component, int32_t size)
{
    return (int32_t)(UTIL_CLAMP(component, 0.0F, 1.0F) * (size - 1) + 0.5);
}

static double look_up(const struct gl_pixel_map *map, uint32_t index)
{
    return map->values ? map->values[index] : 0;
}

static void map_colors(const struct gl_pixel_map maps[4], float (*colors)[4], size_t count)
{
    for (unsigned c = 0; c < 4; c++) {
        for (size_t i = 0; i < count; i++)
            colors[i][c] = look_up(&maps[c], address_of(colors[i][c], maps[c].size));
    }
}

static void apply_table(const struct gl_transfer *transfer, enum gl_color_table_stage stage,
                        float (*colors)[4], size_t count)
{
    if (!(transfer->steps & GL_STEP_TABLE << stage))
        return;
    const struct gl_color_table *table = &transfer->pixel->tables[stage];
    float(*entries)[4] = table->entries;
    for (unsigned c = 0; c < 4; c++) {
        int8_t feed = table->format->base->feeds[c];
        for (size_t i = 0; feed >= 0 && i < count; i++)
            colors[i][c] = entries[address_of(colors[i][c], table->width)][feed];
    }
}

static void apply_matrix(const float *m, float (*colors)[4], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float r = colors[i][0], g = colors[i][1], b = colors[i][2], a = colors[i][3];
        for (unsigned c = 0; c < 4; c++)
            colors[i][c] = m[c] * r + m[4 + c] * g + m[8 + c] * b + m[12 + c] * a;
    }
}

static void count_colors(struct gl_histogram *histogram, float (*colors)[4], size_t count)
{
    for (unsigned c = 0; c < 4; c++) {
        if (!(histogram->format->base->channels & 1 << c))
            continue;
        for (size_t i = 0; i < count; i++)
            histogram->counts[address_of(colors[i][c], histogram->width)][c]++;
    }
}

static void track_extremes(struct gl_minmax *minmax, float (*colors)[4], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (unsigned c = 0; c < 4; c++) {
            minmax->extremes[0][c] = UTIL_MIN(colors[i][c], minmax->extremes[0][c]);
            minmax->extremes[1][c] = UTIL_MAX(colors[i][c], minmax->extremes[1][c]);
        }
    }
}

void gl_steps_before_convolution(const struct gl_transfer *transfer, float (*colors)[4],
                                 size_t count)
{
    if (transfer->steps & GL_STEP_SCALE_BIAS)
        gl_steps_scale_and_bias(&transfer->pixel->mode.color, colors, count);
    if (transfer->steps & GL_STEP_COLOR_MAP)
        map_colors(&transfer->pixel->maps[GL_MAP_R_TO_R], colors, count);
    apply_table(transfer, GL_TABLE_FIRST, colors, count);
}

void gl_steps_after_convolution(const struct gl_transfer *transfer, float (*colors)[4],
                                size_t count)
{
    struct gl_pixel_state *pixel = transfer->pixel;
    if (transfer->steps & GL_STEP_CONVOLUTION)
        gl_steps_scale_and_bias(&pixel->mode.after_convolution, colors, count);
    apply_table(transfer, GL_TABLE_AFTER_CONVOLUTION, colors, count);
    if (transfer->steps & GL_STEP_MATRIX) {
        if (transfer->matrix)
            apply_matrix(transfer->matrix, colors, count);
        gl_steps_scale_and_bias(&pixel->mode.after_matrix, colors, count);
    }
    apply_table(transfer, GL_TABLE_AFTER_MATRIX, colors, count);
    if (transfer->steps & GL_STEP_HISTOGRAM)
        count_colors(&pixel->histogram, colors, count);
    if (transfer->steps & GL_STEP_MINMAX)
        track_extremes(&pixel->minmax, colors, count);
}

void gl_steps_on_indices(const struct gl_transfer *transfer, uint32_t *indices, size_t count)
{
    if (transfer->steps & GL_STEP_SHIFT_OFFSET) {
        uint32_t offset = transfer->pixel->mode.index_offset;
        for (size_t i = 0; i < count; i++)
            indices[i] += offset;
    }
    if (transfer->steps & (GL_STEP_INDEX_MAP | GL_STEP_STENCIL_MAP)) {
        bool stencil = transfer->steps & GL_STEP_STENCIL_MAP;
        const struct gl_pixel_map *map =
            &transfer->pixel->maps[stencil ? GL_MAP_S_TO_S : GL_MAP_I_TO_I];
        for (size_t i = 0; i < count; i++)
            indices[i] = gl_index_of(look_up(map, indices[i] & (map->size - 1)));
    }
}

void gl_steps_index_to_color(const struct gl_transfer *transfer, const uint32_t *indices,
                             float (*colors)[4], size_t count)
{
    for (unsigned c = 0; c < 4; c++) {
        const struct gl_pixel_map *map = &transfer->pixel->maps[GL_MAP_I_TO_R + c];
        for (size_t i = 0; i < count; i++)
            colors[i][c] = look_up(map, indices[i] & (map->size - 1));
    }
}

void gl_steps_on_depths(const struct gl_transfer *transfer, double *depths, size_t count)
{
    if (!(transfer->steps & GL_STEP_DEPTH))
        return;
    const struct gl_pixel_mode *mode = &transfer->pixel->mode;
    for (size_t i = 0; i < count; i++)
        depths[i] = depths[i] * mode->depth_scale + mode->depth_bias;
}
