#!/bin/bash
# Runs one shard of a qpest sweep in each task of a job array.
#
#   sbatch --array=1-16 sweep.sbatch SCENARIO FOLDER [--set KEY=VALUE]...
#   qpest merge FOLDER/part-*.csv -o sweep.csv
#
# The array must run from 1 to the number of shards. To repeat only some tasks, state that number:
#
#   SHARDS=16 sbatch --array=3,7 sweep.sbatch SCENARIO FOLDER
#
# FOLDER/.shards records the number, and a task that has another refuses to start.
# A task that is requeued or repeated continues from its journal. QPEST names the program, if it is not on the PATH.
# The partition's limits on time and memory apply, unless sbatch is given --time or --mem.
#SBATCH --job-name=qpest
#SBATCH --cpus-per-task=2
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

refuse() {
  echo "sweep.sbatch: $*" >&2
  exit 2
}

if [[ $# -lt 2 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  refuse "usage: sbatch --array=1-N sweep.sbatch SCENARIO FOLDER [--set KEY=VALUE]..."
fi
scenario=$1 folder=$2 task=$SLURM_ARRAY_TASK_ID shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
shift 2

if [[ -z ${SHARDS:-} && (${SLURM_ARRAY_TASK_MIN:-1} -ne 1 || ${SLURM_ARRAY_TASK_MAX:-$shards} -ne $shards) ]]; then
  refuse "the array does not run from 1 to N; to repeat some tasks of N, set SHARDS=N"
fi
if [[ ! $shards =~ ^[1-9][0-9]*$ ]] || ((task < 1 || task > shards)); then
  refuse "there is no shard $task of $shards; the array must lie from 1 to the number of shards"
fi

mkdir -p "$folder"
record=$folder/.shards
if [[ ! -e $record ]]; then
  # Parts that were made without this record give their number in their provenance.
  found=$(grep -ohsE -m1 '""shard"":\{""index"":[0-9]+,""count"":[0-9]+' "$folder"/part-*.csv | sed -n '1s/.*://p' || true)
  # A link appears whole, and fails if another task was first. Not every file system has links.
  draft=$record.$task.$$
  echo "${found:-$shards}" >"$draft"
  ln "$draft" "$record" 2>/dev/null || [[ -e $record ]] || mv "$draft" "$record"
  rm -f "$draft"
fi
recorded=$(<"$record")
if [[ $recorded != "$shards" ]]; then
  refuse "$folder holds a sweep of $recorded shards, not $shards; set SHARDS=$recorded to repeat tasks, or use another folder"
fi

exec "${QPEST:-qpest}" run "$scenario" "$@" \
  --shard "$task/$shards" \
  --workers "${SLURM_CPUS_PER_TASK:-1}" \
  --resume -o "$folder/part-$task.csv"
