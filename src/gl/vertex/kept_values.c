/* After an array draw, section 2.8 leaves the current values of its attributes undefined. But other
 * drivers keep them, in lists too, and programs light their next shapes by them. */
#include "gl/vertex/kept_values.h"

#include "gl/record.h"
#include "gl/vertex/batch.h"

static void keep(struct gl_context *context, const void *payload)
{
    for (uint64_t left = *(const uint64_t *)payload; left;) {
        unsigned attribute = util_take_bit(&left);
        memcpy(context->list.kept[attribute], context->current[attribute], sizeof(gl_vector));
    }
}

static void restore(struct gl_context *context, const void *payload)
{
    for (uint64_t left = *(const uint64_t *)payload; left;) {
        unsigned attribute = util_take_bit(&left);
        const float *kept = context->list.kept[attribute];
        gl_set_attribute(context, attribute, gl_significant_size(kept),
                         (gl_vector){kept[0], kept[1], kept[2], kept[3]});
    }
}

static const struct gl_node_type keep_node = {"glDrawArrays", GL_NODE_ANYWHERE, keep, NULL};
static const struct gl_node_type restore_node = {"glDrawArrays", GL_NODE_ANYWHERE, restore, NULL};

static void record(struct gl_context *context, const struct gl_node_type *type, uint64_t attributes)
{
    uint64_t *payload = attributes ? gl_record(context, type, sizeof attributes) : NULL;
    if (payload)
        *payload = attributes;
}

/* Like draws in a row share one pair of nodes, so that they can be baked into one mesh. */
void gl_record_keeping(struct gl_context *context, uint32_t attributes)
{
    struct gl_recording *recording = &context->list.recording;
    const struct gl_node *last = gl_last_node(recording);
    if (last && last->type == &restore_node && *(const uint64_t *)(last + 1) == attributes)
        gl_recording_drop_last(recording);
    else
        record(context, &keep_node, attributes);
}

void gl_record_restoring(struct gl_context *context, uint32_t attributes)
{
    record(context, &restore_node, attributes);
}
