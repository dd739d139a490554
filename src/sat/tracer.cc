#include "sat/tracer.h"

#include <initializer_list>
#include <new>
#include <stdio.h>
#include <stdlib.h>

#include <cadical.hpp>

namespace {

// The conflicts of a first search, without preprocessing. More delay the preprocessing that a hard
// formula needs; fewer make easy formulas pay for it.
const int FIRST_CONFLICTS = 300;
// With this many clauses or more, some simplifications are left out. If this is raised, more
// formulas wait for them; if it is lowered, more go without their help.
const size_t LARGE_FORMULA = 100000;
// The trace is passed on once it has this many bytes. More keep the replay waiting; fewer wake it
// more often.
const size_t PART_BYTES = 8192;

// CaDiCaL 1.5 writes its trace only to a FILE. This one is in memory, and is emptied now and then.
class Trace {
  public:
    explicit Trace(const TracerJob *traced) : job(traced) {
        if (job->trace)
            file = open_memstream(&bytes, &length);
        has_failed = job->trace && !file;
    }
    Trace(const Trace &) = delete;
    Trace &operator=(const Trace &) = delete;
    ~Trace() {
        if (file)
            fclose(file);
        free(bytes);
    }
    FILE *stream() const {
        return file;
    }
    // Passes on what has been written, if it is this long. False if memory has run out.
    bool pass_on(size_t least) {
        if (!file || has_failed)
            return !has_failed;
        has_failed = fflush(file) != 0 || ferror(file) != 0;
        if (!has_failed && length >= least)
            has_failed =
                !job->trace(job->trace_context, bytes, length) || fseek(file, 0, SEEK_SET) != 0;
        return !has_failed;
    }

  private:
    const TracerJob *job;
    FILE *file = nullptr;
    char *bytes = nullptr;
    size_t length = 0;
    bool has_failed = false;
};

// The solver asks it between steps, so the trace then ends with a whole line.
class Stopper : public CaDiCaL::Terminator {
  public:
    Stopper(const TracerJob *watched, Trace *written) : job(watched), trace(written) {
    }
    bool terminate() override {
        return !trace->pass_on(PART_BYTES) || job->stop(job->context);
    }

  private:
    const TracerJob *job;
    Trace *trace;
};

int solve(const TracerJob *job, Trace *trace) {
    Stopper stopper(job, trace);
    CaDiCaL::Solver solver;
    solver.set("quiet", 1);
    solver.set("binary", 0);
    // Later versions add variables by default, which unit propagation alone cannot justify.
    solver.set("factor", 0);
    // A large formula is mostly wires, which elimination removes. These would only walk them first.
    for (const char *option : {"ternary", "vivify", "transred", "subsume"})
        solver.set(option, job->clauses < LARGE_FORMULA ? 1 : 0);
    if (trace->stream() && !solver.trace_proof(trace->stream(), "trace"))
        return 0;
    solver.connect_terminator(&stopper);
    for (size_t clause = 0, i = 0; clause < job->clauses; clause++) {
        for (; i < job->ends[clause]; i++)
            solver.add(job->literals[i]);
        solver.add(0);
    }
    solver.limit("conflicts", FIRST_CONFLICTS);
    int status = solver.solve();
    if (status == 0 && !stopper.terminate()) {
        // A wire is a long chain of equivalences. Removing them pays once the search has to walk
        // them again and again.
        solver.limit("preprocessing", 1);
        solver.limit("conflicts", job->conflicts > 0 ? job->conflicts : -1);
        status = solver.solve();
    }
    if (status == TRACER_YES && job->model)
        for (int v = 1; v <= job->variables; v++) // the solver knows only those in some clause
            job->model[v] = v <= solver.vars() && solver.val(v) > 0;
    if (trace->stream())
        solver.close_proof_trace();
    solver.disconnect_terminator();
    return status;
}

} // namespace

int tracer_solve(const TracerJob *job) {
    try {
        Trace trace(job);
        int status = solve(job, &trace);
        return trace.pass_on(1) ? status : TRACER_NO_MEMORY;
    } catch (const std::bad_alloc &) {
        return TRACER_NO_MEMORY;
    }
}
