/* One type for each key of a document. FigTree guesses a type for each value by itself, and fails
 * on a key whose values differ in type. */
#ifndef GP_EXPORT_KEY_TYPES_H
#define GP_EXPORT_KEY_TYPES_H

#include "base/names.h"
#include "model/doc.h"

typedef struct {
    bool is_text; /* some value is neither a number nor missing */
    bool is_list; /* some node has several values */
} gp_key_type;

/* Borrows the document's text. Free it with gp_names_free. */
gp_names gp_key_types_of(const gp_doc *doc);
gp_key_type gp_key_type_of(const gp_names *types, const char *key);

/* Whether a value is a list as BEAST writes them, {a,b}, and safe to write as it is. */
bool gp_is_annotation_list(const char *text);

#endif
