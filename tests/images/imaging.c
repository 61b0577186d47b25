/* GL_ARB_imaging: colour tables, convolution, the colour matrix, histogram and minmax. */
#include "images/helpers.h"

static void invert_with(GLenum table, GLenum format)
{
    GLubyte entries[256][4];
    for (int i = 0; i < 256; i++)
        memset(entries[i], 255 - i, 4);
    glColorTable(table, format, 256, GL_RGBA, GL_UNSIGNED_BYTE, entries);
    glEnable(table);
}

static void filter_row(GLenum format, GLenum border_mode, int width, const GLfloat *weights)
{
    glConvolutionFilter2D(GL_CONVOLUTION_2D, format, width, 1, GL_LUMINANCE, GL_FLOAT, weights);
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, border_mode);
    glEnable(GL_CONVOLUTION_2D);
}

static const uint32_t ramp[] = {0x100000F0, 0x200000E0, 0x400000D0, 0x800000C0};

TEST(a_table_replaces_the_components_that_it_has)
{
    const struct {
        GLenum format;
        uint32_t want;
    } cases[] = {
        {GL_ALPHA, 0x102030BF},     {GL_LUMINANCE, 0xEFDFCF40}, {GL_LUMINANCE_ALPHA, 0xEFDFCFBF},
        {GL_INTENSITY, 0xEFDFCFBF}, {GL_RGB, 0xEFDFCF40},       {GL_RGBA, 0xEFDFCFBF},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        invert_with(GL_COLOR_TABLE, cases[i].format);
        assert_color_near(transferred(0x10203040), cases[i].want, 0);
    }
}

TEST(an_empty_table_does_nothing)
{
    glEnable(GL_COLOR_TABLE);
    assert_color_near(transferred(0x10203040), 0x10203040, 0);
    assert_equal(table_parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_FORMAT), GL_RGBA);
    assert_equal(table_parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_RED_SIZE), 0);
}

TEST(a_table_is_loaded_through_its_own_scale_and_bias_alone)
{
    uint32_t read[2];
    glPixelTransferf(GL_RED_SCALE, 0);
    glColorTableParameterfv(GL_COLOR_TABLE, GL_COLOR_TABLE_SCALE, (const GLfloat[]){2, 1, 1, 1});
    glColorTableParameteriv(GL_COLOR_TABLE, GL_COLOR_TABLE_BIAS, (const GLint[]){0, 1, -1, 0});
    glColorTable(GL_COLOR_TABLE, GL_RGB8, 2, WORDS, (const uint32_t[]){0x10203040, 0x90000000});
    glGetColorTable(GL_COLOR_TABLE, WORDS, read);
    assert_color_near(read[0], 0x20FF00FF, 0);
    assert_color_near(read[1], 0xFFFF00FF, 0);
}

TEST(tables_change_in_part_and_from_the_framebuffer)
{
    uint32_t read[4];
    draw_colors(0, 0, 4, 1, ramp);
    glCopyColorTable(GL_COLOR_TABLE, GL_RGBA, 0, 0, 4);
    glColorSubTable(GL_COLOR_TABLE, 1, 1, WORDS, (const uint32_t[]){GREEN});
    glCopyColorSubTable(GL_COLOR_TABLE, 3, 0, 0, 1);
    glColorSubTable(GL_COLOR_TABLE, 3, 2, WORDS, ramp);
    assert_error(GL_INVALID_VALUE);
    glGetColorTable(GL_COLOR_TABLE, WORDS, read);
    assert_memory_equal(read, ((const uint32_t[]){ramp[0], GREEN, ramp[2], ramp[0]}), sizeof read);
}

