/* Every wrap mode and filter, with and without borders, against the formulas of sections 3.8.6 to
 * 3.8.9. Textures have one component, so that indices can take the same tests as colours. */
#include "harness/harness.h"

#include <math.h>

enum {
    LEVELS = 4,
    WIDEST = 12 + 2,
    BORDER_COLOR = 200
};

enum kind {
    COLORS,
    PALETTED,
    DEPTHS,
    INDICES,
};

struct texture {
    GLenum target;
    enum kind kind;
    int axes, size[3], border;
    GLenum wrap[3], minify, magnify;
    GLubyte texels[LEVELS][WIDEST][WIDEST][WIDEST]; /* from the border, by z, y and x */
};

static const GLenum wraps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT,
                               GL_MIRRORED_REPEAT};
static const GLenum filters[] = {GL_NEAREST,
                                 GL_LINEAR,
                                 GL_NEAREST_MIPMAP_NEAREST,
                                 GL_LINEAR_MIPMAP_NEAREST,
                                 GL_NEAREST_MIPMAP_LINEAR,
                                 GL_LINEAR_MIPMAP_LINEAR};

static int size_at(const struct texture *t, int level, int axis)
{
    return t->size[axis] >> level ? t->size[axis] >> level : 1;
}

static double texel(const struct texture *t, int level, const int at[3])
{
    int place[3] = {0};
    for (int axis = 0; axis < t->axes; axis++) {
        int size = size_at(t, level, axis);
        int i = t->wrap[axis] == GL_REPEAT ? (at[axis] + size) % size : at[axis];
        if (!t->border && (i < 0 || i >= size))
            return t->kind == INDICES ? 0 : BORDER_COLOR;
        place[axis] = (i > size ? size : i) + t->border;
    }
    int stored = t->texels[level][place[2]][place[1]][place[0]];
    return t->kind == PALETTED ? stored * 7 % 256 : stored;
}

/* Section 3.8.7, in texels. */
static double wrapped(GLenum mode, double s, int size)
{
    if (mode == GL_REPEAT)
        return (s - floor(s)) * size;
    if (mode == GL_MIRRORED_REPEAT)
        s = fmod(floor(s), 2) == 0 ? s - floor(s) : 1 - (s - floor(s));
    double inset = mode == GL_CLAMP ? 0 : mode == GL_CLAMP_TO_BORDER ? -0.5 : 0.5;
    return fmin(fmax(s * size, inset), size - inset);
}

static double filter_level(const struct texture *t, int level, const double s[3], bool linear)
{
    double sum = 0;
    for (int corner = 0; corner < (linear ? 1 << t->axes : 1); corner++) {
        int at[3];
        double weight = 1;
        for (int axis = 0; axis < t->axes; axis++) {
            int size = size_at(t, level, axis);
            double u = wrapped(t->wrap[axis], s[axis], size) - (linear ? 0.5 : 0);
            int second = corner >> axis & 1;
            at[axis] = (int)floor(u) + second - (!linear && u == size);
            weight *= !linear ? 1 : second ? u - floor(u) : 1 - (u - floor(u));
        }
        sum += weight * texel(t, level, at);
    }
    return sum;
}

static double sample(const struct texture *t, const double s[3], double lambda)
{
    bool linear = t->minify % 2;
    bool has_mipmaps = t->minify > GL_LINEAR;
    if (lambda <= (t->magnify == GL_LINEAR && has_mipmaps && !linear ? 0.5 : 0))
        return filter_level(t, 0, s, t->magnify == GL_LINEAR);
    lambda = has_mipmaps ? fmin(lambda, LEVELS - 1) : 0;
    if (t->minify < GL_NEAREST_MIPMAP_LINEAR)
        return filter_level(t, (int)ceil(lambda + 0.5) - 1, s, linear);
    double fraction = lambda - floor(lambda);
    return (1 - fraction) * filter_level(t, (int)floor(lambda), s, linear) +
           fraction * filter_level(t, (int)ceil(lambda), s, linear);
}

