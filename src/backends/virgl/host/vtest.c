/* The transport to virgl_test_server, over a Unix socket, in version 2 of its protocol. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "backends/virgl/host/transport.h"

static const char default_path[] = "/tmp/.virgl_test";

enum request {
    DESTROY_RESOURCE = 3,
    SUBMIT = 6,
    WAIT = 7,
    INTRODUCE = 8,
    GET_CAPSET = 9,
    AGREE_VERSION = 11,
    CREATE_RESOURCE = 12,
};

enum {
    VERSION = 2,
    LARGEST_CAPSET = 1 << 16,
    /* A server answers this at once unless it is busy with another client. */
    GREETING_SECONDS = 20,
};

struct header {
    uint32_t length, request;
};

struct vtest {
    struct virgl_transport transport;
    int socket;
    int patience; /* in seconds */
    uint32_t last_id;
};

static struct vtest *vtest_of(struct virgl_transport *transport)
{
    return UTIL_CONTAINER(transport, struct vtest, transport);
}

/* Half a message leaves the two ends out of step, so any failure ends the conversation. */
static bool hang_up(struct vtest *vtest)
{
    shutdown(vtest->socket, SHUT_RDWR);
    return false;
}

static bool should_retry(const struct vtest *vtest, time_t start)
{
    return errno == EINTR && virgl_seconds() - start <= vtest->patience;
}

static bool send_all(struct vtest *vtest, const void *data, size_t size)
{
    time_t start = virgl_seconds();
    for (size_t done = 0; done < size;) {
        ssize_t count = send(vtest->socket, (const char *)data + done, size - done, MSG_NOSIGNAL);
        if (count < 0 && !should_retry(vtest, start))
            return hang_up(vtest);
        done += UTIL_MAX(count, 0);
    }
    return true;
}

static bool receive_all(struct vtest *vtest, void *data, size_t size)
{
    time_t start = virgl_seconds();
    for (size_t done = 0; done < size;) {
        ssize_t count = recv(vtest->socket, (char *)data + done, size - done, 0);
        if (count == 0 || (count < 0 && !should_retry(vtest, start)))
            return hang_up(vtest);
        done += UTIL_MAX(count, 0);
    }
    return true;
}

static bool send_request(struct vtest *vtest, enum request request, const void *data, size_t size)
{
    struct header header = {request == INTRODUCE ? size : size / 4, request};
    return send_all(vtest, &header, sizeof header) && send_all(vtest, data, size);
}

static bool receive_word(struct vtest *vtest, enum request request, uint32_t *word)
{
    struct {
        struct header header;
        uint32_t word;
    } reply = {0};
    if (!receive_all(vtest, &reply, sizeof reply) || reply.header.request != request)
        return hang_up(vtest);
    *word = reply.word;
    return true;
}

/* Returns -1 on failure. */
static int receive_descriptor(struct vtest *vtest)
{
    char byte;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
    struct msghdr message = {
        .msg_iov = &(struct iovec){&byte, 1},
        .msg_iovlen = 1,
        .msg_control = control,
        .msg_controllen = sizeof control,
    };
    ssize_t count;
    time_t start = virgl_seconds();
    do
        count = recvmsg(vtest->socket, &message, MSG_CMSG_CLOEXEC);
    while (count < 0 && should_retry(vtest, start));
    if (count != 1) {
        hang_up(vtest);
        return -1;
    }
    const struct cmsghdr *rights = CMSG_FIRSTHDR(&message);
    int descriptor = -1;
    if (rights && rights->cmsg_type == SCM_RIGHTS && rights->cmsg_len == CMSG_LEN(sizeof(int)))
        memcpy(&descriptor, CMSG_DATA(rights), sizeof descriptor);
    return descriptor;
}

static void destroy_storage(struct virgl_transport *transport, struct virgl_storage *storage)
{
    if (storage->memory)
        munmap(storage->memory, storage->size);
    send_request(vtest_of(transport), DESTROY_RESOURCE, &storage->id, sizeof storage->id);
    *storage = (struct virgl_storage){0};
}

