/* What make-portable adds to gp's objects: a main that runs the program it is named for, and
 * refusals in place of all that would load this system's libraries into a static program. */
#include <errno.h>
#include <iconv.h>
#include <libxml/encoding.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/diag.h"
#include "base/home.h"

typedef int program(int argc, char **argv);

/* make-portable writes these two, which end with a NULL. */
extern const char *const gp_program_names[];
extern program *const gp_programs[];

static program *named_by(const char *path)
{
    const char *slash = path ? strrchr(path, '/') : NULL;
    for (int i = 0; gp_program_names[i]; i++)
        if (gp_text_is(slash ? slash + 1 : path, gp_program_names[i]))
            return gp_programs[i];
    return NULL;
}

int main(int argc, char **argv)
{
    char *file = gp_home_self();
    program *run = named_by(argv[0]) ? named_by(argv[0]) : named_by(file);
    free(file);
    if (run)
        return run(argc, argv);
    fputs("gp: this file is the program that it is named for; keep its name, such as gp-draw, and "
          "make a symbolic link to it\n",
          stderr);
    return GP_BAD_USAGE;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap names these */

iconv_t __wrap_iconv_open(const char *to, const char *from)
{
    (void)to, (void)from;
    errno = EINVAL;
    return (iconv_t)-1; /* NOLINT(performance-no-int-to-ptr) */
}

/* For lp_solve's plug-ins. */
void *__wrap_dlopen(const char *file, int mode)
{
    (void)file, (void)mode;
    return NULL;
}

/* These two are for libxml2's downloads. */
int __wrap_getaddrinfo(const char *host, const char *service, const struct addrinfo *hints,
                       struct addrinfo **found)
{
    (void)host, (void)service, (void)hints, (void)found;
    return EAI_FAIL;
}

struct hostent *__wrap_gethostbyname(const char *host)
{
    (void)host;
    return NULL;
}

/* NOLINTEND(bugprone-reserved-identifier) */

/* ICU would bring 30 MB of tables, and libxml2 gets only Unicode from gp. With no converter open,
 * ICU's other functions are never called. */
#ifdef LIBXML_ICU_ENABLED
#include <unicode/ucnv.h>

UConverter *ucnv_open(const char *converterName, UErrorCode *err)
{
    (void)converterName;
    *err = U_UNSUPPORTED_ERROR;
    return NULL;
}

void ucnv_close(UConverter *converter)
{
    (void)converter;
}
#endif
