/* Takes apart the labels of inner nodes that hold several things, as "Node2/97" and "100/45.2/38"
 * do. The key `support` keeps the numbers as they were written. */
#include "import/trees/private.h"

#include <math.h>

#include "model/support.h"

/* Numbers in a name, as in "H5N1/2004", can be larger than support is. */
static bool could_be_support(const char *numbers)
{
    gp_support_parts parts;
    bool could = numbers && gp_support_parse(numbers, &parts);
    for (int i = 0; could && i < parts.count; i++)
        could = isnan(parts.values[i]) || (parts.values[i] >= 0 && parts.values[i] <= 100);
    return could;
}

static const char *label_of(const gp_node *node)
{
    bool has_support = gp_keys_get(&node->keys, GP_KEY_SUPPORT);
    return node->is_leaf || has_support ? NULL : gp_keys_get(&node->keys, GP_KEY_LABEL);
}

/* A label like "Mammalia/95" may be a name as a whole. It is taken apart if the user says so, or if
 * more than half of the inner nodes have such a label or a bare support. Returns one, or NULL. */
static const char *find_named_support(const gp_doc *doc, bool is_told)
{
    const char *example = NULL;
    int inner = 0, supported = 0;
    for (const gp_node *node = doc->nodes + 1; node < doc->nodes + doc->node_count; node++) {
        const char *label = label_of(node);
        bool fits = label && could_be_support(gp_support_after_name(label));
        if (fits && !example && !gp_support_after_node_number(label))
            example = label;
        inner += !node->is_leaf;
        supported += !node->is_leaf && (fits || gp_keys_get(&node->keys, GP_KEY_SUPPORT));
    }
    return is_told || 2 * supported > inner ? example : NULL;
}

/* Returns one of the labels that it took apart, or NULL. */
static const char *part_names_from_numbers(gp_doc *doc, bool takes_any_name)
{
    const char *example = NULL;
    GP_EACH (node, doc->nodes, doc->node_count) {
        const char *label = label_of(node);
        const char *numbers = label ? gp_support_after_node_number(label) : NULL;
        if (!numbers && label && takes_any_name && could_be_support(gp_support_after_name(label)))
            numbers = gp_support_after_name(label);
        if (!numbers)
            continue;
        example = label;
        gp_keys_set(&node->keys, &doc->arena, GP_KEY_SUPPORT, numbers);
        gp_keys_set(&node->keys, &doc->arena, GP_KEY_LABEL,
                    gp_arena_slice(&doc->arena, label, (size_t)(numbers - 1 - label)));
    }
    return example;
}

static void name_parts(gp_doc *doc, const gp_support_format *format)
{
    GP_EACH (node, doc->nodes, doc->node_count)
        for (int part = 0; part < format->width; part++) {
            const char *name = format->names[part];
            double value;
            if (name && !gp_keys_get(&node->keys, name) &&
                gp_support_part(format, node, part, &value))
                gp_keys_append(&node->keys, &doc->arena, name,
                               gp_arena_format(&doc->arena, "%.12g", value));
        }
}

static void set_field(gp_doc *doc, int field)
{
    gp_keys_set(&doc->keys, &doc->arena, GP_KEY_SUPPORT_FIELD, gp_format_real(field, 0).text);
}

static bool check_field(const gp_doc *doc, int field, const gp_support_format *format,
                        const char *named, gp_diag *diag)
{
    int first = named ? 2 : 1, last = first + format->width - 1;
    if (field >= first && field <= last)
        return true;
    if (last == 1)
        return gp_fail(diag, doc->where,
                       "no inner node has a label of several parts; leave out --support-field");
    return gp_fail(
        diag, doc->where,
        "part %d of labels such as '%s' is no number; give --support-field from %d to %d", field,
        named ? named : format->example, first, last);
}

bool gp_read_support_labels(gp_doc *doc, int field, gp_diag *diag)
{
    const char *doubtful = find_named_support(doc, field > 1);
    const char *named = part_names_from_numbers(doc, doubtful);
    int skipped = named ? 1 : 0;
    if (field > 0)
        set_field(doc, field - skipped);
    gp_support_format format = gp_support_format_of(doc);
    if (field > 0 && !check_field(doc, field, &format, named, diag))
        return false;
    if (!named && format.width == 1)
        return true;
    set_field(doc, format.field + 1);
    name_parts(doc, &format);
    const char *kind = format.names[format.field];
    gp_explain(diag, doc->where.file, "support: part %d of labels such as '%s'%s%s",
               skipped + format.field + 1, named ? named : format.example, kind ? ", the " : "",
               kind ? kind : "");
    if (doubtful && field == 0)
        return gp_guess(
            diag, doc->where,
            "in labels such as '%s', part %d is taken for the support and part 1 for the "
            "name; confirm that with --support-field %d, or take the slash out of the "
            "names",
            doubtful, format.field + 2, format.field + 2);
    return gp_support_say_guess(doc, &format, skipped, diag);
}
