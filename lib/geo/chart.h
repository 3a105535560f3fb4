/* A base map made ready for one view: projected onto the sheet, cut to it and simplified. */
#ifndef GP_GEO_CHART_H
#define GP_GEO_CHART_H

#include "geo/atlas.h"

/* What a placed view shows. */
typedef struct {
    gp_box window;      /* source coordinates that hold all of the sheet */
    gp_point north;     /* its direction on the central meridian, as a unit vector */
    double km_per_unit; /* 0 unless one scale holds on the whole sheet, in every direction */
    gp_detail detail;   /* that suits it */
    bool shows_states;
    int river_ranks; /* how many of them suit it; 0 for none */
} gp_survey;

gp_survey gp_survey_of(const gp_view *view);

/* Zeroed, it is empty. */
typedef struct {
    gp_path globe, land, lakes; /* rings, filled by the even-odd rule */
    gp_path coasts, borders, states;
    gp_path rivers; /* they run on through lakes, so draw them first */
} gp_chart;

/* The tolerance is in sheet units; it grows if the chart would be very large. */
gp_chart gp_chart_of(const gp_view *view, const gp_survey *survey, const gp_atlas *atlas,
                     double tolerance);
void gp_chart_free(gp_chart *chart);

/* Appends what the sheet shows of a line in source coordinates. */
void gp_chart_line(const gp_view *view, const gp_survey *survey, gp_point from, gp_point to,
                   gp_path *out);
/* Likewise of a ring, which may lie at any turn of the globe. */
void gp_chart_ring(const gp_view *view, const gp_survey *survey, const gp_point *points, int count,
                   gp_path *out);

#endif
