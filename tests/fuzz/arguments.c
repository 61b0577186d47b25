/* Chooses values, and keeps the client memory that calls are given. */
#include "fuzz/arguments.h"

#include <float.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>

#include "fuzz/target.h"
#include "invariance/random.h"

#define PICK(array, n) (array)[(n) % (sizeof(array) / sizeof *(array))]

enum {
    LARGE = 256, /* the most that is not huge */
    PATTERN_BYTES = 1 << 16,
    KINDS_OF_PATTERN = 4,
    SYNCS = 4,
};

/* Any element of any array whose stride is not huge is within this much of the patterns. */
static const size_t reach = (size_t)LARGE << 33, output_size = 1 << 30;

static uint8_t *patterns, *output;
static GLsync syncs[SYNCS];
static unsigned sync_count;

static void *reserve(size_t size, int protection)
{
    void *memory = mmap(NULL, size, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    REQUIRE(memory != MAP_FAILED);
    return memory;
}

/* Noise, floats within the view, small bytes and small words. */
static void make_patterns(void)
{
    patterns = (uint8_t *)reserve(2 * reach, PROT_READ) + reach;
    REQUIRE(!mprotect(patterns, (size_t)KINDS_OF_PATTERN * PATTERN_BYTES, PROT_READ | PROT_WRITE));
    struct random random = {1};
    for (size_t i = 0; i < PATTERN_BYTES; i += 4) {
        float real = random_between(&random, -1.2F, 1.2F);
        uint32_t noise = random_below(&random, UINT32_MAX),
                 words[KINDS_OF_PATTERN] = {noise, 0, noise & 0x07070707, noise % 40};
        memcpy(&words[1], &real, sizeof real);
        for (size_t kind = 0; kind < KINDS_OF_PATTERN; kind++)
            memcpy(&patterns[kind * PATTERN_BYTES + i], &words[kind], 4);
    }
    REQUIRE(!mprotect(patterns, (size_t)KINDS_OF_PATTERN * PATTERN_BYTES, PROT_READ));
    output = reserve(output_size, PROT_READ | PROT_WRITE);
}

void fuzz_reset_arguments(void)
{
    if (!patterns)
        make_patterns();
    memset(syncs, 0, sizeof syncs);
    sync_count = 0;
}

bool fuzz_is_fair(const struct fuzz_call *call)
{
    return !call->is_unfair && !(call->has_memory && call->is_huge);
}

/* When the bytes run out they come round again, stirred. */
unsigned fuzz_byte(struct fuzz_call *call)
{
    unsigned at = call->used++, lap = at / FUZZ_CALL_BYTES;
    return (call->bytes[at % FUZZ_CALL_BYTES] + lap * (37 + call->bytes[lap % FUZZ_CALL_BYTES])) &
           255;
}

GLenum fuzz_enum(struct fuzz_call *call, const struct fuzz_enums *likely,
                 const struct fuzz_enums *nearby)
{
    unsigned kind = fuzz_byte(call), n = kind << 8 | fuzz_byte(call);
    const struct fuzz_enums *set = kind < 208 ? likely : kind < 240 ? nearby : fuzz_all_enums;
    return kind == 255 ? n * 0x10001 : set->values[n % set->count];
}

GLbitfield fuzz_bits(struct fuzz_call *call, const struct fuzz_enums *bits)
{
    GLbitfield mask = 0;
    for (unsigned count = fuzz_byte(call) % 5; count; count--)
        mask |= bits->values[fuzz_byte(call) % bits->count];
    return mask;
}

/* Nothing between large and huge is chosen: it would be legal, and merely slow. */
GLint fuzz_integer(struct fuzz_call *call)
{
    static const GLint usual[] = {0, 0, 0, 0, 1, 1, 2, 2, 3, 4, 4, 4, 8, 16};
    static const GLint huge[] = {INT32_MAX, INT32_MAX - 3, 1 << 30, 0x40000001,
                                 1 << 28,   65537,         8193};
    static const GLint negative[] = {-1, -1, -2, -9, -70, -65536, INT32_MIN, INT32_MIN + 1};
    unsigned byte = fuzz_byte(call);
    if (byte < 168)
        return PICK(usual, byte);
    if (byte < 236)
        return (GLint)byte - 168;
    if (byte < 244)
        return PICK(negative, byte);
    if (byte < 249) {
        bool is_first = !call->had_large;
        call->had_large = true;
        return is_first ? LARGE : 32;
    }
    call->is_huge = true;
    return PICK(huge, byte);
}

int64_t fuzz_size(struct fuzz_call *call)
{
    static const int64_t wild[] = {-1, INT64_MIN, INT64_MAX, INT64_MAX - 7, (1LL << 32) + 4, 65537};
    unsigned byte = fuzz_byte(call);
    call->is_huge |= byte >= 244;
    return byte < 64    ? 0
           : byte < 160 ? byte - 64
           : byte < 244 ? (byte - 160LL) * 64
                        : PICK(wild, byte);
}

GLuint fuzz_name(struct fuzz_call *call)
{
    static const GLuint wild[] = {UINT32_MAX, UINT32_MAX - 2, 1U << 31, 1 << 24, 70000};
    unsigned byte = fuzz_byte(call);
    return byte < 246 ? byte % 4 : PICK(wild, byte);
}

double fuzz_real(struct fuzz_call *call)
{
    static const double usual[] = {0, 1, 1, -1, 0.5, 2, 3, 8, 20, 64, 90, 180};
    static const double wild[] = {NAN,   INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, DBL_MAX,
                                  1e-42, FLT_MIN,  -0.0,      1e-7,    3e9,      -3e9,
                                  1e19,  16777216, 70000,     -70000};
    unsigned byte = fuzz_byte(call);
    return byte < 96 ? PICK(usual, byte) : byte < 224 ? (byte - 160.0) / 50 : PICK(wild, byte);
}

GLint fuzz_setting(struct fuzz_call *call, const struct fuzz_enums *nearby)
{
    return fuzz_byte(call) & 1 ? (GLint)fuzz_enum(call, nearby, nearby) : fuzz_integer(call);
}

double fuzz_real_setting(struct fuzz_call *call, const struct fuzz_enums *nearby)
{
    return fuzz_byte(call) & 1 ? fuzz_enum(call, nearby, nearby) : fuzz_real(call);
}

GLsync fuzz_sync(struct fuzz_call *call)
{
    unsigned byte = fuzz_byte(call);
    return byte < 240 ? syncs[byte % SYNCS] : (GLsync)(uintptr_t)byte;
}

void fuzz_keep_sync(GLsync sync)
{
    syncs[sync_count++ % SYNCS] = sync;
}

static void check_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                          const GLchar *message, const void *user)
{
    (void)source, (void)type, (void)id, (void)severity, (void)user;
    REQUIRE(length >= 0 && message[length] == '\0');
}

