/* Builds the key of the vertex program for one use. It starts from the slots that are wanted, and
 * describes only the state that those depend on. */
#include "tracker/state/keys.h"
#include "tracker/state/rasterizer.h"

static uint64_t drawn_slots(struct tracker_vertex_key *key, const struct gl_context *gl,
                            enum pipe_shape drawn)
{
    const struct pipe_state *state = &gl->pipe->state;
    unsigned shapes = tracker_rasterized_shapes(&state->rasterizer, drawn);
    uint64_t slots = 0;
    for (uint64_t left = shapes; left;)
        slots |= state->fragment_programs[util_take_bit(&left)]->interface.inputs;

    if (shapes & 1U << PIPE_SHAPE_POINT) {
        key->fade = tracker_points_fade(gl);
        if (key->fade || tracker_attenuates(gl->point.attenuation))
            slots |= tracker_slots(IR_SLOT_POINT_SIZE, 1);
    }
    bool has_back_colors = drawn == PIPE_SHAPE_POLYGON && !key->fade;
    return has_back_colors ? slots : slots & ~tracker_slots(IR_SLOT_BACK_COLOR, 7);
}

static uint64_t captured_slots(const struct gl_context *gl, enum gl_capture_detail detail)
{
    if (detail == GL_CAPTURE_WINDOW)
        return 0;
    uint64_t slots = tracker_slots(IR_SLOT_COLOR, detail == GL_CAPTURE_ALL ? 7 : 4);
    if (gl->lighting.enabled && gl->lighting.two_side)
        slots |= slots << IR_SLOT_BACK_DISTANCE;
    if (detail == GL_CAPTURE_FEEDBACK)
        return slots | tracker_slots(IR_SLOT_TEXTURE, 4);
    return slots | tracker_slots(IR_SLOT_FOG, 1) |
           tracker_slots(IR_SLOT_TEXTURE, 4 * GL_UNIT_COUNT);
}

static uint64_t geometry_slots(const struct tracker *tracker, bool polygons)
{
    const struct gl_context *gl = &tracker->gl;
    uint64_t slots = 0;
    for (unsigned plane = 0; plane < GL_CLIP_PLANE_COUNT; plane++)
        slots |= (uint64_t)gl->transform.clip_enabled[plane] << (IR_SLOT_CLIP_DISTANCE + plane);

    unsigned modes = tracker_rasterized_shapes(&gl->pipe->state.rasterizer, PIPE_SHAPE_POLYGON);
    if (polygons && modes != 1U << PIPE_SHAPE_POLYGON &&
        tracker->vertices.unusual & 1U << GL_ATTRIBUTE_EDGE_FLAG)
        slots |= tracker_slots(IR_SLOT_EDGE_FLAG, 1);
    return slots;
}

static unsigned light_flags(const struct gl_light *light, bool material_shines)
{
    if (!light->enabled)
        return 0;
    unsigned flags = TRACKER_LIGHT_ENABLED;
    if (light->position[3] != 0)
        flags |= TRACKER_LIGHT_POSITIONAL;
    if (light->position[3] != 0 && tracker_attenuates(light->attenuation))
        flags |= TRACKER_LIGHT_ATTENUATED;
    if (light->spot_cutoff != 180)
        flags |= TRACKER_LIGHT_SPOT;
    if (material_shines && !tracker_is_black(light->specular))
        flags |= TRACKER_LIGHT_SPECULAR;
    return flags;
}

/* True if lighting needs the vertex's position. */
static bool describe_lighting(struct tracker_lighting_key *key, const struct tracker *tracker)
{
    const struct gl_lighting *lighting = &tracker->gl.lighting;
    bool indices = gl_is_index_mode(&tracker->gl);
    key->enabled = true;
    key->tracked =
        gl_tracked_materials(indices ? &lighting->index_material : &lighting->color_material);
    key->varying = tracker->vertices.varying & GL_ATTRIBUTE_MATERIAL_MASK & ~key->tracked;

    uint32_t specular = gl_material_attributes(GL_FRONT_AND_BACK, GL_SPECULAR);
    bool shines = indices || tracker->material_shines || (key->tracked | key->varying) & specular;
    unsigned all_flags = 0;
    for (unsigned light = 0; light < GL_LIGHT_COUNT; light++) {
        key->lights[light] = light_flags(&lighting->lights[light], shines);
        all_flags |= key->lights[light];
    }
    if (all_flags & TRACKER_LIGHT_SPECULAR) {
        key->local_viewer = lighting->local_viewer;
        key->separate_specular = !indices && lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
    }
    return key->local_viewer || all_flags & TRACKER_LIGHT_POSITIONAL;
}

/* True if the coordinates depend on the normal. */
static bool describe_coordinates(struct tracker_coordinates_key *key, const struct tracker *tracker,
                                 unsigned unit)
{
    const struct gl_texgen *texgen = &tracker->gl.transform.texgen[unit];
    bool needs_normal = false;
    key->has_matrix = tracker->matrix_units >> unit & 1;
    for (unsigned c = 0; c < 4; c++) {
        if (!texgen->enabled[c])
            continue;
        key->generation[c] = texgen->mode[c];
        needs_normal |= texgen->mode[c] != GL_OBJECT_LINEAR && texgen->mode[c] != GL_EYE_LINEAR;
    }
    return needs_normal;
}

static void describe_outputs(struct tracker_vertex_key *key, const struct tracker *tracker)
{
    const struct gl_context *gl = &tracker->gl;
    uint64_t colors = tracker_slots(IR_SLOT_COLOR, 7) | tracker_slots(IR_SLOT_BACK_COLOR, 7);
    bool needs_eye_point = key->outputs & tracker_slots(IR_SLOT_POINT_SIZE, 1);
    bool needs_normal = false;

    if (key->outputs & colors && gl->lighting.enabled) {
        needs_eye_point |= describe_lighting(&key->lighting, tracker);
        needs_normal = true;
    }
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        if (key->outputs & tracker_slots(IR_SLOT_TEXTURE + 4 * unit, 4))
            needs_normal |= describe_coordinates(&key->coordinates[unit], tracker, unit);
    }
    key->normalize = needs_normal && gl->transform.normalize;
    key->homogeneous_eye =
        needs_eye_point &&
        (tracker->projective_modelview || tracker->vertices.unusual & 1U << GL_ATTRIBUTE_POSITION);
    key->fog_coordinate = key->outputs & tracker_slots(IR_SLOT_FOG, 1) &&
                          gl->fog.coordinate_source == GL_FOG_COORDINATE;
}

void tracker_vertex_key_init(struct tracker_vertex_key *key, const struct tracker *tracker,
                             unsigned use)
{
    const struct gl_context *gl = &tracker->gl;
    bool captures = use >= TRACKER_USE_CAPTURE;
    memset(key, 0, sizeof *key);
    key->index_bits = gl->visual.index_bits;
    key->float_colors = captures;
    key->outputs =
        captures ? captured_slots(gl, use - TRACKER_USE_CAPTURE) : drawn_slots(key, gl, use);
    key->outputs |= geometry_slots(tracker, captures || use == PIPE_SHAPE_POLYGON);
    describe_outputs(key, tracker);
}
