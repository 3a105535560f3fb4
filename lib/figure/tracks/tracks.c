#include "figure/tracks/tracks.h"

const gp_track *gp_track_of(gp_track_id id)
{
    static const gp_track *const tracks[GP_TRACKS] = {
        [GP_TRACK_TAGS] = &gp_tag_track,
        [GP_TRACK_LABELS] = &gp_label_track,
        [GP_TRACK_TREE] = &gp_tree_track,
    };
    return tracks[id];
}
