/* The options of the filters that change a tree or its sites. */
#include "cli/requests.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool take_outgroup(void *list, const char *value, gp_diag *diag)
{
    gp_buffer_add_item(list, ",", value);
    return *value || gp_fail_usage(diag, GP_NOWHERE, "--outgroup is empty; name a leaf or node");
}

void gp_root_options(gp_root_request *request, gp_option_table *table)
{
    *request = (gp_root_request){0};
    const gp_option rows[] = {
        {"outgroup", "NAME,NAME...",
         "root the tree on the branch that separates these leaves from the rest",
         .take = take_outgroup, .context = &request->outgroup},
        {"midpoint", NULL, "root the tree halfway along the longest path between two leaves",
         .flag = &request->midpoint},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}

static bool parse_support(const char *text, double *value)
{
    return gp_parse_real(text, value) && *value >= 0;
}

static bool take_support(void *context, const char *value, gp_diag *diag)
{
    gp_contract_limits *limits = context;
    const char *slash = strchr(value, '/');
    gp_buffer first = {0};
    gp_buffer_add(&first, value, strcspn(value, "/"));
    limits->first_support = NAN;
    bool ok = parse_support(slash ? slash + 1 : value, &limits->support) &&
              (!slash || parse_support(gp_buffer_text(&first), &limits->first_support));
    gp_buffer_free(&first);
    return ok ||
           gp_fail_usage(diag, GP_NOWHERE,
                         "--support-below cannot be '%s'; write it like 0.7, 70 or 80/95", value);
}

void gp_contract_options(gp_contract_limits *limits, gp_option_table *table)
{
    *limits = (gp_contract_limits){NAN, NAN, NAN};
    const gp_option rows[] = {
        {"support-below", "X",
         "turn branches with less support into polytomies; give it like 0.7, 70 or 80/95",
         .take = take_support, .context = limits},
        {"length-below", "X", "turn shorter branches into polytomies; 0 takes those of length 0",
         .real = &limits->length, .most = 1e15},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}

static bool take_condition(void *conditions, const char *value, gp_diag *diag)
{
    return gp_conditions_add(conditions, value, "where", diag);
}

static bool take_inside(void *context, const char *value, gp_diag *diag)
{
    gp_selection *selection = context;
    if (selection->inside)
        return gp_fail_usage(diag, GP_NOWHERE, "--inside is given twice; give one box");
    selection->inside = value;
    return gp_box_parse(value, &(gp_box){0}) ||
           gp_fail_usage(
               diag, GP_NOWHERE,
               "--inside cannot be '%s'; give west,south,east,north with south below north", value);
}

void gp_select_options(gp_select_request *request, gp_option_table *table)
{
    *request = (gp_select_request){0};
    gp_selection *s = &request->selection;
    const gp_option rows[] = {
        {"where", "TEST", "keep the samples with host=bat,fox or 'year>=2020'; may repeat",
         .take = take_condition, .context = &s->conditions},
        {"ids", "FILE", "keep the leaves in this list of names", .text = &request->ids},
        {"inside", "W,S,E,N", "keep the samples in this box", .take = take_inside, .context = s},
        {"invert", NULL, "keep the other samples instead", .flag = &s->inverts},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}

static bool take_list(void *context, const char *value, gp_diag *diag)
{
    (void)diag;
    gp_node_lists *lists = context;
    lists->items = (const char **)gp_reserve((void *)lists->items, &lists->capacity,
                                             lists->count + 1, sizeof(const char *));
    lists->items[lists->count++] = value;
    return true;
}

void gp_collapse_request_options(gp_collapse_request *request, gp_option_table *table)
{
    *request = (gp_collapse_request){.collapse.share = GP_SHARE_AS_READ};
    gp_collapse_options *o = &request->collapse;
    const gp_option rows[] = {
        {"to", "N", "collapse clades whose sites lie together into wedges, until N leaves are left",
         .count = &o->to, .least = 1, .most = GP_MAX_LEAVES},
        {"group", NULL, "let --to join siblings too, where whole clades do badly",
         .flag = &o->group, .is_own = true},
        {"by", "KEY", "collapse each clade whose leaves agree in this key", .text = &o->by,
         .help_in_draw = "collapse each clade that has one value in this column; with --zones, "
                         "make the zones from its values"},
        {"clade", "NAME,NAME...", "collapse the smallest clade that holds these; may repeat",
         .take = take_list, .context = &o->clades},
        {"keep", "NAME,NAME...", "collapse none of these leaves or clades; may repeat",
         .take = take_list, .context = &o->keep},
        {"share", "PART",
         "draw a line to each place that has at least this share of a wedge's samples (0.12)",
         .real = &o->share, .most = 1, .is_own = true},
        {"members", "FILE", "write a table of which leaf went into which wedge",
         .text = &request->members, .is_output = true},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}

void gp_collapse_request_free(gp_collapse_request *request)
{
    free((void *)request->collapse.clades.items);
    free((void *)request->collapse.keep.items);
}

void gp_merge_request_options(gp_merge_options *o, gp_option_table *table)
{
    *o = (gp_merge_options){.within = -1, .share = GP_SHARE_AS_READ};
    const gp_option rows[] = {
        {"zones", "N", "group the sites into at most N named zones, for ribbons",
         .count = &o->zones, .least = 1, .most = GP_MOST_ZONES},
        {"to", "N", "merge close sites until at most N places are left", .count = &o->to,
         .least = 1, .most = GP_MAX_SITES, .name_in_draw = "pies"},
        {"within", "KM", "merge close sites, moving none by more than this distance",
         .real = &o->within, .most = 1e12},
        {"by", "KEY", "merge the sites that agree in this key, or keep them in one zone",
         .text = &o->by, .is_own = true},
        {"share", "PART",
         "draw a line to each place that has at least this share of a wedge's samples (0.12, or as "
         "set before)",
         .real = &o->share, .most = 1},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}
