/* A cursor over a JSON file. It steps through the objects and arrays that can be long or deep, and
 * has json-c parse the values inside them. So values have lines, memory stays small, and no depth
 * of tree overflows the stack. */
#ifndef GP_IMPORT_JSON_H
#define GP_IMPORT_JSON_H

#include <json.h>

#include "import/trees/tree_file.h"
#include "table/scanner.h"

typedef struct {
    gp_scanner in, start;
    json_tokener *tokener;
    json_object *value; /* the last one read; NULL is JSON's null */
    gp_buffer key;      /* of the present member */
    bool just_entered;

    /* The members of the outermost object. */
    gp_arena arena;
    gp_names member_index;
    gp_scanner *members;
    int member_count, member_capacity;
} gp_json;

/* Checks that the source is one whole object. Close the cursor after a failure too. */
bool gp_json_open(gp_json *json, const gp_source *source, gp_diag *diag);
void gp_json_close(gp_json *json);
/* Moves to the value of a member of the outermost object, if there is one of this name. */
bool gp_json_seek(gp_json *json, const char *name);

/* Steps over '{' or '['. */
bool gp_json_enter(gp_json *json, char bracket);
/* These move to the next value in the object or array entered last. They are false after its
 * closing bracket, and after any failure, which gp_json_ok tells apart. */
bool gp_json_next_member(gp_json *json);
bool gp_json_next_item(gp_json *json);
bool gp_json_ok(const gp_json *json);
bool gp_json_key_is(const gp_json *json, const char *name);
/* Parses the value at the cursor into json->value. */
bool gp_json_read(gp_json *json);
bool gp_json_skip(gp_json *json);

/* Reads the value at the cursor as gp_json_text gives it; "" after a failure. */
const char *gp_json_read_text(gp_json *json, gp_arena *arena);
/* Steps over '{', and adds a node for the object as gp_tree_add_node does. */
int gp_json_enter_node(gp_json *json, gp_doc *doc, int parent);

/* An object's member, or NULL, also if it is no object. */
json_object *gp_json_get(json_object *object, const char *name);
/* An array's length, or 0 if it is no array. */
size_t gp_json_length(json_object *array);
/* An array's item, or NULL. */
json_object *gp_json_item(json_object *array, size_t index);
/* A copy of a string, a number as written, or the JSON of anything else; "" for null. */
const char *gp_json_text(json_object *value, gp_arena *arena);

/* The readers of JSON formats, each for an open cursor. */
bool gp_read_paper(gp_json *json, gp_tree_file *file);
bool gp_read_auspice(gp_json *json, gp_tree_file *file);
/* A row for each point or region. */
bool gp_read_geojson(gp_json *json, gp_table *table);

#endif
