/* Filters debug messages, and keeps the log and the stack of groups.
 *
 * The filter is a list of glDebugMessageControl's rules, of which the last to match decides. A
 * group inherits the rules before it, and takes its own away with it.
 */
#include "gl/debug.h"

#include "gl/commands.h"

#include <stdlib.h>

enum {
    RULE_LIMIT = 1 << 16
};

/* Each enumerant may be GL_DONT_CARE. */
struct rule {
    GLenum source, type, severity;
    GLuint id;
    bool any_id, enabled;
};

struct group {
    struct gl_message message;
    unsigned first_rule;
};

struct gl_debug_log {
    struct gl_message messages[GL_DEBUG_LOG_SIZE];
    unsigned oldest, message_count;
    struct group groups[GL_DEBUG_GROUP_LIMIT];
    unsigned group;
    struct rule *rules;
    unsigned rule_count;
};

static struct gl_debug_log *log_of(struct gl_context *context)
{
    if (!context->debug.log)
        context->debug.log = calloc(1, sizeof *context->debug.log);
    return context->debug.log;
}

static void drop_oldest_message(struct gl_debug_log *log)
{
    free(log->messages[log->oldest].text);
    log->oldest = (log->oldest + 1) % GL_DEBUG_LOG_SIZE;
    log->message_count--;
}

void gl_debug_finish(struct gl_context *context)
{
    struct gl_debug_log *log = context->debug.log;
    if (!log)
        return;
    while (log->message_count)
        drop_oldest_message(log);
    for (unsigned i = 1; i <= log->group; i++)
        free(log->groups[i].message.text);
    free(log->rules);
    free(log);
}

/* True if `rule` matches every message that `other` does. */
static bool covers(const struct rule *rule, const struct rule *other)
{
    return (rule->source == GL_DONT_CARE || rule->source == other->source) &&
           (rule->type == GL_DONT_CARE || rule->type == other->type) &&
           (rule->severity == GL_DONT_CARE || rule->severity == other->severity) &&
           (rule->any_id || (!other->any_id && rule->id == other->id));
}

static bool is_wanted(const struct gl_debug_log *log, const struct gl_message *message)
{
    struct rule exact = {message->source, message->type, message->severity, .id = message->id};
    for (unsigned i = log ? log->rule_count : 0; i-- > 0;) {
        if (covers(&log->rules[i], &exact))
            return log->rules[i].enabled;
    }
    return message->severity != GL_DEBUG_SEVERITY_LOW;
}

