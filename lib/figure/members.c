/* The original leaves behind wedges and pies. */
#include <stdlib.h>

#include "base/names.h"
#include "edit/summary.h"
#include "figure/canvas.h"

static void add_member(gp_scene *scene, gp_member member)
{
    GP_RESERVE(scene->members, scene->member_capacity, scene->member_count + 1);
    scene->members[scene->member_count++] = member;
}

/* Those without a site follow the others in a clade's list. */
static void list_unlocated(const gp_canvas *canvas, int leaf)
{
    const gp_doc *doc = canvas->doc;
    const gp_node *node = &doc->nodes[doc->leaves[leaf]];
    gp_member_list members = {0};
    gp_names located = {0};
    gp_summary_members(doc, node, &canvas->scene->arena, &members);
    for (int i = 0; i < gp_node_marker_count(node); i++)
        *gp_names_enter(&located, gp_site_origin(doc, gp_node_marker(doc, node, i))) = 0;
    for (int i = 0; i < members.count; i++)
        if (gp_names_find(&located, members.names[i]) < 0)
            add_member(canvas->scene, (gp_member){members.names[i], leaf, 0});
    gp_names_free(&located);
    free((void *)members.names);
}

void gp_list_members(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    gp_scene *scene = canvas->scene;
    const char *title = canvas->options->title, *name = gp_doc_name(doc);
    scene->name = title ? title : gp_text_is(name, "-") ? "Geophylogeny" : name;

    for (const gp_site *site = doc->sites; site < doc->sites + doc->marker_count; site++) {
        const char *own = doc->nodes[site->node].members > 0 ? gp_sample_name(doc, site)
                                                             : scene->leaf_names[site->leaf];
        add_member(scene,
                   (gp_member){own, site->leaf, canvas->subject.place_of[site - doc->sites] + 1});
    }
    for (int i = 0; i < doc->leaf_count; i++)
        if (doc->nodes[doc->leaves[i]].members > 0)
            list_unlocated(canvas, i);
}
