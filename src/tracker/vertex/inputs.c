/* Gives a vertex program's attributes and uniform blocks their places, in order of first use. */
#include "tracker/vertex/emit.h"

struct ir_vector tracker_emit_attribute(struct tracker_vertex_emitter *e,
                                        enum gl_attribute attribute)
{
    struct tracker_vertex_layout *layout = &e->layout;
    unsigned element = 0;
    while (element < layout->element_count && layout->attributes[element] != attribute)
        element++;
    if (element == IR_MAX_ATTRIBUTES)
        e->b->failed = true;
    else if (element == layout->element_count)
        layout->attributes[layout->element_count++] = attribute;

    struct ir_vector value;
    for (unsigned c = 0; c < 4; c++)
        value.at[c] = ir_attribute(e->b, element, c);
    return value;
}

static unsigned place_block(struct tracker_vertex_emitter *e, enum tracker_block_kind kind,
                            unsigned which, size_t size)
{
    struct tracker_vertex_layout *layout = &e->layout;
    for (unsigned i = 0; i < layout->block_count; i++) {
        if (layout->blocks[i].kind == kind && layout->blocks[i].which == which)
            return layout->blocks[i].first_word;
    }
    unsigned first_word = e->word_count;
    layout->blocks[layout->block_count++] = (struct tracker_block_place){kind, which, first_word};
    e->word_count += size / 4;
    return first_word;
}

struct ir_vector tracker_emit_block_words(struct tracker_vertex_emitter *e,
                                          enum tracker_block_kind kind, unsigned which,
                                          size_t block_size, size_t offset, size_t size)
{
    unsigned first_word = place_block(e, kind, which, block_size) + offset / 4;
    struct ir_vector value = {{0}};
    for (unsigned c = 0; c < size / 4; c++)
        value.at[c] = ir_uniform(e->b, IR_FLOAT, first_word + c);
    return value;
}