TEST(bad_tables_are_refused_and_proxies_say_so)
{
    glColorTable(GL_COLOR_TABLE, GL_RGBA, 3, WORDS, ramp);
    assert_error(GL_INVALID_VALUE);
    glColorTable(GL_COLOR_TABLE, GL_DEPTH_COMPONENT, 4, WORDS, ramp);
    assert_error(GL_INVALID_ENUM);
    glColorTable(GL_COLOR_TABLE, GL_RGBA, 4, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, ramp);
    assert_error(GL_INVALID_ENUM);
    glColorTable(GL_COLOR_TABLE, GL_RGBA, 1 << 30, WORDS, ramp);
    assert_error(GL_TABLE_TOO_LARGE);

    glNewList(1, GL_COMPILE);
    glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB8, 64, WORDS, NULL);
    glEndList();
    assert_equal(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 64);
    assert_equal(table_parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 0);
    glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB8, 1 << 30, WORDS, NULL);
    assert_equal(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 0);
    assert_equal(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_FORMAT), 0);
}

TEST(steps_apply_in_the_order_of_the_specification)
{
    glPixelTransferf(GL_RED_SCALE, 2);                      /* 0x60 to 0xC0 */
    invert_with(GL_COLOR_TABLE, GL_RGB);                    /* 0x3F */
    filter_row(GL_RGB, GL_REDUCE, 1, (const GLfloat[]){2}); /* 0x7E */
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 0.2F);   /* 0xB1 */
    invert_with(GL_POST_CONVOLUTION_COLOR_TABLE, GL_RGB);   /* 0x4E */
    glMatrixMode(GL_COLOR);
    glScalef(0.5F, 1, 1);                                  /* 0x27 */
    glPixelTransferf(GL_POST_COLOR_MATRIX_RED_BIAS, 0.4F); /* 0x8D */
    invert_with(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_RGB); /* 0x72 */
    assert_equal(transferred(0x600000FF) >> 24, 0x72);
}

TEST(post_convolution_bias_needs_a_convolution)
{
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 1);
    assert_color_near(transferred(BLUE), BLUE, 0);
}

TEST(the_colour_matrix_mixes_all_four_components)
{
    glMatrixMode(GL_COLOR);
    glLoadMatrixf((const GLfloat[]){0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0});
    assert_color_near(transferred(0x10203040), 0x40102030, 0);
    assert_color_near(read_rgba_at(0, 0), 0x30401020, 0);
}

TEST(indices_join_the_imaging_steps_once_they_are_colours)
{
    invert_with(GL_COLOR_TABLE, GL_RGBA);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, (const GLfloat[]){0, 1});
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){1});
    assert_rgba(0, 0, 0x00FFFFFF);
}

TEST(reducing_shrinks_the_image_and_passes_unfiltered_components)
{
    filter_row(GL_LUMINANCE, GL_REDUCE, 3, (const GLfloat[]){2, -1, 1});
    draw_colors(0, 0, 4, 1, ramp);
    assert_rgba(0, 0, 0x400000E0);
    assert_rgba(1, 0, 0x800000D0);
    assert_rgba(2, 0, 0);
    draw_colors(0, 1, 2, 1, ramp);
    assert_rgba(0, 1, 0);
}

TEST(borders_are_constant_or_replicated)
{
    const GLfloat ends[] = {1, 0, 0.5F};
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_COLOR,
                             (const GLfloat[]){0.4F, 0, 0, 0});
    filter_row(GL_RGB, GL_CONSTANT_BORDER, 3, ends);
    draw_colors(0, 0, 4, 1, ramp);
    assert_rgb(0, 0, 0x760000);
    assert_rgb(1, 0, 0x300000);
    assert_rgb(3, 0, 0x730000);
    filter_row(GL_RGB, GL_REPLICATE_BORDER, 3, ends);
    draw_colors(0, 0, 4, 1, ramp);
    assert_rgb(0, 0, 0x200000);
    assert_rgb(3, 0, 0x800000);
}

TEST(an_even_filter_is_centred_on_its_later_middle)
{
    filter_row(GL_RGB, GL_REPLICATE_BORDER, 2, (const GLfloat[]){1, 0});
    draw_colors(0, 0, 4, 1, ramp);
    assert_rgb(3, 0, 0x400000);
}

