AM_CPPFLAGS = -Isrc -I$(srcdir)/src -I$(srcdir)/tests -D_XOPEN_SOURCE=700 -DBELAY_PROOFS_DIR='"$(proofsdir)"'
# The interval filter counts roundings, so none may be fused away unseen.
AM_CFLAGS = -std=c11 -ffp-contract=off $(WARNINGS) -Wstrict-prototypes -Wmissing-prototypes $(SANITIZERS)
AM_CXXFLAGS = $(WARNINGS) $(SANITIZERS)
LDADD = libcore.a libgrammar.a libcore.a $(SEARCH_LIBS) $(NUMBER_LIBS)

bin_PROGRAMS = belay belay-check
noinst_LIBRARIES = libcore.a libgrammar.a

libcore_a_SOURCES = \
	src/base/deadline.c src/base/deadline.h \
	src/base/file.c src/base/file.h \
	src/base/memory.c src/base/memory.h \
	src/base/parallel.c src/base/parallel.h \
	src/base/random.h \
	src/base/source.c src/base/source.h \
	src/base/text.c src/base/text.h \
	src/base/verdict.h \
	src/number/arithmetic.c \
	src/number/bounds.c src/number/bounds.h \
	src/number/copy.c \
	src/number/field.c \
	src/number/format.c \
	src/number/interval.h \
	src/number/isolate.c \
	src/number/libs.h \
	src/number/node.h \
	src/number/order.c \
	src/number/pool.c \
	src/number/real.h \
	src/number/smt.c src/number/smt.h \
	src/number/sqrt.c \
	src/number/table.c src/number/table.h \
	src/geometry/ball.c src/geometry/ball.h \
	src/geometry/box.c src/geometry/box.h \
	src/geometry/chain.c src/geometry/chain.h \
	src/geometry/free_space.c src/geometry/free_space.h \
	src/geometry/point.c src/geometry/point.h \
	src/geometry/pull_apart.c \
	src/geometry/segment.c src/geometry/segment.h \
	src/geometry/simplicity.c src/geometry/simplicity.h \
	src/geometry/sketch.c src/geometry/sketch.h \
	src/geometry/strands.c src/geometry/strands.h \
	src/geometry/tiling.c src/geometry/tiling.h \
	src/sat/cnf.c src/sat/cnf.h \
	src/sat/decide.c \
	src/sat/proof.c src/sat/proof.h \
	src/sat/tracer.cc src/sat/tracer.h \
	src/measure/components.c src/measure/components.h \
	src/measure/cut.c src/measure/cut.h \
	src/measure/frechet.c src/measure/frechet.h \
	src/measure/frechet_value.c \
	src/measure/hausdorff.c src/measure/hausdorff.h \
	src/measure/reach.c src/measure/reach.h \
	src/measure/rock.c src/measure/rock.h \
	src/station/algebraic.c src/station/algebraic.h \
	src/station/certificate.c src/station/certificate.h \
	src/station/classes.c src/station/classes.h \
	src/station/cover.c src/station/cover.h \
	src/station/distance.c src/station/distance.h \
	src/station/greedy.c src/station/greedy.h \
	src/station/grid.c src/station/grid.h \
	src/station/instance.c src/station/instance.h \
	src/station/lanes.c src/station/lanes.h \
	src/station/matrix.c src/station/matrix.h \
	src/station/narrow.c src/station/narrow.h \
	src/station/order.c src/station/order.h \
	src/station/realise.c src/station/realise.h \
	src/station/refining_route.c \
	src/station/refutation.c src/station/refutation.h \
	src/station/rows.c src/station/rows.h \
	src/station/scheme.c src/station/scheme.h \
	src/station/search.c src/station/search.h \
	src/station/seed.c src/station/seed.h \
	src/station/solve.c src/station/solve.h \
	src/station/sweep.c src/station/sweep.h \
	src/station/terms.c src/station/terms.h \
	src/station/tight.c src/station/tight.h \
	src/station/tight_route.c \
	src/station/weights.c src/station/weights.h \
	src/segment/approximate.c \
	src/segment/least.c \
	src/segment/segments.c src/segment/segments.h \
	src/certificate/distances.c src/certificate/distances.h \
	src/certificate/dossier.c src/certificate/dossier.h \
	src/certificate/question.c src/certificate/question.h \
	src/certificate/shapes.c src/certificate/shapes.h \
	src/lang/access.c \
	src/lang/call.c \
	src/lang/claims.c \
	src/lang/compare.c \
	src/lang/convert.c \
	src/lang/cover_builtins.c \
	src/lang/curves.c \
	src/lang/distance_builtins.c \
	src/lang/eval.c src/lang/eval.h \
	src/lang/execute.c \
	src/lang/free_space_builtins.c \
	src/lang/import.c \
	src/lang/logic.c \
	src/lang/measures/cutting.c \
	src/lang/measures/distance.c \
	src/lang/measures/measure.c src/lang/measures/measure.h \
	src/lang/measures/moves.c \
	src/lang/measures/pitches.c \
	src/lang/measures/segments.c \
	src/lang/number_builtins.c \
	src/lang/operators.c \
	src/lang/polynomial.c \
	src/lang/program.c src/lang/program.h \
	src/lang/proof/conclusion.c \
	src/lang/proof/facts.c src/lang/proof/facts.h \
	src/lang/proof/grounds.c src/lang/proof/grounds.h \
	src/lang/scene.c src/lang/scene.h \
	src/lang/segment_builtins.c \
	src/lang/shape_builtins.c \
	src/lang/show.c \
	src/lang/simplicity_builtins.c \
	src/lang/syntax.c src/lang/syntax.h \
	src/lang/term_builtins.c \
	src/lang/tile_builtins.c \
	src/lang/value.c src/lang/value.h \
	src/lang/word_builtins.c \
	src/verify/evidence.c src/verify/evidence.h \
	src/verify/oracle.c \
	src/reduction/crossover.c \
	src/reduction/dimacs.c \
	src/reduction/fixture.c src/reduction/fixture.h \
	src/reduction/formula.c src/reduction/formula.h \
	src/reduction/generate.c src/reduction/generate.h \
	src/reduction/layout.c src/reduction/layout.h \
	src/reduction/nesting.c \
	src/reduction/parts.c \
	src/reduction/phases.c src/reduction/phases.h \
	src/reduction/reduction.c src/reduction/reduction.h \
	src/reduction/trial.c src/reduction/trial.h \
	src/io/claim_json.c src/io/claim_json.h \
	src/io/columns.c src/io/columns.h \
	src/io/curve_file.c src/io/curve_file.h \
	src/io/fields.c src/io/fields.h \
	src/io/geojson.c \
	src/io/gpx.c \
	src/io/ipe_import.c src/io/ipe_import.h \
	src/io/ipe_paths.c src/io/ipe_paths.h \
	src/io/json.c src/io/json.h \
	src/io/project.c src/io/project.h \
	src/io/reading.h \
	src/io/table.c \
	src/io/wkt.c \
	src/io/xml.c src/io/xml.h \
	src/draw/diagram.c \
	src/draw/escape.c \
	src/draw/figure.c src/draw/figure.h \
	src/draw/ipe.c \
	src/draw/report.c src/draw/report.h \
	src/draw/rows.c \
	src/draw/scene.c src/draw/scene.h \
	src/draw/svg.c \
	src/draw/tikz.c \
	src/api/belay.c \
	src/api/claim.c src/api/claim.h

