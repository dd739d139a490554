#!/usr/bin/env bash
# belay-check: a false certificate for each rule, and the stored samples of each format version.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# write_cases SET VERSION FILE: writes case-SET-N.cert for each case, and lists the expected rejections.
write_cases() {
    awk -v set="$1" -v version="$2" '
        /^#/ { next }
        /^== </ { name = substr($0, 4); file = ""; next }
        /^== / { close(file); file = "case-" set "-" ++count ".cert"; print substr($0, 4)
                 print "belay-certificate " version >file; next }
        { for (part in parts) gsub(part, parts[part]) }
        file == "" { parts[name] = parts[name] " " $0; next }
        { print >file }' "$ROOT/tests/data/$3"
}
write_cases 1 1 false-certificates.txt >rejections-1
write_cases 2 2 false-certificates-2.txt >rejections-2
write_cases tiling 2 false-tilings.txt >rejections-tiling
cat rejections-{1,2,tiling} >rejections

# is_only_fault SET RULE: such a case must be accepted without its rule. The checker cannot always read on
# past a fault of syntax, or a hint to nothing.
is_only_fault() {
    if [[ $1 == tiling ]]; then
        [[ $2 != syntax && $2 != hint ]]
    else
        ! grep -q "^$2: " rejections-1
    fi
}

for set in 1 2 tiling; do
    count=0
    while IFS= read -r rejection; do
        count=$((count + 1)) rule=${rejection%%: *} case=case-$set-$count.cert
        gives 1 "rejected by the rule '$rule': ${rejection#*: }" belay-check "$case" && test ! -s out
        report "$case, $rejection" $?
        ! is_only_fault $set "$rule" ||
            expect "$case is accepted without that rule" 0 "verified: " \
                env SWITCH_OFF="$rule" "$BUILD/tests/belay-check-switched" "$case"
    done <"rejections-$set"
done
expect "the checker itself has no such switch" 1 "rejected" env SWITCH_OFF=clash belay-check case-2-2.cert

two='eps 1 chain P 2 0 0 2 0 chain Q 2 0 0 2 0'
for newer in "$two claim discrete at-most steps 1 1 0 1 0" "$two claim moves at-least 1 regions 0" \
    "$two claim weak at-most route 1 0 0" "$two claim covering 1 at-most pieces P 1 1 0 0 pieces Q 1 1 0 0" \
    "$two terms P b.F terms Q f.F claim no-cover clash" "curve chain A 1 0 0 claim simple" "$two"; do
    echo "belay-certificate 2 statement 1 $newer end end" >newer.cert
    echo "belay-certificate 1 $newer end" >older.cert
    gives 0 "verified: " belay-check newer.cert && gives 1 "rejected" belay-check older.cert
    report "only version 2 has: ${newer#"$two" }" $?
done

printf 'belay-certificate 1\0 end' >binary.cert
expect "a binary file" 1 "rejected by the rule 'syntax': a certificate is ASCII text" belay-check binary.cert
echo "syntax: a certificate is ASCII text, not binary or UTF-16" >>rejections
: >empty.cert
expect "an empty file" 1 "rejected" belay-check empty.cert

# Each pair of a rule and a message in the checker's source must have a case above, and a place in the docs.
cat "$ROOT"/src/check/*.c "$ROOT"/src/check/*/*.c | tr '\n' ' ' | sed -E 's/" +"//g' |
    grep -oE '"[a-z-]+", +"[^"]+ [^"]+"\);' | sed -E 's/^"([^"]+)", +"(.*)"\);$/\1: \2/' | sort -u >rules
holds "the source has its rules" test "$(wc -l <rules)" -ge 45
grep -vxFf rejections rules >out
holds "every rule has a false certificate" test ! -s out
cut -d: -f1 rules | sort -u | while read -r rule; do
    grep -qF "\`$rule\`" "$ROOT/docs/certificates.md" || echo "$rule"
done >out
holds "every rule is documented" test ! -s out

