/* Users' numbers, dates and missing values. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "base/value.h"
#include "support/check.h"

static double values[8];

#define READ(...)                                                                                  \
    gp_values_read((const char *[]){__VA_ARGS__}, GP_LENGTH(((const char *[]){__VA_ARGS__})),      \
                   values)

static const char *day_of(const char *text)
{
    static gp_number_text day;
    double year;
    if (!gp_value_date(text, GP_DAY_FIRST, &year))
        return "none";
    day = gp_format_date(year);
    return day.text;
}

static void numbers_take_their_marks_from_the_column(void)
{
    gp_column_values column = READ("1,200.5", "35.25", "#N/A", NULL, "\u22127", "12 %");
    CHECK(column.kind == GP_VALUES_NUMBERS && column.ambiguous < 0);
    CHECK(values[0] == 1200.5 && isnan(values[2]) && isnan(values[3]) && values[4] == -7);
    column = READ("1.200,5", "1,234", "3.000", "1\u00A0000");
    CHECK(column.mark == ',' && column.ambiguous < 0);
    CHECK(values[0] == 1200.5 && values[1] == 1.234 && values[2] == 3000 && values[3] == 1000);
    CHECK(READ("5", "1,234").ambiguous == 1 && values[1] == 1234);
    CHECK(READ("0,234", "1,234").ambiguous < 0 && values[1] == 1.234);
    CHECK(READ("1.234", "5").ambiguous < 0 && values[0] == 1.234);
    CHECK_EQUAL(READ("1,5", "1.234").ambiguous, 1);
    CHECK_EQUAL(READ("1,2,3", "4 5").kind, GP_VALUES_TEXT);
}

static void placeholders_stand_out(void)
{
    CHECK(READ("1.5", "-999", "3.5").placeholder == 1 && isnan(values[1]));
    CHECK_EQUAL(READ("10", "1500", "-999").placeholder, 2);
    CHECK(READ("800", "999", "1200").placeholder < 0 && values[1] == 999);
    CHECK(READ("-120", "-99", "-80").placeholder < 0);
}

static void dates_are_read_as_written(void)
{
    const char *same[] = {"2020-03-15",
                          "2020/3/15",
                          "15.03.2020",
                          "15/3/20",
                          "15-Mar-20",
                          "15Mar2020",
                          "March 15th, 2020",
                          "2020-MAR-15",
                          "20200315",
                          "2020-03-15T23:59:01.5+01:00",
                          "15/03/2020 12:01 AM",
                          "2020.204"};
    for (int i = 0; i < GP_LENGTH(same); i++)
        CHECK_TEXT(day_of(same[i]), "2020-03-15");
    const char *months[] = {"2020-03", "2020-03-XX", "Mar-2020", "03/2020", "2020-03-00"};
    for (int i = 0; i < GP_LENGTH(months); i++)
        CHECK_TEXT(day_of(months[i]), "2020-03-16");
    CHECK_TEXT(day_of("2021-XX-XX"), "2021-07-02");
    const char *others[] = {"2021-02-29",  "2020-13-01", "4.3.11",   "10-12",
                            "May",         "2019-2020",  "12",       "B.1.1",
                            "2020-03-15x", "2020-XX-15", "1,2,2020", ""};
    for (int i = 0; i < GP_LENGTH(others); i++)
        CHECK_TEXT(day_of(others[i]), "none");
}

static void every_day_comes_back(void)
{
    int days = 0;
    for (int i = 0; i < 4 * 12 * 31; i++) {
        char text[40];
        snprintf(text, sizeof text, "%d-%02d-%02d", 1999 + i / 372, 1 + i / 31 % 12, 1 + i % 31);
        days += gp_text_is(day_of(text), text);
    }
    CHECK_EQUAL(days, 4 * 365 + 1);
}

static void the_column_says_whether_the_day_is_first(void)
{
    gp_column_values column = READ("03/04/2020", "25/12/2019", "missing");
    CHECK(column.kind == GP_VALUES_DATES && column.ambiguous < 0);
    CHECK_TEXT(gp_format_date(values[0]).text, "2020-04-03");
    CHECK(READ("03/04/2020", "12/25/2019", "2018").ambiguous < 0 && values[2] == 2018.5);
    CHECK_TEXT(gp_format_date(values[0]).text, "2020-03-04");
    CHECK_EQUAL(READ("01/01/2020", "03/04/2020").ambiguous, 1);
    CHECK_EQUAL(READ("25/12/2019", "12/25/2019").kind, GP_VALUES_TEXT);
    CHECK_EQUAL(READ("2019", "2020").kind, GP_VALUES_NUMBERS);
    CHECK_EQUAL(READ("20191225", "20200101").kind, GP_VALUES_DATES);
}

static void the_first_unparsed_cell_is_named(void)
{
    gp_column_values column = READ("1", "<5", "2", "3");
    CHECK(column.kind == GP_VALUES_TEXT && column.first_unparsed_cell == 1 && isnan(values[0]));
    CHECK_EQUAL(READ("2020-01-01", "2020-02-01", "spring").first_unparsed_cell, 2);
    CHECK_EQUAL(READ("duck", "goose", "1").first_unparsed_cell, -1);
    CHECK_EQUAL(READ("", "NA").kind, GP_VALUES_TEXT);
}

static void years_may_have_an_era(void)
{
    CHECK_EQUAL(READ("1708 BCE", "AD 540", "3,200 cal BP", "12 ka", "-50", "800").kind,
                GP_VALUES_DATES);
    CHECK(values[0] == -1708 && values[1] == 540 && values[2] == -1250 && values[3] == -10050);
    CHECK(values[4] == -50 && values[5] == 800);
    const char *codes[] = {"BC1", "AD12", "BC-103", "CE_2001", "BP", "site 12 BC", "100-200 BP"};
    for (int i = 0; i < GP_LENGTH(codes); i++)
        CHECK_TEXT(day_of(codes[i]), "none");
}

static void selection_agrees_with_sorting(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(2000); round > 0; round--) {
        double some[50], sorted[50];
        int count = 1 + gp_random_below(&random, 50), rank = gp_random_below(&random, count);
        for (int i = 0; i < count; i++)
            some[i] = sorted[i] = gp_random_below(&random, 1 + round % 60);
        gp_sort_reals(sorted, count);
        CHECK(gp_select_real(some, count, rank) == sorted[rank]);
    }
}

static void texts_sort_naturally(void)
{
    const char *texts[] = {"", "007", "7", "B.1.9", "B.1.10", "b.2", "G", "G2", "g2", "G10", "Ö"};
    for (int i = 0; i < GP_LENGTH(texts); i++)
        for (int j = 0; j < GP_LENGTH(texts); j++) {
            int order = gp_text_compare_naturally(texts[i], texts[j]);
            CHECK_EQUAL((order > 0) - (order < 0), (i > j) - (i < j));
        }
}

static void plain_numbers_agree_with_the_c_library(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(20000); round > 0; round--) {
        char text[40];
        double value, size = pow(10, gp_random_below(&random, 9));
        snprintf(text, sizeof text, "%.*f", gp_random_below(&random, 14),
                 (gp_random_real(&random) - 0.5) * size);
        CHECK(gp_parse_real(text, &value) && value == strtod(text, NULL));
        gp_fixed fixed = gp_fixed_from_real(value);
        CHECK_TEXT(gp_format_fixed(fixed).text, gp_format_real(gp_fixed_to_real(fixed), 6).text);
    }
}

int main(void)
{
    RUN(plain_numbers_agree_with_the_c_library);
    RUN(numbers_take_their_marks_from_the_column);
    RUN(placeholders_stand_out);
    RUN(dates_are_read_as_written);
    RUN(every_day_comes_back);
    RUN(the_column_says_whether_the_day_is_first);
    RUN(the_first_unparsed_cell_is_named);
    RUN(years_may_have_an_era);
    RUN(selection_agrees_with_sorting);
    RUN(texts_sort_naturally);
    return finish();
}
