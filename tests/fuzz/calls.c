/* Fuzzes sequences of GL calls, in an RGBA and an index context that share objects. Afterwards a
 * context must still draw. With FUZZ_TRACE set, each step is printed. */
#include <string.h>

#include "fuzz/moves.h"
#include "fuzz/target.h"

enum {
    SIZE = 48
};

static OSMesaContext contexts[2];
static GLubyte images[2][SIZE * SIZE * 4];

static void make_current(unsigned which, GLsizei width, GLsizei height)
{
    REQUIRE(OSMesaMakeCurrent(contexts[which], images[which], GL_UNSIGNED_BYTE, width, height));
}

static void switch_context(struct fuzz_call *call)
{
    unsigned which = fuzz_byte(call), width = 1 + fuzz_byte(call) % SIZE;
    if (which >= 240)
        OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
    else
        make_current(which % 2, width, 1 + fuzz_byte(call) % SIZE);
}

static void step(const uint8_t *bytes, bool is_traced)
{
    struct fuzz_call call = {.bytes = bytes};
    unsigned kind = fuzz_byte(&call);
    if (kind >= 208) {
        if (is_traced)
            fprintf(stderr, "%s %d\n", kind < 254 ? "move" : "context", bytes[1]);
        (kind < 254 ? fuzz_make_move : switch_context)(&call);
        return;
    }
    const struct fuzz_command *command =
        &fuzz_commands[(kind << 8 | fuzz_byte(&call)) % fuzz_command_count];
    if (is_traced)
        fprintf(stderr, "%s\n", command->name);
    command->forms[fuzz_byte(&call) % command->form_count](&call);
}

static void check_that_it_draws(void)
{
    make_current(0, SIZE, SIZE);
    glEnd();
    glEndList();
    glRenderMode(GL_RENDER);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDrawBuffer(GL_FRONT);
    glDisable(GL_SCISSOR_TEST);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClearColor(1, 0, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    REQUIRE(memcmp(images[0], (GLubyte[]){255, 0, 255, 0}, 4) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bool is_traced = getenv("FUZZ_TRACE");
    fuzz_reset_arguments();
    memset(images, 0, sizeof images);
    contexts[0] = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, NULL);
    contexts[1] = OSMesaCreateContextExt(OSMESA_COLOR_INDEX, 16, 8, 0, contexts[0]);
    make_current(size && data[0] % 3 == 0, SIZE, SIZE);
    for (size_t at = 0; at + FUZZ_CALL_BYTES <= size; at += FUZZ_CALL_BYTES)
        step(&data[at], is_traced);
    check_that_it_draws();
    OSMesaDestroyContext(contexts[0]);
    OSMesaDestroyContext(contexts[1]);
    return 0;
}
