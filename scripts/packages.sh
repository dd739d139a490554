# shellcheck shell=bash
# Installs Debian packages that are missing. On other systems it does nothing, and configure names
# what it lacks.

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# install_packages PACKAGE...: says first what it will install, so that sudo's prompt can be refused.
install_packages() {
    command -v apt-get >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    (($(id -u) == 0)) || as_root=(sudo)
    {
        echo "These Debian packages are missing. They will be installed, with what they depend on," \
            "by ${as_root[*]:+sudo }apt-get:"
        echo "${missing[*]}" | fold -s -w 92 | sed 's/^/    /'
    } >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null </dev/null
}

# install_build_packages [PACKAGE...]: what the build needs, and these besides.
install_build_packages() {
    command -v apt-get >/dev/null || return 0
    install_packages gcc g++ make autoconf automake libtool bison flex pkg-config libgmp-dev libmpfr-dev \
        libflint-dev coinor-libclp-dev libbz2-dev zlib1g-dev libcadical-dev libz3-dev \
        libjansson-dev libexpat1-dev liblzma-dev libcmocka-dev "$@" || return
    # FLINT 3 contains these three.
    [[ -f /usr/include/flint/qqbar.h ]] ||
        install_packages libflint-arb-dev libantic-dev libcalcium-dev
}
