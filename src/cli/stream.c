#include "cli/stream.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "eval/archive.h"
#include "eval/eval.h"

enum { CHUNK = 1 << 16 };

typedef struct {
    const Session *session;
    int descriptor;
    const char *name;
    Text bytes;       // Not yet in the source.
    Value source;     // From the line on which the last statement ended.
    ParserMark start; // Just after that statement.
    ParserMark end;   // After the last one that is complete.
    size_t echoed;
    bool is_over, is_whole_needed;
    double parse_seconds;
} Stream;

bool is_stream(int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) == 0 &&
           (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

static bool has_input_within(const Stream *s, int milliseconds) {
    return poll(&(struct pollfd){.fd = s->descriptor, .events = POLLIN}, 1, milliseconds) > 0;
}

static void read_chunk(Stream *s) {
    char chunk[CHUNK];
    do
        poll_interrupt();
    while (!has_input_within(s, 500));
    const ssize_t count = read(s->descriptor, chunk, sizeof chunk);
    if (count < 0 && errno != EINTR && errno != EAGAIN)
        fail("cannot read %s: %s", s->name, strerror(errno));
    s->is_over = count == 0;
    text_add_bytes(&s->bytes, chunk, count > 0 ? (size_t)count : 0);
}

// An unfinished statement is parsed again with each addition. To keep that linear, reading goes on
// until the text has doubled, or the writer has paused for as long as the last try took.
static void read_enough(Stream *s) {
    const size_t pending = source_length(s->source) - s->start.offset;
    do {
        read_chunk(s);
        // UTF-16 and UTF-32 cannot be cut at a byte.
        s->is_whole_needed |= memchr(s->bytes.chars, '\0', size_min(s->bytes.length, 4)) != NULL;
    } while (!s->is_over &&
             (s->is_whole_needed ||
              (s->bytes.length < pending && has_input_within(s, (int)(s->parse_seconds * 1000)))));
}

// Whole lines; or all, if it ends in a semicolon, which starts no longer token. Echo needs lines.
static size_t usable_bytes(const Stream *s) {
    size_t count = s->bytes.length;
    if (s->is_over || (count > 0 && s->bytes.chars[count - 1] == ';' && !s->session->echo))
        return count;
    while (count > 0 && s->bytes.chars[count - 1] != '\n')
        count--;
    return count;
}

static void extend_source(Stream *s) {
    const size_t count = usable_bytes(s);
    const size_t needed = s->session->echo ? size_min(s->echoed, s->start.offset) : s->start.offset;
    const size_t line = place_position((Place){s->source, needed}).start;
    s->source = source_continued(s->source, line, s->bytes.chars, count);
    s->start.offset -= line;
    s->echoed -= size_min(s->echoed, line);
    s->bytes.length -= count;
    memmove(s->bytes.chars, s->bytes.chars + count, s->bytes.length + 1);
}

static void skip_statement(void *parser) {
    Statement statement;
    parser_next(parser, &statement);
}

// A faulty statement is complete as soon as its fault is seen, unless the rest of it is to be
// skipped.
static void find_complete_statements(Stream *s) {
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    Parser *parser = parser_resume(s->source, s->start);
    s->end = s->start;
    while (parser_mark(parser).offset < source_length(s->source)) {
        const bool is_sound = attempt(skip_statement, parser);
        checkpoint_restore(checkpoint);
        if (!is_sound && parser_wants_more(parser))
            break;
        if (!is_sound &&
            (!s->session->keep_going || (last_failure()->kind & FAILURES_OF_INPUT) == 0)) {
            s->end.offset = source_length(s->source);
            break;
        }
        if (!is_sound)
            parser_recover(parser);
        if (parser_is_at_terminator(parser))
            s->end = parser_mark(parser);
    }
    scope_sweep(scope);
}

static void take_more(void *stream) {
    Stream *s = stream;
    if (s->source == NULL)
        s->source = source_new(s->name, "", 0);
    read_enough(s);
    const double started = wall_seconds();
    extend_source(s);
    s->is_whole_needed |= is_archive(s->source);
    s->end = s->start;
    if (!s->is_over && !s->is_whole_needed)
        find_complete_statements(s);
    s->parse_seconds = wall_seconds() - started;
}

bool stream_run(Session *session, int descriptor, const char *name) {
    Stream s = {session, descriptor, name, .bytes = text_new()};
    const size_t mark = pool_mark();
    bool going = true;
    while (going && !s.is_over) {
        going = session_try(session, take_more, &s) &&
                session_run_part(session, s.source, s.start, s.is_over ? SIZE_MAX : s.end.offset,
                                 &s.echoed);
        s.start = s.end;
        if (going)
            pool_return(mark, s.source);
    }
    return going;
}