static bool create_storage(struct virgl_transport *transport, const struct virgl_template *template,
                           struct virgl_storage *storage)
{
    struct vtest *vtest = vtest_of(transport);
    storage->id = ++vtest->last_id;
    struct {
        uint32_t id;
        struct virgl_template template;
        uint32_t size;
    } request = {storage->id, *template, storage->size};
    bool made = send_request(vtest, CREATE_RESOURCE, &request, sizeof request);

    if (made && storage->size) {
        int descriptor = receive_descriptor(vtest);
        void *memory = mmap(NULL, storage->size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
        if (descriptor >= 0)
            close(descriptor);
        made = memory != MAP_FAILED;
        storage->memory = made ? memory : NULL;
    }
    if (!made)
        destroy_storage(transport, storage);
    return made;
}

static bool submit(struct virgl_transport *transport, const uint32_t *words, size_t count)
{
    return send_request(vtest_of(transport), SUBMIT, words, count * sizeof *words);
}

static bool wait_until_idle(struct virgl_transport *transport)
{
    struct vtest *vtest = vtest_of(transport);
    const struct {
        uint32_t resource, blocks;
    } request = {0, true};
    uint32_t is_busy;
    return send_request(vtest, WAIT, &request, sizeof request) &&
           receive_word(vtest, WAIT, &is_busy);
}

static void destroy(struct virgl_transport *transport)
{
    struct vtest *vtest = vtest_of(transport);
    if (vtest->socket >= 0)
        close(vtest->socket);
    free(vtest);
}

static void set_patience(struct vtest *vtest, int seconds)
{
    vtest->patience = seconds;
    struct timeval limit = {.tv_sec = seconds};
    setsockopt(vtest->socket, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
    setsockopt(vtest->socket, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit);
}

/* The reply's length is one more than its size in bytes. */
static bool read_capset(struct vtest *vtest)
{
    struct header reply = {0};
    if (!send_request(vtest, GET_CAPSET, NULL, 0) || !receive_all(vtest, &reply, sizeof reply) ||
        reply.length - 1 > LARGEST_CAPSET)
        return false;
    size_t size = reply.length - 1;
    size_t kept = UTIL_MIN(size, sizeof vtest->transport.capset);
    bool received = receive_all(vtest, vtest->transport.capset, kept);
    for (char spare[256]; received && kept < size; kept += sizeof spare)
        received = receive_all(vtest, spare, UTIL_MIN(size - kept, sizeof spare));
    return received;
}

/* Returns why it failed, or NULL. */
static const char *greet(struct vtest *vtest, const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    if (strlen(path) >= sizeof address.sun_path)
        return "the socket's path is too long";
    memcpy(address.sun_path, path, strlen(path));
    set_patience(vtest, GREETING_SECONDS);
    if (TEMP_FAILURE_RETRY(connect(vtest->socket, (struct sockaddr *)&address, sizeof address)))
        return "no virgl_test_server is listening on that socket";

    static const char name[] = "indium";
    uint32_t version = VERSION;
    if (!send_request(vtest, INTRODUCE, name, sizeof name) ||
        !send_request(vtest, AGREE_VERSION, &version, sizeof version) ||
        !receive_word(vtest, AGREE_VERSION, &version) || version != VERSION || !read_capset(vtest))
        return "the server did not agree to version 2 of the vtest protocol";
    set_patience(vtest, VIRGL_PATIENCE_SECONDS);
    return NULL;
}

struct virgl_transport *virgl_vtest_open(const char *socket_path, const char **reason)
{
    struct vtest *vtest = malloc(sizeof *vtest);
    *reason = "out of memory";
    if (!vtest)
        return NULL;
    *vtest = (struct vtest){
        .transport = {.name = "vtest",
                      .destroy = destroy,
                      .create_storage = create_storage,
                      .destroy_storage = destroy_storage,
                      .submit = submit,
                      .wait = wait_until_idle},
        .socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0),
    };
    *reason = greet(vtest, socket_path ? socket_path : default_path);
    if (!*reason)
        return &vtest->transport;
    destroy(&vtest->transport);
    return NULL;
}
