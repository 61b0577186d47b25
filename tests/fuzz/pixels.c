/* Fuzzes the unpacking and packing of images, plain and compressed. Each image lies in memory of
 * exactly the size that section 3.6.4 gives it, so a sanitizer sees any byte too many. The same
 * transfer through a buffer object of that size must succeed too, and through a shorter one fail.
 */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdbool.h>
#include <string.h>

#include "fuzz/target.h"

#define PICK(array) (array)[take(sizeof(array) / sizeof *(array))]

static const struct format {
    GLenum name;
    unsigned components;
} formats[] = {
    {GL_RGBA, 4},
    {GL_BGRA, 4},
    {GL_ABGR_EXT, 4},
    {GL_RGB, 3},
    {GL_BGR, 3},
    {GL_RG, 2},
    {GL_RED, 1},
    {GL_GREEN, 1},
    {GL_BLUE, 1},
    {GL_ALPHA, 1},
    {GL_RGBA, 4},
    {GL_LUMINANCE, 1},
    {GL_LUMINANCE_ALPHA, 2},
    {GL_COLOR_INDEX, 1},
    {GL_COLOR_INDEX, 1},
    {GL_STENCIL_INDEX, 1},
    {GL_DEPTH_COMPONENT, 1},
    {GL_DEPTH_STENCIL, 2},
};

static const struct type {
    GLenum name;
    unsigned bits;
    bool is_packed;
} types[] = {
    {GL_UNSIGNED_BYTE, 8, false},
    {GL_BYTE, 8, false},
    {GL_UNSIGNED_SHORT, 16, false},
    {GL_SHORT, 16, false},
    {GL_UNSIGNED_INT, 32, false},
    {GL_INT, 32, false},
    {GL_FLOAT, 32, false},
    {GL_UNSIGNED_BYTE, 8, false},
    {GL_FLOAT, 32, false},
    {GL_BITMAP, 1, false},
    {GL_UNSIGNED_BYTE_3_3_2, 8, true},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 8, true},
    {GL_UNSIGNED_SHORT_5_6_5, 16, true},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 16, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, 16, true},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 16, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, 16, true},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 16, true},
    {GL_UNSIGNED_INT_8_8_8_8, 32, true},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 32, true},
    {GL_UNSIGNED_INT_10_10_10_2, 32, true},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 32, true},
    {GL_UNSIGNED_INT_24_8, 32, true},
};

/* The first four are those that glCompressedTexImage takes. */
static const GLenum internal_formats[] = {
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
    GL_RGBA,
    GL_RGBA,
    GL_RGB,
    GL_RGB5,
    GL_RGBA4,
    GL_ALPHA,
    GL_LUMINANCE,
    GL_LUMINANCE_ALPHA,
    GL_INTENSITY,
    GL_RG,
    GL_SRGB8_ALPHA8,
    GL_COMPRESSED_RGBA,
    GL_COLOR_INDEX4_EXT,
    GL_COLOR_INDEX8_EXT,
    GL_COLOR_INDEX16_EXT,
    GL_DEPTH_COMPONENT16,
    GL_DEPTH24_STENCIL8,
};

enum command {
    TEXTURE_1D,
    TEXTURE_2D,
    TEXTURE_3D,
    SUB_TEXTURE,
    COMPRESSED,
    SUB_COMPRESSED,
    DRAW,
    BITMAP,
    STIPPLE,
    TABLE,
    FILTER,
    /* These pack. */
    READ,
    GET_TEXTURE,
    GET_COMPRESSED,
    GET_TABLE,
    GET_FILTER,
    COMMANDS
};

struct transfer {
    enum command command;
    struct format format;
    struct type type;
    GLenum kept, table;
    int width, height, depth, x, y, border;
    size_t size;
};

static const uint8_t *input;
static size_t input_size, used;

static int take(size_t limit)
{
    return used < input_size ? (int)(input[used++] % limit) : 0;
}

static float take_float(void)
{
    float value = (float)(take(32) - 8) / 8;
    for (size_t i = 0, is_wild = take(8) == 7; is_wild && i < sizeof value; i++)
        ((uint8_t *)&value)[i] = take(256);
    return value;
}

