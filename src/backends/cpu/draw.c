/* Geometry is done before a draw returns, so the program's arrays need no copy: a small draw on the
 * calling thread, and a large one a piece at a time on all of them. */
#include "backends/cpu/draw.h"

#include <math.h>

#include "backends/cpu/state.h"
#include "util/thread.h"

enum {
    PIECES_IN_A_ROUND = 64,
    PIECES_FOR_EACH_THREAD = 8
};

static void draw_piece(const struct cpu_context *context, struct cpu_writer *writer,
                       struct cpu_worker *worker, struct geometry_cursor *cursor)
{
    const struct geometry_stage *stage = &context->stage;
    struct geometry_piece *piece = &worker->piece;
    if (!geometry_piece_assemble(piece, stage, cursor))
        return;
    size_t size = geometry_piece_size(piece, stage);
    union geometry_word *vertices = cpu_writer_allocate(writer, size);
    if (!vertices)
        return;
    geometry_piece_shade(piece, stage, vertices, &worker->scratch);
    size_t used = (size_t)piece->vertex_count * stage->stride * sizeof *vertices;
    cpu_arena_give_back(writer->arena, size - used);

    size_t before = writer->primitive_count;
    unsigned char *end = writer->arena->next;
    context->set_up(writer, piece);
    if (writer->primitive_count == before && writer->arena->next == end)
        cpu_arena_give_back(writer->arena, used);
}

/* Each piece writes batches of its own, which are joined in order afterwards. */
struct round {
    struct cpu_job job;
    const struct cpu_context *context;
    const struct cpu_writer *model;
    struct round_piece {
        struct geometry_cursor start;
        struct cpu_batch_list batches;
        size_t primitive_count;
        bool failed;
    } pieces[PIECES_IN_A_ROUND];
};

static void run_round_piece(struct cpu_job *job, unsigned task, struct cpu_worker *worker)
{
    struct round *round = UTIL_CONTAINER(job, struct round, job);
    struct round_piece piece = round->pieces[task];
    struct cpu_writer writer = *round->model;
    writer.arena = &writer.scene->arenas[worker->number];
    writer.batches = &piece.batches;
    draw_piece(round->context, &writer, worker, &piece.start);
    piece.primitive_count = writer.primitive_count;
    piece.failed = writer.failed;
    round->pieces[task] = piece;
}

static void draw_round(struct cpu_context *context, struct cpu_writer *writer,
                       struct geometry_cursor *cursor)
{
    struct round round;
    round.job = (struct cpu_job){.run = run_round_piece};
    round.context = context;
    round.model = writer;
    unsigned most = UTIL_MIN(PIECES_FOR_EACH_THREAD * util_options()->threads, PIECES_IN_A_ROUND);
    unsigned count = 0;
    for (; count < most; count++) {
        round.pieces[count] = (struct round_piece){.start = *cursor};
        if (!geometry_skip_piece(&context->stage, cursor))
            break;
    }
    cpu_job_start(&round.job, count, true);
    cpu_job_finish(&round.job, &context->queue.worker);

    struct cpu_batch_list *all = writer->batches;
    for (unsigned i = 0; i < count; i++) {
        const struct round_piece *piece = &round.pieces[i];
        writer->primitive_count += piece->primitive_count;
        writer->failed |= piece->failed;
        if (!piece->batches.first)
            continue;
        *(all->last ? &all->last->next : &all->first) = piece->batches.first;
        all->last = piece->batches.last;
    }
}

/* The guard band lets polygons spill over the viewport, so they are cut to it here. Other shapes
 * are clipped by their vertices, and may reach beyond it by their width. Either way, a viewport
 * that is far from the framebuffer draws nothing, so coordinates stay small. */
static struct util_rectangle scissor_of(const struct pipe_state *state,
                                        const struct geometry_stage *stage)
{
    int32_t limits[2][2];
    for (unsigned axis = 0; axis < 2; axis++) {
        float reach =
            fabsf(state->viewport.scale[axis]) + (stage->has_guard_band ? 0 : CPU_MAX_WIDTH);
        for (unsigned side = 0; side < 2; side++) {
            float limit = state->viewport.offset[axis] + (side ? reach : -reach);
            limits[side][axis] = (int32_t)(UTIL_CLAMP(limit, 0, CPU_MAX_SURFACE_SIZE) + 0.5F);
        }
    }
    return util_rectangle_intersect(
        state->scissor,
        (struct util_rectangle){limits[0][0], limits[0][1], limits[1][0], limits[1][1]});
}

static unsigned shapes_of(const struct geometry_stage *stage)
{
    if (stage->shape != PIPE_SHAPE_POLYGON)
        return 1U << stage->shape;
    unsigned shapes = 0;
    for (unsigned face = 0; face < 2; face++)
        shapes |= (unsigned)!stage->rasterizer->cull[face] << stage->rasterizer->polygon_mode[face];
    return shapes;
}

static bool draw_pieces(struct cpu_context *context, const struct pipe_draw *draw)
{
    struct pipe_context *pipe = &context->base;
    struct geometry_stage *stage = &context->stage;
    if (!geometry_stage_prepare(stage, pipe, &pipe->state, pipe->dirty, draw, true))
        return false;
    if (stage->is_empty)
        return true;
    struct util_rectangle scissor = scissor_of(&pipe->state, stage);
    unsigned shapes = shapes_of(stage);
    if (!shapes || util_rectangle_is_empty(scissor))
        return true;

    /* A stipple's count runs on from one piece into the next. */
    bool is_serial = shapes >> PIPE_SHAPE_LINE & 1 && stage->rasterizer->line_stipple_factor;
    uint32_t stipple_count = 0;
    for (struct geometry_cursor cursor = {0}; cursor.range < draw->range_count;) {
        if (!cpu_state_update(context, shapes))
            return false;
        stage->stale = 0;
        struct cpu_writer writer = cpu_writer_open(context, scissor);
        writer.stipple_count = stipple_count;
        struct geometry_cursor after = cursor;
        geometry_skip_piece(stage, &after);
        if (is_serial || after.range == draw->range_count || util_options()->threads == 1)
            draw_piece(context, &writer, &context->queue.worker, &cursor);
        else
            draw_round(context, &writer, &cursor);
        stipple_count = writer.stipple_count;
        if (!cpu_writer_close(context, &writer))
            return false;
    }
    return true;
}

bool cpu_draw(struct pipe_context *pipe, const struct pipe_draw *draw)
{
    cpu_context(pipe)->draw_count++;
    util_float_mode mode = util_float_mode_enter();
    bool is_drawn = draw_pieces(cpu_context(pipe), draw);
    util_float_mode_leave(mode);
    return is_drawn;
}
