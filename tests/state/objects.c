/* Buffers, vertex array objects, queries and fences, and their sharing between threads. */
#include "harness/harness.h"

#include <pthread.h>
#include <string.h>

static GLint buffer_parameter(GLenum name)
{
    GLint value = -1;
    glGetBufferParameteriv(GL_ARRAY_BUFFER, name, &value);
    return value;
}

TEST(names_stay_findable_as_others_are_deleted)
{
    enum {
        COUNT = 3000
    };
    for (GLuint i = 1; i <= COUNT; i++)
        glBindBuffer(GL_ARRAY_BUFFER, i * i);
    for (GLuint i = 1; i <= COUNT; i += 3)
        glDeleteBuffers(1, &(GLuint){i * i});
    for (GLuint i = 1; i <= COUNT; i++)
        assert_equal(glIsBuffer(i * i), i % 3 != 1);

    GLuint fresh[2];
    glBindBuffer(GL_ARRAY_BUFFER, UINT32_MAX);
    glGenBuffers(2, fresh);
    assert_true(fresh[0] && fresh[1] && !glIsBuffer(fresh[0]) && !glIsBuffer(fresh[1]));
}

TEST(buffer_data_can_be_mapped_copied_and_read)
{
    char text[8];
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 8, "abcdefg", GL_DYNAMIC_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, 1, 1, "B");
    char *mapped = glMapBufferRange(GL_ARRAY_BUFFER, 2, 3, GL_MAP_READ_BIT | GL_MAP_WRITE_BIT);
    mapped[0] -= 'a' - 'A';
    assert_equal(buffer_parameter(GL_BUFFER_MAP_OFFSET), 2);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 1, "?");
    assert_error(GL_INVALID_OPERATION);
    assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));

    glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 1, 5, 2);
    glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 1, 2, 2);
    assert_error(GL_INVALID_VALUE);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, 8, text);
    assert_string_equal(text, "aBCdeBC");
}

TEST(impossible_sizes_leave_the_buffer_intact)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 4, "abc", GL_STATIC_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, INTPTR_MAX, INTPTR_MAX, "");
    assert_error(GL_INVALID_VALUE);
    glBufferData(GL_ARRAY_BUFFER, INTPTR_MAX, NULL, GL_STATIC_DRAW);
    assert_error(GL_OUT_OF_MEMORY);
    assert_equal(buffer_parameter(GL_BUFFER_SIZE), 4);
}

TEST(vertex_array_object_keeps_its_arrays_and_their_buffers)
{
    GLuint object;
    glGenVertexArrays(1, &object);
    assert_false(glIsVertexArray(object));
    glBindVertexArray(object);
    glBindBuffer(GL_ARRAY_BUFFER, 5);
    glBufferData(GL_ARRAY_BUFFER, 12, (GLshort[]){0, 0, 200, 0, 0, 200}, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);

    glBindVertexArray(0);
    assert_false(glIsEnabled(GL_VERTEX_ARRAY));
    glDeleteBuffers(1, (GLuint[]){5});
    glBindVertexArray(object);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_rgb(9, 9, 0xFFFFFF);

    glDeleteVertexArrays(1, &object);
    assert_equal(get_integer(GL_VERTEX_ARRAY_BINDING), 0);
    glBindVertexArray(object);
    assert_error(GL_INVALID_OPERATION);
}

TEST(query_counts_only_what_is_drawn_within_it)
{
    GLuint count;
    glRecti(0, 0, 9, 9);
    glBeginQuery(GL_SAMPLES_PASSED, 3);
    glRecti(0, 0, 4, 5);
    glGetQueryObjectuiv(3, GL_QUERY_RESULT, &count);
    assert_error(GL_INVALID_OPERATION);
    glEndQuery(GL_SAMPLES_PASSED);
    glRecti(0, 0, 9, 9);
    glGetQueryObjectuiv(3, GL_QUERY_RESULT, &count);
    assert_equal(count, 20);
}

TEST(fence_is_signalled_and_then_stale)
{
    fill();
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    assert_equal(glClientWaitSync(fence, 0, 0), GL_ALREADY_SIGNALED);
    glDeleteSync(fence);
    assert_equal(glClientWaitSync(fence, 0, 0), GL_WAIT_FAILED);
    assert_error(GL_INVALID_VALUE);
}

struct worker {
    OSMesaContext context;
    uint32_t pixels[16 * 16];
    GLenum error;
};

/* Replaces and deletes the very objects that the other threads are drawing. */
static void *churn(void *argument)
{
    static const GLfloat triangle[] = {-1, -1, 3, -1, -1, 3};
    struct worker *worker = argument;
    OSMesaMakeCurrent(worker->context, worker->pixels, GL_UNSIGNED_BYTE, 16, 16);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int i = 0; i < 300; i++) {
        glBindBuffer(GL_ARRAY_BUFFER, 1 + i % 2);
        glBufferData(GL_ARRAY_BUFFER, sizeof triangle - i % 3, triangle, GL_STREAM_DRAW);
        glVertexPointer(2, GL_FLOAT, 0, NULL);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glDeleteBuffers(1, &(GLuint){2 - i % 2});
        glNewList(1, GL_COMPILE);
        glRecti(-1, -1, 1, 1);
        glEndList();
        glCallList(1);
    }
    worker->error = glGetError();
    glFinish();
    OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
    return NULL;
}

TEST(threads_share_lists_and_buffers)
{
    struct worker workers[3] = {0};
    pthread_t threads[3];
    for (int i = 0; i < 3; i++) {
        workers[i].context = OSMesaCreateContext(OSMESA_RGBA, test_context());
        assert_equal(pthread_create(&threads[i], NULL, churn, &workers[i]), 0);
    }
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < 3; i++) {
        OSMesaDestroyContext(workers[i].context);
        assert_equal(workers[i].error, GL_NO_ERROR);
        assert_equal(workers[i].pixels[77], 0xFFFFFFFF);
    }
    glCallList(1);
    assert_equal(count_pixels(0xFFFFFF), 1);
}