static void choose_steps(void)
{
    static const GLenum switches[] = {GL_COLOR_TABLE,
                                      GL_POST_CONVOLUTION_COLOR_TABLE,
                                      GL_POST_COLOR_MATRIX_COLOR_TABLE,
                                      GL_CONVOLUTION_2D,
                                      GL_HISTOGRAM,
                                      GL_MINMAX,
                                      GL_TEXTURE_2D,
                                      GL_DEPTH_TEST,
                                      GL_DITHER};
    static const GLenum numbers[] = {GL_MAP_COLOR,
                                     GL_MAP_STENCIL,
                                     GL_INDEX_SHIFT,
                                     GL_INDEX_OFFSET,
                                     GL_RED_SCALE,
                                     GL_ALPHA_BIAS,
                                     GL_DEPTH_SCALE,
                                     GL_POST_CONVOLUTION_BLUE_SCALE,
                                     GL_POST_COLOR_MATRIX_RED_BIAS};
    static const GLenum borders[] = {GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER};
    GLfloat v[16];
    for (int i = 0; i < 16; i++)
        v[i] = i < 3 ? take_float() : v[i - 3];
    switch (take(8)) {
    case 0:
        glEnable(PICK(switches));
        break;
    case 1:
        glDisable(PICK(switches));
        break;
    case 2:
        glPixelTransferf(PICK(numbers), v[0] * 2);
        break;
    case 3:
        glPixelMapfv(GL_PIXEL_MAP_I_TO_I + take(10), 4, v);
        break;
    case 4:
        glPixelZoom(v[0], v[1]);
        break;
    case 5:
        glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, PICK(borders));
        break;
    case 6:
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, take(2));
        break;
    default:
        glLoadMatrixf(v);
    }
}

static int texture_fact(GLenum name)
{
    GLint value = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, name, &value);
    return value;
}

/* Some commands fix what others are told. */
static void settle(struct transfer *t)
{
    if (t->command == BITMAP || t->command == STIPPLE) {
        t->format = (struct format){GL_COLOR_INDEX, 1};
        t->type = (struct type){GL_BITMAP, 1, false};
    }
    if (t->command == STIPPLE)
        t->width = t->height = 32;
    if (t->command == TABLE)
        t->width = 1 << t->width % 6;
    if (t->command == GET_TABLE)
        glGetColorTableParameteriv(t->table, GL_COLOR_TABLE_WIDTH, &t->width);
    if (t->command == TEXTURE_1D || t->command == TABLE || t->command == GET_TABLE)
        t->height = 1;
    if (t->command == GET_FILTER) {
        glGetConvolutionParameteriv(GL_CONVOLUTION_2D, GL_CONVOLUTION_WIDTH, &t->width);
        glGetConvolutionParameteriv(GL_CONVOLUTION_2D, GL_CONVOLUTION_HEIGHT, &t->height);
    }
    if (t->command == GET_TEXTURE) {
        t->width = texture_fact(GL_TEXTURE_WIDTH);
        t->height = texture_fact(GL_TEXTURE_HEIGHT);
    }
    if (t->command == COMPRESSED)
        t->kept = internal_formats[take(4)];
    if (t->command == SUB_COMPRESSED)
        t->kept = texture_fact(GL_TEXTURE_INTERNAL_FORMAT);
    if (t->command != TEXTURE_3D)
        t->depth = 1;
}

/* Sets the storage modes, and returns the size that they give the image. */
static size_t choose_store(const struct transfer *t)
{
    GLenum base = t->command >= READ ? GL_PACK_SWAP_BYTES - GL_UNPACK_SWAP_BYTES : 0;
    size_t alignment = (size_t)1 << take(4), length = take(2) ? t->width + take(9) : 0;
    size_t rows = take(3), pixels = length ? take(length - t->width + 1) : 0, images = take(2);
    glPixelStorei(base + GL_UNPACK_SWAP_BYTES, take(2));
    glPixelStorei(base + GL_UNPACK_LSB_FIRST, take(2));
    glPixelStorei(base + GL_UNPACK_ALIGNMENT, alignment);
    glPixelStorei(base + GL_UNPACK_ROW_LENGTH, length);
    glPixelStorei(base + GL_UNPACK_SKIP_ROWS, rows);
    glPixelStorei(base + GL_UNPACK_SKIP_PIXELS, pixels);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, images);
    if (t->command == GET_COMPRESSED)
        return texture_fact(GL_TEXTURE_COMPRESSED) ? texture_fact(GL_TEXTURE_COMPRESSED_IMAGE_SIZE)
                                                   : 0;
    if (t->command == COMPRESSED || t->command == SUB_COMPRESSED)
        return (size_t)((t->width + 3) / 4) * ((t->height + 3) / 4) *
               (t->kept > GL_COMPRESSED_RGBA_S3TC_DXT1_EXT ? 16 : 8);
    if (!t->width || !t->height || !t->depth)
        return 0;
    size_t bits = (size_t)t->type.bits * (t->type.is_packed ? 1 : t->format.components);
    size_t stride = ((length ? length : (size_t)t->width) * bits + 7) / 8;
    stride = (stride + alignment - 1) / alignment * alignment;
    rows += ((t->command == TEXTURE_3D ? images : 0) + t->depth) * t->height - 1;
    return rows * stride + ((pixels + t->width) * bits + 7) / 8;
}

