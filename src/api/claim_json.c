#include "api/claim_json.h"

#include <string.h>

static const char *const words[] = {
    [BELAY_YES] = "yes", [BELAY_NO] = "no", [BELAY_ERROR] = "", [BELAY_UNKNOWN] = "unknown"};

/* From "a, b", or from NULL for none. */
static json_t *list_of_names(const char *names) {
    json_t *list = json_array();
    while (names && *names != '\0') {
        size_t length = strcspn(names, ",");
        json_array_append_new(list, json_stringn(names, length));
        names += length + strspn(names + length, ", ");
    }
    return list;
}

json_t *claim_json_entry(const BelayClaim *claim) {
    json_t *entry = json_object();
    json_object_set_new(entry, "file", json_of_string(claim->file));
    json_object_set_new(entry, "line", json_of_count(claim->line));
    json_object_set_new(entry, "column", json_of_count(claim->column));
    json_object_set_new(entry, "claim", json_of_string(claim->statement));
    json_object_set_new(entry, "label", json_of_string(claim->label));
    json_object_set_new(entry, "verdict", json_string(words[claim->verdict]));
    json_object_set_new(entry, "reason", json_of_string(claim->reason));
    json_object_set_new(entry, "uncertified", list_of_names(claim->uncertified));
    json_object_set_new(entry, "vacuous", json_boolean(claim->vacuous));
    json_object_set_new(entry, "loop", json_of_string(claim->loop));
    json_t *stations = claim->stations ? json_loads(claim->stations, 0, NULL) : NULL;
    json_object_set_new(entry, "stations", stations ? stations : json_null());
    json_object_set_new(entry, "counterexample", json_boolean(claim->counterexample));
    return entry;
}

json_t *claim_json_whole(const BelayClaim *claim) {
    json_t *whole = claim_json_entry(claim), *certificates = json_array();
    for (size_t i = 0; i < claim->certificate_count; i++)
        json_array_append_new(certificates, json_string(claim->certificates[i]));
    json_object_set_new(whole, "certificates", certificates);
    json_object_set_new(whole, "drawing", json_of_string(claim->drawing));
    /* Strings in place of these two, so that a claim that is read back can borrow them. */
    json_object_set_new(whole, "uncertified", json_of_string(claim->uncertified));
    json_object_set_new(whole, "stations", json_of_string(claim->stations));
    return whole;
}

static BelayVerdict verdict_named(const char *word) {
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(word, words[i]) == 0)
            return (BelayVerdict)i;
    return BELAY_ERROR;
}

static bool read_certificates(BelayClaim *claim, const json_t *list) {
    claim->certificate_count = json_array_size(list);
    const char **certificates = mem_alloc(claim->certificate_count, sizeof(char *));
    claim->certificates = certificates;
    for (size_t i = 0; i < claim->certificate_count; i++) {
        certificates[i] = json_string_value(json_array_get(list, i));
        if (!certificates[i])
            return false;
    }
    return true;
}

bool claim_json_read(BelayClaim *claim, json_t *whole) {
    *claim = (BelayClaim){.label = json_string_value(json_object_get(whole, "label")),
                          .drawing = json_string_value(json_object_get(whole, "drawing")),
                          .uncertified = json_string_value(json_object_get(whole, "uncertified")),
                          .vacuous = json_is_true(json_object_get(whole, "vacuous")),
                          .loop = json_string_value(json_object_get(whole, "loop")),
                          .stations = json_string_value(json_object_get(whole, "stations")),
                          .counterexample = json_is_true(json_object_get(whole, "counterexample"))};
    json_int_t line = 0, column = 0;
    const char *verdict = "";
    if (json_unpack(whole, "{ss sI sI ss ss ss}", "file", &claim->file, "line", &line, "column",
                    &column, "claim", &claim->statement, "verdict", &verdict, "reason",
                    &claim->reason) != 0)
        return false;
    claim->line = (size_t)line;
    claim->column = (size_t)column;
    claim->verdict = verdict_named(verdict);
    return claim->verdict != BELAY_ERROR &&
           read_certificates(claim, json_object_get(whole, "certificates"));
}
