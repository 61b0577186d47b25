/* GL_KHR_debug: messages, their filters and groups, and labels. */
#include "harness/harness.h"

#include <string.h>

static void say(GLuint id, GLenum severity)
{
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, severity, 2, "hi!");
}

static GLuint drain_log(void)
{
    return glGetDebugMessageLog(1000, 0, NULL, NULL, NULL, NULL, NULL, NULL);
}

static void keep_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                         const GLchar *message, const void *user)
{
    (void)id;
    assert_true(source == GL_DEBUG_SOURCE_API && type == GL_DEBUG_TYPE_ERROR);
    assert_equal(severity, GL_DEBUG_SEVERITY_HIGH);
    assert_in_range(length, 1, 127);
    memcpy((char *)user, message, length + 1);
}

TEST(callback_names_the_error_and_command)
{
    char message[128] = "";
    glDebugMessageCallback(keep_message, message);
    glLineWidth(-1);
    assert_string_equal(message, "");
    glEnable(GL_DEBUG_OUTPUT);
    glLineWidth(-1);
    assert_string_equal(message, "GL_INVALID_VALUE in glLineWidth");
    assert_error(GL_INVALID_VALUE);
    assert_equal(drain_log(), 0);
}

TEST(log_gives_only_messages_that_fit)
{
    char text[5];
    GLuint ids[2];
    glEnable(GL_DEBUG_OUTPUT);
    say(7, GL_DEBUG_SEVERITY_HIGH);
    say(8, GL_DEBUG_SEVERITY_MEDIUM);
    assert_equal(glGetDebugMessageLog(2, sizeof text, NULL, NULL, ids, NULL, NULL, text), 1);
    assert_string_equal(text, "hi");
    assert_equal(ids[0], 7);
    assert_equal(get_integer(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), 3);

    GLint limit = get_integer(GL_MAX_DEBUG_LOGGED_MESSAGES);
    for (GLint i = 0; i < limit; i++)
        say(9, GL_DEBUG_SEVERITY_HIGH);
    assert_equal(drain_log(), limit);
}

TEST(latest_control_decides_until_its_group_ends)
{
    glEnable(GL_DEBUG_OUTPUT);
    say(1, GL_DEBUG_SEVERITY_LOW);
    assert_equal(drain_log(), 0);

    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "quiet");
    assert_equal(drain_log(), 1);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 1,
                          (GLuint[]){2}, GL_TRUE);
    say(1, GL_DEBUG_SEVERITY_HIGH);
    say(2, GL_DEBUG_SEVERITY_LOW);
    assert_equal(drain_log(), 1);

    glPopDebugGroup();
    say(1, GL_DEBUG_SEVERITY_HIGH);
    assert_equal(drain_log(), 2);
    glPopDebugGroup();
    assert_error(GL_STACK_UNDERFLOW);
}

TEST(labels_belong_to_objects_and_are_cut_to_fit)
{
    char text[4];
    GLsizei length;
    GLuint list = glGenLists(1);
    glObjectLabel(GL_DISPLAY_LIST, list, -1, "teapot");
    glGetObjectLabel(GL_DISPLAY_LIST, list, sizeof text, &length, text);
    assert_string_equal(text, "tea");
    assert_equal(length, 3);
    glObjectLabel(GL_BUFFER, list, -1, "none");
    assert_error(GL_INVALID_VALUE);
}
