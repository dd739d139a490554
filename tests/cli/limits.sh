#!/usr/bin/env bash
# Input past each limit of docs/limits.md is refused with exit 2 and the reason. `bench/run limits`
# sets CAPPED to a command that runs each case under a cap on time and memory, and adds the slow ones.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# repeat TEXT COUNT
repeat() {
    yes "$1" | head -n "$2" | tr -d '\n'
}

# past NAME MESSAGE COMMAND...
past() {
    expect "$1" 2 "$2" ${CAPPED:+"$CAPPED" "$1"} "${@:3}"
}

# Each of these takes a name and a message, and the file from standard input.
source_past() { cat >t.belay && past "$1" "$2" belay check t.belay; }
curve_past() { cat >f && past "$1" "$2" belay distance hausdorff f one.txt; }
drawing_past() { cat >f.ipe && past "$1" "$2" belay import f.ipe -o f.belay; }
formula_past() { cat >f.cnf && past "$1" "$2" belay reduce f.cnf -o f.belay; }
certificate_past() { { echo belay-certificate 1 && cat; } >f.cert && past "$1" "$2" belay-check f.cert; }

echo 0 0 >one.txt
truncate -s 2G huge
past "a large file" "larger than 256 MiB" belay check huge
past "a large certificate" "512 MiB or more" belay-check huge
if has xz; then
    head -c 64M /dev/zero | xz -0 >part.xz
    cat part.xz part.xz part.xz part.xz part.xz >bomb.xz
    past "a file that is large once it is unpacked" "unpacked, the file is larger than 256 MiB" belay check bomb.xz
fi
head -c 513M /dev/zero | gzip -1 >bomb.gz
past "the same with gzip" "unpacked, the file is larger than 256 MiB" belay export bomb.gz
past "and for the checker" "512 MiB or more" belay-check bomb.gz

source_past "brackets" "nest too deeply" < <(echo "let a = $(repeat '(' 1000000)1;")
source_past "recursion" "does the recursion end?" <<<'def f(n) = f(n + 1); let a = f(0);'
source_past "lists in lists" "nest" <<<'let a = [0]; for i in 1 .. 1000000 { a = [a]; } claim a == a;'
for i in {1..2001}; do echo "import \"$((i + 1)).belay\";" >"$i.belay"; done
past "imports" "nests more than 2000 deep" belay check 1.belay
curve_past "JSON in JSON" "depth" < <(repeat '[' 1000000)
curve_past "XML in XML" "nest more than 1000 deep" < <(echo "<gpx>$(repeat '<a>' 2000)")
drawing_past "XML entities" "amplification" < <(
    echo '<!DOCTYPE ipe [<!ENTITY e0 "aaaaaaaaaa">'
    for i in {1..12}; do echo "<!ENTITY e$i \"$(repeat "&e$((i - 1));" 10)\">"; done
    echo ']><ipe>&e12;</ipe>')
certificate_past "roots in roots" "nest more than 256 deep" < <(echo sqrt r1 2 && seq 300 | awk '{ print "sqrt r" $1 + 1, "2+1*r" $1 }')

# Eight layers of 19,000 roots. The first of each is the root of the sum of the layer before, and eps
# is the difference of two equal roots on top.
certificate_past "layers of roots" "25,000 square roots in a row" < <(awk 'BEGIN {
    for (n = 1; n <= 8 * 19000 + 2; n++) {
        printf "sqrt r%d %d", n, (n > 8 * 19000 ? 0 : n)
        first = n - 1 - (n - 1) % 19000 - 18999
        if (n > 19000 && (n % 19000 == 1 || n > 8 * 19000))
            for (i = 0; i < 19000; i++) printf "+1*r%d", first + i
        print ""
    }
    printf "eps 1*r%d-1*r%d chain\n", n - 1, n - 2 }')

source_past "digits" "more than 100000 characters" < <(echo "let a = $(repeat 1 200000);")
curve_past "digits in a table" "f:1:3: error: this number has more than 100000" < <(echo "0 $(repeat 1 200000)")
drawing_past "digits from matrices" "too many digits" < <(echo "<ipe><page>$(repeat '<group matrix="1e9999 0 0 1 0 0">' 900)")
certificate_past "digits in a certificate" "more than 1,000,000 digits" < <(echo "eps $(repeat 1 2000000)")
certificate_past "factors" "more than 20,000 factors" < <(echo "sqrt r1 2 eps 0$(repeat '*r1' 30000)")
certificate_past "a sum of roots that is 0" "too much arithmetic" < <(
    seq 60 | awk '{ print "sqrt r" $1, 1000 + int(($1 + 1) / 2) }'
    echo "eps 0$(seq 60 | awk '{ printf "%s1*r%d", $1 % 2 ? "+" : "-", $1 }') chain")

source_past "degree" "degree is above 128" <<<'let a = root(x^129 - 2, 1);'
source_past "the degree of a sum" "degree above 128" <<<'let a = root(x^17 - 2, 1) + root(x^18 - 3, 1);'
source_past "close roots" "too close together" <<<'let a = root(x^3 - 2*(10^2000*x - 1)^2, 1);'
source_past "a polynomial's digits" "coefficients have too many digits" <<<'let a = root(x^100 - 10^200*x - 1, 1);'
source_past "number fields" "too many different number fields" <<<'for i in 2 .. 2000 { let a = root(x^3 - i, 1); }'
certificate_past "degree in a certificate" "degree is above 128" <<<'field 129'
certificate_past "close roots in a certificate" "too close together" <<<"field 3 -2 4$(repeat 0 2000) -2$(repeat 0 4000) 1 root 1"
certificate_past "a field's digits" "polynomial has too many digits" <<<"field 100 $(repeat 1 5000)"

