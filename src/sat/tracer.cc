#include "sat/tracer.h"

#include <initializer_list>
#include <new>

#include <cadical.hpp>

namespace {

// The conflicts of a first search, without preprocessing. More delay the preprocessing that a hard
// formula needs; fewer make easy formulas pay for it.
const int FIRST_CONFLICTS = 300;
// With this many clauses or more, some simplifications are left out. If this is raised, more
// formulas wait for them; if it is lowered, more go without their help.
const size_t LARGE_FORMULA = 100000;

class Stopper : public CaDiCaL::Terminator {
  public:
    explicit Stopper(const TracerJob *watched) : job(watched) {
    }
    bool terminate() override {
        return job->stop(job->context);
    }

  private:
    const TracerJob *job;
};

int solve(const TracerJob *job) {
    Stopper stopper(job);
    CaDiCaL::Solver solver;
    solver.set("quiet", 1);
    solver.set("binary", 0);
    // Later versions add variables by default, which unit propagation alone cannot justify.
    solver.set("factor", 0);
    // A large formula is mostly wires, which elimination removes. These would only walk them first.
    for (const char *option : {"ternary", "vivify", "transred", "subsume"})
        solver.set(option, job->clauses < LARGE_FORMULA ? 1 : 0);
    if (job->trace && !solver.trace_proof(job->trace, "trace"))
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
    if (job->trace)
        solver.close_proof_trace();
    solver.disconnect_terminator();
    return status;
}

} // namespace

int tracer_solve(const TracerJob *job) {
    try {
        return solve(job);
    } catch (const std::bad_alloc &) {
        return 0;
    }
}
