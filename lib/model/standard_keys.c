#include "model/standard_keys.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

/* What may follow a stem in a key's name. */
typedef enum { NOTHING, STATISTICS, ANY_WORD } endings;

static const struct stem {
    const char *name;
    gp_key_subject subject;
    endings endings;
    bool may_be_trait;
} STEMS[] = {
    /* gp's own, and PhyloXML's. */
    {GP_KEY_LENGTH, GP_OF_LENGTH, STATISTICS, false},
    {GP_KEY_SUPPORT, GP_OF_SPLIT, ANY_WORD, false},
    {"confidence", GP_OF_SPLIT, ANY_WORD, false},
    {"probability", GP_OF_SPLIT, NOTHING, false},
    {GP_KEY_LABEL, GP_OF_CLADE, NOTHING, false},
    {GP_KEY_MEMBERS, GP_OF_CLADE, NOTHING, false},
    /* BEAST with TreeAnnotator, and MrBayes. */
    {"posterior", GP_OF_SPLIT, STATISTICS, false},
    {"prob", GP_OF_SPLIT, STATISTICS, false},
    {"rate", GP_OF_BRANCH, STATISTICS, false},
    {"height", GP_OF_HEIGHT, STATISTICS, true},
    {"CAheight", GP_OF_HEIGHT, STATISTICS, false},
    {"age", GP_OF_HEIGHT, STATISTICS, true},
    /* RAxML and NHX. */
    {"bootstrap", GP_OF_SPLIT, STATISTICS, false},
    {"B", GP_OF_SPLIT, NOTHING, false},
    /* IQ-TREE. */
    {"sh_alrt", GP_OF_SPLIT, NOTHING, false},
    {"abayes", GP_OF_SPLIT, NOTHING, false},
    {"gCF", GP_OF_SPLIT, ANY_WORD, false},
    {"gDF1", GP_OF_SPLIT, ANY_WORD, false},
    {"gDF2", GP_OF_SPLIT, ANY_WORD, false},
    {"gDFP", GP_OF_SPLIT, ANY_WORD, false},
    {"gN", GP_OF_SPLIT, NOTHING, false},
    {"sCF", GP_OF_SPLIT, ANY_WORD, false},
    {"sDF1", GP_OF_SPLIT, ANY_WORD, false},
    {"sDF2", GP_OF_SPLIT, ANY_WORD, false},
    {"sN", GP_OF_SPLIT, NOTHING, false},
    /* ASTRAL. */
    {"localPP", GP_OF_SPLIT, NOTHING, false},
    {"pp1", GP_OF_SPLIT, NOTHING, false},
    {"pp2", GP_OF_SPLIT, NOTHING, false},
    {"pp3", GP_OF_SPLIT, NOTHING, false},
    {"q1", GP_OF_SPLIT, NOTHING, false},
    {"q2", GP_OF_SPLIT, NOTHING, false},
    {"q3", GP_OF_SPLIT, NOTHING, false},
    {"f1", GP_OF_SPLIT, NOTHING, false},
    {"f2", GP_OF_SPLIT, NOTHING, false},
    {"f3", GP_OF_SPLIT, NOTHING, false},
    {"QC", GP_OF_SPLIT, NOTHING, false},
    {"EN", GP_OF_SPLIT, NOTHING, false},
    /* Auspice, TreeTime and LSD2. */
    {GP_KEY_NUM_DATE, GP_OF_DATE, STATISTICS, false},
    {GP_KEY_DATE, GP_OF_DATE, STATISTICS, true},
    {"mutations", GP_OF_BRANCH, NOTHING, false},
    {GP_KEY_DIV, GP_OF_DIVERGENCE, NOTHING, false},
};

/* The intervals of LSD2 and MCMCTree, and BEAST's mean length as it is renamed on reading. */
static const struct {
    const char *name;
    gp_key_meaning meaning;
} OTHER_NAMES[] = {
    {"CI_height", {GP_OF_HEIGHT, "height", GP_INTERVAL, 95, false}},
    {"CI_date", {GP_OF_DATE, GP_KEY_DATE, GP_INTERVAL, 95, false}},
    {"length_2", {GP_OF_LENGTH, GP_KEY_LENGTH, GP_ESTIMATE, 0, false}},
    {"95%HPD", {GP_OF_HEIGHT, "age", GP_INTERVAL, 95, false}},
    {"95%", {GP_OF_HEIGHT, "age", GP_INTERVAL, 95, false}},
};

/* Reads an ending such as "_median", "_95%_HPD" or MrBayes' "+-sd". */
static bool read_statistic(const char *ending, gp_key_meaning *meaning)
{
    char *rest = NULL;
    long level = *ending == '_' ? strtol(ending + 1, &rest, 10) : 0;
    bool has_level = level > 0 && level <= 100 && gp_word_index("%_HPD|%HPD", rest) >= 0;
    meaning->level = has_level ? (int)level : 0;
    if (has_level || gp_text_is(ending, "_confidence"))
        meaning->statistic = GP_INTERVAL;
    else if (gp_word_index("_median|_mean", ending) >= 0)
        meaning->statistic = GP_ESTIMATE;
    else if (gp_word_index("_range|_stddev|(percent)|+-sd", ending) >= 0)
        meaning->statistic = GP_OTHER_STATISTIC;
    return meaning->statistic != GP_PLAIN_VALUE;
}

static bool fits_stem(const char *name, const struct stem *stem, gp_key_meaning *meaning)
{
    const char *ending = gp_text_after(name, stem->name);
    if (!ending)
        return false;
    *meaning = (gp_key_meaning){stem->subject, stem->name, .may_be_trait = stem->may_be_trait};
    if (*ending && stem->endings == ANY_WORD) {
        meaning->statistic = GP_OTHER_STATISTIC;
        return *ending == '_' || *ending == '/';
    }
    return !*ending || (stem->endings == STATISTICS && read_statistic(ending, meaning));
}

gp_key_meaning gp_meaning_of(const char *name)
{
    gp_key_meaning meaning;
    GP_EACH (stem, STEMS, GP_LENGTH(STEMS))
        if (*name == *stem->name && fits_stem(name, stem, &meaning))
            return meaning;
    for (int i = 0; i < GP_LENGTH(OTHER_NAMES); i++)
        if (gp_text_is(name, OTHER_NAMES[i].name))
            return OTHER_NAMES[i].meaning;
    bool is_position = gp_word_index(GP_POSITION_KEYS, name) >= 0;
    return (gp_key_meaning){.subject = is_position ? GP_OF_POSITION : GP_OF_NODE};
}
