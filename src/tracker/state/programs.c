/* Chooses programs in three steps of rising cost: the last choice still stands, the key has come
 * out the same, or a cache has the key. Only then is a program generated. */
#include "tracker/state/programs.h"

#include "tracker/state/keys.h"
#include "tracker/state/vertex_uniforms.h"

enum {
    VERTEX_CACHE_SIZE = 512,
    FRAGMENT_CACHE_SIZE = 1024,
};

static void release_vertex_program(void *program)
{
    tracker_vertex_program_release(program);
}

static void release_fragment_program(void *program)
{
    ir_program_release(program);
}

static void assign_vertex_program(struct tracker_vertex_program **holder,
                                  struct tracker_vertex_program *program)
{
    util_reference_take(&program->reference);
    tracker_vertex_program_release(*holder);
    *holder = program;
}

void tracker_programs_init(struct tracker *tracker)
{
    util_cache_init(&tracker->vertex_programs, sizeof(struct tracker_vertex_key), VERTEX_CACHE_SIZE,
                    release_vertex_program);
    util_cache_init(&tracker->fragment_programs, sizeof(struct tracker_fragment_key),
                    FRAGMENT_CACHE_SIZE, release_fragment_program);
}

void tracker_programs_finish(struct tracker *tracker)
{
    for (unsigned shape = 0; shape < PIPE_SHAPE_COUNT; shape++)
        ir_program_release(tracker->fragment_choices[shape].program);
    for (unsigned use = 0; use < TRACKER_USE_COUNT; use++)
        tracker_vertex_program_release(tracker->vertex_choices[use].program);
    tracker_vertex_program_release(tracker->vertex_program);
    util_cache_finish(&tracker->vertex_programs);
    util_cache_finish(&tracker->fragment_programs);
}

static bool choose_fragment_program(struct tracker *tracker, enum pipe_shape shape)
{
    struct tracker_fragment_choice *choice = &tracker->fragment_choices[shape];
    struct tracker_fragment_key key;
    tracker_fragment_key_init(&key, tracker, shape);
    if (!tracker_replace(&choice->key, &key, sizeof key) && choice->matches_key)
        return true;

    choice->matches_key = false;
    struct ir_program *program = util_cache_find(&tracker->fragment_programs, &key);
    if (!program) {
        program = tracker_fragment_program_create(&key);
        if (!program || !util_cache_insert(&tracker->fragment_programs, &key, program))
            return false;
    }
    if (!choice->program || choice->program->interface.inputs != program->interface.inputs)
        tracker->fresh_vertex_uses = 0;
    ir_program_retain(program);
    ir_program_release(choice->program);
    choice->program = program;
    choice->matches_key = true;
    tracker->gl.pipe->state.fragment_programs[shape] = program;
    tracker->gl.pipe->dirty |= PIPE_DIRTY_FRAGMENT_PROGRAMS;
    return true;
}

bool tracker_bind_fragment_programs(struct tracker *tracker, unsigned shapes)
{
    for (uint64_t stale = shapes & ~tracker->fresh_fragment_shapes; stale;) {
        enum pipe_shape shape = util_take_bit(&stale);
        if (!choose_fragment_program(tracker, shape))
            return false;
        tracker->fresh_fragment_shapes |= 1U << shape;
    }
    return true;
}

static bool choose_vertex_program(struct tracker *tracker, unsigned use)
{
    struct tracker_vertex_choice *choice = &tracker->vertex_choices[use];
    struct tracker_vertex_key key;
    tracker_vertex_key_init(&key, tracker, use);
    if (!tracker_replace(&choice->key, &key, sizeof key) && choice->matches_key)
        return true;

    choice->matches_key = false;
    struct tracker_vertex_program *program = util_cache_find(&tracker->vertex_programs, &key);
    if (!program) {
        program = tracker_vertex_program_create(&key);
        if (!program || !util_cache_insert(&tracker->vertex_programs, &key, program))
            return false;
    }
    assign_vertex_program(&choice->program, program);
    choice->matches_key = true;
    return true;
}

bool tracker_bind_vertex_program(struct tracker *tracker, unsigned use)
{
    if (!(tracker->fresh_vertex_uses & 1U << use)) {
        if (!choose_vertex_program(tracker, use))
            return false;
        tracker->fresh_vertex_uses |= 1U << use;
    }

    struct tracker_vertex_program *program = tracker->vertex_choices[use].program;
    if (program != tracker->vertex_program) {
        assign_vertex_program(&tracker->vertex_program, program);
        tracker->gl.pipe->state.vertex_program = program->ir;
        tracker->gl.pipe->dirty |= PIPE_DIRTY_VERTEX_PROGRAM;
        tracker->uniform_dirty = GL_DIRTY_ALL;
    }
    if (tracker->uniform_dirty)
        tracker_update_vertex_uniforms(tracker);
    return true;
}
