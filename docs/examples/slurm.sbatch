#!/bin/sh
# One shard of a lehmer job for each task of a Slurm job array, which must count 1, 2, ... N.
#
#   job=$(sbatch --parsable --array=1-8 slurm.sbatch shards certify 2..20000)
#   sbatch --dependency="afterany:$job" --wrap 'lehmer merge shards/shard-*.json'
#
# To run some shards again, give the whole count: SHARDS=8 sbatch --array=3,5 slurm.sbatch ...
# $LEHMER names the program if it is not on the path.
#SBATCH --job-name=lehmer
#SBATCH --cpus-per-task=1
#SBATCH --output=lehmer-%A-%a.log
#SBATCH --requeue
set -eu
folder=${1:?usage: sbatch --array=1-N slurm.sbatch FOLDER COMMAND ARGUMENTS...}
command=${2:?name a command: certify, check or audit}
shift 2
index=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}
report=$folder/shard-$index.json
mkdir -p -- "$folder"
rm -f -- "$report"

# The report gets its name only once it is whole, so a task that is killed leaves a missing shard.
status=0
"${LEHMER:-lehmer}" "$command" --shard "$index/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --format json \
  --threads "${SLURM_CPUS_PER_TASK:-1}" "$@" > "$report.part" || status=$?
if [ "$status" -le 3 ] && [ -s "$report.part" ]; then mv -- "$report.part" "$report"; fi
exit "$status"
