/* GL_EXT_paletted_texture, GL_EXT_shared_texture_palette and GL_EXT_index_texture. */
#include "images/helpers.h"

static const uint32_t colors[] = {RED, GREEN, BLUE, 0x20406080};

static void index_row(GLenum format, int width, const GLushort *indices)
{
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, indices);
    use_texture(GL_TEXTURE_2D);
}

static void one_index(GLenum format, GLushort index)
{
    index_row(format, 1, &index);
}

static uint32_t sample(void)
{
    return sample_at(0.5F, 0.5F, 0);
}

TEST(the_first_palette_is_empty_and_acts_as_white)
{
    one_index(GL_COLOR_INDEX8_EXT, 5);
    glColor3f(1, 0, 0);
    assert_color_near(sample(), WHITE, 0);
    assert_equal(table_parameter(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH), 0);
}

TEST(indices_are_cut_to_the_format_then_to_the_palette)
{
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 4, WORDS, colors);
    one_index(GL_COLOR_INDEX1_EXT, 3);
    assert_color_near(sample(), GREEN, 0);
    assert_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INDEX_SIZE_EXT), 1);
    one_index(GL_COLOR_INDEX8_EXT, 0x86);
    assert_color_near(sample(), BLUE, 0);
}

TEST(wide_indices_reach_large_palettes)
{
    static uint32_t palette[65536] = {[0x234] = RED, [0xF234] = GREEN};
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 65536, WORDS, palette);
    one_index(GL_COLOR_INDEX16_EXT, 0xF234);
    assert_color_near(sample(), GREEN, 0);
    one_index(GL_COLOR_INDEX12_EXT, 0xF234);
    assert_color_near(sample(), RED, 0);
}

TEST(each_of_256_entries_is_found)
{
    uint32_t palette[256];
    for (uint32_t i = 0; i < 256; i++)
        palette[i] = i * 0x01030507 + 0xFF;
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 256, WORDS, palette);
    for (GLushort i = 0; i < 256; i++) {
        one_index(GL_COLOR_INDEX16_EXT, 0x300 + i);
        assert_color_near(sample(), palette[i], 0);
    }
}

TEST(colours_are_filtered_rather_than_indices)
{
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 4, WORDS, colors);
    index_row(GL_COLOR_INDEX8_EXT, 2, (const GLushort[]){0, 2});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    assert_color_near(sample(), 0x800080FF, 1);
}

TEST(the_palettes_format_decides_the_texture_function)
{
    const struct {
        GLenum format;
        uint32_t want;
    } cases[] = {
        {GL_ALPHA, 0xFF000080},
        {GL_LUMINANCE, 0x20202033},
        {GL_INTENSITY, 0x20202020},
        {GL_RGB, 0x20406033},
    };
    one_index(GL_COLOR_INDEX8_EXT, 3);
    glColor4ub(0xFF, 0, 0, 0x33);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glColorTable(GL_TEXTURE_2D, cases[i].format, 4, WORDS, colors);
        assert_color_near(sample(), cases[i].want, 0);
    }
}

TEST(a_palette_change_affects_only_later_draws)
{
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 4, WORDS, colors);
    one_index(GL_COLOR_INDEX8_EXT, 3);
    for (int x = 0; x < 3; x++) {
        /* The entry past the end is ignored. */
        glColorSubTable(GL_TEXTURE_2D, 3, 2, WORDS, colors + x);
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < 3; x++)
        assert_rgba(x, 0, colors[x]);
}

TEST(each_texture_has_a_palette_unless_the_shared_one_is_enabled)
{
    for (GLuint name = 1; name <= 2; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glColorTable(GL_TEXTURE_2D, GL_RGBA8, 1, WORDS, colors + name);
        one_index(GL_COLOR_INDEX8_EXT, 0);
    }
    glColorTable(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGBA8, 1, WORDS, colors);
    glBindTexture(GL_TEXTURE_2D, 1);
    assert_color_near(sample(), GREEN, 0);
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    assert_color_near(sample(), RED, 0);
    glPopAttrib();
    glBindTexture(GL_TEXTURE_2D, 2);
    assert_color_near(sample(), BLUE, 0);
}

