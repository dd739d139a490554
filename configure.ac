AC_INIT([belay], [0.1.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl Everything that is missing is named at once, with its Debian package.
belay_missing=
AC_DEFUN([BELAY_MISSING], [belay_missing="$belay_missing
  $1"])

AC_PROG_CC
AC_PROG_CXX
: ${ARFLAGS=cr}
AM_PROG_AR
AC_SUBST([ARFLAGS])
AC_PROG_AWK
AC_PROG_LN_S

dnl Each source is compiled once, for both libraries and the program. Makefile.am makes the static library itself.
m4_pattern_forbid([^LT_INIT$], [Libtool is not installed])
LT_INIT([disable-static pic-only])
AM_CONDITIONAL([SHARED], [test "$enable_shared" = yes])

dnl Without the system's own calls, the code does what it would on a system that has none of them.
AC_ARG_ENABLE([strict-posix], [AS_HELP_STRING([--enable-strict-posix], [use nothing of the C library but POSIX.1-2008])])
FEATURES="-D_POSIX_C_SOURCE=200809L -D_XOPEN_SOURCE=700"
dnl Apple's headers hide mkdtemp without this, and much that their C++ library needs.
AS_CASE([$host_os], [darwin*], [FEATURES="$FEATURES -D_DARWIN_C_SOURCE"])
AC_SUBST([FEATURES])
AS_IF([test "$enable_strict_posix" != yes], [
  belay_libs=$LIBS
  LIBS="-pthread $LIBS"
  dnl Without one of the last two, each call of the library moves to a thread whose stack is known to be large.
  AC_CHECK_FUNCS([sched_getaffinity pthread_getattr_np pthread_get_stacksize_np])
  LIBS=$belay_libs
  AS_CASE([$host_os], [linux*], [AC_DEFINE([HAVE_PROC_SELF_EXE], [1], [/proc/self/exe may name the running program.])])])

dnl BELAY_USE(INCLUDE-DIRECTORY, LIBRARY-DIRECTORY): these are searched before the system's, and any given earlier.
AC_DEFUN([BELAY_USE], [CPPFLAGS="-isystem $1 $CPPFLAGS" LDFLAGS="-L$2 -Wl,-rpath,$2 $LDFLAGS"])

AC_ARG_WITH([homebrew],
  [AS_HELP_STRING([--with-homebrew=PREFIX], [use the Homebrew there; on a Mac, the default is `brew --prefix`])], [],
  [AS_CASE([$host_os], [darwin*], [with_homebrew=yes], [with_homebrew=no])])
AS_IF([test "$with_homebrew" = yes], [with_homebrew=`brew --prefix 2>/dev/null || echo no`])
belay_tools=$PATH
AS_IF([test "$with_homebrew" != no], [
  BELAY_USE([$with_homebrew/include], [$with_homebrew/lib])
  dnl Homebrew keeps its Bison and Flex off the PATH, where Apple has its own. That Bison is 2.3.
  belay_tools=$with_homebrew/opt/bison/bin:$with_homebrew/opt/flex/bin:$with_homebrew/bin:$PATH])

dnl BELAY_WITH_PREFIX(OPTION, NAME, HEADER): a wrong prefix must not leave the system's copy to be used unnoticed.
AC_DEFUN([BELAY_WITH_PREFIX], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1=PREFIX], [use the $2 installed there])], [
    test -f "$withval/include/$3" || AC_MSG_ERROR([--with-$1: there is no $withval/include/$3])
    belay_prefix=`cd "$withval" && pwd`
    BELAY_USE([$belay_prefix/include], [$belay_prefix/lib])])])
BELAY_WITH_PREFIX([flint], [FLINT], [flint/flint.h])
BELAY_WITH_PREFIX([cadical], [CaDiCaL], [cadical.hpp])

AC_ARG_VAR([BISON], [the Bison parser generator, 3.6 or later])
AC_ARG_VAR([FLEX], [the Flex scanner generator])
AS_IF([test -z "$BISON"], [AC_PATH_PROG([BISON], [bison], [], [$belay_tools])])
AS_IF([test -z "$FLEX"], [AC_PATH_PROG([FLEX], [flex], [], [$belay_tools])])
AS_CASE([`$BISON --version 2>/dev/null | sed 1q`], [''|*\ [[12]].*|*\ 3.[[0-5]]|*\ 3.[[0-5]].*],
  [BELAY_MISSING([Bison 3.6 or later (bison)])])
AS_IF([test -z "$FLEX"], [BELAY_MISSING([Flex (flex)])])