GLDEBUGPROC fuzz_callback(struct fuzz_call *call)
{
    return fuzz_byte(call) & 1 ? check_message : NULL;
}

static const uint8_t *any_pattern(struct fuzz_call *call)
{
    size_t byte = fuzz_byte(call), misalignment = byte < 192 ? 0 : byte / 4 % 8;
    return &patterns[byte % KINDS_OF_PATTERN * PATTERN_BYTES + misalignment];
}

const void *fuzz_bytes(struct fuzz_call *call)
{
    call->has_memory = true;
    return any_pattern(call);
}

const GLchar *fuzz_text(struct fuzz_call *call)
{
    return fuzz_bytes(call);
}

void *fuzz_output(struct fuzz_call *call)
{
    call->has_memory = true;
    return output;
}

/* Between glBegin and glEnd a query leaves this value. */
static GLint query(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static void *offset(struct fuzz_call *call)
{
    return (void *)(uintptr_t)fuzz_size(call);
}

static void check_store(struct fuzz_call *call, const GLenum names[5])
{
    for (int i = 0; i < 5; i++)
        call->is_unfair |= (GLuint)query(names[i]) > 70;
}

const void *fuzz_unpacked(struct fuzz_call *call)
{
    if (query(GL_PIXEL_UNPACK_BUFFER_BINDING) > 0)
        return offset(call);
    check_store(call, (GLenum[]){GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS,
                                 GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES});
    return fuzz_bytes(call);
}

void *fuzz_packed(struct fuzz_call *call)
{
    if (query(GL_PIXEL_PACK_BUFFER_BINDING) > 0)
        return offset(call);
    check_store(call, (GLenum[]){GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS,
                                 GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_IMAGES});
    return (char *)fuzz_output(call) + fuzz_byte(call) % 4;
}

const void *fuzz_array(struct fuzz_call *call)
{
    return query(GL_ARRAY_BUFFER_BINDING) > 0 ? offset(call) : fuzz_bytes(call);
}

const void *fuzz_elements(struct fuzz_call *call)
{
    return query(GL_ELEMENT_ARRAY_BUFFER_BINDING) > 0 ? offset(call) : fuzz_bytes(call);
}

const void *const *fuzz_element_lists(struct fuzz_call *call)
{
    static const void *lists[LARGE];
    for (int i = 0; i < LARGE; i++)
        lists[i] = i < 4 ? fuzz_elements(call) : lists[i - 4];
    return lists;
}

/* Billions of vertices in client memory are slow by right. */
void fuzz_will_draw(struct fuzz_call *call)
{
    call->has_memory |= query(GL_VERTEX_ARRAY_BUFFER_BINDING) <= 0;
}
