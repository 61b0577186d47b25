/* Turns a key into a fragment program. */
#include "tracker/fragment/emit.h"

struct ir_program *tracker_fragment_program_create(const struct tracker_fragment_key *key)
{
    struct ir_builder b;
    ir_builder_init(&b);
    if (key->index_bits)
        tracker_emit_index_fragment(&b, key);
    else
        tracker_emit_rgba_fragment(&b, key);
    if (key->image == TRACKER_IMAGE_DEPTH)
        ir_output(&b, IR_SLOT_POSITION + 2, tracker_emit_image_depth(&b));
    return ir_builder_finish(&b, key->index_bits ? "index fragment" : "RGBA fragment");
}
