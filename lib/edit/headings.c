#include "edit/headings.h"

#include <string.h>

#include "base/words.h"

static const char COUNTRY_WORDS[] = "country|nation";
static const char PLACE_WORDS[] =
    "continent|macroarea|region|subregion|ecoregion|area|zone|island|archipelago|state|"
    "province|division|prefecture|department|county|district|basin|river|lake|municipality|city|"
    "town|village|location|locality|place|site|population";

/* "Country code" names a country, while "country_exposure" and "site notes" do not tell where a
 * sample lies. */
static bool is_heading_of(const char *key, const char *words)
{
    static const char fillers[] = "name|code|sample|sampling|collection|geo|geographic|general";
    bool found = false;
    for (gp_word word; *(word = gp_next_word(&key)).text;) {
        gp_word singular = word;
        singular.text[strlen(word.text) - 1] = '\0';
        bool is_plural = strchr("sS", word.text[strlen(singular.text)]) != NULL;
        bool fits = gp_word_in(word.text, words) || (is_plural && gp_word_in(singular.text, words));
        if (!fits && !gp_word_in(word.text, fillers))
            return false;
        found |= fits;
    }
    return found;
}

bool gp_is_country_heading(const char *key)
{
    return is_heading_of(key, COUNTRY_WORDS);
}

bool gp_is_place_heading(const char *key)
{
    return is_heading_of(key, PLACE_WORDS);
}
