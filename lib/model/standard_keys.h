/* The keys that mean something to gp. Every other key is a user's, and is passed on. */
#ifndef GP_MODEL_STANDARD_KEYS_H
#define GP_MODEL_STANDARD_KEYS_H

/* Of `node` and `leaf` records. */
#define GP_KEY_LENGTH "length"
#define GP_KEY_SUPPORT "support"
#define GP_KEY_SUPPORT_TYPE "support_type"
#define GP_KEY_LABEL "label"
#define GP_KEY_MEMBERS "members"
#define GP_KEY_NUM_DATE "num_date"
#define GP_KEY_DIV "div"

/* Of `site` records. */
#define GP_KEY_LAT "lat"
#define GP_KEY_LON "lon"
#define GP_KEY_PLANAR_X "planar_x"
#define GP_KEY_PLANAR_Y "planar_y"
#define GP_KEY_POLYGON "polygon"
#define GP_KEY_OUTLINE "outline"
#define GP_KEY_PLACE_NAME "place_name"
#define GP_KEY_PLACE_ENTRY "place_entry"

/* Word lists. */
#define GP_COORDINATE_KEYS GP_KEY_LAT "|" GP_KEY_LON "|" GP_KEY_PLANAR_X "|" GP_KEY_PLANAR_Y

#endif
