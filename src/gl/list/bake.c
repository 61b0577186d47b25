/* Turns runs of whole primitives in a display list into meshes.
 *
 *     Begin Color(red) Normal(a) Vertex Normal(b) Vertex End  Begin Vertex Vertex End
 * ->  Color(red) Normal(a)  Mesh{position, normal}  Normal(b)
 *
 * An attribute can vary in a mesh only if the list has set it before the first vertex, since its
 * value is otherwise unknown until the list is called. Whatever cannot be baked stays as it is, and
 * goes through immediate mode: a dangling attribute, half a primitive, or an error.
 */
#include "gl/list/list.h"
#include "gl/list/mesh.h"
#include "gl/vertex/batch.h"
#include "gl/vertex/nodes.h"
#include "gl/vertex/submit.h"

#include <stdlib.h>

enum {
    VERTEX_LIMIT = 1 << 30
};

/* The attributes that the list has set, as of some node. */
struct knowledge {
    uint32_t known;
    float values[GL_ATTRIBUTE_COUNT][4];
};

/* Whole primitives of one shape, with only attributes in and between them. */
struct run {
    const struct gl_node *last; /* its last glEnd, or NULL if there is no run */
    uint32_t varying;
    uint8_t sizes[GL_ATTRIBUTE_COUNT];
    uint32_t vertex_count, primitive_count;
};

struct baker {
    const struct gl_recording *source;
    struct gl_recording result; /* owns nothing until it replaces the source */
    struct knowledge knowledge;
    char *vertices;
    size_t size, capacity;
};

static const struct gl_attribute_payload *attribute_of(const struct gl_node *node)
{
    return node->type == &gl_attribute_node ? (const void *)(node + 1) : NULL;
}

static GLenum mode_of(const struct gl_node *begin)
{
    return *(const GLenum *)(begin + 1);
}

/* Returns true if that is news. */
static bool learn(struct knowledge *knowledge, const struct gl_attribute_payload *node)
{
    void *value = knowledge->values[node->attribute];
    bool news = !(knowledge->known >> node->attribute & 1) ||
                memcmp(value, (const void *)node->value, sizeof node->value) != 0;
    knowledge->known |= 1U << node->attribute;
    memcpy(value, node->value, sizeof node->value);
    return news;
}

struct scan {
    struct run run;
    struct knowledge knowledge;
    uint32_t changed; /* since the first vertex */
    bool in_primitive;
};

static bool scan_vertex(struct scan *scan, const struct gl_attribute_payload *node)
{
    struct run *run = &scan->run;
    run->varying |= scan->changed;
    run->sizes[GL_ATTRIBUTE_POSITION] = UTIL_MAX(run->sizes[GL_ATTRIBUTE_POSITION], node->size);
    return scan->in_primitive && ++run->vertex_count < VERTEX_LIMIT;
}

static bool scan_attribute(struct scan *scan, const struct gl_attribute_payload *node)
{
    struct run *run = &scan->run;
    unsigned attribute = node->attribute;
    uint32_t bit = 1U << attribute;
    if (run->vertex_count && !(scan->knowledge.known & bit))
        return false;
    unsigned old_size = gl_significant_size(scan->knowledge.values[attribute]);
    if (!learn(&scan->knowledge, node) || !run->vertex_count)
        return true;
    if (!(scan->changed & bit) && !scan->in_primitive && run->vertex_count > GL_WORTH_A_DRAW)
        return false;
    scan->changed |= bit;
    run->sizes[attribute] = UTIL_MAX(run->sizes[attribute], UTIL_MAX(node->size, old_size));
    return true;
}