static void define_level(struct texture *t, int level)
{
    static const GLenum formats[][2] = {
        [COLORS] = {GL_LUMINANCE8, GL_LUMINANCE},
        [PALETTED] = {GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX},
        [DEPTHS] = {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT},
        [INDICES] = {GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX},
    };
    GLubyte *bytes = (GLubyte *)t->texels[level];
    for (size_t i = 0; i < sizeof t->texels[level]; i++)
        bytes[i] = test_random(256);
    int n[3];
    for (int axis = 0; axis < 3; axis++)
        n[axis] = size_at(t, level, axis) + 2 * t->border;
    const GLenum *f = formats[t->kind];
    if (t->axes == 1)
        glTexImage1D(t->target, level, f[0], n[0], t->border, f[1], GL_UNSIGNED_BYTE, bytes);
    else if (t->axes == 2)
        glTexImage2D(t->target, level, f[0], n[0], n[1], t->border, f[1], GL_UNSIGNED_BYTE, bytes);
    else
        glTexImage3D(t->target, level, f[0], n[0], n[1], n[2], t->border, f[1], GL_UNSIGNED_BYTE,
                     bytes);
}

static void define(struct texture *t)
{
    GLubyte palette[256];
    for (int i = 0; i < 256; i++)
        palette[i] = i * 7;
    if (t->kind == PALETTED)
        glColorTable(t->target, GL_LUMINANCE8, 256, GL_LUMINANCE, GL_UNSIGNED_BYTE, palette);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, WIDEST);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, WIDEST);
    for (int level = 0; level < (t->target == GL_TEXTURE_RECTANGLE ? 1 : LEVELS); level++)
        define_level(t, level);
    glTexParameterfv(t->target, GL_TEXTURE_BORDER_COLOR, (GLfloat[4]){BORDER_COLOR / 255.0F});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(t->target);
}

static unsigned value_at(const struct texture *t, const GLubyte *pixels, size_t x, size_t y)
{
    return pixels[(y * TEST_SIZE + x) * (t->kind == INDICES ? 1 : 4)];
}

static void coordinates_at(const struct texture *t, double x, double y, double rho, double s[3])
{
    /* Each direction has the scale factor, and no pixel's centre falls between two texels. */
    const double across[3] = {0.6, 0.8, 0}, up[3] = {-0.48, 0.36, 0.8};
    double norm = t->axes == 1 ? 0.6 : 1;
    for (int axis = 0; axis < 3; axis++)
        s[axis] =
            0.5137 + rho / norm * ((x - 32) * across[axis] + (y - 32) * up[axis]) / t->size[axis];
}

/* Rounding may take a coordinate across the edge of a texel. */
static bool is_near_sample(const struct texture *t, const double s[3], double lambda, double value)
{
    for (int n = 0; n < 9; n++) {
        double nudged[3];
        for (int axis = 0; axis < 3; axis++)
            nudged[axis] = s[axis] + (n == 0 ? 0 : n >> axis & 1 ? 2e-5 : -2e-5);
        if (fabs(sample(t, nudged, lambda) - value) <= 2)
            return true;
    }
    return false;
}

static void check(const struct texture *t, double lambda)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        double x = i == 1 || i == 2 ? TEST_SIZE : 0, y = i < 2 ? 0 : TEST_SIZE, s[3];
        coordinates_at(t, x, y, exp2(lambda), s);
        for (int axis = 0; axis < 2 && t->target == GL_TEXTURE_RECTANGLE; axis++)
            s[axis] *= t->size[axis];
        glTexCoord3dv(s);
        glVertex2d(x, y);
    }
    glEnd();
    const GLubyte *pixels = test_pixels();
    for (int n = 0; n < 400; n++) {
        /* Half of the probes are near the texture, however small it is drawn. */
        int reach = n % 2 ? 32 : 4;
        int x = 32 - reach + (int)test_random(2 * reach);
        int y = 32 - reach + (int)test_random(2 * reach);
        double s[3];
        coordinates_at(t, x + 0.5, y + 0.5, exp2(lambda), s);
        if (!is_near_sample(t, s, lambda, value_at(t, pixels, x, y)))
            fail_msg("wrap 0x%x, filters 0x%x 0x%x, border %d, lambda %g: (%d, %d) is %u, not %.1f",
                     t->wrap[0], t->minify, t->magnify, t->border, lambda, x, y,
                     value_at(t, pixels, x, y), sample(t, s, lambda));
    }
}