for sample in "$ROOT"/tests/formats/v*/*.cert; do
    name=${sample#"$ROOT/tests/formats/"}
    expect "$name is accepted" 0 "$(<"${sample%.cert}.txt")" belay-check "$sample"
    sed 's/$/\r/' "$sample" >windows.cert
    expect "$name is accepted with CR LF" 0 "verified" belay-check windows.cert
    head -c -5 "$sample" >cut.cert
    expect "$name is rejected if it is cut short" 1 "rejected" belay-check cut.cert
done

expect "a stored certificate of tilings still fits its file" 0 "2 of 2 claims verified" \
    belay verify "$ROOT"/tests/formats/v2/tiling.{belay,cert}
expect "and so does one of the weak and cover distances" 0 "2 of 2 claims verified" \
    belay verify "$ROOT"/tests/formats/v2/neighbours.{belay,cert}
belay-check --source "$ROOT"/tests/formats/v2/{weak,covering-sweep}.cert >neighbours.belay
expect "such statements are proved again from their source" 0 "2 of 2 claims proved" belay check neighbours.belay
belay-check --source "$ROOT"/tests/formats/v2/{tiling,satisfiable,unsatisfiable}.cert >verdicts.belay
expect "the verdicts of reductions are proved again from their curves" 0 "2 of 2 claims proved" belay check verdicts.belay

echo 'belay-certificate 999 end' >future.cert
expect "a later version is not checked" 2 "not checked" belay-check future.cert
expect "a missing file is not checked" 2 "No such file" belay-check nothing.cert
samples=$ROOT/tests/formats/v1
expect "several at once" 0 "$(<"$samples/field.txt")" belay-check "$samples"/*.cert
holds "are each verified" test "$(grep -c '^verified: ' out)" = "$(find "$samples" -name '*.cert' | wc -l)"
expect "one false among them" 1 "case-1-2.cert:2: rejected" belay-check "$samples/sweep.cert" case-1-2.cert "$samples/field.cert"
belay-check --source "$samples"/{field,frechet,weights}.cert >several.belay
expect "their source is proved again" 0 "5 of 5 claims proved" belay check several.belay
expect "a root is said in a form that can be read" 0 "# eps is sqrt(2) (about 1.41421)" belay-check "$samples/frechet.cert"
expect "time enough" 0 "verified: " belay-check --timeout 1000 "$samples/clauses.cert"
mkfifo endless
expect "out of time" 3 "" belay-check --timeout=0.05 endless
holds "which it says" test ! -s out -a "$(<err)" = "belay-check: not checked: out of time"
expect "a time that is no number" 2 "takes a number of seconds" belay-check --timeout soon "$samples/clauses.cert"
expect "no file is bad usage" 2 "Usage" belay-check

printf 'belay-certificate 1 eps 1%0160d chain P 1 0 0 chain Q 1 0 0 claim no-cover point P 0 0 end' 0 >huge.cert
expect "a number beyond the range of the filter" 1 "rejected by the rule 'witness-near'" belay-check huge.cert
for source in check/number/number.c number/interval.h; do
    cc -ffinite-math-only -E -I"$ROOT/src" "$ROOT/src/$source" >out 2>err
    holds "$source refuses -ffinite-math-only" grep -q "error.*IEEE arithmetic" err
done

# used_by FOLDER: the other folders of the checker that it includes, at any remove.
used_by() {
    local folder
    sed -nE 's|^#include "check/([a-z_]+)/.*|\1|p' "$ROOT/src/check/$1"/* | sort -u | while read -r folder; do
        [[ $folder == "$1" ]] || { echo "$folder" && used_by "$folder"; }
    done | sort -u
}
for path in "$ROOT"/src/check/*/; do
    folder=$(basename "$path")
    case $folder in
    base | number | statement | claims | geometry | hitting | lemmas | matching) continue ;;
    esac
    row="| \`$folder\` | $(used_by "$folder" | grep -vxE 'base|number' | sed "s/.*/\`&\`/" | paste -sd, | sed 's/,/, /g') |"
    holds "trust.md lists what $folder rests on" grep -qF "$row" "$ROOT/docs/trust.md"
done

grep -rh '#include "' "$ROOT"/src/check | grep -vxE '#include "check/[a-z_/]+\.h"' >out
holds "the checker includes none of the solver's source" test ! -s out
readelf -d "$BUILD/belay-check" >libraries
holds "and links no solver" test "$(grep -c flint libraries)" -ge 1 -a "$(grep -ciE 'z3|clp|coin|jansson' libraries)" = 0
finish
