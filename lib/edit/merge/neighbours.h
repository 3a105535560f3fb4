/* Nearest neighbours in the plane, by a k-d tree. Internal to lib/edit. */
#ifndef GP_EDIT_MERGE_NEIGHBOURS_H
#define GP_EDIT_MERGE_NEIGHBOURS_H

enum { GP_NEIGHBOURS = 6 };

typedef struct {
    double at[2];
    int id;
    int axis; /* set by gp_neighbours_arrange */
} gp_tree_point;

typedef struct {
    int ids[GP_NEIGHBOURS]; /* the nearest first */
    double squares[GP_NEIGHBOURS];
    int count;
} gp_neighbours;

/* Reorders the points so that they are the tree: a range's middle point parts the rest. */
void gp_neighbours_arrange(gp_tree_point *points, int count);
/* The points nearest to one of an arranged array, apart from itself. */
gp_neighbours gp_neighbours_of(const gp_tree_point *points, int count, const gp_tree_point *point);

#endif