certificate_past "vertices in a certificate" "more than 4,000,000 vertices" < <(echo "eps 1 chain P 4000001 $(repeat '0 0 ' 4000001)")
certificate_past "sites in rows" "too many sites" < <(
    echo "eps 1 chain P 2 0 0 9 0 chain Q 1 0 0 claim at-least 9 breakpoints P 9000 $(seq 9000 | sed 's|.*|0 &/9001|')"
    echo "breakpoints Q 0 rows 9000 scale 1 $(repeat 'P ( 0 9001 ) 0 ' 9000) by sweep sites 9000 $(seq 9000 | sed 's/^/P /')")
source_past "vertices" "more than 4000000 vertices" <<<'curve P = (0, 0) -- (1, 1); for i in 1 .. 99 { P = P -- P; }'
curve_past "columns" "more than 4000000 fields" < <(repeat '1,' 4000001)
formula_past "variables" "at most 10000000" <<<'p cnf 10000001 1'
formula_past "clauses" "at most 1000000" <<<'p cnf 3 1000001'
formula_past "literals" "more than 3000000 literals" < <(echo "p cnf 3 1"$'\n'"$(repeat '1 ' 3000001)")

# Within the limits, but FLINT would take hours to put this field's complex roots in order.
echo 'curve P = (0, 0); curve Q = (root(x^11 - 2, 1) + root(x^11 - 3, 1), 0); claim frechet(P, Q) < 3;' >t.belay
gives 0 proved belay check t.belay --certs field && all_verified field
report "a field of degree 121 has a certificate" $?

[[ -n ${CAPPED:-} ]] || { finish && exit; }

past "an endless file" "larger than 256 MiB" belay check /dev/zero
past "an endless certificate" "512 MiB or more" belay-check /dev/zero
source_past "a long program" "syntax needs more than" < <(echo "let a = [$(repeat '1, ' 50000000)];")
source_past "a long decimal" "more than 1000000 characters" < <(echo "let a = $(repeat 1111111111 20000000);")
curve_past "a long decimal in a table" "over 1000000 bytes" < <(echo "0 $(repeat 1111111111 20000000)")
curve_past "deep XML" "nest more than 1000 deep" < <(echo "<gpx>$(repeat '<a>' 60000000)")
curve_past "vertices in a table" "more than 4000000 vertices" < <(yes '1.5 2.5' | head -n 30000000)
curve_past "vertices in WKT" "more than 4000000 vertices" < <(echo "LINESTRING ($(repeat '1.5 2.5,' 30000000)")
curve_past "vertices in GPX" "more than 4000000 vertices" < <(echo "<gpx>$(repeat '<trkpt lat="2" lon="3"/>' 10000000)")
curve_past "vertices in JSON" "more than 4000000 lists" < <(echo "[$(repeat '[1.5,2.5],' 20000000)")
curve_past "values in JSON" "values" < <(echo "[[$(repeat '1,' 100000000)")
curve_past "long numbers in a table" "MiB" < <(yes '1e9999 2e-9999' | head -n 3000000)
drawing_past "vertices in a drawing" "4000000 numbers" < <(echo "<ipe><page><path>0 0 m $(repeat '2 3 l ' 30000000)</path>")
drawing_past "numbers in a drawing" "4000000 numbers" < <(echo "<ipe><page><path>$(repeat '2 ' 100000000)</path>")
source_past "close roots of high degree" "too close together" <<<'let a = root(x^128 - 2*(10^70*x - 1)^2, 1);'
certificate_past "close roots of high degree in a certificate" "too close together" \
    <<<"field 128 -2 4$(repeat 0 70) -2$(repeat 0 140) $(repeat '0 ' 125) 1 root 1"
for clauses in 300 20000 99000 1000000; do
    formula_past "$clauses random clauses" "f.cnf: " < <(awk -v count="$clauses" 'BEGIN {
        print "p cnf", count, count
        for (i = 0; i < 3 * count; i++) printf "%d%s", 1 + int(rand() * count), i % 3 == 2 ? " 0\n" : " " }')
done

for work in 'let b = 1;' 'let b = sqrt(i);' 'let b = sqrt(i + sqrt(2));' 'let b = cos(1)*cos(2);' 'let b = 1/(cos(1) + i);' \
    'let b = root(x^3 - i - 1, 1);' 'let b = root(x^100 - i*x - 1, 1);' 'let b = 10^9000/(i + 3^9000);' \
    'let b = (1 + sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7))^9;' 'let b = rotate(N -- E, i);' 'let b = 1e9999;' \
    'let b = root(x^7 - i - 1, 1) + root(x^9 - 2, 1);' 'let b = floor(sqrt(i)*10^999);' 'claim i > 0;' 'let b = [i, j];'; do
    source_past "a loop of: $work" "t.belay:1:" <<<"for j in 1 .. 10^5 { for i in 1 .. 10^5 { $work } }"
done
source_past "a long string" "t.belay:1:" <<<'let a = "ab"; for i in 1 .. 99 { a = a + a; }'
source_past "a wide tree" "t.belay:1:" <<<'let a = [0]; for i in 1 .. 99 { a = [a, a]; } claim a == a;'
certificate_past "a product of roots" "too much arithmetic" < <(
    seq 20000 | awk '{ print "sqrt r" $1, $1 + 1 }'
    echo "eps 1$(seq 20000 -1 1 | awk '{ printf "*r%d", $1 }') chain")
finish