static char *copy_text(const char *text, size_t length)
{
    char *copy = calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void gl_debug_report(struct gl_context *context, const struct gl_message *message)
{
    const struct gl_debug *debug = &context->debug;
    if (!debug->enabled || !is_wanted(debug->log, message))
        return;
    if (debug->callback) {
        debug->callback(message->source, message->type, message->id, message->severity,
                        (GLsizei)message->length, message->text, debug->user);
        return;
    }
    struct gl_debug_log *log = log_of(context);
    if (!log || log->message_count == GL_DEBUG_LOG_SIZE)
        return;
    struct gl_message *kept =
        &log->messages[(log->oldest + log->message_count) % GL_DEBUG_LOG_SIZE];
    *kept = *message;
    kept->text = copy_text(message->text, message->length);
    log->message_count += kept->text != NULL;
}

static bool is_source(GLenum source)
{
    return source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
}

static bool is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
    return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
           severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

/* There is room for one more. Rules that can no longer decide anything are dropped. */
static void add_rule(struct gl_debug_log *log, const struct rule *rule)
{
    unsigned kept = log->groups[log->group].first_rule;
    for (unsigned i = kept; i < log->rule_count; i++) {
        if (!covers(rule, &log->rules[i]))
            log->rules[kept++] = log->rules[i];
    }
    log->rules[kept] = *rule;
    log->rule_count = kept + 1;
}

void gl_debug_message_control(struct gl_context *context, GLenum source, GLenum type,
                              GLenum severity, GLsizei count, const GLuint *ids, GLboolean enabled)
{
    bool known = (source == GL_DONT_CARE || is_source(source)) &&
                 (type == GL_DONT_CARE || is_type(type)) &&
                 (severity == GL_DONT_CARE || is_severity(severity));
    bool suits_ids = source != GL_DONT_CARE && type != GL_DONT_CARE && severity == GL_DONT_CARE;
    if (!gl_require(context, count >= 0, GL_INVALID_VALUE) ||
        !gl_require(context, known, GL_INVALID_ENUM) ||
        !gl_require(context, count == 0 || suits_ids, GL_INVALID_OPERATION))
        return;

    struct gl_debug_log *log = log_of(context);
    struct rule *rules = NULL;
    if (log && log->rule_count + (unsigned)count < RULE_LIMIT)
        rules = realloc(log->rules, (log->rule_count + (size_t)count + 1) * sizeof *rules);
    if (!gl_require(context, rules, GL_OUT_OF_MEMORY))
        return;
    log->rules = rules;
    if (count == 0)
        add_rule(log, &(struct rule){source, type, severity, 0, true, enabled});
    for (GLsizei i = 0; i < count; i++)
        add_rule(log, &(struct rule){source, type, severity, ids[i], false, enabled});
}

/* Checks a message from the program, and gives it a copy of its text. */
static bool accept_message(struct gl_context *context, struct gl_message *message, GLsizei length,
                           const char *text)
{
    bool known = (message->source == GL_DEBUG_SOURCE_APPLICATION ||
                  message->source == GL_DEBUG_SOURCE_THIRD_PARTY) &&
                 is_type(message->type) && is_severity(message->severity);
    if (!gl_require(context, known, GL_INVALID_ENUM) ||
        !gl_require(context, text, GL_INVALID_VALUE))
        return false;
    message->length = length < 0 ? strlen(text) : (size_t)length;
    if (!gl_require(context, message->length < GL_DEBUG_MESSAGE_LIMIT, GL_INVALID_VALUE))
        return false;
    message->text = copy_text(text, message->length);
    return gl_require(context, message->text, GL_OUT_OF_MEMORY);
}

void gl_debug_message_insert(struct gl_context *context, GLenum source, GLenum type, GLuint id,
                             GLenum severity, GLsizei length, const GLchar *buf)
{
    struct gl_message message = {source, type, id, .severity = severity};
    if (accept_message(context, &message, length, buf))
        gl_debug_report(context, &message);
    free(message.text);
}

void gl_debug_message_callback(struct gl_context *context, GLDEBUGPROC callback,
                               const void *userParam)
{
    context->debug.callback = callback;
    context->debug.user = userParam;
}

GLuint gl_get_debug_message_log(struct gl_context *context, GLuint count, GLsizei bufSize,
                                GLenum *sources, GLenum *types, GLuint *ids, GLenum *severities,
                                GLsizei *lengths, GLchar *messageLog)
{
    if (!gl_require(context, bufSize >= 0 || !messageLog, GL_INVALID_VALUE))
        return 0;
    struct gl_debug_log *log = context->debug.log;
    size_t used = 0;
    GLuint n = 0;
    for (; log && log->message_count && n < count; n++) {
        const struct gl_message *message = &log->messages[log->oldest];
        size_t size = message->length + 1;
        if (messageLog && used + size > (size_t)bufSize)
            break;
        if (messageLog)
            memcpy(messageLog + used, message->text, size);
        if (sources)
            sources[n] = message->source;
        if (types)
            types[n] = message->type;
        if (ids)
            ids[n] = message->id;
        if (severities)
            severities[n] = message->severity;
        if (lengths)
            lengths[n] = (GLsizei)size;
        used += size;
        drop_oldest_message(log);
    }
    return n;
}

void gl_push_debug_group(struct gl_context *context, GLenum source, GLuint id, GLsizei length,
                         const GLchar *message)
{
    struct gl_debug_log *log = log_of(context);
    struct gl_message note = {source, GL_DEBUG_TYPE_PUSH_GROUP, id,
                              .severity = GL_DEBUG_SEVERITY_NOTIFICATION};
    if (!gl_require(context, log, GL_OUT_OF_MEMORY) ||
        !gl_require(context, log->group + 1 < GL_DEBUG_GROUP_LIMIT, GL_STACK_OVERFLOW) ||
        !accept_message(context, &note, length, message))
        return;
    log->groups[++log->group] = (struct group){note, log->rule_count};
    gl_debug_report(context, &note);
}

void gl_pop_debug_group(struct gl_context *context)
{
    struct gl_debug_log *log = context->debug.log;
    if (!gl_require(context, log && log->group, GL_STACK_UNDERFLOW))
        return;
    struct group group = log->groups[log->group--];
    log->rule_count = group.first_rule;
    group.message.type = GL_DEBUG_TYPE_POP_GROUP;
    gl_debug_report(context, &group.message);
    free(group.message.text);
}

unsigned gl_get_debug_state(struct gl_context *context, GLenum name, double *values)
{
    const struct gl_debug_log *log = context->debug.log;
    unsigned logged = log ? log->message_count : 0;
    if (name == GL_DEBUG_GROUP_STACK_DEPTH)
        values[0] = log ? log->group + 1 : 1;
    else if (name == GL_DEBUG_LOGGED_MESSAGES)
        values[0] = logged;
    else
        values[0] = logged ? log->messages[log->oldest].length + 1 : 0;
    return 1;
}
