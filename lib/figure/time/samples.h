/* The dates of the samples, held against the branch lengths. */
#ifndef GP_FIGURE_TIME_SAMPLES_H
#define GP_FIGURE_TIME_SAMPLES_H

#include "figure/time/depths.h"

/* year = origin + years_per_unit * depth */
typedef struct {
    double origin, years_per_unit;
} gp_calendar;

typedef struct {
    const char *key; /* that holds the dates; NULL if they end the names */
    bool exists, agrees;
    gp_calendar calendar;
    const char *ambiguous;  /* a date that could have its day or its month first, or NULL */
    const char *unreadable; /* a cell that kept a key from being read as dates, or NULL */
    int strays;             /* leaves whose date is far from where the calendar puts them */
    int worst;              /* the node of the farthest of them */
    double worst_date;
} gp_dating;

/* Looks for dates in the keys of leaves and sites, and then at the end of their names, where they
 * count only if they agree. A years_per_unit of 0 tries years and then days. */
gp_dating gp_date_samples(const gp_doc *doc, const gp_depths *depths, double years_per_unit);

/* Sorts the values. */
double gp_median(double *values, int count);

#endif
