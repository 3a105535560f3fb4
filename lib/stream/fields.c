#include "stream/internal.h"

#include <string.h>

static bool unescape(char *field)
{
    static const char letters[] = "tnr\\", meanings[] = "\t\n\r\\";
    char *out = strchr(field, '\\');
    if (!out)
        return true;
    for (const char *in = out; *in; in++) {
        if (*in != '\\') {
            *out++ = *in;
            continue;
        }
        const char *letter = *++in ? strchr(letters, *in) : NULL;
        if (!letter)
            return false;
        *out++ = meanings[letter - letters];
    }
    *out = '\0';
    return true;
}

static char *without_spaces(char *word)
{
    size_t length = strlen(word);
    while (length > 0 && word[length - 1] == ' ')
        word[--length] = '\0';
    return word + strspn(word, " ");
}

static bool add_key(gp_keys *keys, gp_arena *arena, char *field)
{
    char *equals = strchr(field, '=');
    if (!equals || equals == field)
        return false;
    *equals = '\0';
    gp_keys_append(keys, arena, field, equals + 1);
    return true;
}

bool gp_record_split(gp_record *record, const gp_record_form *form, const char *text,
                     gp_arena *arena, gp_where where, gp_diag *diag)
{
    char *rest = gp_arena_copy(arena, text + strspn(text, " "));
    int fixed = (int)strlen(form->kinds), count = 0;
    for (const char *c = rest; *c; c++)
        count += *c == '\t';
    if (count < fixed || (*rest != '\t' && *rest != '\0'))
        return gp_fail(diag, where, "this '%s' record is incomplete; write %s%s, separated by tabs",
                       form->type, form->type, form->names);
    *record = (gp_record){.type = form->type};
    gp_keys_reserve(&record->keys, arena, count - fixed);
    for (int i = 0; i < count; i++) {
        char *field = rest + 1;
        rest = field + strcspn(field, "\t");
        *rest = '\0';
        if (*field == '\0')
            return gp_fail(diag, where, "field %d is empty; fill it or remove the extra tab",
                           i + 2);
        if (!unescape(field))
            return gp_fail(diag, where,
                           "a backslash is not followed by t, n, r or a backslash; write \\\\ for "
                           "a backslash itself");
        if (i < fixed)
            record->fields[i] = form->kinds[i] == 'w' ? without_spaces(field) : field;
        else if (!add_key(&record->keys, arena, field))
            return gp_fail(diag, where, "'%s' is not key=value; after %s%s, each field needs a key",
                           field, form->type, form->names);
    }
    return true;
}
