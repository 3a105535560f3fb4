#include "cli/record.h"

#include <string.h>

#include "base/words.h"
#include "cli/exit.h"
#include "model/study.h"

void gp_record_option(void *context, const gp_option *option, const char *value)
{
    gp_option_record *record = context;
    gp_buffer *given = &record->given[option - record->table->rows];
    if (option->is_output || option->is_own || gp_text_is(option->name, "html"))
        return;
    bool may_repeat = option->take || option->texts;
    if (!may_repeat)
        gp_buffer_clear(given);
    gp_buffer_format(given, " --%s%s", option->name, value ? "=" : "");
    if (value && strstr(option->value, "FILE") && strrchr(value, '/'))
        value = strrchr(value, '/') + 1;
    if (value)
        gp_add_shell_word(given, value);
}

static void add_key(const gp_keys *keys, const char *name, gp_buffer *text)
{
    const char *value = gp_keys_get(keys, name);
    if (!value)
        return;
    gp_buffer_format(text, " %s=", name);
    gp_add_shell_word(text, value);
}

const char *gp_record_text(const gp_option_record *record, gp_doc *doc)
{
    static const char *const of_map[] = {"side", "projection", "rotate", "bbox", "inset", "fit"};
    gp_buffer text = {0};
    gp_buffer_format(&text, "%s %s", gp_cli_name(), GP_VERSION);
    for (int row = 0; row < record->table->count; row++)
        gp_buffer_add_text(&text, gp_buffer_text(&record->given[row]));
    gp_buffer_format(&text, "; from a stream with leader=%s", gp_leader_name(doc->leader));
    for (int i = 0; i < GP_LENGTH(of_map); i++)
        add_key(&doc->map.keys, of_map[i], &text);
    add_key(&doc->keys, GP_KEY_SELECTED, &text);
    return gp_buffer_move(&text, &doc->arena);
}

void gp_record_free(gp_option_record *record)
{
    for (int row = 0; row < record->table->count; row++)
        gp_buffer_free(&record->given[row]);
}