TEST_WITH(a_separable_filter_equals_its_product, .width = 300)
{
    const GLfloat row[] = {0.25F, 0.5F, 0.125F}, column[] = {0.25F, 1};
    GLfloat product[2][3];
    static uint32_t image[3 * 300];
    for (int i = 0; i < 6; i++)
        product[i / 3][i % 3] = column[i / 3] * row[i % 3];
    for (uint32_t i = 0; i < 3 * 300; i++)
        image[i] = i * 2654435761U;
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 3, 2, GL_LUMINANCE, GL_FLOAT, row, column);
    glEnable(GL_SEPARABLE_2D);
    draw_colors(0, 0, 300, 3, image);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 3, 2, GL_LUMINANCE, GL_FLOAT, product);
    glEnable(GL_CONVOLUTION_2D);
    draw_colors(0, 2, 300, 3, image);
    for (int x = 0; x < 298; x++) {
        assert_rgba_near(x, 1, rgba_at(x, 3), 1);
        assert_equal(rgba_at(x, 1) & 255, image[2 * 300 + x + 1] & 255);
    }
}

TEST(convolution_applies_to_textures_of_its_own_dimensions)
{
    uint32_t read[4] = {0};
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 3, GL_LUMINANCE, GL_FLOAT,
                          (const GLfloat[]){0, 0, 1});
    glEnable(GL_CONVOLUTION_1D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 1, 0, WORDS, ramp);
    assert_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 4);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 4, 0, WORDS, ramp);
    assert_equal(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 2);
    glGetTexImage(GL_TEXTURE_1D, 0, WORDS, read);
    assert_memory_equal(read, ((const uint32_t[]){0x400000FF, 0x800000FF, 0, 0}), sizeof read);
}

TEST(reading_and_copying_are_convolved_too)
{
    uint32_t read[4] = {0};
    draw_colors(0, 0, 4, 1, ramp);
    filter_row(GL_RGB, GL_REDUCE, 2, (const GLfloat[]){1, 1});
    glReadPixels(0, 0, 4, 1, WORDS, read);
    assert_memory_equal(read, ((const uint32_t[]){0x300000E0, 0x600000D0, 0xC00000C0, 0}),
                        sizeof read);
    glWindowPos2i(0, 1);
    glCopyPixels(0, 0, 4, 1, GL_COLOR);
    assert_rgb(2, 1, 0xC00000);
    assert_rgb(3, 1, 0);
}

TEST(filters_are_scaled_without_clamping_and_kept_in_lists)
{
    GLfloat row[2], column[1];
    GLint value = 0;
    glNewList(1, GL_COMPILE);
    glConvolutionParameterfv(GL_SEPARABLE_2D, GL_CONVOLUTION_FILTER_SCALE,
                             (const GLfloat[]){4, 1, 1, 1});
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_LUMINANCE, 2, 1, GL_RED, GL_FLOAT,
                        (const GLfloat[]){-1, 2}, (const GLfloat[]){3});
    glEndList();
    glCallList(1);
    glGetSeparableFilter(GL_SEPARABLE_2D, GL_LUMINANCE, GL_FLOAT, row, column, NULL);
    assert_equal(row[0], -4);
    assert_equal(row[1], 8);
    assert_equal(column[0], 12);
    glGetConvolutionParameteriv(GL_SEPARABLE_2D, GL_CONVOLUTION_FORMAT, &value);
    assert_equal(value, GL_LUMINANCE);

    glGetConvolutionParameteriv(GL_CONVOLUTION_1D, GL_MAX_CONVOLUTION_WIDTH, &value);
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, value + 1, WORDS, ramp);
    assert_error(GL_INVALID_VALUE);
    glConvolutionFilter1D(GL_CONVOLUTION_2D, GL_RGB, 1, WORDS, ramp);
    assert_error(GL_INVALID_ENUM);
}

TEST(a_filter_can_come_from_the_framebuffer)
{
    uint32_t read[4];
    draw_colors(5, 5, 2, 2, ramp);
    glCopyConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGBA, 5, 5, 2, 2);
    glGetConvolutionFilter(GL_CONVOLUTION_2D, WORDS, read);
    assert_memory_equal(read, ramp, sizeof read);
}

