/* The kernel's device. The last case takes it away, so tests/virgl/in-guest runs these last. */
#include <glob.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

#include "virgl/frame.h"
#include "virgl/process.h"

static void check_renderer(void *start)
{
    test_set_up(&frame_setup);
    assert_memory_equal(glGetString(GL_RENDERER), start, strlen(start));
    frame_check();
    test_tear_down();
}

TEST_PLAIN(the_device_is_used_unless_the_processor_is_named)
{
    char gpu[] = "Indium virgl (virtio-gpu, ", cpu[] = "Indium CPU";
    process_finish(process_start("auto", check_renderer, gpu));
    process_finish(process_start("drm:/dev/dri/renderD128", check_renderer, gpu));
    process_finish(process_start("cpu", check_renderer, cpu));
}

static void ignore(int number)
{
    (void)number;
}

static void draw_among_signals(void *unused)
{
    (void)unused;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 2000}, {0, 2000}}, NULL);
    test_set_up(&frame_setup);
    for (int frame = 0; frame < 10; frame++)
        frame_check();
    test_tear_down();
}

TEST_PLAIN(interrupted_requests_are_retried)
{
    process_finish(process_start("drm", draw_among_signals, NULL));
}

static void unplug(void)
{
    glob_t devices;
    assert_equal(glob("/sys/bus/virtio/drivers/virtio_gpu/virtio*", 0, NULL, &devices), 0);
    FILE *file = fopen("/sys/bus/virtio/drivers/virtio_gpu/unbind", "w");
    assert_non_null(file);
    fputs(basename(devices.gl_pathv[0]), file);
    assert_equal(fclose(file), 0);
    globfree(&devices);
}

static void lose_device(void *unused)
{
    (void)unused;
    test_set_up(&frame_setup);
    frame_check();
    fill();
    unplug();
    frame_check_errors();
    test_tear_down();
}

TEST_PLAIN(a_lost_device_gives_errors_and_later_programs_get_the_processor)
{
    /* Anywhere but in a guest of its own, this would take somebody's display away. */
    assert_non_null(getenv("INDIUM_DISPOSABLE_GUEST"));
    process_finish(process_start("drm", lose_device, NULL));
    process_finish(process_start("auto", check_renderer, (char[]){"Indium CPU"}));
}
