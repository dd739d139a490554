/* JSON that is a table in all but form: a list of objects such as {"lat": 3, "lng": 0}, or an
 * object of lists such as {"x": [0, 4], "y": [3, 3]}. It is written as CSV and read as any table
 * is, so keys are chosen, and doubts raised, by the same rules as for columns. */
#ifndef BELAY_IO_CURVES_RECORDS_H
#define BELAY_IO_CURVES_RECORDS_H

#include <jansson.h>

#include "io/curves/reading.h"

/* The keys of all the objects are the columns. */
bool records_read_objects(Reading *r, json_t *list);
/* Lists as rows, with no header. The first gives their width. */
bool records_read_lists(Reading *r, const json_t *list);
/* Whether an object has two or more lists of plain values. */
bool records_are_columns(json_t *object);
bool records_read_columns(Reading *r, json_t *object);

#endif
