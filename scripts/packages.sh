# shellcheck shell=bash
# Installs packages that are missing, with apt-get, dnf or Homebrew. They are asked for by Debian's names. With none
# of the three it does nothing, and configure names what it lacks. Like the other scripts, this runs on a Mac's bash 3.2.

# Debian's name, then Fedora's and Homebrew's. With a "-", the system has it already, or it comes with another.
other_names='
gcc                 gcc                 -
g++                 gcc-c++             -
make                make                -
autoconf            autoconf            autoconf
automake            automake            automake
libtool             libtool             libtool
bison               bison               bison
flex                flex                flex
diffutils           diffutils           -
pkg-config          pkgconf-pkg-config  pkgconf
libgmp-dev          gmp-devel           gmp
libmpfr-dev         mpfr-devel          mpfr
libflint-dev        flint-devel         flint
coinor-libclp-dev   coin-or-Clp-devel   clp
libbz2-dev          bzip2-devel         -
zlib1g-dev          zlib-devel          -
libcadical-dev      cadical-devel       cadical
libz3-dev           z3-devel            z3
libjansson-dev      jansson-devel       jansson
libexpat1-dev       expat-devel         -
liblzma-dev         xz-devel            xz
libcmocka-dev       libcmocka-devel     cmocka
jq                  jq                  jq
clang               clang               -
lld                 lld                 lld
python3             python3             -
git                 git                 -
'

# Prints apt-get, dnf or brew, or nothing.
package_manager() {
    local manager managers='apt-get dnf'
    [[ $(uname -s) != Darwin ]] || managers=brew
    for manager in $managers; do
        command -v "$manager" >/dev/null && echo "$manager" && return
    done
    return 0
}

# name_for MANAGER PACKAGE: prints nothing if there is no name in the table.
name_for() {
    local debian fedora homebrew
    [[ $1 != apt-get ]] || { echo "$2" && return; }
    while read -r debian fedora homebrew; do
        [[ $debian == "$2" ]] || continue
        if [[ $1 == dnf ]]; then echo "$fedora"; else echo "$homebrew"; fi
    done <<<"$other_names"
}

# is_installed MANAGER NAME
is_installed() {
    case $1 in
    apt-get) [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$2" 2>/dev/null) == installed ]] ;;
    dnf) rpm --query --quiet --whatprovides "$2" ;;
    brew) [[ -d $(brew --prefix)/opt/$2 ]] ;;
    esac
}

# announce MESSAGE NAME...
announce() {
    echo "$1"
    shift
    echo "$*" | fold -s -w 92 | sed 's/^/    /'
} >&2

# install_with MANAGER NAME...: says first what it will install, so that sudo's prompt can be refused.
install_with() {
    local manager=$1 sudo=
    shift
    [[ $manager == brew || $(id -u) == 0 ]] || sudo=sudo
    announce "These packages are missing. They will be installed, with what they depend on, by ${sudo:+sudo }$manager:" "$@"
    case $manager in
    apt-get)
        $sudo apt-get update -qq >&2 || true
        $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@" >/dev/null
        ;;
    dnf) $sudo dnf install --assumeyes --quiet --setopt=install_weak_deps=False "$@" >&2 ;;
    brew) brew install --formula "$@" >&2 ;;
    esac </dev/null
}

# install_packages PACKAGE...
install_packages() {
    local manager package name missing=() unknown=()
    manager=$(package_manager)
    [[ -n $manager ]] || return 0
    for package in "$@"; do
        name=$(name_for "$manager" "$package")
        case $name in
        '') unknown+=("$package") ;;
        -) ;;
        *) is_installed "$manager" "$name" || missing+=("$name") ;;
        esac
    done
    ((${#unknown[@]} == 0)) || announce "Install the likes of these Debian packages yourself, if they are missing:" "${unknown[@]}"
    ((${#missing[@]} == 0)) || install_with "$manager" "${missing[@]}"
}

# install_build_packages [PACKAGE...]: what the build needs, and these besides.
install_build_packages() {
    install_packages gcc g++ make autoconf automake libtool bison flex diffutils pkg-config libgmp-dev libmpfr-dev \
        libflint-dev coinor-libclp-dev libbz2-dev zlib1g-dev libcadical-dev libz3-dev \
        libjansson-dev libexpat1-dev liblzma-dev libcmocka-dev ${1+"$@"} || return
    # FLINT 3 contains these three.
    [[ $(package_manager) != apt-get || -f /usr/include/flint/qqbar.h ]] ||
        install_packages libflint-arb-dev libantic-dev libcalcium-dev
}

# The tests, unlike the build, use bash 4 and the options of GNU's tools. On a Mac this puts those on the PATH.
use_gnu_tools() {
    [[ $(package_manager) == brew ]] || return 0
    local formula prefix missing=()
    prefix=$(brew --prefix)
    for formula in bash coreutils diffutils findutils gnu-sed grep; do
        is_installed brew $formula || missing+=("$formula")
        PATH=$prefix/opt/$formula/libexec/gnubin:$prefix/opt/$formula/bin:$PATH
    done
    ((${#missing[@]} == 0)) || install_with brew "${missing[@]}"
}
