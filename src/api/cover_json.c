#include "api/cover_json.h"

#include "lang/stations.h"

json_t *point_json(Point point) {
    return json_pack("[oo]", json_of_real(point.x), json_of_real(point.y));
}

static json_t *parameter_json(Position position) {
    return json_of_real(position_parameter(position));
}

/* null if a coordinate is too large for a double. */
static json_t *nearest_json(Point point) {
    json_t *chain = json_of_chain((Chain){&point, 1});
    json_t *nearest = chain ? json_incref(json_array_get(chain, 0)) : json_null();
    json_decref(chain);
    return nearest;
}

static json_t *leeway_json(Leeway leeway) {
    json_t *object = json_object();
    json_object_set_new(object, "from", parameter_json(leeway.from));
    json_object_set_new(object, "to", parameter_json(leeway.to));
    json_object_set_new(object, "includes_from", json_boolean(leeway.includes_from));
    json_object_set_new(object, "includes_to", json_boolean(leeway.includes_to));
    return object;
}

static json_t *station_json(const Station *station, bool is_of_tile) {
    Point point = chain_point(curve_chain(station->on), station->at);
    json_t *object = json_pack("{so so so}", "at", parameter_json(station->at), "point",
                               point_json(point), "nearest", nearest_json(point));
    if (is_of_tile) {
        json_object_set_new(object, "strand", json_of_count(station->strand));
        json_object_set_new(object, "counted", json_boolean(station->is_counted));
    }
    return object;
}

json_t *cover_json(const WrittenCover *written, Real eps) {
    RealPool *pool = real_pool(written->cover.stations[SIDE_P].at[0].fraction);
    RealScope scope = real_scope_open(pool);
    json_t *cover = json_pack("{so}", "pitches", json_of_count(written_cost(written)));
    Stations stations;
    stations_list(&stations, written, eps);
    for (int side = 0; side < 2; side++) {
        json_t *list = json_array();
        for (size_t i = 0; i < stations.of[side].len; i++) {
            const Station *station = &stations.of[side].at[i];
            json_t *object = station_json(station, written_is_of_tile(written));
            if (stations.has_leeways)
                json_object_set_new(object, "leeway", leeway_json(station->leeway));
            json_array_append_new(list, object);
        }
        json_object_set_new(cover, written_side_name(side), list);
    }
    stations_clear(&stations);
    real_scope_close(pool, scope);
    return cover;
}