/* Each wrap mode meets each filter on each axis. */
static void check_all(GLenum target, enum kind kind, int width)
{
    static const GLenum names[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    static const double lambdas[] = {-1.3, 0.3, 0.8, 1.3, 2.6, 3.4};
    static struct texture t;
    t = (struct texture){target, kind, .size = {width, 4, 2}};
    t.axes = target == GL_TEXTURE_1D ? 1 : target == GL_TEXTURE_3D ? 3 : 2;
    bool is_rectangle = target == GL_TEXTURE_RECTANGLE;
    int wrap_count = is_rectangle ? 3 : 5, filter_count = is_rectangle ? 2 : 6;
    for (t.border = 0; t.border <= !is_rectangle; t.border++) {
        define(&t);
        for (int n = 0; n < wrap_count * filter_count; n++) {
            for (int axis = 0; axis < 3; axis++) {
                t.wrap[axis] = wraps[(n + 2 * axis) % wrap_count];
                glTexParameteri(target, names[axis], t.wrap[axis]);
            }
            t.minify = filters[n / wrap_count];
            t.magnify = filters[n % 3 != 0];
            glTexParameteri(target, GL_TEXTURE_MIN_FILTER, t.minify);
            glTexParameteri(target, GL_TEXTURE_MAG_FILTER, t.magnify);
            for (size_t i = 0; i < sizeof lambdas / sizeof *lambdas; i++)
                check(&t, lambdas[i]);
        }
    }
}

TEST(one_dimension)
{
    check_all(GL_TEXTURE_1D, COLORS, 8);
}

TEST(two_dimensions)
{
    check_all(GL_TEXTURE_2D, COLORS, 8);
    check_all(GL_TEXTURE_2D, COLORS, 11);
}

TEST(three_dimensions)
{
    check_all(GL_TEXTURE_3D, COLORS, 8);
}

TEST(rectangles)
{
    check_all(GL_TEXTURE_RECTANGLE, COLORS, 11);
}

TEST(through_a_palette)
{
    check_all(GL_TEXTURE_2D, PALETTED, 8);
}

TEST(depths)
{
    check_all(GL_TEXTURE_1D, DEPTHS, 8);
}

TEST_INDEX(indices)
{
    check_all(GL_TEXTURE_1D, INDICES, 8);
}

/* Table 3.20, for faces of 2 by 2 texels within a border. */
TEST(a_cube_has_a_face_for_each_direction_and_borders_between)
{
    static const float axes[6][3][3] = {
        /* ma, sc, tc */
        {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},   {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
        {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}},
    };
    static struct texture faces[6];
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, WIDEST);
    for (int face = 0; face < 6; face++) {
        faces[face] =
            (struct texture){GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, COLORS, 2, {2, 2, 1}, 1,
                             .wrap = {GL_CLAMP, GL_CLAMP}};
        define_level(&faces[face], 0);
    }
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_CUBE_MAP);
    for (int n = 0; n < 600; n++) {
        const float(*axis)[3] = axes[n % 6];
        double s[3] = {0}, direction[3];
        for (int i = 0; i < 2; i++)
            s[i] = (test_random(100) + 0.5) / 100;
        for (int i = 0; i < 3; i++)
            direction[i] =
                3 * (axis[0][i] + (2 * s[0] - 1) * axis[1][i] + (2 * s[1] - 1) * axis[2][i]);
        glTexCoord3dv(direction);
        glRecti(0, 0, 1, 1);
        assert_near(rgb_at(0, 0) >> 16, filter_level(&faces[n % 6], 0, s, true), 2);
    }
}

/* Each level is of one value: 40 times its number. */
static unsigned level_drawn(double lambda)
{
    glBegin(GL_LINES);
    glTexCoord1f(0);
    glVertex2f(0.5F, 0.5F);
    glTexCoord1d(exp2(lambda));
    glVertex2f(32.5F, 0.5F);
    glEnd();
    return rgb_at(9, 0) >> 16;
}

TEST(biases_add_before_the_limits_and_levels_count_from_the_base)
{
    for (int level = 0; level < 6; level++) {
        GLubyte texels[32];
        for (int i = 0; i < 32; i++)
            texels[i] = 40 * level;
        glTexImage1D(GL_TEXTURE_1D, level, GL_LUMINANCE, 32 >> level, 0, GL_LUMINANCE,
                     GL_UNSIGNED_BYTE, texels);
    }
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_1D);
    assert_near(level_drawn(1.5), 60, 1);
    glTexParameterf(GL_TEXTURE_1D, GL_TEXTURE_LOD_BIAS, 2);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, -0.75F);
    assert_near(level_drawn(1.5), 110, 1);
    glTexParameterf(GL_TEXTURE_1D, GL_TEXTURE_MIN_LOD, 0.5F);
    glTexParameterf(GL_TEXTURE_1D, GL_TEXTURE_MAX_LOD, 2.25F);
    assert_near(level_drawn(-9), 20, 1);
    assert_near(level_drawn(1.5), 90, 1);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_BASE_LEVEL, 2);
    assert_near(level_drawn(-9), 100, 1);
    assert_near(level_drawn(2), 130, 1);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAX_LEVEL, 3);
    assert_near(level_drawn(9), 120, 1);
}
