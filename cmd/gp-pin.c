#include <stdlib.h>

#include "cli/filter.h"
#include "solve/constrain.h"

typedef struct {
    gp_pin_request *items;
    int count, capacity;
    gp_arena arena;
} request_list;

static bool add(request_list *list, gp_pin_request request)
{
    GP_RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count++] = request;
    return true;
}

/* The context of an option that names a node and nothing else. */
typedef struct {
    request_list *list;
    gp_pin_kind kind;
} naming;

static bool take_name(void *context, const char *value, gp_diag *diag)
{
    (void)diag;
    const naming *option = context;
    return add(option->list, (gp_pin_request){.kind = option->kind, .name = value});
}

static bool take_range(void *context, const char *value, gp_diag *diag)
{
    request_list *list = context;
    gp_pin_request request;
    return gp_pin_parse_range(value, &list->arena, &request, diag) && add(list, request);
}

static bool constrain(gp_doc *doc, void *context, gp_diag *diag)
{
    const request_list *list = context;
    if (gp_constrain(doc, list->items, list->count, diag))
        return true;
    /* Passing a contradiction on lets a solver end the pipeline with status 3 as well. */
    if (diag->status == GP_UNMET)
        gp_cli_emit(doc, diag);
    return false;
}

int main(int argc, char **argv)
{
    request_list list = {0};
    const gp_option options[] = {{"first", "ID", "put this leaf or clade at the start",
                                  .take = take_name, .context = &(naming){&list, GP_PIN_FIRST}},
                                 {"last", "ID", "put this leaf or clade at the end",
                                  .take = take_name, .context = &(naming){&list, GP_PIN_LAST}},
                                 {"range", "ID:FROM-TO",
                                  "keep this leaf or clade within these positions, from 1",
                                  .take = take_range, .context = &list},
                                 {"fix", "ID", "keep the children of this node in their order",
                                  .take = take_name, .context = &(naming){&list, GP_PIN_FIX}},
                                 {0}};
    const gp_program program = {
        .name = "gp-pin",
        .summary = "Add constraints that every solver honours. Options may repeat, and an ID may\n"
                   "also be a label.",
        .example = "gp-parse tree.nwk sites.csv | gp-pin --first Outgroup | gp-solve",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    int status = gp_filter_run(&(gp_filter){.input = input, .step = constrain, .context = &list});
    free(list.items);
    gp_arena_free(&list.arena);
    return status;
}