TEST(the_histogram_counts_pixels_that_are_not_seen)
{
    GLuint counts[4][2];
    glHistogram(GL_HISTOGRAM, 4, GL_LUMINANCE_ALPHA, GL_FALSE);
    glEnable(GL_HISTOGRAM);
    draw_colors(TEST_SIZE - 1, 0, 4, 1, ramp);
    assert_rgba(TEST_SIZE - 1, 0, ramp[0]);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_LUMINANCE_ALPHA, GL_UNSIGNED_INT, counts);
    assert_memory_equal(counts, ((const GLuint[]){2, 0, 1, 0, 1, 2, 0, 2}), sizeof counts);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_LUMINANCE_ALPHA, GL_UNSIGNED_INT, counts);
    assert_memory_equal(counts, ((const GLuint[8]){0}), sizeof counts);
}

TEST(counts_saturate_in_a_narrow_type)
{
    static uint32_t read[TEST_SIZE * TEST_SIZE];
    GLubyte count = 0;
    glHistogram(GL_HISTOGRAM, 1, GL_RGB, GL_FALSE);
    glEnable(GL_HISTOGRAM);
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, WORDS, read);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_GREEN, GL_UNSIGNED_BYTE, &count);
    assert_equal(count, 255);
}

TEST(a_sink_stops_pixels_but_not_the_definition_of_a_texture)
{
    uint32_t read = 7, extremes[2];
    GLfloat count = 0;
    glHistogram(GL_HISTOGRAM, 1, GL_RGBA, GL_TRUE);
    glEnable(GL_HISTOGRAM);
    glEnable(GL_MINMAX);
    assert_color_near(transferred(0x10203040), 0, 0);
    glReadPixels(0, 0, 1, 1, WORDS, &read);
    assert_equal(read, 7);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, WORDS, ramp);
    assert_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 2);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_FLOAT, &count);
    assert_equal(count, 6);
    glGetMinmax(GL_MINMAX, GL_FALSE, WORDS, extremes);
    assert_memory_equal(extremes, ((const uint32_t[]){WHITE, 0}), sizeof extremes);
}

TEST(histograms_check_their_size_and_format)
{
    GLint value = -1;
    glHistogram(GL_HISTOGRAM, 3, GL_RGB, GL_FALSE);
    assert_error(GL_INVALID_VALUE);
    glHistogram(GL_HISTOGRAM, 4, GL_INTENSITY, GL_FALSE);
    assert_error(GL_INVALID_ENUM);
    glHistogram(GL_HISTOGRAM, 1 << 30, GL_RGB, GL_FALSE);
    assert_error(GL_TABLE_TOO_LARGE);
    glHistogram(GL_PROXY_HISTOGRAM, 32, GL_RGB, GL_FALSE);
    glGetHistogramParameteriv(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH, &value);
    assert_equal(value, 32);
    glHistogram(GL_PROXY_HISTOGRAM, 1 << 30, GL_RGB, GL_FALSE);
    glGetHistogramParameteriv(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_FORMAT, &value);
    assert_equal(value, 0);
}

TEST(minmax_tracks_each_component_until_reset)
{
    uint32_t extremes[2];
    glMinmax(GL_MINMAX, GL_RGBA, GL_TRUE);
    glEnable(GL_MINMAX);
    draw_colors(0, 0, 4, 1, ramp);
    assert_rgba(0, 0, 0);
    glGetMinmax(GL_MINMAX, GL_TRUE, WORDS, extremes);
    assert_memory_equal(extremes, ((const uint32_t[]){0x100000C0, 0x800000F0}), sizeof extremes);
    transferred(0x55555555);
    glGetMinmax(GL_MINMAX, GL_FALSE, WORDS, extremes);
    assert_memory_equal(extremes, ((const uint32_t[]){0x55555555, 0x55555555}), sizeof extremes);
}

TEST(the_attribute_stack_saves_modes_but_not_tables)
{
    GLint mode = 0;
    glPushAttrib(GL_PIXEL_MODE_BIT);
    invert_with(GL_COLOR_TABLE, GL_RGB);
    filter_row(GL_RGB, GL_REPLICATE_BORDER, 1, (const GLfloat[]){1});
    glPopAttrib();
    assert_false(glIsEnabled(GL_COLOR_TABLE));
    glGetConvolutionParameteriv(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, &mode);
    assert_equal(mode, GL_REDUCE);
    assert_equal(table_parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 256);
}
