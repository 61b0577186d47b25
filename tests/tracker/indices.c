/* The fixed-function formulas of colour-index mode, and the GL_EXT_index_* extensions. */
#include "harness/harness.h"

#define V(...) ((const GLfloat[4]){__VA_ARGS__})

/* Mesa's library, which the RGBA cases can also run on, lacks these symbols. */
#define index_func ((PFNGLINDEXFUNCEXTPROC)OSMesaGetProcAddress("glIndexFuncEXT"))
#define index_material ((PFNGLINDEXMATERIALEXTPROC)OSMesaGetProcAddress("glIndexMaterialEXT"))

static unsigned filled(void)
{
    fill();
    return index_at(5, 5);
}

static unsigned filled_with(double index)
{
    glIndexd(index);
    return filled();
}

TEST_INDEX(without_dithering_an_index_rounds_to_the_nearest)
{
    assert_equal(filled_with(7.45), 7);
    assert_equal(filled_with(7.55), 8);
    assert_equal(filled_with(-1), 255);
    assert_equal(filled_with(255.75), 0);
    assert_equal(filled_with(0x7F0042), 0x42);
}

TEST_INDEX(dithering_shares_pixels_between_the_two_neighbours)
{
    glEnable(GL_DITHER);
    for (int sixteenths = 0; sixteenths < 16; sixteenths++) {
        filled_with(40 + sixteenths / 16.0);
        unsigned raised = 0;
        for (int i = 0; i < 16; i++)
            raised += index_at(9 + i % 4, 6 + i / 4) == 41;
        assert_equal(raised, sixteenths);
        assert_equal(count_pixels(40) + count_pixels(41), TEST_SIZE * TEST_SIZE);
    }
}

TEST_INDEX(indices_are_masked_before_they_are_interpolated)
{
    glBegin(GL_TRIANGLES);
    glIndexi(256 + 100);
    glVertex2i(0, 64);
    glVertex2i(0, 0);
    glIndexi(228);
    glVertex2i(64, 0);
    glEnd();
    assert_index(10, 0, 121);
}

static void light_a_ramp(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_SPECULAR, V(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, V(10, 30, 50));
    glMaterialfv(GL_BACK, GL_COLOR_INDEXES, V(110, 130, 150));
    glNormal3f(0.8f, 0, 0.6f);
}

TEST_INDEX(lighting_stops_at_the_specular_index)
{
    light_a_ramp();
    assert_equal(filled(), 22);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, V(9, 9, 9, 1));
    assert_equal(filled(), 50);
}

TEST_INDEX(back_faces_use_their_own_ramp)
{
    light_a_ramp();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    glFrontFace(GL_CW);
    assert_equal(filled(), 110);
    glNormal3f(0, 0, -1);
    assert_equal(filled(), 130);
}

TEST_INDEX(lit_indices_are_shifted_and_then_offset)
{
    light_a_ramp();
    glMateriali(GL_FRONT, GL_INDEX_SHIFT, 2);
    glMateriali(GL_FRONT, GL_INDEX_OFFSET, 3);
    assert_equal(filled(), 22 * 4 + 3);
    glMateriali(GL_FRONT, GL_INDEX_SHIFT, -1);
    assert_equal(filled(), 11 + 3);
}

TEST_INDEX(index_material_takes_the_offset_from_each_vertex)
{
    light_a_ramp();
    glEnable(GL_INDEX_MATERIAL_EXT);
    glBegin(GL_POINTS);
    glIndexi(64);
    glVertex2f(0.5f, 0.5f);
    glIndexi(128);
    glVertex2f(1.5f, 0.5f);
    glEnd();
    assert_index(0, 0, 64 + 22);
    assert_index(1, 0, 128 + 22);

    glDisable(GL_INDEX_MATERIAL_EXT);
    assert_equal(filled_with(0), 128 + 22);
}