static struct run find_run(const struct baker *baker, const struct gl_node *begin)
{
    struct run whole = {0};
    struct scan scan = {
        .run = {.varying = 1U << GL_ATTRIBUTE_POSITION, .sizes[GL_ATTRIBUTE_POSITION] = 3},
        .knowledge = baker->knowledge,
    };
    bool fits = true;
    for (const struct gl_node *node = begin; node && fits;
         node = gl_next_node(baker->source, node)) {
        const struct gl_attribute_payload *attribute = attribute_of(node);
        if (attribute && attribute->attribute == GL_ATTRIBUTE_POSITION) {
            fits = scan_vertex(&scan, attribute);
        } else if (attribute) {
            fits = scan_attribute(&scan, attribute);
        } else if (node->type == &gl_begin_node) {
            fits = !scan.in_primitive && mode_of(node) <= GL_POLYGON &&
                   pipe_primitive_shape(mode_of(node)) == pipe_primitive_shape(mode_of(begin));
            scan.in_primitive = true;
        } else if (node->type == &gl_end_node && scan.in_primitive) {
            scan.in_primitive = false;
            scan.run.last = node;
            scan.run.primitive_count++;
            whole = scan.run;
        } else {
            fits = false;
        }
    }
    return whole;
}

static void copy_node(struct baker *baker, const struct gl_node *node)
{
    size_t size = node->size - sizeof *node;
    void *payload = gl_recording_append(&baker->result, node->type, size);
    if (payload)
        memcpy(payload, node + 1, size);

    /* Any other command might change the current values, as glCallList and glPopAttrib do. */
    if (attribute_of(node))
        learn(&baker->knowledge, attribute_of(node));
    else if (node->type != &gl_begin_node && node->type != &gl_end_node)
        baker->knowledge.known = 0;
}

static void set_known_values(struct baker *baker, uint64_t attributes)
{
    while (attributes) {
        unsigned attribute = util_take_bit(&attributes);
        struct gl_attribute_payload *node =
            gl_recording_append(&baker->result, &gl_attribute_node, sizeof *node);
        if (!node)
            return;
        memcpy(node->value, baker->knowledge.values[attribute], sizeof node->value);
        node->attribute = attribute;
        node->size = gl_significant_size(node->value);
    }
}

static bool reserve_vertices(struct baker *baker, uint64_t size)
{
    if (size <= baker->capacity - baker->size)
        return true;
    uint64_t capacity = UTIL_MAX(baker->size + size, baker->capacity * UINT64_C(2));
    char *vertices = capacity <= INT32_MAX ? realloc(baker->vertices, (size_t)capacity) : NULL;
    if (!vertices)
        return false;
    baker->vertices = vertices;
    baker->capacity = (size_t)capacity;
    return true;
}

static struct gl_mesh *start_mesh(struct baker *baker, const struct run *run)
{
    struct gl_mesh *mesh = gl_recording_append(
        &baker->result, &gl_mesh_node, sizeof *mesh + run->primitive_count * sizeof *mesh->ranges);
    if (!mesh)
        return NULL;
    mesh->offset = baker->size;
    mesh->varying = run->varying;
    memcpy(mesh->sizes, run->sizes, sizeof mesh->sizes);
    for (uint64_t varying = run->varying; varying;)
        mesh->stride += run->sizes[util_take_bit(&varying)] * sizeof(float);
    mesh->has_bounds = run->sizes[GL_ATTRIBUTE_POSITION] == 3;
    for (int axis = 0; axis < 3; axis++) {
        mesh->lowest[axis] = INFINITY;
        mesh->highest[axis] = -INFINITY;
    }
    if (!reserve_vertices(baker, (uint64_t)run->vertex_count * mesh->stride))
        baker->result.failed = true;
    return baker->result.failed ? NULL : mesh;
}