belay_SOURCES = \
	src/cli/batch.c src/cli/batch.h \
	src/cli/check.c \
	src/cli/checker.c src/cli/checker.h \
	src/cli/cli.h \
	src/cli/core.c \
	src/cli/curves.c \
	src/cli/decode.c \
	src/cli/distance.c \
	src/cli/draw.c \
	src/cli/export.c \
	src/cli/fixtures.c \
	src/cli/import.c \
	src/cli/input.c \
	src/cli/main.c \
	src/cli/match.c \
	src/cli/options.c \
	src/cli/output.c \
	src/cli/paths.c \
	src/cli/reduce.c \
	src/cli/runtime.cc src/cli/runtime.h \
	src/cli/segments.c \
	src/cli/stations.c \
	src/cli/test_reduction.c \
	src/cli/verify.c

# This links it as C, like the rest.
belay_LINK = $(LINK)

# The checker shares no source with the rest, and links only the number libraries.
belay_check_SOURCES = \
	src/check/base/base.h \
	src/check/base/buffer.c \
	src/check/base/failure.c \
	src/check/base/memory.c \
	src/check/base/reader.c \
	src/check/certificate.c src/check/certificate.h \
	src/check/claims/answers.c \
	src/check/claims/claims.h \
	src/check/claims/compare.c \
	src/check/claims/conclusion.c \
	src/check/claims/question.c \
	src/check/containment/containment.c src/check/containment/containment.h \
	src/check/cutting/cutting.c src/check/cutting/cutting.h \
	src/check/discrete/discrete.c src/check/discrete/discrete.h \
	src/check/frechet/frechet.c src/check/frechet/frechet.h \
	src/check/free_space/free_space.c src/check/free_space/free_space.h \
	src/check/geometry/boxes.c \
	src/check/geometry/chain.c \
	src/check/geometry/geometry.h \
	src/check/geometry/points.c \
	src/check/hausdorff/hausdorff.c src/check/hausdorff/hausdorff.h \
	src/check/hitting/clauses.c \
	src/check/hitting/hitting.h \
	src/check/hitting/sweep.c \
	src/check/lemmas/lemmas.c src/check/lemmas/lemmas.h \
	src/check/main.c \
	src/check/matching/matching.c src/check/matching/matching.h \
	src/check/moves/moves.c src/check/moves/moves.h \
	src/check/number/definitions.c \
	src/check/number/exact.c src/check/number/exact.h \
	src/check/number/notation.c \
	src/check/number/number.c src/check/number/number.h \
	src/check/number/wording.c \
	src/check/segments/segments.c src/check/segments/segments.h \
	src/check/simplicity/lanes.c \
	src/check/simplicity/refutation.c \
	src/check/simplicity/route.c src/check/simplicity/route.h \
	src/check/simplicity/simplicity.c src/check/simplicity/simplicity.h \
	src/check/statement/read.c \
	src/check/statement/sentence.c \
	src/check/statement/source.c \
	src/check/statement/statement.h \
	src/check/statement/subject.c \
	src/check/stations/cells.c src/check/stations/cells.h \
	src/check/stations/cover.c \
	src/check/stations/rows.c \
	src/check/stations/sites.c \
	src/check/stations/stations.h \
	src/check/stations/terms.c \
	src/check/stations/witness.c
