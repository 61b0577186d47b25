/* Framebuffer objects, blits, the choice of buffers, and accumulation. */
#include "images/helpers.h"

static void attach_renderbuffer(GLuint name, GLenum attachment, GLenum format, int samples)
{
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, 8, 8);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void attach_level(GLuint texture, int level)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, level);
}

#define assert_status(want) assert_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), want)

TEST(completeness_follows_each_rule)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_error(GL_INVALID_FRAMEBUFFER_OPERATION);
    attach_renderbuffer(1, GL_DEPTH_ATTACHMENT, GL_RGBA8, 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 4, 4);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    read_rgba_at(0, 0);
    assert_error(GL_INVALID_OPERATION);
    assert_equal(get_integer(GL_STENCIL_BITS), 0);
    attach_renderbuffer(2, GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8, 0);
    assert_status(GL_FRAMEBUFFER_UNSUPPORTED);
    attach_renderbuffer(2, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0);
    assert_equal(get_integer(GL_STENCIL_BITS), 8);
    attach_renderbuffer(3, GL_COLOR_ATTACHMENT1, GL_RGBA8, get_integer(GL_MAX_SAMPLES));
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    glDeleteRenderbuffers(1, (const GLuint[]){3});
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER);
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
}

TEST(an_attached_level_stays_attached_when_its_texture_is_gathered)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    solid_level(GL_TEXTURE_2D, 1, 1, RED);
    solid_level(GL_TEXTURE_2D, 0, 2, RED);
    attach_level(1, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 1);
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 2; i++) {
        glBindFramebuffer(GL_FRAMEBUFFER, 1);
        clear_to(i ? BLUE : GREEN);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        assert_color_near(sample_at(0, 0, 0), i ? BLUE : GREEN, 0);
    }
}

TEST(redefining_an_attached_image_redirects_drawing)
{
    uint32_t read[16];
    glBindTexture(GL_TEXTURE_2D, 1);
    solid_level(GL_TEXTURE_2D, 0, 1, RED);
    attach_level(1, 0);
    clear_to(BLUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, WORDS, NULL);
    clear_to(0x00FF0000);
    glGetTexImage(GL_TEXTURE_2D, 0, WORDS, read);
    assert_color_near(read[15], GREEN, 0);
    assert_color_near(read_rgba_at(3, 3), GREEN, 0);
}

TEST(each_framebuffer_has_its_own_draw_buffer)
{
    glDrawBuffer(GL_BACK);
    assert_error(GL_INVALID_OPERATION);
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    assert_error(GL_INVALID_OPERATION);
    glDrawBuffer(GL_RGBA);
    assert_error(GL_INVALID_ENUM);
    glDrawBuffer(GL_NONE);
    clear_to(RED);
    assert_rgba(0, 0, 0);

    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(GL_COLOR_ATTACHMENT3);
    glPopAttrib();
    assert_equal(get_integer(GL_DRAW_BUFFER), GL_COLOR_ATTACHMENT0);
    glDeleteFramebuffers(1, (const GLuint[]){1});
    assert_equal(get_integer(GL_DRAW_BUFFER), GL_NONE);
}

TEST(blits_flip_stretch_and_clip)
{
    draw_colors(0, 0, 2, 1, (const uint32_t[]){RED, BLUE});
    glBlitFramebuffer(2, 0, -1, 1, 0, 4, 6, 5, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_rgba(1, 4, BLUE);
    assert_rgba(2, 4, RED);
    assert_rgba(4, 4, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 1, TEST_SIZE);
    glBlitFramebuffer(0, 0, 2, 1, 0, 8, 4, 9, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    assert_rgba(0, 8, 0);
    assert_rgba_near(1, 8, 0xBF0040FF, 1);
    glBlitFramebuffer(0, 0, 1, 1, INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX, GL_COLOR_BUFFER_BIT,
                      GL_NEAREST);
    assert_rgba(1, 60, RED);
}

TEST(a_blit_resolves_samples)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    attach_renderbuffer(1, GL_COLOR_ATTACHMENT0, GL_RGBA8, 2);
    glRectf(0, 0, 1.5F, 8);
    read_rgba_at(0, 0);
    assert_error(GL_INVALID_OPERATION);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_rgba(0, 0, WHITE);
    assert_rgba_near(1, 0, 0x80808080, 1);
}

TEST(a_stencil_blit_keeps_depth)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    attach_renderbuffer(1, GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    attach_renderbuffer(2, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0);
    glClearStencil(9);
    glClear(GL_STENCIL_BUFFER_BIT);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 8, 8, 0, 0, 16, 16, GL_STENCIL_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_equal(stencil_at(15, 15), 9);
    assert_equal(depth_at(15, 15), 1);
}

TEST_WITH(accumulation_does_each_operation, .accumulation = true)
{
    glClearAccum(-0.2F, 0, 0, 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    clear_to(0xCC6600FF);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_ADD, 0.2F);
    glAccum(GL_MULT, 0.5F);
    glAccum(GL_RETURN, 2);
    assert_rgba_near(5, 5, 0x666633B3, 1);
    glAccum(GL_LOAD, -1);
    glAccum(GL_RETURN, -0.5F);
    assert_rgba_near(5, 5, 0x33331A5A, 1);
}

TEST_WITH(accumulation_obeys_the_scissor_and_the_colour_mask, .accumulation = true)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(2, 2, 2, 2);
    glAccum(GL_ADD, 1);
    glDisable(GL_SCISSOR_TEST);
    clear_to(0x40404040);
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    glAccum(GL_RETURN, 1);
    assert_rgba(3, 3, 0xFF4040FF);
    assert_rgba(4, 3, 0x00404000);
}