static void add_vertex(struct baker *baker, struct gl_mesh *mesh)
{
    for (uint64_t varying = mesh->varying; varying;) {
        unsigned attribute = util_take_bit(&varying);
        size_t size = mesh->sizes[attribute] * sizeof(float);
        memcpy(baker->vertices + baker->size, baker->knowledge.values[attribute], size);
        baker->size += size;
    }
    const float *position = baker->knowledge.values[GL_ATTRIBUTE_POSITION];
    for (int axis = 0; axis < 3; axis++) {
        mesh->has_bounds &= isfinite(position[axis]) != 0;
        mesh->lowest[axis] = UTIL_MIN(mesh->lowest[axis], position[axis]);
        mesh->highest[axis] = UTIL_MAX(mesh->highest[axis], position[axis]);
    }
}

/* Drops the primitive's spare vertices. Returns where the next one starts. */
static uint32_t end_primitive(struct baker *baker, struct gl_mesh *mesh, struct pipe_range range)
{
    range.count = gl_complete_count(range.primitive, range.count);
    if (range.count)
        mesh->range_count = gl_append_range(mesh->ranges, mesh->range_count, range);
    baker->size = mesh->offset + (size_t)(range.start + range.count) * mesh->stride;
    return range.start + range.count;
}

static void bake_run(struct baker *baker, const struct gl_node *begin, const struct run *run)
{
    /* What is set before the first vertex is set before the mesh, in case it is constant. */
    for (const struct gl_node *node = begin; node != run->last;
         node = gl_next_node(baker->source, node)) {
        const struct gl_attribute_payload *attribute = attribute_of(node);
        if (attribute && attribute->attribute == GL_ATTRIBUTE_POSITION)
            break;
        if (attribute)
            copy_node(baker, node);
    }

    struct gl_mesh *mesh = start_mesh(baker, run);
    struct pipe_range range = {0};
    uint32_t changed = 0;
    for (const struct gl_node *node = begin; mesh; node = gl_next_node(baker->source, node)) {
        const struct gl_attribute_payload *attribute = attribute_of(node);
        if (attribute && learn(&baker->knowledge, attribute))
            changed |= 1U << attribute->attribute;
        if (attribute && attribute->attribute == GL_ATTRIBUTE_POSITION) {
            add_vertex(baker, mesh);
            range.count++;
        } else if (node->type == &gl_begin_node) {
            range.primitive = mode_of(node);
        } else if (node->type == &gl_end_node) {
            range = (struct pipe_range){.start = end_primitive(baker, mesh, range)};
        }
        if (node == run->last)
            break;
    }
    set_known_values(baker, changed & ~(1U << GL_ATTRIBUTE_POSITION));
}

static struct pipe_resource *upload(struct pipe_context *pipe, const void *data, size_t size)
{
    struct pipe_resource *buffer = gl_create_buffer_resource(pipe->screen, size);
    if (buffer) {
        memcpy(pipe->map_buffer(pipe, buffer, 0, size, PIPE_ACCESS_WRITE), data, size);
        pipe->unmap_buffer(pipe, buffer, 0, size, PIPE_ACCESS_WRITE);
    }
    return buffer;
}

void gl_list_bake(struct gl_context *context, struct gl_list *list)
{
    struct baker baker = {.source = &list->recording};
    for (const struct gl_node *node = gl_first_node(baker.source); node && !baker.result.failed;
         node = gl_next_node(baker.source, node)) {
        struct run run = node->type == &gl_begin_node ? find_run(&baker, node) : (struct run){0};
        if (run.last) {
            bake_run(&baker, node, &run);
            node = run.last;
        } else {
            copy_node(&baker, node);
        }
    }

    if (baker.size && !baker.result.failed)
        list->vertices = upload(context->pipe, baker.vertices, baker.size);
    free(baker.vertices);
    if (baker.result.failed || (baker.size && !list->vertices)) {
        free(baker.result.bytes);
        return;
    }
    for (struct gl_node *node = gl_first_node(&baker.result); node;
         node = gl_next_node(&baker.result, node)) {
        if (node->type == &gl_mesh_node)
            ((struct gl_mesh *)(node + 1))->buffer = list->vertices;
    }
    free(list->recording.bytes);
    list->recording = baker.result;
}
