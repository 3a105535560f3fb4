/* The rules by which a spelling stands for a name. */
#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "import/names/names.h"

enum { AMBIGUOUS = INT32_MAX, EXACT_DIGITS = DBL_DIG };
/* In characters. PHYLIP cuts names at 10; an accession has its version, as "A123.1" has. */
enum { SHORTEST_TRUNCATION = 8, SHORTEST_ACCESSION = 6 };

static bool is_digit(char c)
{
    return isdigit((unsigned char)c);
}

/* The words run together, but for numbers: 1_12 is not 11_2. */
static void bare_key(const char *name, bool drops_zeros, gp_buffer *key)
{
    gp_fold(name, GP_AS_WORDS, key);
    size_t kept = 0;
    for (size_t i = 0; i < key->length; i++) {
        char c = key->data[i];
        bool after_digit = kept > 0 && is_digit(key->data[kept - 1]);
        bool before_digit = is_digit(key->data[i + 1]);
        bool is_leading_zero = c == '0' && !after_digit && before_digit;
        if (c == ' ' ? after_digit && before_digit : !(drops_zeros && is_leading_zero))
            key->data[kept++] = c;
    }
    if (key->data)
        key->data[key->length = kept] = '\0';
}

/* The length of a name without the Open Tree of Life's "_ott123". */
static size_t length_without_ott(const char *name)
{
    enum { MARK = sizeof "_ott" - 1 };
    size_t length = strlen(name), end = length;
    while (end > 0 && is_digit(name[end - 1]))
        end--;
    bool has_number = end < length && end > MARK;
    bool found =
        has_number && strchr("_ ", name[end - MARK]) && gp_text_after(name + end - MARK + 1, "ott");
    return found ? end - MARK : length;
}

/* An authority has no digits but years: "Aus bus MU101" has a voucher. */
static bool could_be_authority(const char *at)
{
    for (size_t digits; *(at += strcspn(at, "0123456789")); at += digits) {
        digits = strspn(at, "0123456789");
        if (digits != 4 || isalpha((unsigned char)at[-1]))
            return false;
    }
    return true;
}

/* The length of a genus with its epithets, if an authority follows; or else of the whole name. */
static size_t length_without_authority(const char *name)
{
    const char *at = name + strcspn(name, " _");
    int epithets = 0;
    for (; *at; epithets++) {
        size_t length = strcspn(at + 1, " _");
        const char *rest = at + 1;
        bool is_particle =
            length <= 3 && gp_word_in(gp_next_word(&rest).text, "de|van|von|da|du|der");
        if (!islower((unsigned char)at[1]) || is_particle || at[2] == '\'')
            break;
        at += 1 + length;
    }
    bool found = isupper((unsigned char)*name) && epithets > 0 && could_be_authority(at);
    return found ? (size_t)(at - name) : length_without_ott(name);
}

/* Programs cut a FASTA header at its first space, and an accession loses its version. */
static size_t length_of_first_word(const char *name)
{
    size_t length = strcspn(name, " |");
    bool is_accession = length >= SHORTEST_ACCESSION && isalpha((unsigned char)*name);
    bool has_version = is_accession && is_digit(name[length - 3]) && name[length - 2] == '.' &&
                       is_digit(name[length - 1]);
    return has_version ? length - 2 : length;
}

/* Passes over MAFFT's mark of a reversed sequence, and the virus, which Nextstrain leaves out. */
static const char *without_prefix(const char *name)
{
    static const char *const prefixes[] = {"_R_", "hCoV-19/", "hCoV-19_", "SARS-CoV-2/", "hMpxV/"};
    for (int i = 0; i < GP_LENGTH(prefixes); i++)
        if (gp_text_after(name, prefixes[i]))
            name += strlen(prefixes[i]);
    return name;
}

/* Pipelines call a sample after its file, as in S1.sorted.bam. */
static size_t length_without_endings(const char *name)
{
    const char *first = NULL;
    for (const char *dot = name; (dot = strchr(dot, '.'));) {
        const char *rest = dot + 1;
        gp_word word = gp_next_word(&rest);
        bool is_ending =
            rest == dot + 1 + strlen(word.text) && (*rest == '.' || !*rest) &&
            gp_word_in(word.text, "fasta|fa|fna|fas|faa|fastq|fq|gz|bam|cram|vcf|gff|gbk|"
                                  "ref|sorted|dedup|consensus|contigs|scaffolds");
        first = !is_ending ? NULL : first ? first : dot;
        dot++;
    }
    return first ? (size_t)(first - name) : strlen(name);
}

