/* Texture objects and their images: storage, completeness, mipmaps, errors (section 3.8). */
#include "images/helpers.h"

static const uint32_t colors[] = {RED, GREEN, BLUE, WHITE};

static uint32_t sample_level(int level)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, level);
    glColor4f(0, 0, 0, 0);
    return sample_at(0.5F, 0.5F, 0);
}

TEST(levels_may_arrive_in_any_order)
{
    const int orders[][4] = {{0, 1, 2, 3}, {3, 2, 1, 0}, {2, 0, 3, 1}};
    for (GLuint i = 0; i < 6; i++) {
        glBindTexture(GL_TEXTURE_2D, i + 1);
        /* Half of them start with a filter that promises no mipmaps. */
        if (i >= 3)
            use_texture(GL_TEXTURE_2D);
        for (int n = 0; n < 4; n++)
            solid_level(GL_TEXTURE_2D, orders[i % 3][n], 8 >> orders[i % 3][n],
                        colors[orders[i % 3][n]]);
        use_texture(GL_TEXTURE_2D);
        for (int level = 0; level < 4; level++)
            assert_color_near(sample_level(level), colors[level], 0);
    }
}

TEST(a_level_that_does_not_fit_is_kept_while_the_texture_is_incomplete)
{
    use_texture(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, 2, RED);
    solid_level(GL_TEXTURE_2D, 1, 2, GREEN);
    assert_color_near(sample_level(1), 0, 0);
    solid_level(GL_TEXTURE_2D, 0, 4, BLUE);
    assert_color_near(sample_level(1), 0, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    assert_color_near(sample_level(1), GREEN, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    assert_color_near(sample_level(0), GREEN, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, INT32_MAX);
    assert_color_near(sample_level(0), 0, 0);
}

TEST(an_incomplete_target_hides_those_below_it)
{
    solid_level(GL_TEXTURE_2D, 0, 1, RED);
    use_texture(GL_TEXTURE_2D);
    for (int face = 0; face < 5; face++)
        solid_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 1, GREEN);
    use_texture(GL_TEXTURE_CUBE_MAP);
    assert_color_near(sample_at(1, 0, 0), WHITE, 0);
    solid_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, 1, BLUE);
    assert_color_near(sample_at(0, 0, -1), BLUE, 0);
}

TEST(a_change_of_texels_affects_only_later_draws)
{
    solid_level(GL_TEXTURE_2D, 0, 1, 0);
    use_texture(GL_TEXTURE_2D);
    for (int x = 0; x < 3; x++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, WORDS, colors + x);
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < 3; x++)
        assert_rgba(x, 0, colors[x]);
}

TEST(read_back_follows_table_6_1)
{
    const struct {
        GLenum format;
        uint32_t want;
    } cases[] = {
        {GL_ALPHA8, 0x00000040},    {1, 0x100000FF},       {GL_LUMINANCE_ALPHA, 0x10000040},
        {GL_INTENSITY, 0x100000FF}, {GL_RGB5, 0x102030FF}, {GL_COMPRESSED_RGBA, 0x10203040},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        uint32_t read = 0;
        glTexImage1D(GL_TEXTURE_1D, 0, cases[i].format, 1, 0, WORDS,
                     (const uint32_t[]){0x10203040});
        glGetTexImage(GL_TEXTURE_1D, 0, WORDS, &read);
        assert_color_near(read, cases[i].want, 0);
    }
}

TEST(borders_are_stored_and_sampled)
{
    uint32_t read[4];
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 4, 1, WORDS, colors);
    glTexSubImage1D(GL_TEXTURE_1D, 0, -1, 1, WORDS, (const uint32_t[]){BLUE});
    assert_equal(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 4);
    glGetTexImage(GL_TEXTURE_1D, 0, WORDS, read);
    assert_memory_equal(read, ((const uint32_t[]){BLUE, GREEN, BLUE, WHITE}), sizeof read);
    use_texture(GL_TEXTURE_1D);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    assert_color_near(sample_at(0, 0, 0), 0x008080FF, 1);
}

TEST(volumes_use_the_image_height_and_skip_images)
{
    uint32_t layers[3][2] = {[1][0] = RED, [2][0] = GREEN}, read[2];
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 2, 0, WORDS, layers);
    clear_to(BLUE);
    glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 5, 5, 1, 1);
    glGetTexImage(GL_TEXTURE_3D, 0, WORDS, read);
    assert_memory_equal(read, ((const uint32_t[]){BLUE, GREEN}), sizeof read);
}

TEST(generated_mipmaps_average_the_base_level)
{
    uint32_t read = 0;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, WORDS, colors);
    glGetTexImage(GL_TEXTURE_2D, 1, WORDS, &read);
    assert_color_near(read, 0x808080FF, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 1, WORDS, colors);
    glGetTexImage(GL_TEXTURE_2D, 1, WORDS, &read);
    assert_color_near(read, 0x804040FF, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 3, 1, 0, WORDS, colors);
    glGetTexImage(GL_TEXTURE_2D, 1, WORDS, &read);
    assert_color_near(read, 0x555555FF, 0);
}

TEST(generated_mipmaps_keep_the_border_apart)
{
    uint32_t read[3];
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 4, 1, WORDS, colors);
    glGenerateMipmap(GL_TEXTURE_1D);
    glGetTexImage(GL_TEXTURE_1D, 1, WORDS, read);
    assert_memory_equal(read, ((const uint32_t[]){RED, 0x008080FF, WHITE}), sizeof read);
}

