/* The International Chronostratigraphic Chart, version 2023/09, with the colours of the Commission
 * for the Geological Map of the World. */
#ifndef GP_FIGURE_TIME_EPOCHS_H
#define GP_FIGURE_TIME_EPOCHS_H

#include "model/timeline.h"

enum { GP_MOST_EPOCHS = 24 };

/* An epoch, a period or an era. */
typedef struct {
    const char *name, *color;
    gp_interval depths; /* the part of it that is on the axis */
} gp_epoch;

/* Those in a range of a timeline's ages, from the oldest, and of a rank that suits its length.
 * Returns their number. */
int gp_epochs_in(const gp_timeline *timeline, gp_interval range, gp_epoch epochs[GP_MOST_EPOCHS]);

#endif
