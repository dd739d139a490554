#!/usr/bin/env bash
# belay-check: a false certificate for each rule, and the stored samples of each format version.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# Writes case-N.cert for each case, and lists the expected rejections.
awk '/^#/ { next }
     /^== </ { name = substr($0, 4); file = ""; next }
     /^== / { close(file); file = "case-" ++count ".cert"; print substr($0, 4)
              print "belay-certificate 1" >file; next }
     file == "" { parts[name] = parts[name] " " $0; next }
     { for (part in parts) gsub(part, parts[part]); print >file }' \
    "$ROOT/tests/data/false-certificates.txt" >rejections

count=0
while IFS= read -r rejection; do
    count=$((count + 1))
    gives 1 "rejected by the rule '${rejection%%: *}': ${rejection#*: }" belay-check "case-$count.cert" &&
        test ! -s out
    report "case $count, $rejection" $?
done <rejections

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

echo 'belay-certificate 999 end' >future.cert
expect "a later version is not checked" 2 "not checked" belay-check future.cert
expect "a missing file is not checked" 2 "No such file" belay-check nothing.cert
expect "no file is bad usage" 2 "Usage" belay-check

printf 'belay-certificate 1 eps 1%0160d chain P 1 0 0 chain Q 1 0 0 claim no-cover point P 0 0 end' 0 >huge.cert
expect "a number beyond the range of the filter" 1 "rejected by the rule 'witness-near'" belay-check huge.cert
for source in check/number/number.c number/interval.h; do
    cc -ffinite-math-only -E -I"$ROOT/src" "$ROOT/src/$source" >out 2>err
    holds "$source refuses -ffinite-math-only" grep -q "error.*IEEE arithmetic" err
done

grep -rh '#include "' "$ROOT"/src/check | grep -vxE '#include "check/[a-z_/]+\.h"' >out
holds "the checker includes none of the solver's source" test ! -s out
readelf -d "$BUILD/belay-check" >libraries
holds "and links no solver" test "$(grep -c flint libraries)" -ge 1 -a "$(grep -ciE 'z3|clp|coin|jansson' libraries)" = 0
finish
