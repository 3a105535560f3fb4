/* The colours that a tree file gives its branches. */
#include "figure/style/scale.h"

#include <stdlib.h>

#include "figure/style/colors.h"
#include "model/samples.h"

static const char *figtree_color(const gp_keys *keys, gp_arena *arena)
{
    const char *text = gp_value_in(keys, GP_KEY_FIGTREE_COLOR);
    return text ? gp_color_read(text, arena) : NULL;
}

static const char *phyloxml_color(const gp_keys *keys, gp_arena *arena)
{
    static const char *const names[] = {"color_red", "color_green", "color_blue"};
    double rgb[GP_LENGTH(names)];
    for (int i = 0; i < GP_LENGTH(names); i++)
        if (!gp_keys_get_real(keys, names[i], &rgb[i]) || rgb[i] < 0 || rgb[i] > 255)
            return NULL;
    return gp_arena_format(arena, "#%02x%02x%02x", (int)rgb[0], (int)rgb[1], (int)rgb[2]);
}

typedef struct {
    const gp_stylist *stylist;
    gp_names ranks;
} painter;

static gp_look look_of(painter *p, const char *color)
{
    if (!color)
        return (gp_look){GP_INK, p->stylist->shape, 0};
    int *rank = gp_names_enter(&p->ranks, color);
    if (*rank < 0) {
        *rank = (int)p->ranks.count;
        gp_palette_reserve(p->stylist->palette, NULL, color);
    }
    return (gp_look){color, p->stylist->shape, *rank};
}

/* FigTree colours each branch by itself, while PhyloXML's colour holds for a whole clade. */
bool gp_file_colors(const gp_stylist *s, gp_looks *looks)
{
    const gp_doc *doc = s->doc;
    painter p = {.stylist = s};
    const char **inherited = GP_NEW(const char *, doc->node_count);
    *looks = gp_looks_for(s, "");
    looks->missing = look_of(&p, NULL);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        const char *own = figtree_color(&node->keys, s->arena);
        inherited[v] = phyloxml_color(&node->keys, s->arena);
        inherited[v] = inherited[v] || v == 0 ? inherited[v] : inherited[node->parent];
        looks->nodes[v] = look_of(&p, own ? own : inherited[v]);
    }
    for (int i = 0; i < gp_sample_count(doc); i++) {
        const gp_site *sample = gp_sample_at(doc, i);
        const char *own = figtree_color(&sample->keys, s->arena);
        own = own ? own : phyloxml_color(&sample->keys, s->arena);
        looks->sites[i] = doc->nodes[sample->node].members == 0
                              ? looks->nodes[sample->node]
                              : look_of(&p, own ? own : inherited[sample->node]);
    }
    bool has_colors = p.ranks.count > 0;
    if (has_colors)
        gp_sum_up_leaves(doc, looks);
    gp_names_free(&p.ranks);
    free((void *)inherited);
    return has_colors;
}