static GLenum run(const struct transfer *t, void *image)
{
    GLenum format = t->format.name, type = t->type.name, flat = GL_TEXTURE_2D;
    int w = t->width, h = t->height, x = t->x, y = t->y;
    glGetError();
    switch (t->command) {
    case TEXTURE_1D:
        glTexImage1D(GL_TEXTURE_1D, 0, t->kept, w, t->border, format, type, image);
        break;
    case TEXTURE_2D:
        glTexImage2D(flat, 0, t->kept, w, h, t->border, format, type, image);
        break;
    case TEXTURE_3D:
        glTexImage3D(GL_TEXTURE_3D, 0, t->kept, w, h, t->depth, t->border, format, type, image);
        break;
    case SUB_TEXTURE:
        glTexSubImage2D(flat, 0, x, y, w, h, format, type, image);
        break;
    case COMPRESSED:
        glCompressedTexImage2D(flat, 0, t->kept, w, h, 0, t->size, image);
        break;
    case SUB_COMPRESSED:
        glCompressedTexSubImage2D(flat, 0, x & ~3, y & ~3, w, h, t->kept, t->size, image);
        break;
    case DRAW:
        glDrawPixels(w, h, format, type, image);
        break;
    case BITMAP:
        glBitmap(w, h, x, y, 1, 0, image);
        break;
    case STIPPLE:
        glPolygonStipple(image);
        break;
    case TABLE:
        glColorTable(t->table, t->kept, w, format, type, image);
        break;
    case FILTER:
        glConvolutionFilter2D(GL_CONVOLUTION_2D, t->kept, w, h, format, type, image);
        break;
    case READ:
        glReadPixels(x, y, w, h, format, type, image);
        break;
    case GET_TEXTURE:
        glGetTexImage(flat, 0, format, type, image);
        break;
    case GET_COMPRESSED:
        glGetCompressedTexImage(flat, 0, image);
        break;
    case GET_TABLE:
        glGetColorTable(t->table, format, type, image);
        break;
    default:
        glGetConvolutionFilter(GL_CONVOLUTION_2D, format, type, image);
    }
    return glGetError();
}

static void run_through_buffer(const struct transfer *t, const void *image)
{
    GLenum target = t->command >= READ ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
    glBindBuffer(target, 1);
    glBufferData(target, t->size, image, GL_STREAM_DRAW);
    REQUIRE(run(t, NULL) == GL_NO_ERROR);
    /* Convolution may shrink what glReadPixels writes. */
    if (t->size && t->command != READ) {
        glBufferData(target, t->size - 1, image, GL_STREAM_DRAW);
        REQUIRE(run(t, NULL) == GL_INVALID_OPERATION);
    }
    glBindBuffer(target, 0);
}

static void transfer(void)
{
    static const GLenum tables[] = {GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE,
                                    GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_TEXTURE_2D};
    struct transfer t = {.command = take(COMMANDS)};
    t.format = PICK(formats);
    t.type = PICK(types);
    t.kept = PICK(internal_formats);
    t.table = PICK(tables);
    t.width = take(take(8) ? 17 : 256);
    t.height = take(17);
    t.depth = take(5);
    t.x = take(12) - 2;
    t.y = take(12) - 2;
    t.border = take(4) == 3;
    settle(&t);
    t.size = choose_store(&t);

    size_t misalignment = 1 + take(8);
    uint8_t *memory = malloc(misalignment + t.size), *image = memory + misalignment;
    REQUIRE(memory);
    for (size_t i = 0; i < t.size; i++)
        image[i] = input[(used + i) % input_size];
    int route = take(4);
    if (route == 0)
        glNewList(1, GL_COMPILE);
    if (run(&t, image) == GL_NO_ERROR && route == 1)
        run_through_buffer(&t, image);
    free(memory);
    if (route == 0) {
        glEndList();
        glCallList(1);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static GLubyte image[24 * 24 * 4];
    input = data;
    input_size = size;
    used = 0;
    OSMesaContext context =
        OSMesaCreateContextExt(take(4) ? OSMESA_RGBA : OSMESA_COLOR_INDEX, 24, 8, 0, NULL);
    REQUIRE(OSMesaMakeCurrent(context, image, GL_UNSIGNED_BYTE, 24, 24));
    glWindowPos2i(take(24), 3);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glHistogram(GL_HISTOGRAM, 16, GL_RGBA, GL_FALSE);
    glMatrixMode(GL_COLOR);
    while (used < size) {
        int kind = take(8);
        if (kind == 0)
            glRectf(-1, -1, 0, 0);
        else
            (kind < 3 ? choose_steps : transfer)();
    }
    OSMesaDestroyContext(context);
    return 0;
}
