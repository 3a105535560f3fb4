#include "base/lines.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool gp_each_line(const char *path, gp_line_step *step, void *context, gp_diag *diag)
{
    static const char mark[] = "\xef\xbb\xbf";
    gp_where where = {path, 0};
    FILE *file = fopen(path, "r");
    if (!file)
        return gp_fail(diag, where, "cannot open: %s; check the path", strerror(errno));
    char *line = NULL;
    size_t capacity = 0;
    bool ok = true;
    for (ssize_t length; ok && (length = getline(&line, &capacity, file)) >= 0;) {
        where.line++;
        if (memchr(line, '\0', (size_t)length)) {
            ok = gp_fail(diag, where, "the line holds a zero byte; give a plain UTF-8 text file");
            break;
        }
        while (length > 0 && strchr("\r\n\t ", line[length - 1]))
            line[--length] = '\0';
        char *text = line + (strncmp(line, mark, strlen(mark)) == 0 ? strlen(mark) : 0);
        ok = !*text || step(context, text, where, diag);
    }
    if (ok && !feof(file))
        ok = gp_fail(diag, where, "cannot read: %s; check the file", strerror(errno));
    free(line);
    fclose(file);
    return ok;
}
