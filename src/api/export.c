/* belay_export */
#include <string.h>

#include "api/cover_json.h"
#include "api/results.h"

typedef struct {
    const char *name;
    const Curve *curve;
} NamedCurve;

typedef VEC(NamedCurve) NamedCurves;

/* P and Q are listed even if they are imported, or are points. */
static void list_curves(NamedCurves *list, Program *program, bool defined_only) {
    const Scope *names = program_names(program);
    for (size_t i = 0; i < names->bindings.len; i++) {
        const Binding *binding = scope_binding(names, i);
        bool is_p_or_q = strcmp(binding->name, "P") == 0 || strcmp(binding->name, "Q") == 0;
        bool is_listed = binding->value.kind == VALUE_CURVE && (binding->defined || !defined_only);
        const Curve *curve = is_p_or_q || is_listed ? program_curve(program, binding->value) : NULL;
        if (curve)
            VEC_PUSH(*list, (NamedCurve){binding->name, curve});
    }
}

static const char *write_source(Belay *b, const NamedCurves *list) {
    Text out = {0};
    for (size_t i = 0; i < list->len; i++) {
        text_printf(&out, "curve %s = ", list->at[i].name);
        value_format(&out, value_curve(list->at[i].curve), NONE);
        text_put(&out, ";\n");
    }
    return result_text(b, &out);
}

static json_t *exact_curves(const NamedCurves *list) {
    json_t *curves = json_object();
    for (size_t i = 0; i < list->len; i++) {
        Chain chain = curve_chain(list->at[i].curve);
        json_t *vertices = json_array();
        for (size_t v = 0; v < chain.len; v++)
            json_array_append_new(vertices, point_json(chain.at[v]));
        json_object_set_new(curves, list->at[i].name, vertices);
    }
    return curves;
}

/* Those that the file itself defines. */
static json_t *named_covers(const Program *program) {
    const Scope *names = program_names(program);
    json_t *covers = json_object();
    for (size_t i = 0; i < names->bindings.len; i++) {
        const Binding *binding = scope_binding(names, i);
        if (binding->value.kind == VALUE_COVER && binding->defined)
            json_object_set_new(covers, binding->name, cover_json(binding->value.cover, NULL));
    }
    return covers;
}

/* NULL after an error. */
static const char *write_json(Belay *b, const NamedCurves *list) {
    json_t *curves = json_object();
    for (size_t i = 0; i < list->len; i++) {
        json_t *vertices = json_of_chain(curve_chain(list->at[i].curve));
        if (json_object_set_new(curves, list->at[i].name, vertices) != 0) {
            json_decref(curves);
            text_printf(session_error(b), "%s: a coordinate of %s is too large for a double",
                        session_origin(b), list->at[i].name);
            return NULL;
        }
    }
    return result_json(b, json_pack("{so so so}", "curves", curves, "exact", exact_curves(list),
                                    "covers", named_covers(b->program)));
}

typedef struct {
    const BelayExportQuery *given;
    BelayExport *result;
} Query;

static bool publish(Query *q, Belay *b, const NamedCurves *list) {
    if (list->len == 0 && b->origin.len > 0)
        return text_fail(session_error(b), "%s: the file defines no curves", session_origin(b));
    if (list->len == 0)
        return text_fail(session_error(b), "there are no curves");
    const char **names = result_alloc(b, list->len, sizeof *names);
    for (size_t i = 0; i < list->len; i++)
        names[i] = list->at[i].name;
    const char *text = q->given->json ? write_json(b, list) : write_source(b, list);
    q->result = result_alloc(b, 1, sizeof *q->result);
    *q->result = (BelayExport){text, names, list->len};
    return text && session_numbers_hold(b);
}

static BelayVerdict export_curves(Belay *b, void *arguments) {
    Query *q = arguments;
    NamedCurves list = {0};
    list_curves(&list, b->program, q->given->defined_only);
    RealScope scope = real_scope_open(b->pool);
    bool is_written = publish(q, b, &list);
    real_scope_close(b->pool, scope);
    VEC_CLEAR(list);
    return session_done(is_written);
}

BelayVerdict belay_export(Belay *b, const BelayExportQuery *query, const BelayExport **result) {
    Query q = {.given = query};
    BelayVerdict verdict = session_call(b, export_curves, &q);
    *result = verdict == BELAY_ERROR ? NULL : q.result;
    return verdict;
}
