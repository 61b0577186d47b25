/* Hosts that are missing, unfit or lost give errors, and never a crash, a hang or SIGPIPE. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "virgl/frame.h"
#include "virgl/process.h"
#include "virgl/server.h"

static struct server server;

static void set_up(const void *unused)
{
    (void)unused;
    server_init(&server);
}

static void tear_down(void)
{
    server_finish(&server);
}

/* The body runs in a child, whose back end is the case's own server. */
#define TEST_CLIENT(title)                                                                         \
    static void title##_steps(void *unused);                                                       \
    TEST_CASE(title, title##_body, .set_up = set_up, .tear_down = tear_down)                       \
    {                                                                                              \
        process_finish(process_start(server.backend, title##_steps, NULL));                        \
    }                                                                                              \
    static void title##_steps(__attribute__((unused)) void *unused)

/* However often it is asked, the driver makes no context and prints one line. */
static void check_refusal(const char *reason)
{
    FILE *log = tmpfile();
    assert_non_null(log);
    int standard_error = dup(STDERR_FILENO);
    dup2(fileno(log), STDERR_FILENO);
    bool refuses = true;
    for (int attempt = 0; attempt < 2; attempt++)
        refuses &= !OSMesaCreateContext(OSMESA_RGBA, NULL);
    dup2(standard_error, STDERR_FILENO);
    assert_true(refuses);

    char line[512] = "";
    rewind(log);
    assert_non_null(fgets(line, sizeof line, log));
    if (!strstr(line, "INDIUM_BACKEND") || !strstr(line, reason))
        fail_msg("the reason is: %s", line);
    assert_null(fgets(line, sizeof line, log));
    fclose(log);
}

TEST_CLIENT(a_missing_server_is_refused)
{
    check_refusal("no virgl_test_server is listening");
}

static void name_device(const char *path)
{
    char backend[128];
    snprintf(backend, sizeof backend, "drm:%s", path);
    setenv("INDIUM_BACKEND", backend, 1);
}

TEST_CLIENT(a_missing_device_is_refused)
{
    name_device(server.address.sun_path);
    check_refusal(HAS_LIBDRM ? "cannot open the device" : "without libdrm");
}

TEST_CLIENT(a_file_that_is_no_device_is_refused)
{
    FILE *file = fopen(server.address.sun_path, "w");
    assert_true(file && fclose(file) == 0);
    name_device(server.address.sun_path);
    check_refusal(HAS_LIBDRM ? "not a virtio-gpu" : "without libdrm");
}

TEST_CLIENT(a_host_with_only_opengl_es_is_refused)
{
    server_start(&server, "--use-gles");
    check_refusal("OpenGL ES");
}

TEST_CLIENT(limits_are_the_hosts)
{
    static const struct {
        const char *driver;
        GLint samples;
    } hosts[] = {{"llvmpipe", 4}, {"softpipe", 1}};
    for (unsigned i = 0; i < 2; i++) {
        setenv("GALLIUM_DRIVER", hosts[i].driver, 1);
        server_start(&server, NULL);
        test_set_up(&frame_setup);
        assert_non_null(strcasestr((const char *)glGetString(GL_RENDERER), hosts[i].driver));
        assert_equal(get_integer(GL_MAX_SAMPLES), hosts[i].samples);
        test_tear_down();
        server_kill(&server);
    }
}

/* The first client gets nonsense, and the next gets nothing. */
static void answer_badly(void *listener)
{
    static const char nonsense[] = "220 ready for mail\r\n";
    assert_true(write(accept(*(int *)listener, NULL, NULL), nonsense, sizeof nonsense) > 0);
    close(accept(*(int *)listener, NULL, NULL));
}

TEST_CLIENT(another_kind_of_server_is_refused)
{
    int listener = socket(AF_UNIX, SOCK_STREAM, 0);
    assert_equal(bind(listener, (struct sockaddr *)&server.address, sizeof server.address), 0);
    assert_equal(listen(listener, 2), 0);
    pid_t stranger = process_start(NULL, answer_badly, &listener);
    check_refusal("did not agree");
    process_finish(stranger);
}

TEST_CLIENT(a_closed_socket_gives_errors_until_a_new_context_finds_a_new_server)
{
    for (int life = 0; life < 2; life++) {
        server_start(&server, NULL);
        test_set_up(&frame_setup);
        frame_check();
        fill();
        server_kill(&server);
        frame_check_errors();
        test_tear_down();
    }
}

static volatile sig_atomic_t interruptions;

static void count_interruption(int number)
{
    (void)number;
    interruptions++;
}

TEST_CLIENT(interrupted_calls_are_retried)
{
    server_start(&server, NULL);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = count_interruption}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 200}, {0, 200}}, NULL);
    test_set_up(&frame_setup);
    for (int frame = 0; frame < 20; frame++)
        frame_check();
    test_tear_down();
    assert_true(interruptions > 20);
}

static void use_inherited_context(void *unused)
{
    (void)unused;
    frame_check_errors();
    test_tear_down();
}

TEST_CLIENT(a_forked_child_gets_errors_and_leaves_its_parent_alone)
{
    server_start(&server, NULL);
    test_set_up(&frame_setup);
    frame_check();
    fill();
    process_finish(process_start(NULL, use_inherited_context, NULL));
    assert_rgb(50, 50, 0xFFFFFF);
    frame_check();
    test_tear_down();
}
