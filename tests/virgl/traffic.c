/* What crosses to the host and back in a steady frame, as INDIUM_DEBUG=stats counts it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/harness.h"
#include "virgl/process.h"

enum count {
    DRAWS,
    SOFTWARE_DRAWS,
    SHADERS,
    SUBMISSIONS,
    WAITS,
    VERTEX_BYTES,
    INDEX_BYTES,
    UPLOADED_BYTES,
    DOWNLOADED_BYTES,
    COUNTS,
};

enum {
    FRAME_BYTES = 4 * TEST_SIZE * TEST_SIZE
};

struct study {
    void (*prepare)(void), (*draw)(void);
    bool is_index;
    long *counts;
};

/* Destroying any context prints the screen's counts. */
static void read_counts(long counts[COUNTS])
{
    FILE *log = tmpfile();
    assert_non_null(log);
    int standard_error = dup(STDERR_FILENO);
    dup2(fileno(log), STDERR_FILENO);
    OSMesaDestroyContext(OSMesaCreateContext(OSMESA_RGBA, NULL));
    dup2(standard_error, STDERR_FILENO);
    close(standard_error);

    rewind(log);
    unsigned found = 0;
    for (char line[512]; fgets(line, sizeof line, log);) {
        for (char *at = strstr(line, "virgl: "); at && (at = strpbrk(at, "0123456789")); found++)
            counts[found % COUNTS] = strtol(at, &at, 10);
    }
    fclose(log);
    assert_equal(found, COUNTS);
}

static void count_second_frame(void *user)
{
    const struct study *study = user;
    setenv("INDIUM_DEBUG", "stats", 1);
    test_set_up(&(struct test_setup){.index_bits = study->is_index ? 8 : 0, .depth = true});
    if (study->prepare)
        study->prepare();
    long counts[2][COUNTS] = {0};
    for (unsigned frame = 0; frame < 2; frame++) {
        study->draw();
        glFinish();
        read_counts(counts[frame]);
    }
    for (unsigned i = 0; i < COUNTS; i++)
        study->counts[i] = counts[1][i] - counts[0][i];
    assert_no_error();
}

/* No steady frame makes a shader, or waits and reads back for anything but showing itself. */
static const long *steady_frame(struct study study)
{
    study.counts = process_share(COUNTS * sizeof *study.counts);
    process_finish(process_start(NULL, count_second_frame, &study));
    assert_equal(study.counts[SHADERS], 0);
    assert_equal(study.counts[WAITS], 1);
    assert_equal(study.counts[DOWNLOADED_BYTES], study.is_index ? FRAME_BYTES / 4 : FRAME_BYTES);
    return study.counts;
}

static void make_objects(void)
{
    static const GLfloat corners[] = {0, 0, 30, 0, 30, 30, 0, 30};
    static const GLubyte order[] = {0, 1, 2, 0, 2, 3}, texels[16 * 16] = {1};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof order, order, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);

    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 16, 16, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glNewList(1, GL_COMPILE);
    fill();
    glEndList();
}

static void draw_objects(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glCallList(1);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, NULL);
    glEnable(GL_LIGHTING);
    glDrawArrays(GL_QUADS, 0, 4);
    glDisable(GL_LIGHTING);
}

TEST_PLAIN(buffers_lists_and_textures_stay_on_the_host)
{
    const long *counts = steady_frame((struct study){make_objects, .draw = draw_objects});
    assert_equal(counts[DRAWS], 3);
    assert_equal(counts[SOFTWARE_DRAWS], 0);
    assert_equal(counts[SUBMISSIONS], 1);
    assert_equal(counts[VERTEX_BYTES] + counts[INDEX_BYTES] + counts[UPLOADED_BYTES], 0);
}

static void change_one_vertex(void)
{
    glBufferSubData(GL_ARRAY_BUFFER, 8, 8, (const GLfloat[]){40, 0});
    draw_objects();
}

TEST_PLAIN(only_the_changed_part_of_a_buffer_is_sent)
{
    const long *counts = steady_frame((struct study){make_objects, .draw = change_one_vertex});
    assert_equal(counts[VERTEX_BYTES], 8);
}

static void draw_index_arrays(void)
{
    static const GLfloat corners[] = {0, 0, 30, 0, 30, 30};
    static const GLshort indices[] = {1, 100, 200};
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glIndexPointer(GL_SHORT, 0, indices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_INDEX_ARRAY);
    for (int i = 0; i < 100; i++) {
        glTranslatef(0.1F, 0, 0);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

TEST_PLAIN(client_index_arrays_go_to_the_hosts_vertex_stage_in_one_batch)
{
    const long *counts = steady_frame((struct study){.draw = draw_index_arrays, .is_index = true});
    assert_equal(counts[SOFTWARE_DRAWS], 0);
    assert_equal(counts[SUBMISSIONS], 1);
    assert_in_range(counts[VERTEX_BYTES], 1, 100 * 3 * 32);
}

static void make_paletted_texture(void)
{
    static const GLubyte texels[64 * 64] = {1};
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 64, 64, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                 texels);
    glEnable(GL_TEXTURE_2D);
}

static void change_palette(void)
{
    static GLuint palette[256];
    palette[0]++;
    glColorTable(GL_TEXTURE_2D, GL_RGBA, 256, GL_RGBA, GL_UNSIGNED_BYTE, palette);
    fill();
}

TEST_PLAIN(a_new_palette_sends_no_texels)
{
    const long *counts =
        steady_frame((struct study){make_paletted_texture, .draw = change_palette});
    assert_equal(counts[UPLOADED_BYTES], 256 * 4);
}

static void make_framebuffer(void)
{
    GLuint framebuffer;
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 32, 32, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    assert_equal(framebuffer, 1);
}

/* A red square goes through a texture, a mirrored and stretched blit, and an overlapping copy. */
static void copy_about(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glColor4f(1, 0, 0, 0);
    glRecti(0, 0, 8, 8);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 32, 32);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 1);
    glBlitFramebuffer(0, 0, 32, 32, 64, 0, 0, 64, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    glWindowPos2i(44, 0);
    glCopyPixels(48, 0, 16, 16, GL_COLOR);
    assert_equal(count_pixels(0xFF0000), 20 * 16);
    assert_rgba(44, 15, 0xFF0000FF);
}

TEST_PLAIN(copies_blits_and_mipmaps_are_made_on_the_host)
{
    const long *counts = steady_frame((struct study){make_framebuffer, .draw = copy_about});
    assert_equal(counts[UPLOADED_BYTES], 0);
}
