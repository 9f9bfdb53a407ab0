#!/bin/sh
# Runs one lehmer job as N shards under GNU parallel, and merges their reports.
#
#   parallel.sh FOLDER N COMMAND ARGUMENTS...
#   parallel.sh shards 8 certify 2..20000 --threads 1
#
# Shard I's JSON report is FOLDER/shard-I/stdout, and the exit code is that of the merge. Options for parallel,
# such as --jobs or --sshlogin, go in $PARALLEL.
# $LEHMER names the program if it is not on the path.
set -eu
if [ $# -lt 3 ]; then
  echo "usage: $0 FOLDER N COMMAND ARGUMENTS..." >&2
  exit 2
fi
folder=$1 shards=$2 command=$3
shift 3
lehmer=${LEHMER:-lehmer}

# A report left by an earlier run must not stand in for a shard that dies in this one.
mkdir -p -- "$folder"
rm -f -- "$folder"/shard-*/stdout

# What went wrong in a shard is in its report, or shows as a missing one, so parallel's exit code adds nothing.
seq "$shards" |
  parallel --quote --results "$folder/shard-{}/" \
    "$lehmer" "$command" --shard "{}/$shards" --format json "$@" > /dev/null || true

exec "$lehmer" merge "$folder"/shard-*/stdout
