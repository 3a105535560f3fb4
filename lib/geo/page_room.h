/* What the figure measures, and the plan of a page frames the map by. */
#ifndef GP_GEO_PAGE_ROOM_H
#define GP_GEO_PAGE_ROOM_H

/* What a page leaves for the map, with the tree on one side. Lengths are pixels. */
typedef struct {
    double row;         /* the longest row of leaves */
    double wanted_row;  /* the length that suits their labels, at most that */
    double depth;       /* for the map and the gap before it */
    double largest_map; /* its longer side; a small tree needs no whole page */
    double text;        /* the size of the labels */
    int label_capacity; /* the most leaves that could have labels */
    int shortened;      /* labels */
} gp_page_room;

#endif
