ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -Isrc -I$(srcdir)/src -I$(srcdir)/tests $(FEATURES) -DBELAY_PROOFS_DIR='"$(proofsdir)"' \
	-DBELAY_CHECKER_PATH='"$(bindir)/belay-check"'
# The interval filter counts roundings, so none may be fused away unseen.
# A solver's exception passes through our functions on its way to base/catch.cc.
AM_CFLAGS = -std=c11 -ffp-contract=off -fexceptions -fvisibility=hidden $(WARNINGS) -Wstrict-prototypes \
	-Wmissing-prototypes $(SANITIZERS)
AM_CXXFLAGS = -std=c++17 -fvisibility=hidden $(WARNINGS) $(SANITIZERS)
# libcore is only ever an archive, so the programs are real ones, and not wrappers of Libtool's.
LDADD = libcore.la $(SEARCH_LIBS) $(NUMBER_LIBS)

bin_PROGRAMS = belay belay-check
noinst_LTLIBRARIES = libcore.la libgrammar.la
libcore_la_LIBADD = libgrammar.la

# Each folder lists its own files.
libcore_la_SOURCES =
belay_SOURCES =
belay_check_SOURCES =
include src/base/sources.am
include src/number/sources.am
include src/sat/sources.am
include src/geometry/sources.am
include src/io/sources.am
include src/hitting/sources.am
include src/measure/sources.am
include src/station/sources.am
include src/segment/sources.am
include src/distance/sources.am
include src/tiling/sources.am
include src/certificate/sources.am
include src/explain/sources.am
include src/lang/sources.am
include src/verify/sources.am
include src/reduction/sources.am
include src/draw/sources.am
include src/api/sources.am
include src/cli/sources.am
include src/check/sources.am

# These are linked as C, like the rest.
libcore_la_LINK = $(LINK)
belay_LINK = $(LINK)

# The checker shares no source with the rest, and links only libraries for numbers and for unpacking.
belay_check_CPPFLAGS = -I$(srcdir)/src $(FEATURES)
belay_check_LDADD = $(NUMBER_LIBS) $(UNPACK_LIBS)

# Generated code is not ours to keep free of warnings.
nodist_libgrammar_la_SOURCES = grammar/parser.c grammar/scanner.c
libgrammar_la_CFLAGS = -std=c11 -fvisibility=hidden $(SANITIZERS)
BUILT_SOURCES = grammar/parser.c grammar/scanner.c src/draw/report.css.inc src/draw/report.js.inc
# Automake makes these first only for `all`, `check` and `install`.
$(libcore_la_OBJECTS) $(libgrammar_la_OBJECTS): | $(BUILT_SOURCES)

src/draw/%.inc: src/draw/%
	$(AM_V_GEN)$(MKDIR_P) src/draw && od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

grammar/parser.c: grammar/parser.y
	$(AM_V_GEN)$(MKDIR_P) grammar && $(BISON) -Wall -d -o $@ $<

grammar/scanner.c: grammar/scanner.l
	$(AM_V_GEN)$(MKDIR_P) grammar && $(FLEX) -o $@ $<

# Bison and Flex are run by the rules above, not by make's built-in ones.
%.c: %.y
%.c: %.l

# In both installed libraries, only the functions of belay.h are global.
belay.names: src/belay.h
	$(AM_V_GEN)grep -o 'belay_[a-z0-9_]*(' $(srcdir)/src/belay.h | tr -d '(' | sort -u >$@

if SHARED
lib_LTLIBRARIES = libbelay.la
endif
libbelay_la_SOURCES =
libbelay_la_LIBADD = $(LDADD)
# Libtool's current:revision:age. A release that adds functions raises the first and the last.
libbelay_la_LDFLAGS = -shared -no-undefined -version-info 0:0:0 -export-symbols belay.names
libbelay_la_DEPENDENCIES = libcore.la belay.names

archivedir = $(libdir)
archive_DATA = libbelay.a
libbelay.a: libcore.la belay.names scripts/seal
	$(AM_V_GEN)CC='$(CC)' LDFLAGS='$(LDFLAGS)' OBJCOPY='$(OBJCOPY)' AR='$(AR)' RANLIB='$(RANLIB)' \
		bash $(srcdir)/scripts/seal $(SEAL) $@ belay.names .libs/libcore.a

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

dist_proofs_DATA = proofs/contracts.belay proofs/gadgets.belay proofs/hardness.belay \
	proofs/induction.belay proofs/integer.belay proofs/integer_hardness.belay

# Lets the program find proofs/ before it is installed.
all-local: belay-proofs
belay-proofs:
	$(AM_V_GEN)rm -f $@ && $(LN_S) '$(srcdir)/proofs' $@

CLEANFILES = $(BUILT_SOURCES) grammar/parser.h belay.names $(archive_DATA) belay-proofs $(check_DATA) $(EXTRA_PROGRAMS) $(man_MANS) $(completion_DATA)
EXTRA_DIST = src/draw/report.css src/draw/report.js grammar/parser.y grammar/scanner.l LICENSE .ci .clang-format .clang-tidy \
	bench/run bench/certified.sh bench/curves.sh bench/distances.sh bench/gadgets.sh docs examples proofs/paper proofs/search scripts tests/claims tests/cli tests/data tests/formats \
	tests/crossings tests/dialects tests/faults/inject.c tests/fuzz/seeds tests/mutants

# Automake copies a listed directory from the build tree too, where the tests leave their logs.
dist-hook:
	rm -f $(distdir)/tests/cli/*.log $(distdir)/tests/cli/*.trs

include editors/sources.am
include python/sources.am
include tests/tests.am
