/* What the HTML page shows on a screen. Its script lays the scene out anew for the window, and
 * needs to know the scene's own layout for that. Points are those of the scene. */
#ifndef GP_FIGURE_SCENE_SCREEN_H
#define GP_FIGURE_SCENE_SCREEN_H

#include "figure/scene/scene.h"

typedef struct {
    const char *name;
    int leaf;
    int place;              /* its marker, counted from 1; 0 if it is not on the map */
    gp_point site;          /* its own, which merging may have moved the marker from */
    const char *color;      /* of that; or NULL */
    const gp_keys *rows[2]; /* its keys, and its leaf's if they hold for it; either may be NULL */
} gp_screen_sample;

/* It borrows from the printed scene. */
struct gp_screen {
    gp_scene scene; /* without labels, and with room for every leaf */
    const char *name;
    gp_side side;
    gp_leader leader;
    gp_point origin; /* of the frame */
    gp_box sheet, field;
    double first_leaf, pitch;     /* along the tracks */
    double first_port, port_step; /* along the leaf line, where the leaders start */
    /* The depths at which the tracks begin, the labels belong, and the tree begins and ends. */
    double tracks, labels, tips, root;
    double tree_part; /* that the author asks for, or 0 */
    bool has_labels;
    const char **leaf_labels, **slants; /* the second may be NULL */
    bool *is_stressed;                  /* by leaf; NULL if nothing is highlighted */
    int leaf_count;
    gp_screen_sample *samples;
    int sample_count, sample_capacity;
};

#endif
