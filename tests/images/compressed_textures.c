/* GL_EXT_texture_compression_s3tc, with blocks worked out from its appendix. */
#include "images/helpers.h"

/* Red and blue end points, in each order; every row has the codes 0, 1, 2, 3. */
#define FOUR_COLOURS 0x00, 0xF8, 0x1F, 0x00, 0xE4, 0xE4, 0xE4, 0xE4
#define THREE_COLOURS 0x1F, 0x00, 0x00, 0xF8, 0xE4, 0xE4, 0xE4, 0xE4

static void assert_first_row(const uint32_t want[4])
{
    uint32_t read[16];
    glGetTexImage(GL_TEXTURE_2D, 0, WORDS, read);
    for (int x = 0; x < 4; x++)
        assert_color_near(read[x], want[x], 1);
}

static void load_block(GLenum format, GLsizei size, const GLubyte *block)
{
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, size, block);
}

TEST(dxt1_has_four_colours_or_three_and_a_hole)
{
    load_block(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, (const GLubyte[]){FOUR_COLOURS});
    assert_first_row((const uint32_t[]){RED, BLUE, 0xAA0055FF, 0x5500AAFF});
    load_block(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, (const GLubyte[]){THREE_COLOURS});
    assert_first_row((const uint32_t[]){BLUE, RED, 0x800080FF, 0x000000FF});
    load_block(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8, (const GLubyte[]){THREE_COLOURS});
    assert_first_row((const uint32_t[]){BLUE, RED, 0x800080FF, 0});
}

TEST(dxt3_and_dxt5_add_alpha_to_four_colours)
{
    load_block(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 16,
               (const GLubyte[]){0x10, 0xF2, 0, 0, 0, 0, 0, 0, THREE_COLOURS});
    assert_first_row((const uint32_t[]){0x0000FF00, 0xFF000011, 0x5500AA22, 0xAA0055FF});
    /* The alpha codes are 0, 2, 6, 7. */
    load_block(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16,
               (const GLubyte[]){70, 0, 0x90, 0x0F, 0, 0, 0, 0, FOUR_COLOURS});
    assert_first_row((const uint32_t[]){0xFF000046, 0x0000FF3C, 0xAA005514, 0x5500AA0A});
    load_block(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16,
               (const GLubyte[]){10, 60, 0x90, 0x0F, 0, 0, 0, 0, FOUR_COLOURS});
    assert_first_row((const uint32_t[]){0xFF00000A, 0x0000FF14, 0xAA005500, 0x5500AAFF});
}

TEST(blocks_come_back_as_they_were_given)
{
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    GLubyte read[16];
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 6, 2, 0, 16,
                           (const GLubyte[]){FOUR_COLOURS, FOUR_COLOURS});
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 2, 2, format, 8,
                              (const GLubyte[]){THREE_COLOURS});
    assert_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 16);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, read);
    assert_memory_equal(read, ((const GLubyte[]){FOUR_COLOURS, THREE_COLOURS}), sizeof read);
    use_texture(GL_TEXTURE_2D);
    assert_color_near(sample_at(4.5F / 6, 0, 0), BLUE, 0);
}

TEST(compressing_keeps_colours_that_the_format_can_hold)
{
    const GLenum formats[] = {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                              GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        const uint32_t row[] = {RED, BLUE, RED, i ? 0xFF000000 : 0};
        GLubyte block[16];
        glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 4, 1, 0, WORDS, row);
        assert_first_row(row);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, block);
        load_block(formats[i], i ? 16 : 8, block);
        assert_first_row(row);
    }
}

TEST(only_whole_blocks_of_the_right_size_are_accepted)
{
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    const GLubyte bytes[64] = {0};
    load_block(format, 7, bytes);
    assert_error(GL_INVALID_VALUE);
    load_block(GL_COMPRESSED_RGB, 8, bytes);
    assert_error(GL_INVALID_ENUM);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8, 8, 0, 32, bytes);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 4, 4, WORDS, bytes);
    assert_error(GL_INVALID_OPERATION);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8,
                              bytes);
    assert_error(GL_INVALID_OPERATION);
}
