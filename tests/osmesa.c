/* The OSMesa interface: formats, layouts, and what happens to the program's memory. */
#include "harness/harness.h"

#include <stdlib.h>
#include <string.h>

static OSMesaContext bind_new(GLenum format, void *pixels, GLenum type, int width, int height)
{
    OSMesaContext context = OSMesaCreateContext(format, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, type, width, height));
    glDisable(GL_DITHER);
    return context;
}

static void clear_pixel(int x, int y, float red, float green, float blue, float alpha)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, y, 1, 1);
    glClearColor(red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
}

TEST_PLAIN(each_format_orders_its_bytes_and_keeps_untouched_pixels)
{
    static const struct {
        GLenum format;
        size_t size;
        GLubyte bytes[4];
    } formats[] = {
        {OSMESA_RGBA, 4, {51, 102, 153, 204}}, {OSMESA_BGRA, 4, {153, 102, 51, 204}},
        {OSMESA_ARGB, 4, {204, 51, 102, 153}}, {OSMESA_RGB, 3, {51, 102, 153}},
        {OSMESA_BGR, 3, {153, 102, 51}},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        GLubyte pixels[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, want[sizeof pixels];
        memcpy(want, pixels, sizeof want);
        memcpy(want + formats[i].size, formats[i].bytes, formats[i].size);
        OSMesaContext context = bind_new(formats[i].format, pixels, GL_UNSIGNED_BYTE, 3, 1);
        clear_pixel(1, 0, 0.2F, 0.4F, 0.6F, 0.8F);
        assert_memory_equal(pixels, want, sizeof want);
        OSMesaDestroyContext(context);
    }
}

TEST_PLAIN(wide_and_packed_types)
{
    GLushort shorts[4] = {0}, packed[2] = {0x1234, 0};
    GLfloat floats[3] = {0};
    OSMesaContext context = bind_new(OSMESA_RGBA, shorts, GL_UNSIGNED_SHORT, 1, 1);
    clear_pixel(0, 0, 1, 0.2F, 0, 1);
    assert_memory_equal(shorts, ((const GLushort[]){0xFFFF, 0x3333, 0, 0xFFFF}), sizeof shorts);
    OSMesaDestroyContext(context);

    context = bind_new(OSMESA_RGB, floats, GL_FLOAT, 1, 1);
    clear_pixel(0, 0, 1, 0.2F, 0, 1);
    assert_equal(floats[0], 1);
    assert_near(floats[1], 0.2, 1e-6);
    OSMesaDestroyContext(context);

    context = bind_new(OSMESA_RGB_565, packed, GL_UNSIGNED_SHORT_5_6_5, 2, 1);
    assert_equal(get_integer(GL_GREEN_BITS), 6);
    clear_pixel(1, 0, 1, 0, 1, 1);
    assert_equal(packed[0], 0x1234);
    assert_equal(packed[1], 0xF81F);
    OSMesaDestroyContext(context);
}

TEST_PLAIN(row_length_and_direction_apply_to_loading_and_storing)
{
    GLuint pixels[2][3] = {{0x11111111, 0x22222222, 0x33333333},
                           {0x44444444, 0x55555555, 0x66666666}};
    OSMesaContext context = bind_new(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 2, 2);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 3);
    OSMesaPixelStore(OSMESA_Y_UP, GL_FALSE);
    assert_equal(read_rgba_at(1, 0), 0x55555555);
    clear_pixel(0, 0, 1, 1, 1, 1);
    const GLuint want[2][3] = {{0x11111111, 0x22222222, 0x33333333},
                               {0xFFFFFFFF, 0x55555555, 0x66666666}};
    assert_memory_equal(pixels, want, sizeof want);

    GLint value;
    OSMesaGetIntegerv(OSMESA_ROW_LENGTH, &value);
    assert_equal(value, 3);
    OSMesaDestroyContext(context);
}

TEST_PLAIN(one_index_context_takes_either_width)
{
    GLubyte narrow = 0x0F;
    GLushort wide = 0x0F00;
    OSMesaContext context = bind_new(OSMESA_COLOR_INDEX, &narrow, GL_UNSIGNED_BYTE, 1, 1);
    glIndexMask(0xF0F0);
    glClearIndex(0xAAAA);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    assert_true(OSMesaMakeCurrent(context, &wide, GL_UNSIGNED_SHORT, 1, 1));
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    assert_equal(narrow, 0xAF);
    assert_equal(wide, 0xAFA0);
    OSMesaDestroyContext(context);
}

TEST_PLAIN(memory_that_was_given_up_is_not_written)
{
    GLuint first = 0, second = 0;
    OSMesaContext context = bind_new(OSMESA_RGBA, &first, GL_UNSIGNED_BYTE, 1, 1);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_true(OSMesaMakeCurrent(context, &second, GL_UNSIGNED_BYTE, 1, 1));
    glClear(GL_COLOR_BUFFER_BIT);
    OSMesaDestroyContext(context);
    assert_equal(first, 0);
    assert_equal(second, 0);
    assert_null(OSMesaGetCurrentContext());
}

TEST(unbinding_delivers_the_image)
{
    const GLuint *pixels = test_pixels();
    fill();
    assert_true(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0));
    assert_equal(pixels[0], 0xFFFFFFFF);
    test_make_current();
}

TEST(depth_buffer_follows_each_finish)
{
    GLint width, height, size;
    void *depth;
    assert_true(OSMesaGetDepthBuffer(test_context(), &width, &height, &size, &depth));
    assert_equal(width, TEST_SIZE);
    assert_equal(size, 4);
    assert_equal(*(GLuint *)depth, 0xFFFFFF);
    glEnable(GL_DEPTH_TEST);
    fill();
    glFinish();
    assert_near(*(GLuint *)depth, 0x800000, 1);
}

TEST(bad_requests_leave_the_context_current)
{
    GLuint pixel;
    GLint largest;
    OSMesaGetIntegerv(OSMESA_MAX_WIDTH, &largest);
    assert_false(OSMesaMakeCurrent(test_context(), &pixel, GL_UNSIGNED_BYTE, largest + 1, 1));
    assert_false(OSMesaMakeCurrent(test_context(), &pixel, GL_UNSIGNED_BYTE, 1, 0));
    assert_false(OSMesaMakeCurrent(test_context(), &pixel, GL_UNSIGNED_SHORT_5_6_5, 1, 1));
    assert_false(OSMesaMakeCurrent(test_context(), NULL, GL_UNSIGNED_BYTE, 1, 1));
    assert_null(OSMesaCreateContext(GL_LUMINANCE, NULL));
    assert_null(
        OSMesaCreateContextAttribs((const int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE, 0}, NULL));
    assert_null(
        OSMesaCreateContextAttribs((const int[]){OSMESA_CONTEXT_MAJOR_VERSION, 2, 0}, NULL));
    fill();
    assert_rgb(1, 1, 0xFFFFFF);
}

TEST(functions_are_found_by_name)
{
    assert_true(OSMesaGetProcAddress("OSMesaPixelStore") == (OSMESAproc)OSMesaPixelStore);
    assert_null(OSMesaGetProcAddress("glNoSuchCommand"));
    ((PFNGLWINDOWPOS2IPROC)OSMesaGetProcAddress("glWindowPos2iARB"))(7, 0);
    assert_equal(get_integer(GL_CURRENT_RASTER_POSITION), 7);
}