TEST(proxies_report_what_would_fit)
{
    GLint largest = get_integer(GL_MAX_TEXTURE_SIZE);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 1, GL_LUMINANCE8, largest / 2, 1, 0, WORDS, NULL);
    assert_equal(level_parameter(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_LUMINANCE_SIZE), 8);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 1, GL_LUMINANCE8, largest, 1, 0, WORDS, NULL);
    assert_equal(level_parameter(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
    assert_equal(level_parameter(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_INTERNAL_FORMAT), 0);
}

TEST(errors_leave_the_image_as_it_was)
{
    solid_level(GL_TEXTURE_2D, 0, 2, GREEN);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, INT32_MAX, INT32_MAX, 0, WORDS, colors);
    assert_error(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 1, WORDS, colors);
    assert_error(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 0, 5, 1, 1, 0, WORDS, colors);
    assert_error(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, WORDS, colors);
    assert_error(GL_INVALID_OPERATION);
    glTexSubImage2D(GL_TEXTURE_2D, 0, INT32_MAX, 0, 2, 1, WORDS, colors);
    assert_error(GL_INVALID_VALUE);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, WORDS, colors);
    assert_error(GL_INVALID_OPERATION);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_RGBA, 2, 1, 0, WORDS, colors);
    assert_error(GL_INVALID_VALUE);
    use_texture(GL_TEXTURE_2D);
    assert_color_near(sample_at(0, 0, 0), GREEN, 0);
}

TEST(parameters_are_checked_clamped_and_converted)
{
    GLint values[4];
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT);
    assert_error(GL_INVALID_ENUM);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5F);
    assert_error(GL_INVALID_VALUE);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 1);
    assert_error(GL_INVALID_ENUM);
    glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 3);
    assert_error(GL_INVALID_VALUE);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const GLfloat[]){2, -1, 0, 0});
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, values);
    assert_equal(values[0], INT32_MAX);
    assert_equal(values[1], 0);
}

TEST(names_become_textures_when_bound_and_unbind_when_deleted)
{
    GLuint name = 0;
    GLboolean resident = 7;
    GLfloat priority = 0;
    glGenTextures(1, &name);
    assert_false(glIsTexture(name));
    glActiveTexture(GL_TEXTURE5);
    glBindTexture(GL_TEXTURE_3D, name);
    glBindTexture(GL_TEXTURE_2D, name);
    assert_error(GL_INVALID_OPERATION);
    assert_true(glAreTexturesResident(1, &name, &resident));
    glNewList(1, GL_COMPILE);
    glPrioritizeTextures(1, &name, (const GLfloat[]){0.25F});
    glEndList();
    glCallList(1);
    glGetTexParameterfv(GL_TEXTURE_3D, GL_TEXTURE_PRIORITY, &priority);
    assert_equal(priority, 0.25);

    glActiveTexture(GL_TEXTURE0);
    glDeleteTextures(1, &name);
    glActiveTexture(GL_TEXTURE5);
    assert_equal(get_integer(GL_TEXTURE_BINDING_3D), 0);
}

TEST(the_attribute_stack_restores_bindings_and_their_parameters)
{
    GLint wrap = 0;
    glBindTexture(GL_TEXTURE_1D, 1);
    glBindTexture(GL_TEXTURE_2D, 2);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glBindTexture(GL_TEXTURE_2D, 3);
    glDeleteTextures(1, (const GLuint[]){1});
    glActiveTexture(GL_TEXTURE1);
    glPopAttrib();
    assert_equal(get_integer(GL_TEXTURE_BINDING_1D), 0);
    assert_equal(get_integer(GL_TEXTURE_BINDING_2D), 2);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &wrap);
    assert_equal(wrap, GL_REPEAT);
}

TEST(binding_again_shows_another_contexts_changes)
{
    uint32_t pixel = 0;
    glBindTexture(GL_TEXTURE_2D, 1);
    solid_level(GL_TEXTURE_2D, 0, 1, RED);
    use_texture(GL_TEXTURE_2D);
    assert_color_near(sample_at(0, 0, 0), RED, 0);

    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, test_context());
    assert_true(OSMesaMakeCurrent(other, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    glBindTexture(GL_TEXTURE_2D, 1);
    solid_level(GL_TEXTURE_2D, 0, 2, GREEN);
    test_make_current();
    OSMesaDestroyContext(other);
    glBindTexture(GL_TEXTURE_2D, 1);
    assert_color_near(sample_at(0, 0, 0), GREEN, 0);
}

TEST(red_green_and_srgb_formats_are_sampled_as_such)
{
    use_texture(GL_TEXTURE_2D);
    glColor3f(0, 0, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, 1, 1, 0, WORDS, &(uint32_t){0x11223344});
    assert_color_near(sample_at(0, 0, 0), 0x112200FF, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 1, 1, 0, WORDS, &(uint32_t){0xBC0AFF80});
    assert_color_near(sample_at(0, 0, 0), 0x8001FF80, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_SRGB_ALPHA, 1, 1, 0, WORDS,
                 &(uint32_t){0xBC0AFF80});
    assert_color_near(sample_at(0, 0, 0), 0x8001FF80, 1);
}

TEST(depth_may_be_sampled_as_red)
{
    use_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &(GLfloat){0.6F});
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_RED);
    assert_color_near(sample_at(0, 0, 0), 0x990000FF, 0);
}
