/* Cuts a draw into pieces that fit the cache and that threads can shade apart. */
#pragma once

#include "geometry/stage.h"

enum {
    GEOMETRY_PIECE_PRIMITIVES = 2048,
    GEOMETRY_PIECE_CORNERS = 3 * GEOMETRY_PIECE_PRIMITIVES,
    GEOMETRY_PIECE_BYTES = 240 * 1024, /* the most that a piece's vertices take */
    GEOMETRY_SEEN_SLOTS = 2048,
};

/* A place in a draw. The start is all zeros. */
struct geometry_cursor {
    uint32_t range, primitive;
};

/* Each thread has one, which must start zeroed. */
struct geometry_piece {
    uint32_t primitive_count, vertex_count;
    const union geometry_word *vertices;
    /* Numbers of vertices. The padding lets vector code read on past the last. */
    uint32_t corners[GEOMETRY_PIECE_CORNERS + 32];
    uint8_t flags[GEOMETRY_PIECE_PRIMITIVES + GEOMETRY_ASSEMBLY_SLACK]; /* enum geometry_flags */
    uint16_t seen[GEOMETRY_SEEN_SLOTS];
    struct geometry_block blocks[GEOMETRY_PIECE_CORNERS / IR_LANES];
};

static inline uint32_t geometry_code_of(const struct geometry_piece *piece, uint32_t vertex)
{
    return piece->blocks[vertex / IR_LANES].codes[vertex % IR_LANES];
}

/* Whether all the corners of a shaded primitive are outside one plane. */
static inline bool geometry_is_out_of_view(const struct geometry_piece *piece, size_t corner_count,
                                           uint32_t primitive)
{
    uint32_t shared = UINT32_MAX;
    for (size_t i = 0; i < corner_count; i++)
        shared &= geometry_code_of(piece, piece->corners[corner_count * primitive + i]);
    return shared;
}

/* Moves the cursor over one piece, and returns how many primitives that has: 0 at the end. */
uint32_t geometry_skip_piece(const struct geometry_stage *stage, struct geometry_cursor *cursor);

/* Does the same, and assembles the piece. */
uint32_t geometry_piece_assemble(struct geometry_piece *piece, const struct geometry_stage *stage,
                                 struct geometry_cursor *cursor);

/* How much geometry_piece_shade() writes. Only the first `vertex_count` vertices matter. */
static inline size_t geometry_piece_size(const struct geometry_piece *piece,
                                         const struct geometry_stage *stage)
{
    return util_align(piece->vertex_count, IR_LANES) * stage->stride * sizeof(union geometry_word);
}

void geometry_piece_shade(struct geometry_piece *piece, const struct geometry_stage *stage,
                          union geometry_word *vertices, struct exec_scratch *scratch);