dnl BELAY_LINKS(NAME, LIBS, INCLUDES, BODY, IF-SO, IF-NOT)
AC_DEFUN([BELAY_LINKS], [
  AC_MSG_CHECKING([for $1])
  belay_libs=$LIBS
  LIBS="$2 $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[$3]], [[$4]])], [belay_found=yes], [belay_found=no])
  LIBS=$belay_libs
  AC_MSG_RESULT([$belay_found])
  AS_IF([test $belay_found = yes], [$5], [$6])])

NUMBER_LIBS="-lflint -lmpfr -lgmp -lm"
BELAY_LINKS([FLINT 3], [$NUMBER_LIBS], [#include <gmp.h>
#include <flint/qqbar.h>], [qqbar_t x; qqbar_init(x);], [], [
  belay_flint2=no
  for belay_arb in -lflint-arb -larb; do
    AS_IF([test $belay_flint2 = no], [
      BELAY_LINKS([FLINT 2.9 with Calcium and $belay_arb], [-lcalcium -lantic $belay_arb $NUMBER_LIBS],
        [#include <gmp.h>
#include <calcium/qqbar.h>], [qqbar_t x; qqbar_init(x);],
        [belay_flint2=yes NUMBER_LIBS="-lcalcium -lantic $belay_arb $NUMBER_LIBS"])])
  done
  AS_IF([test $belay_flint2 = no], [BELAY_MISSING([FLINT 3 (libflint-dev), or FLINT 2.9 with Arb, Antic and Calcium
    (libflint-dev libflint-arb-dev libantic-dev libcalcium-dev)])])])
AC_SUBST([NUMBER_LIBS])
BELAY_LINKS([FLINT's allocator of aligned blocks], [$NUMBER_LIBS], [#include <flint/flint.h>],
  [__flint_get_all_memory_functions(0, 0, 0, 0, 0, 0);],
  [AC_DEFINE([HAVE_FLINT_ALIGNED_ALLOCATOR], [1], [FLINT has an allocator of aligned blocks.])])
BELAY_LINKS([GMP's own allocator], [$NUMBER_LIBS], [#include <stddef.h>
void *__gmp_default_allocate(size_t);], [__gmp_default_allocate(1);],
  [AC_DEFINE([HAVE_GMP_DEFAULT_ALLOCATOR], [1], [GMP exports its own allocator.])])

AC_CHECK_HEADERS([xlocale.h])

AS_IF([test -z "$PKG_CONFIG"], [AC_PATH_PROGS([PKG_CONFIG], [pkg-config pkgconf], [false], [$belay_tools])])
CLP_CFLAGS=`$PKG_CONFIG --cflags clp 2>/dev/null | sed 's/^-I/-isystem /; s/ -I/ -isystem /g'`
CLP_LIBS=`$PKG_CONFIG --libs clp 2>/dev/null || echo -lClp`
CPPFLAGS="$CPPFLAGS $CLP_CFLAGS"
AS_IF([test "$PKG_CONFIG" = false], [BELAY_MISSING([pkg-config (pkg-config)])])
BELAY_LINKS([CLP], [$CLP_LIBS], [#include <Clp_C_Interface.h>], [Clp_newModel();], [],
  [BELAY_MISSING([CLP (coinor-libclp-dev)])])
BELAY_LINKS([Z3], [-lz3], [#include <z3.h>], [Z3_algebraic_get_poly(0, 0);], [], [
  BELAY_LINKS([Z3 with its headers in z3/], [-lz3], [#include <z3/z3.h>], [Z3_algebraic_get_poly(0, 0);],
    [AC_DEFINE([HAVE_Z3_Z3_H], [1], [Z3's headers have a folder of their own, as on Fedora.])],
    [BELAY_MISSING([Z3 4.8.10 or later (libz3-dev)])])])
BELAY_LINKS([Jansson], [-ljansson], [#include <jansson.h>], [json_array();], [],
  [BELAY_MISSING([Jansson (libjansson-dev)])])
BELAY_LINKS([Expat], [-lexpat], [#include <expat.h>], [XML_ParserCreate(0);], [],
  [BELAY_MISSING([Expat (libexpat1-dev)])])
BELAY_LINKS([zlib], [-lz], [#include <zlib.h>], [zlibVersion();], [], [BELAY_MISSING([zlib (zlib1g-dev)])])
BELAY_LINKS([liblzma], [-llzma], [#include <lzma.h>], [lzma_end(0);], [], [BELAY_MISSING([liblzma (liblzma-dev)])])
AC_SUBST([UNPACK_LIBS], ["-lz -llzma"])
BELAY_LINKS([iconv], [], [#include <iconv.h>], [iconv_open("", "");], [belay_iconv=], [
  BELAY_LINKS([iconv in a library of its own], [-liconv], [#include <iconv.h>], [iconv_open("", "");],
    [belay_iconv=-liconv], [BELAY_MISSING([iconv (libc6-dev)])])])

dnl The programs are linked as C, so CaDiCaL's runtime has to be named.
AC_ARG_VAR([CXX_RUNTIME], [the C++ runtime library; the default is -lstdc++ or -lc++, whichever works])
AC_LANG_PUSH([C++])
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[#include <cadical.hpp>
extern "C" void solve(void) { delete new CaDiCaL::Solver; }]])], [cp conftest.$ac_objext solve-test.$ac_objext])
AC_LANG_POP([C++])
belay_runtime=
for belay_try in "${CXX_RUNTIME:--lstdc++}" "${CXX_RUNTIME:--lc++}"; do
  BELAY_LINKS([CaDiCaL with $belay_try], [solve-test.$ac_objext -lcadical $belay_try -lm], [void solve(void);], [solve();],
    [belay_runtime=$belay_try; break])
done
rm -f solve-test.$ac_objext
AS_IF([test -z "$belay_runtime"], [BELAY_MISSING([CaDiCaL (libcadical-dev), and a C++ compiler to link it (g++)])])
AC_SUBST([SEARCH_LIBS], ["$CLP_LIBS -lcadical $belay_runtime -lz3 -ljansson -lexpat $belay_iconv $UNPACK_LIBS -pthread"])

dnl The tests of failing system calls stand in for glibc's.
AC_CHECK_FUNC([__libc_malloc])
AM_CONDITIONAL([GLIBC], [test "$ac_cv_func___libc_malloc" = yes])

BELAY_LINKS([cmocka], [-lcmocka], [#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <cmocka.h>], [assert_true(1);], [],
  [AC_MSG_WARN([make check needs cmocka (libcmocka-dev)])])

AS_IF([test -n "$belay_missing"],
  [AC_MSG_ERROR([belay needs the following; Debian's packages are in brackets:$belay_missing])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make compiler warnings errors])])
WARNINGS="-Wall -Wextra -Wconversion -Wshadow"
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

dnl Assertions state what the code assumes. No verdict rests on one, so a release leaves them out.
dnl Clang would then warn of each function that only they call.
AC_ARG_ENABLE([assertions], [AS_HELP_STRING([--enable-assertions], [check the invariants, as the test builds do])])
AS_IF([test "$enable_assertions" != yes], [CPPFLAGS="$CPPFLAGS -DNDEBUG" WARNINGS="$WARNINGS -Wno-unused-function"])

AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers], [build with ASan and UBSan])])
AS_IF([test "$enable_sanitizers" = yes],
  [SANITIZERS="-DBELAY_SANITIZE -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer"])
AC_SUBST([SANITIZERS])

dnl A method works if a program can then define a name that the library uses within itself.
AC_CHECK_TOOLS([OBJCOPY], [objcopy llvm-objcopy], [false])
AC_CACHE_CHECK([how to hide the inner names of the static library], [belay_cv_seal], [
  belay_cv_seal=none
  echo outer >conftest.names
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[int inner(void) { return 0; } int outer(void) { return inner(); }]])],
    [$AR cr conftest-open.a conftest.$ac_objext && $RANLIB conftest-open.a])
  belay_libs=$LIBS
  LIBS="conftest-sealed.a $LIBS"
  for belay_method in objcopy apple; do
    AS_IF([CC=$CC LDFLAGS=$LDFLAGS OBJCOPY=$OBJCOPY AR=$AR RANLIB=$RANLIB bash "$srcdir/scripts/seal" \
        $belay_method conftest-sealed.a conftest.names conftest-open.a >&AS_MESSAGE_LOG_FD 2>&1],
      [AC_LINK_IFELSE([AC_LANG_PROGRAM([[int outer(void); int inner(void) { return 1; }]], [[return outer();]])],
        [belay_cv_seal=$belay_method])])
    test $belay_cv_seal = none || break
  done
  LIBS=$belay_libs
  rm -f conftest.names conftest-open.a conftest-sealed.a])
AC_SUBST([SEAL], [$belay_cv_seal])

dnl For belay.pc. A program must find the shared library under any prefix, and the static one needs all that it uses.
PC_PRIVATE_LIBS="$LDFLAGS $SEARCH_LIBS $NUMBER_LIBS"
AS_IF([test "$enable_shared" = yes], [PC_LIBS='-Wl,-rpath,${libdir} -pthread -lm'], [PC_LIBS=$PC_PRIVATE_LIBS PC_PRIVATE_LIBS=])
AC_SUBST([PC_LIBS])
AC_SUBST([PC_PRIVATE_LIBS])

AC_CONFIG_FILES([Makefile belay.pc])
AC_OUTPUT