TEST(indices_and_palettes_go_through_pixel_transfer)
{
    glPixelTransferf(GL_RED_BIAS, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 2);
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 4, WORDS, colors);
    one_index(GL_COLOR_INDEX8_EXT, 0);
    assert_color_near(sample(), 0xFF00FFFF, 0);
}

TEST(images_read_back_as_indices_or_as_colours)
{
    GLubyte indices[2];
    uint32_t read[2];
    glColorTable(GL_TEXTURE_2D, GL_RGB8, 4, WORDS, colors);
    index_row(GL_COLOR_INDEX4_EXT, 2, (const GLushort[]){0, 0x17});
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                    (const GLubyte[]){2});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    assert_memory_equal(indices, ((const GLubyte[]){2, 7}), sizeof indices);
    glGetTexImage(GL_TEXTURE_2D, 0, WORDS, read);
    assert_memory_equal(read, ((const uint32_t[]){BLUE, 0x204060FF}), sizeof read);
}

TEST(volumes_and_cubes_have_palettes_too)
{
    glColorTable(GL_TEXTURE_3D, GL_RGBA8, 4, WORDS, colors);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_COLOR_INDEX8_EXT, 1, 1, 2, 0, GL_COLOR_INDEX, GL_INT,
                 (const GLint[]){0, 2});
    use_texture(GL_TEXTURE_3D);
    assert_color_near(sample_at(0, 0, 0.75F), BLUE, 0);

    glColorTable(GL_TEXTURE_CUBE_MAP, GL_RGBA8, 4, WORDS, colors);
    for (GLint face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_COLOR_INDEX8_EXT, 1, 1, 0,
                     GL_COLOR_INDEX, GL_INT, &face);
    use_texture(GL_TEXTURE_CUBE_MAP);
    assert_color_near(sample_at(0, 0, -1), GREEN, 0);
}

TEST(paletted_images_take_only_indices)
{
    one_index(GL_COLOR_INDEX8_EXT, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, WORDS, colors);
    assert_error(GL_INVALID_OPERATION);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    assert_error(GL_INVALID_OPERATION);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 0, 0, 1, 1, 0);
    assert_error(GL_INVALID_ENUM);
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 0, WORDS, colors);
    assert_error(GL_INVALID_VALUE);
}

TEST(proxies_suggest_a_format_and_size_palettes)
{
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_COLOR_INDEX, 4, 4, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                 NULL);
    assert_equal(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT),
                 GL_COLOR_INDEX8_EXT);
    glColorTable(GL_PROXY_TEXTURE_2D, GL_RGBA8, 256, WORDS, NULL);
    assert_equal(table_parameter(GL_PROXY_TEXTURE_2D, GL_COLOR_TABLE_WIDTH), 256);
    assert_equal(table_parameter(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH), 0);
}

TEST_INDEX(index_contexts_use_only_palettes_of_indices)
{
    one_index(GL_COLOR_INDEX8_EXT, 1);
    glColorTable(GL_TEXTURE_2D, GL_RGBA8, 4, WORDS, colors);
    fill();
    assert_index(0, 0, 1);
    glColorTable(GL_TEXTURE_2D, GL_COLOR_INDEX8_EXT, 2, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                 (const GLubyte[]){0, 77});
    fill();
    assert_index(0, 0, 77);
}

TEST_INDEX(index_contexts_copy_indices_into_textures)
{
    glClearIndex(42);
    glClear(GL_COLOR_BUFFER_BIT);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 0, 0, 2, 2, 0);
    use_texture(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glIndexi(100);
    fill();
    assert_index(0, 0, 142);
}
