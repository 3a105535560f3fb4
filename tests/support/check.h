/* A minimal harness that prints TAP. A test's main calls RUN on each test and returns finish(). */
#ifndef GP_TESTS_CHECK_H
#define GP_TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>

#include "model/doc.h"

#define RUN(test) run_test(#test, test)
/* Each is true if the check holds. */
#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)
#define CHECK_EQUAL(got, expected) check_equal(got, expected, #got, __FILE__, __LINE__)
#define CHECK_NEAR(got, expected, slack) check_near(got, expected, slack, #got, __FILE__, __LINE__)
#define CHECK_TEXT(got, expected) check_text(got, expected, #got, __FILE__, __LINE__)

void run_test(const char *name, void (*test)(void));
int finish(void);
/* The document to print with a test's first failure, or NULL. It must be live at each check. */
void check_about(const gp_doc *doc);
/* The number of rounds for a property test: `usual` times the variable GP_ROUNDS, if set. */
int rounds(int usual);

/* The document as a stream, for the caller to free. */
char *stream_of(const gp_doc *doc);

bool check_that(bool holds, const char *what, const char *file, int line);
bool check_equal(int64_t got, int64_t expected, const char *what, const char *file, int line);
bool check_near(double got, double expected, double slack, const char *what, const char *file,
                int line);
bool check_text(const char *got, const char *expected, const char *what, const char *file,
                int line);

#endif
