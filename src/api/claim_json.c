#include "api/claim_json.h"

#include <string.h>

static const char *const words[] = {
    [BELAY_YES] = "yes", [BELAY_NO] = "no", [BELAY_ERROR] = "", [BELAY_UNKNOWN] = "unknown"};

static json_t *list_of_names(const char *names) {
    json_t *list = json_array();
    while (names && *names) {
        size_t length = strcspn(names, ",");
        json_array_append_new(list, json_stringn(names, length));
        names += length + strspn(names + length, ", ");
    }
    return list;
}

json_t *claim_json_entry(const BelayClaim *claim) {
    return json_pack("{so so so so so ss so so sb}", "file", json_of_string(claim->file), "line",
                     json_of_count(claim->line), "column", json_of_count(claim->column), "claim",
                     json_of_string(claim->statement), "label", json_of_string(claim->label),
                     "verdict", words[claim->verdict], "reason", json_of_string(claim->reason),
                     "uncertified", list_of_names(claim->uncertified), "vacuous", claim->vacuous);
}

json_t *claim_json_whole(const BelayClaim *claim) {
    json_t *whole = claim_json_entry(claim), *certificates = json_array();
    for (size_t i = 0; i < claim->certificate_count; i++)
        json_array_append_new(certificates, json_string(claim->certificates[i]));
    json_object_set_new(whole, "certificates", certificates);
    json_object_set_new(whole, "drawing", json_of_string(claim->drawing));
    json_object_set_new(whole, "uncertified", json_of_string(claim->uncertified));
    return whole;
}

bool claim_json_read(BelayClaim *claim, json_t *whole) {
    json_int_t line = 0, column = 0;
    const char *verdict = "";
    const json_t *list = json_object_get(whole, "certificates");
    const char **certificates = mem_alloc(json_array_size(list), sizeof(char *));
    *claim = (BelayClaim){.verdict = BELAY_ERROR,
                          .certificates = certificates,
                          .certificate_count = json_array_size(list),
                          .label = json_string_value(json_object_get(whole, "label")),
                          .drawing = json_string_value(json_object_get(whole, "drawing")),
                          .uncertified = json_string_value(json_object_get(whole, "uncertified")),
                          .vacuous = json_is_true(json_object_get(whole, "vacuous"))};
    bool valid = json_unpack(whole, "{ss sI sI ss ss ss}", "file", &claim->file, "line", &line,
                             "column", &column, "claim", &claim->statement, "verdict", &verdict,
                             "reason", &claim->reason) == 0;
    claim->line = (size_t)line;
    claim->column = (size_t)column;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        claim->verdict = strcmp(verdict, words[i]) == 0 ? (BelayVerdict)i : claim->verdict;
    for (size_t i = 0; valid && i < claim->certificate_count; i++) {
        certificates[i] = json_string_value(json_array_get(list, i));
        valid = certificates[i];
    }
    return valid && claim->verdict != BELAY_ERROR;
}