/* How much of a cell, or of one of the set's names, counts by this rule. */
static size_t length_that_counts(const gp_name_set *set, gp_match_rule rule, const char *text,
                                 bool is_cell)
{
    if (rule == GP_RULE_UNWRAPPED)
        return length_without_endings(text);
    if (rule == (is_cell ? GP_RULE_AUTHORITY : GP_RULE_SPECIES))
        return length_without_authority(text);
    if (rule == GP_RULE_AUTHORITY)
        return length_without_ott(text);
    if (rule == GP_RULE_FIRST_WORD && is_cell)
        return length_of_first_word(text);
    if (rule == GP_RULE_TRUNCATED && set->longest >= SHORTEST_TRUNCATION)
        return strnlen(text, set->longest);
    return strlen(text);
}

static const char *key_of(gp_name_set *set, gp_match_rule rule, const char *text, bool is_cell)
{
    text = rule == GP_RULE_UNWRAPPED ? without_prefix(text) : text;
    size_t length = length_that_counts(set, rule, text, is_cell);
    gp_buffer start = {0};
    if (text[length] != '\0') {
        gp_buffer_add(&start, text, length);
        text = start.data;
    }
    bool by_value = rule == GP_RULE_NUMBER;
    bool is_number = gp_is_number(text) && (!by_value || length <= EXACT_DIGITS);
    if (rule == GP_RULE_FOLDED || is_number)
        gp_fold(text, GP_AS_NAME | (by_value ? GP_FOLD_NUMBERS : 0), &set->key);
    else
        bare_key(text, by_value, &set->key);
    gp_buffer_free(&start);
    return gp_buffer_text(&set->key);
}

static void enter(gp_name_set *set, gp_match_rule rule, const char *spelling, int name)
{
    const char *key = key_of(set, rule, spelling, false);
    int *entry = gp_names_enter(
        &set->keys[rule], gp_text_is(key, spelling) ? spelling : gp_arena_copy(&set->arena, key));
    *entry = *entry < 0 || *entry == name ? name : AMBIGUOUS;
}

static void enter_all(gp_name_set *set, gp_match_rule rule)
{
    for (int name = 0; name < set->count; name++) {
        enter(set, rule, set->items[name], name);
        for (const char *open = set->items[name];
             rule == GP_RULE_FOLDED && (open = strchr(open, '['));) {
            size_t length = strcspn(++open, "[]");
            if (length > 0 && open[length] == ']')
                enter(set, rule, gp_arena_slice(&set->arena, open, length), name);
        }
    }
}

int gp_name_set_add(gp_name_set *set, const char *name)
{
    int found = gp_names_find(&set->keys[GP_RULE_EXACT], name);
    if (found >= 0)
        return found;
    GP_RESERVE(set->items, set->capacity, set->count + 1);
    set->items[set->count] = gp_arena_copy(&set->arena, name);
    set->longest = GP_MAX(set->longest, strlen(name));
    *gp_names_enter(&set->keys[GP_RULE_EXACT], set->items[set->count]) = set->count;
    return set->count++;
}

int gp_name_set_find(gp_name_set *set, gp_match_rule rule, const char *cell)
{
    if (rule == GP_RULE_EXACT)
        return gp_names_find(&set->keys[rule], cell);
    if (set->keys[rule].count == 0)
        enter_all(set, rule);
    const char *key = key_of(set, rule, cell, true);
    int name = *key ? gp_names_find(&set->keys[rule], key) : -1;
    return name == AMBIGUOUS ? -1 : name;
}

int gp_name_set_find_by(gp_name_set *set, gp_match_rule rule, const char *cell)
{
    int name = gp_name_set_find(set, GP_RULE_EXACT, cell);
    return name >= 0 ? name : gp_name_set_find(set, rule, cell);
}

int gp_name_set_find_value(gp_name_set *set, const char *cell)
{
    return gp_name_set_find_by(set, gp_is_number(cell) ? GP_RULE_NUMBER : GP_RULE_FOLDED, cell);
}

void gp_name_set_add_nodes(gp_name_set *set, const gp_doc *doc, bool are_leaves)
{
    GP_EACH (node, doc->nodes, doc->node_count) {
        bool is_named = node->is_leaf ? *gp_node_label(node) != '\0'
                                      : gp_keys_get(&node->keys, GP_KEY_LABEL) != NULL;
        if (is_named && node->is_leaf == are_leaves)
            gp_name_set_add(set, gp_node_label(node));
    }
}

void gp_name_set_free(gp_name_set *set)
{
    for (int rule = 0; rule < GP_LENGTH(set->keys); rule++)
        gp_names_free(&set->keys[rule]);
    free(set->items);
    gp_arena_free(&set->arena);
    gp_buffer_free(&set->key);
    *set = (gp_name_set){0};
}