belay_check_CPPFLAGS = -I$(srcdir)/src -D_XOPEN_SOURCE=700
belay_check_LDADD = $(NUMBER_LIBS)

# Generated code is not ours to keep free of warnings.
nodist_libgrammar_a_SOURCES = grammar/parser.c grammar/scanner.c
libgrammar_a_CFLAGS = -std=c11 $(SANITIZERS)
BUILT_SOURCES = grammar/parser.c grammar/scanner.c src/draw/report.css.inc src/draw/report.js.inc

src/draw/%.inc: src/draw/%
	$(AM_V_GEN)$(MKDIR_P) src/draw && od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

grammar/parser.c: grammar/parser.y
	$(AM_V_GEN)$(MKDIR_P) grammar && $(BISON) -Wall -d -o $@ $<

grammar/scanner.c: grammar/scanner.l
	$(AM_V_GEN)$(MKDIR_P) grammar && $(FLEX) -o $@ $<

# Bison and Flex are run by the rules above, not by make's built-in ones.
%.c: %.y
%.c: %.l

# The installed library is one object, in which only the names of belay.h are global.
lib_LIBRARIES = libbelay.a
libbelay_a_SOURCES =
libbelay_a_LIBADD = libbelay.o
libbelay.o: libcore.a libgrammar.a
	$(AM_V_GEN)$(CC) -r -nostdlib -o $@ -Wl,--force-group-allocation,-u,belay_new libcore.a libgrammar.a libcore.a && \
		$(OBJCOPY) --wildcard -G '!belay_yy*' -G 'belay_*' $@
include_HEADERS = src/belay.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = belay.pc

man_MANS = belay.1 belay-check.1
%.1: %$(EXEEXT) scripts/manual
	$(AM_V_GEN)bash $(srcdir)/scripts/manual ./$* >$@.new && mv $@.new $@
completiondir = $(datadir)/bash-completion/completions
completion_DATA = completion/belay
completion/belay: scripts/completion.bash
	$(AM_V_GEN)$(MKDIR_P) completion && cat $< >$@

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(docdir)/examples'
	$(INSTALL_DATA) $(srcdir)/docs/* '$(DESTDIR)$(docdir)'
	$(INSTALL_DATA) $(srcdir)/examples/*.* '$(DESTDIR)$(docdir)/examples'
uninstall-local:
	cd $(srcdir) && for file in docs/* examples/*.*; do rm -f "$(DESTDIR)$(docdir)/$${file#docs/}"; done

proofsdir = $(pkgdatadir)/proofs

dist_proofs_DATA = proofs/contracts.belay proofs/gadgets.belay proofs/hardness.belay

# Lets the program find proofs/ before it is installed.
all-local: belay-proofs
belay-proofs:
	$(AM_V_GEN)rm -f $@ && $(LN_S) '$(srcdir)/proofs' $@

CLEANFILES = $(BUILT_SOURCES) grammar/parser.h belay-proofs $(check_DATA) $(EXTRA_PROGRAMS) $(man_MANS) $(completion_DATA)
EXTRA_DIST = src/draw/report.css src/draw/report.js grammar/parser.y grammar/scanner.l LICENSE .ci .clang-format .clang-tidy \
	bench/run bench/curves.sh bench/distances.sh bench/gadgets.sh docs examples proofs/paper proofs/search scripts tests/claims tests/cli tests/data tests/formats \
	tests/faults/inject.c tests/fuzz/seeds tests/mutants

# Automake copies a listed directory from the build tree too, where the tests leave their logs.
dist-hook:
	rm -f $(distdir)/tests/cli/*.log $(distdir)/tests/cli/*.trs

include tests/tests.am
