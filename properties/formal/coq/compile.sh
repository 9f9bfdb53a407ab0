#!/bin/sh
# Has Coq check files written by `lehmer certify --coq`:  compile.sh M4423.v ...
# Compiled proofs suit only the Coq that made them, so the library beside this script is compiled
# afresh in a temporary folder. Nothing is written anywhere else.
# Exit code: 0 every file is proved, 1 Coq rejects one, 2 bad usage, 3 Coq could not be set to work.
set -eu

stop() {
    echo "compile.sh: $2" >&2
    exit "$1"
}

[ $# -gt 0 ] || stop 2 "name one or more files written by 'lehmer certify --coq'"
for file in "$@"; do
    if [ ! -f "$file" ] || [ ! -r "$file" ]; then stop 2 "cannot read $file"; fi
    # Coq accepts an empty file, and that is no proof.
    grep -q '^Theorem ' "$file" || stop 2 "$file states no theorem"
done
command -v coqc >/dev/null || stop 3 "coqc is not installed (Debian: coq and libcoq-bignums)"

library=$(dirname -- "$(readlink -f -- "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 3' HUP INT TERM

coq() {
    (cd "$work" && coqc -q -noglob -Q . Lehmer "$1" >&2)
}

echo "compiling the library" >&2
while read -r source; do
    case $source in *.v) ;; *) continue ;; esac
    cp -- "$library/$source" "$work"
    coq "$source" || stop 3 "the library does not compile; it needs Coq 8.16 and Bignums"
done <"$library/_CoqProject"

status=0
for file in "$@"; do
    # A copy, because Coq takes a module's name from its file and "M7 (1).v" is not one.
    cat -- "$file" >"$work/Claim.v"
    if coq Claim.v; then
        echo "$file: Coq accepts $(grep '^Theorem ' "$file")"
    else
        echo "$file: Coq rejects it"
        status=1
    fi
done
exit "$status"
