/* The International Chronostratigraphic Chart, version 2023/09, with the colours of the Commission
 * for the Geological Map of the World. */
#include "figure/time/time.h"

/* From the present backwards, each with the start of it in millions of years. */
typedef struct {
    const char *name, *color;
    double start;
} division;

static const division EPOCHS[] = {
    {"Holocene", "#feebd2", 0.0117},        {"Pleistocene", "#ffefaf", 2.58},
    {"Pliocene", "#ffff99", 5.333},         {"Miocene", "#ffff00", 23.03},
    {"Oligocene", "#fec07a", 33.9},         {"Eocene", "#fdb46c", 56},
    {"Paleocene", "#fda75f", 66},           {"Late Cretaceous", "#a6d84a", 100.5},
    {"Early Cretaceous", "#8ccd57", 145},   {"Late Jurassic", "#b3e3ee", 161.5},
    {"Middle Jurassic", "#80cfd8", 174.7},  {"Early Jurassic", "#42aed0", 201.4},
    {"Late Triassic", "#bd8cc3", 237},      {"Middle Triassic", "#b168b1", 247.2},
    {"Early Triassic", "#983999", 251.902},
};

static const division PERIODS[] = {
    {"Quaternary", "#f9f97f", 2.58},  {"Neogene", "#ffe619", 23.03},
    {"Paleogene", "#fd9a52", 66},     {"Cretaceous", "#7fc64e", 145},
    {"Jurassic", "#34b2c9", 201.4},   {"Triassic", "#812b92", 251.902},
    {"Permian", "#f04028", 298.9},    {"Carboniferous", "#67a599", 358.9},
    {"Devonian", "#cb8c37", 419.2},   {"Silurian", "#b3e1b6", 443.8},
    {"Ordovician", "#009270", 485.4}, {"Cambrian", "#7fa056", 538.8},
    {"Ediacaran", "#fed96a", 635},    {"Cryogenian", "#fecc5c", 720},
    {"Tonian", "#febf4e", 1000},
};

/* The last two are eons. */
static const division ERAS[] = {
    {"Cenozoic", "#f2f91d", 66},          {"Mesozoic", "#67c5ca", 251.902},
    {"Paleozoic", "#99c08d", 538.8},      {"Neoproterozoic", "#feb342", 1000},
    {"Mesoproterozoic", "#fdb462", 1600}, {"Paleoproterozoic", "#f74370", 2500},
    {"Archean", "#f0047f", 4031},         {"Hadean", "#ae027e", 4567},
};

/* An axis of more millions of years than this has too many epochs to name. */
static const double LONGEST_IN_EPOCHS = 110;

void gp_find_epochs(const gp_figure_options *options, gp_depths *depths, gp_arena *arena)
{
    static const char *const greys[] = {"#ececec", "#c8c8c8"};
    gp_interval range = depths->range;
    double unit = options->timeline->years_per_unit / 1e6, oldest = -range.from * unit;
    const division *list = ERAS;
    int length = GP_LENGTH(ERAS), count = 0;
    if (oldest <= EPOCHS[GP_LENGTH(EPOCHS) - 1].start &&
        (range.to - range.from) * unit <= LONGEST_IN_EPOCHS) {
        list = EPOCHS;
        length = GP_LENGTH(EPOCHS);
    } else if (oldest <= PERIODS[GP_LENGTH(PERIODS) - 1].start) {
        list = PERIODS;
        length = GP_LENGTH(PERIODS);
    }
    depths->epochs = GP_ARENA_NEW(arena, gp_epoch, length);
    for (int i = length - 1; i >= 0 && unit > 0; i--) {
        gp_interval shown = {fmax(range.from, -list[i].start / unit),
                             fmin(range.to, i > 0 ? -list[i - 1].start / unit : 0)};
        const char *color = options->black_and_white ? greys[count % 2] : list[i].color;
        if (shown.to - shown.from > 1e-9 * (range.to - range.from))
            depths->epochs[count++] = (gp_epoch){list[i].name, color, shown};
    }
    depths->epoch_count = count;
}
