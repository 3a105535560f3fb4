#include "export/nexus.h"

#include <stdlib.h>

#include "base/words.h"
#include "export/newick.h"

/* NEXUS tells names apart by neither ASCII case nor spaces for underscores. */
enum { AS_TAXON = GP_FOLD_CONTROLS };

/* The first spelling of a name stands for it in every tree. */
static const char *taxon_for(gp_nexus_writer *w, const char *name, const char *key)
{
    if (gp_names_find(&w->seen, key) < 0) {
        *gp_names_enter(&w->seen, gp_arena_copy(&w->arena, key)) = w->taxon_count;
        GP_RESERVE(w->taxa, w->taxon_capacity, w->taxon_count + 1);
        w->taxa[w->taxon_count++] = gp_arena_copy(&w->arena, name);
    }
    return w->taxa[gp_names_find(&w->seen, key)];
}

/* A taxon stands once in a tree, so a label that is taken gets a number. The caller frees the list.
 */
static const char **name_leaves(gp_nexus_writer *w, const gp_doc *doc, gp_diag *diag)
{
    const char **names = GP_NEW(const char *, doc->leaf_count);
    gp_arena scratch = {0};
    gp_names uses = {0};
    bool warned = false;
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        const gp_node *node = &doc->nodes[doc->leaves[leaf]];
        const char *label = *gp_node_label(node) ? gp_node_label(node) : node->id;
        const char *name = label, *label_key = gp_folded(&scratch, label, AS_TAXON),
                   *key = label_key;
        while (gp_names_find(&uses, key) >= 0) {
            name = gp_numbered_name(&scratch, label, ++*gp_names_enter(&uses, label_key));
            key = gp_folded(&scratch, name, AS_TAXON);
        }
        *gp_names_enter(&uses, key) = 1;
        names[leaf] = taxon_for(w, name, key);
        if (name != label && !warned)
            gp_warn(diag, gp_doc_where(doc, node->line),
                    "NEXUS needs distinct names, so repeated ones were numbered, first '%s'; "
                    "gp-phyloxml keeps them",
                    name);
        warned |= name != label;
    }
    gp_names_free(&uses);
    gp_arena_free(&scratch);
    return names;
}

void gp_nexus_add(gp_nexus_writer *w, const gp_doc *doc, gp_diag *diag)
{
    if (!w->trees)
        w->trees = open_memstream(&w->text, &w->length);
    if (!w->trees)
        gp_out_of_memory();
    const char **names = name_leaves(w, doc, diag);
    const char *title = gp_keys_get(&doc->keys, "name");
    w->tree_count++;
    fputs("\ttree ", w->trees);
    if (title && *title)
        gp_write_nexus_name(title, w->trees);
    else
        fprintf(w->trees, "tree%d", w->tree_count);
    fputs(" = [&R] ", w->trees);
    gp_write_newick(doc, GP_NEWICK_IN_NEXUS, names, w->trees, diag);
    free((void *)names);
}

void gp_nexus_write(gp_nexus_writer *w, FILE *out)
{
    if (fflush(w->trees) != 0 || ferror(w->trees))
        gp_out_of_memory();
    fprintf(out, "#NEXUS\n\nbegin taxa;\n\tdimensions ntax=%d;\n\ttaxlabels\n", w->taxon_count);
    for (int i = 0; i < w->taxon_count; i++) {
        fputs("\t\t", out);
        gp_write_nexus_name(w->taxa[i], out);
        putc('\n', out);
    }
    fputs("\t;\nend;\n\nbegin trees;\n", out);
    fwrite(w->text, 1, w->length, out);
    fputs("end;\n", out);
}

void gp_nexus_free(gp_nexus_writer *w)
{
    if (w->trees)
        fclose(w->trees);
    free(w->text);
    free((void *)w->taxa);
    gp_names_free(&w->seen);
    gp_arena_free(&w->arena);
    *w = (gp_nexus_writer){0};
}
