#include "import/json.h"

#include <stdlib.h>
#include <string.h>

enum { DEEPEST_VALUE = 64 };

static bool fail_to_find(const gp_json *json, const char *what)
{
    const gp_scanner *in = &json->in;
    if (*in->at == '\0')
        return gp_fail(in->diag, in->where,
                       "the JSON is cut off where %s should follow; copy or export the file again",
                       what);
    return gp_fail(in->diag, in->where, "expected %s at '%s'; correct the JSON", what,
                   gp_scan_excerpt(in).text);
}

bool gp_json_ok(const gp_json *json)
{
    return json->in.diag->status == GP_OK;
}

bool gp_json_enter(gp_json *json, char bracket)
{
    json->just_entered = true;
    return gp_scan_take(&json->in, bracket) ||
           fail_to_find(json, bracket == '{' ? "an object" : "an array");
}

/* The end of the string at `quote`: its closing quote, or the end of the text. */
static const char *string_end(const char *quote)
{
    const char *at = quote + 1;
    while (*(at += strcspn(at, "\"\\")) == '\\')
        at += at[1] ? 2 : 1;
    return at;
}

/* Where the value at the cursor ends, going by brackets and quotes alone; NULL if it never does. */
static const char *value_end(gp_json *json)
{
    char first = gp_scan_space(&json->in);
    const char *at = json->in.at;
    if (first != '"' && first != '{' && first != '[')
        return first ? at + strcspn(at, ",]} \t\n") : NULL;
    for (int depth = 0;; at += strcspn(at, "\"{}[]")) {
        if (*at == '"')
            at = string_end(at);
        else
            depth += *at == '{' || *at == '[' ? 1 : -1;
        if (*at++ == '\0')
            return NULL;
        if (depth == 0)
            return at;
    }
}

bool gp_json_skip(gp_json *json)
{
    const char *end = value_end(json);
    if (end && end == json->in.at)
        return fail_to_find(json, "a value");
    gp_scan_to(&json->in, end ? end : strchr(json->in.at, '\0'));
    return end || fail_to_find(json, "a closing bracket or quote");
}

bool gp_json_read(gp_json *json)
{
    gp_scan_space(&json->in);
    gp_scanner start = json->in;
    if (!gp_json_skip(json))
        return false;
    json_object_put(json->value);
    json_tokener_reset(json->tokener);
    /* The character after a number tells json-c that it is complete. */
    int length = (int)GP_MIN(json->in.at - start.at + 1, GP_MAX_FILE_BYTES);
    json->value = json_tokener_parse_ex(json->tokener, start.at, length);
    enum json_tokener_error error = json_tokener_get_error(json->tokener);
    const char *end = start.at + json_tokener_get_parse_end(json->tokener);
    if (error == json_tokener_success && end >= json->in.at)
        return true;
    gp_scan_to(&start, GP_MIN(end, json->in.at));
    return gp_fail(start.diag, start.where, "the JSON is not valid at '%s' (%s); correct it",
                   gp_scan_excerpt(&start).text,
                   error ? json_tokener_error_desc(error) : "stray characters");
}

static bool next(gp_json *json, char closing)
{
    bool first = json->just_entered;
    json->just_entered = false;
    if (!gp_json_ok(json) || gp_scan_take(&json->in, closing))
        return false;
    if (!first && !gp_scan_take(&json->in, ','))
        return fail_to_find(json, closing == '}' ? "',' or '}'" : "',' or ']'");
    return !gp_scan_take(&json->in, closing);
}

bool gp_json_next_item(gp_json *json)
{
    return next(json, ']');
}

static bool read_key(gp_json *json)
{
    gp_buffer_clear(&json->key);
    if (gp_scan_space(&json->in) != '"')
        return fail_to_find(json, "a name in double quotes");
    const char *start = json->in.at + 1, *end = start + strcspn(start, "\"\\");
    if (*end == '"') {
        gp_buffer_add(&json->key, start, (size_t)(end - start));
        gp_scan_to(&json->in, end + 1);
    } else if (gp_json_read(json)) {
        gp_buffer_add_text(&json->key, json_object_get_string(json->value));
    }
    return gp_json_ok(json);
}

bool gp_json_next_member(gp_json *json)
{
    if (!next(json, '}') || !read_key(json))
        return false;
    if (!gp_scan_take(&json->in, ':'))
        return fail_to_find(json, "':'");
    gp_scan_space(&json->in);
    return true;
}

bool gp_json_key_is(const gp_json *json, const char *name)
{
    return gp_text_is(gp_buffer_text(&json->key), name);
}

bool gp_json_open(gp_json *json, const gp_source *source, gp_diag *diag)
{
    gp_scanner start = gp_scan_start(source, diag);
    *json = (gp_json){.in = start, .start = start, .tokener = json_tokener_new_ex(DEEPEST_VALUE)};
    if (!json->tokener)
        gp_out_of_memory();
    gp_json_enter(json, '{');
    while (gp_json_next_member(json)) {
        const char *name = gp_arena_copy(&json->arena, gp_buffer_text(&json->key));
        *gp_names_enter(&json->member_index, name) = json->member_count;
        GP_RESERVE(json->members, json->member_capacity, json->member_count + 1);
        json->members[json->member_count++] = json->in;
        gp_json_skip(json);
    }
    return gp_json_ok(json) &&
           (gp_scan_space(&json->in) == '\0' || fail_to_find(json, "the end of the file"));
}

void gp_json_close(gp_json *json)
{
    json_object_put(json->value);
    json_tokener_free(json->tokener);
    gp_buffer_free(&json->key);
    gp_arena_free(&json->arena);
    gp_names_free(&json->member_index);
    free(json->members);
}

bool gp_json_seek(gp_json *json, const char *name)
{
    int member = gp_names_find(&json->member_index, name);
    if (member >= 0)
        json->in = json->members[member];
    return member >= 0;
}

json_object *gp_json_get(json_object *object, const char *name)
{
    json_object *member = NULL;
    json_object_object_get_ex(object, name, &member);
    return member;
}

size_t gp_json_length(json_object *array)
{
    return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

json_object *gp_json_item(json_object *array, size_t index)
{
    return index < gp_json_length(array) ? json_object_array_get_idx(array, index) : NULL;
}

const char *gp_json_text(json_object *value, gp_arena *arena)
{
    if (!value)
        return "";
    const char *text = json_object_is_type(value, json_type_string)
                           ? json_object_get_string(value)
                           : json_object_to_json_string_ext(value, JSON_C_TO_STRING_NOSLASHESCAPE);
    if (!text)
        gp_out_of_memory();
    return gp_arena_copy(arena, text);
}

const char *gp_json_read_text(gp_json *json, gp_arena *arena)
{
    return gp_json_read(json) ? gp_json_text(json->value, arena) : "";
}

int gp_json_enter_node(gp_json *json, gp_doc *doc, int parent)
{
    return gp_json_enter(json, '{')
               ? gp_tree_add_node(doc, parent, json->in.where.line, json->in.diag)
               : -1;
}
