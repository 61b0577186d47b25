/* Turns a few bytes into the arguments of a GL call: mostly plausible ones, and some wild.
 *
 * The one mistake that a driver cannot survive is a bad client pointer, so a call that might
 * reach past the memory it is given is not made. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    /* Fixed, so that changing one call leaves the meaning of the others. */
    FUZZ_CALL_BYTES = 16,
    FUZZ_MOST_VALUES = 1 << 18,
};

struct fuzz_call {
    const uint8_t *bytes;
    unsigned used;
    bool is_huge;    /* some integer is */
    bool has_memory; /* whose extent depends on the integers */
    bool is_unfair;
    bool had_large;
};

struct fuzz_enums {
    unsigned count;
    const GLenum *values;
};

typedef void fuzz_step(struct fuzz_call *call);

struct fuzz_command {
    const char *name;
    unsigned form_count;
    fuzz_step *const *forms;
};

/* Generated. */
extern const struct fuzz_enums *const fuzz_all_enums;
extern const struct fuzz_command fuzz_commands[];
extern const unsigned fuzz_command_count;

/* Before each input. */
void fuzz_reset_arguments(void);
bool fuzz_is_fair(const struct fuzz_call *call);

unsigned fuzz_byte(struct fuzz_call *call);
#define FUZZ_ONE_OF(call, ...)                                                                     \
    ((const GLenum[]){__VA_ARGS__}[fuzz_byte(call) % (sizeof(GLenum[]){__VA_ARGS__} / 4)])

/* `likely` is the registry's group; `nearby`, what the command's source file names. */
GLenum fuzz_enum(struct fuzz_call *call, const struct fuzz_enums *likely,
                 const struct fuzz_enums *nearby);
GLbitfield fuzz_bits(struct fuzz_call *call, const struct fuzz_enums *bits);
GLint fuzz_integer(struct fuzz_call *call);
int64_t fuzz_size(struct fuzz_call *call);
GLuint fuzz_name(struct fuzz_call *call);
double fuzz_real(struct fuzz_call *call);
/* A number or an enumerant. */
GLint fuzz_setting(struct fuzz_call *call, const struct fuzz_enums *nearby);
double fuzz_real_setting(struct fuzz_call *call, const struct fuzz_enums *nearby);
GLsync fuzz_sync(struct fuzz_call *call);
void fuzz_keep_sync(GLsync sync);
GLDEBUGPROC fuzz_callback(struct fuzz_call *call);

/* Client memory; or an offset, for those that a bound buffer object makes one. */
const void *fuzz_bytes(struct fuzz_call *call);
const GLchar *fuzz_text(struct fuzz_call *call);
void *fuzz_output(struct fuzz_call *call);
const void *fuzz_unpacked(struct fuzz_call *call);
void *fuzz_packed(struct fuzz_call *call);
const void *fuzz_array(struct fuzz_call *call);
const void *fuzz_elements(struct fuzz_call *call);
const void *const *fuzz_element_lists(struct fuzz_call *call);
void fuzz_will_draw(struct fuzz_call *call);

/* An array that starts with `count` values. If the command does not fix its length, zeros follow.
 */
#define FUZZ_VALUES(type, count, is_open, value)                                                   \
    __extension__({                                                                                \
        static type chosen[(is_open) ? FUZZ_MOST_VALUES : (count)];                                \
        call->is_unfair |= (is_open) && call->is_huge;                                             \
        for (int at = 0; at < (count); at++)                                                       \
            chosen[at] = (value);                                                                  \
        chosen;                                                                                    \
    })
