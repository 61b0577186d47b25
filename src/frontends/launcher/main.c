/* indium-run: selects Indium in the environment, then becomes the program, so that signals and the
 * exit status need no passing on. */
#include "frontends/launcher/check.h"
#include "frontends/launcher/layout.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* As env(1) has them. */
enum {
    EXIT_OWN_FAILURE = 125,
    EXIT_CANNOT_RUN = 126,
    EXIT_NOT_FOUND = 127,
};

static const char usage[] =
    "Usage: indium-run [--backend=NAME] PROGRAM [ARGUMENT]...\n"
    "       indium-run [--backend=NAME] --check\n"
    "Runs a program with Indium as its GLX, EGL and OSMesa driver.\n"
    "\n"
    "  -b, --backend=NAME  auto, cpu, drm[:DEVICE] or vtest[:SOCKET]\n"
    "  -c, --check         say what would be used, and why anything is unavailable\n"
    "  -h, --help          show this help\n"
    "  -V, --version       show the version\n";

static void fail(int status, const char *subject, const char *reason)
{
    fprintf(stderr, "indium-run: %s: %s\n", subject, reason);
    exit(status);
}

static void set(const char *variable, const char *value)
{
    if (setenv(variable, value, true) != 0)
        fail(EXIT_OWN_FAILURE, variable, strerror(errno));
}

/* Keeps what the user had, and adds nothing twice when one indium-run starts another. */
static void add(const char *variable, const char *value, bool in_front)
{
    const char *old = getenv(variable);
    if (!old || !*old) {
        set(variable, value);
        return;
    }
    size_t length = strlen(value), old_length = strlen(old);
    const char *place = in_front || old_length < length ? old : old + old_length - length;
    if (strncmp(place, value, length) == 0 && (!place[length] || place[length] == ':'))
        return;
    char *both;
    if (asprintf(&both, "%s:%s", in_front ? value : old, in_front ? old : value) < 0)
        fail(EXIT_OWN_FAILURE, variable, strerror(ENOMEM));
    set(variable, both);
    free(both);
}

static void select_indium(void)
{
    static struct launcher_layout layout;
    if (!launcher_find_layout(&layout))
        fail(EXIT_OWN_FAILURE, "cannot find Indium's libraries",
             "they are not built or installed beside this program");
    add("LD_LIBRARY_PATH", layout.libraries, true);
    if (LAUNCHER_HAS_GLX) {
        /* Last, as sanitizers and tracers need to come first. */
        add("LD_PRELOAD", layout.preload, false);
        set("__GLX_VENDOR_LIBRARY_NAME", "indium");
    }
    if (LAUNCHER_HAS_EGL)
        set("__EGL_VENDOR_LIBRARY_FILENAMES", layout.egl_vendor);
    /* For a program that brings a libGL from before GLVND, or a build with no vendor library. */
    if (LAUNCHER_HAS_DRI)
        set("LIBGL_DRIVERS_PATH", layout.drivers);
}

static void select_backend(const char *name)
{
    size_t kind = strcspn(name, ":");
    bool takes_path = (kind == 3 && strncmp(name, "drm", kind) == 0) ||
                      (kind == 5 && strncmp(name, "vtest", kind) == 0);
    if (!takes_path && strcmp(name, "auto") != 0 && strcmp(name, "cpu") != 0)
        fail(EXIT_OWN_FAILURE, name, "no such back end; see indium-run --help");
    set("INDIUM_BACKEND", name);
}

int main(int argc, char **argv)
{
    enum {
        CHECK_HERE = 256
    };
    static const struct option options[] = {
        {"backend", required_argument, NULL, 'b'},
        {"check", no_argument, NULL, 'c'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},
        /* The second half of --check, for a process that started with the environment. */
        {"in-place-check", no_argument, NULL, CHECK_HERE},
        {0},
    };
    bool check = false;
    for (int option; (option = getopt_long(argc, argv, "+b:chV", options, NULL)) != -1;) {
        switch (option) {
        case 'b':
            select_backend(optarg);
            break;
        case 'c':
            check = true;
            break;
        case CHECK_HERE:
            return launcher_check() ? EXIT_SUCCESS : EXIT_FAILURE;
        case 'h':
            return fputs(usage, stdout) < 0;
        case 'V':
            return puts("indium-run " INDIUM_VERSION) < 0;
        default:
            fputs(usage, stderr);
            return EXIT_OWN_FAILURE;
        }
    }
    if (check == (optind < argc)) {
        fputs(usage, stderr);
        return EXIT_OWN_FAILURE;
    }

    select_indium();
    if (check)
        execl("/proc/self/exe", argv[0], "--in-place-check", (char *)NULL);
    else
        execvp(argv[optind], &argv[optind]);
    fail(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, check ? argv[0] : argv[optind],
         strerror(errno));
}
