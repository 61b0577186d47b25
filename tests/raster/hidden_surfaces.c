/* Skipping what later polygons hide must change no pixel. */
#include <string.h>

#include "harness/harness.h"
#include "invariance/state.h"

struct picture {
    uint32_t colors[TEST_SIZE * TEST_SIZE], depths[TEST_SIZE * TEST_SIZE];
};

/* Mostly opaque, and now and then something that must not be reordered with that. */
static void choose_state(struct random *r)
{
    glDepthFunc(RANDOM_OF(r, GL_LESS, GL_LESS, GL_LEQUAL, GL_LEQUAL, GL_LEQUAL, GL_EQUAL));
    glDepthMask(!random_one_in(r, 12));
    glColorMask(!random_one_in(r, 8), GL_TRUE, GL_TRUE, GL_TRUE);
    sometimes(r, GL_BLEND, 12);
    sometimes(r, GL_ALPHA_TEST, 12);
    sometimes(r, GL_POLYGON_OFFSET_FILL, 4);
}

/* Level triangles at a few depths make ties. */
static void draw_triangle(struct random *r)
{
    bool is_level = random_one_in(r, 2);
    float level = (float)random_below(r, 3) * 300;
    glBegin(GL_TRIANGLES);
    for (int corner = 0; corner < 3; corner++) {
        GLfloat values[7];
        for (int i = 0; i < 7; i++)
            values[i] = random_between(r, 0, 1);
        glColor4fv(values);
        glTexCoord2fv(values);
        glVertex3f(values[4] * 200 - 70, values[5] * 200 - 70, is_level ? level : values[6] * 700);
    }
    glEnd();
}

static void draw(unsigned seed, bool finishes_each, struct picture *picture)
{
    struct random random = {seed};
    glDepthMask(GL_TRUE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < 48; i++) {
        if (i % 4 == 0)
            choose_state(&random);
        draw_triangle(&random);
        if (finishes_each)
            glFinish();
    }
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture->colors);
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, picture->depths);
}

TEST(textured_layers_give_the_same_picture_together_as_one_by_one)
{
    static const GLubyte texels[4] = {255, 120, 200, 60};
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glAlphaFunc(GL_GREATER, 0.5F);
    glPolygonOffset(1, 1);
    for (unsigned seed = 0; seed < 40; seed++) {
        static struct picture together, apart;
        draw(seed, false, &together);
        draw(seed, true, &apart);
        assert_memory_equal(&together, &apart, sizeof apart);
    }
}
