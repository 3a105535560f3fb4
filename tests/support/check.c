#include "support/check.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "stream/stream.h"

enum { FAILURES_SHOWN = 5 };

static int tests, failed_tests, failures;
static const gp_doc *subject;

void run_test(const char *name, void (*test)(void))
{
    failures = 0;
    subject = NULL;
    test();
    failed_tests += failures > 0;
    printf("%s %d %s\n", failures ? "not ok" : "ok", ++tests, name);
    fflush(stdout);
}

int finish(void)
{
    printf("1..%d\n", tests);
    return failed_tests > 0;
}

void check_about(const gp_doc *doc)
{
    subject = doc;
}

int rounds(int usual)
{
    const char *text = getenv("GP_ROUNDS");
    double factor;
    return text && gp_parse_real(text, &factor) ? (int)ceil(usual * factor) : usual;
}

static __attribute__((format(printf, 4, 5))) bool judge(bool holds, const char *file, int line,
                                                        const char *format, ...)
{
    if (holds || ++failures > FAILURES_SHOWN)
        return holds;
    va_list args;
    va_start(args, format);
    printf("# %s:%d: ", file, line);
    vprintf(format, args);
    putchar('\n');
    va_end(args);
    if (failures == 1 && subject && subject->leaf_count > 0)
        gp_stream_write(subject, stdout);
    return false;
}

bool check_that(bool holds, const char *what, const char *file, int line)
{
    return judge(holds, file, line, "%s is false", what);
}

bool check_equal(int64_t got, int64_t expected, const char *what, const char *file, int line)
{
    return judge(got == expected, file, line, "%s is %" PRId64 ", not %" PRId64, what, got,
                 expected);
}

bool check_near(double got, double expected, double slack, const char *what, const char *file,
                int line)
{
    return judge(fabs(got - expected) <= slack, file, line, "%s is %.12g, not %.12g", what, got,
                 expected);
}

bool check_text(const char *got, const char *expected, const char *what, const char *file, int line)
{
    return judge(gp_text_is(got, expected), file, line, "%s is '%s', not '%s'", what,
                 got ? got : "(null)", expected);
}

char *stream_of(const gp_doc *doc)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    gp_stream_write(doc, out);
    fclose(out);
    return text;
}