TEST_INDEX(index_material_leaves_the_other_face_alone)
{
    light_a_ramp();
    index_material(GL_BACK, GL_INDEX_OFFSET);
    glEnable(GL_INDEX_MATERIAL_EXT);
    assert_equal(filled_with(64), 22);
}

TEST_INDEX(the_index_test_sees_the_rounded_and_masked_index)
{
    glEnable(GL_INDEX_TEST_EXT);
    for (int function = 0; function < 8; function++) {
        index_func(GL_NEVER + function, 256 + 20);
        glClear(GL_COLOR_BUFFER_BIT);
        for (int i = 0; i < 3; i++) {
            glIndexd(512 + 18.75 + i);
            glRecti(i, 0, i + 1, 1);
        }
        for (int i = 0; i < 3; i++)
            assert_index(i, 0, function >> i & 1 ? 19 + i : 0);
    }
}

TEST(the_index_test_does_nothing_in_rgba)
{
    glEnable(GL_INDEX_TEST_EXT);
    index_func(GL_NEVER, 0);
    fill();
    assert_rgb(5, 5, 0xFFFFFF);
}

static void use_index_texture(GLenum format, GLushort left, GLushort right, GLenum filter)
{
    glTexImage2D(GL_TEXTURE_2D, 0, format, 2, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_SHORT,
                 (const GLushort[]){left, right});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glEnable(GL_TEXTURE_2D);
}

TEST_INDEX(index_textures_replace_multiply_and_add)
{
    use_index_texture(GL_COLOR_INDEX8_EXT, 70, 200, GL_NEAREST);
    assert_equal(filled_with(3), 210);
    assert_index(60, 5, 600 % 256);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    assert_equal(filled_with(3), 73);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    assert_equal(filled_with(3), 70);
}

TEST_INDEX(index_textures_are_filtered_as_numbers)
{
    use_index_texture(GL_COLOR_INDEX8_EXT, 100, 164, GL_LINEAR);
    fill();
    assert_index(20, 5, 109);
    assert_index(40, 5, 149);
}

TEST_WITH(sixteen_bit_index_textures_are_exact, .index_bits = 16)
{
    use_index_texture(GL_COLOR_INDEX16_EXT, 0xABCD, 0xFFFF, GL_NEAREST);
    assert_equal(filled(), 0xABCD);
    assert_index(60, 5, 0xFFFF);
}

TEST_INDEX(fog_adds_to_the_indices_of_an_image)
{
    glEnable(GL_FOG);
    glFogi(GL_FOG_COORDINATE_SOURCE, GL_FOG_COORDINATE);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_INDEX, 40);
    glFogCoordf(0.25f);
    glRasterPos2i(5, 5);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){100});
    assert_index(5, 5, 110);
}

TEST_INDEX(coverage_keeps_the_ramp_even_when_dithering)
{
    glEnable(GL_DITHER);
    glEnable(GL_POINT_SMOOTH);
    glPointSize(20);
    glIndexd(0x63 + 0.5);
    glBegin(GL_POINTS);
    glVertex2i(32, 32);
    glEnd();
    assert_index(32, 32, 0x6F);
    unsigned on_the_ramp = 0;
    for (unsigned step = 0; step < 16; step++)
        on_the_ramp += count_pixels(0x60 + step);
    assert_true(on_the_ramp > count_pixels(0x6F));
    assert_equal(on_the_ramp + count_pixels(0), TEST_SIZE * TEST_SIZE);
}

TEST_INDEX(the_write_mask_holds_where_primitives_overlap)
{
    filled_with(0xA0);
    glIndexMask(0x0F);
    glBegin(GL_POINTS);
    for (int index = 0x51; index <= 0x52; index++) {
        glIndexi(index);
        glVertex2f(0.5f, 0.5f);
    }
    glEnd();
    glEnable(GL_INDEX_LOGIC_OP);
    glLogicOp(GL_INVERT);
    glRecti(0, 0, 2, 1);
    assert_index(0, 0, 0xAD);
    assert_index(1, 0, 0xAF);
    assert_index(2, 0, 0xA0);
}
