#!/usr/bin/env bash
# The study as a Slurm job array. From the project's root, on a file system that the nodes share:
#   scripts/study.slurm SHARDS OUT [OPTIONS OF run]     submits the array, then the job that joins it
#   ONLY=3 scripts/study.slurm SHARDS OUT [OPTIONS]     runs a lost shard again, and joins again
#SBATCH --job-name=resolvent --cpus-per-task=2 --exclusive
set -euo pipefail
# A job is told its role by an argument, since a site may export no variables to it (SBATCH_EXPORT=NONE).
role=submit
if [[ ${1:-} == --role=* ]]; then
  role=${1#--role=}
  shift
fi
shards=${1:?usage: scripts/study.slurm SHARDS OUT [OPTIONS OF run]}
out=${2:?usage: scripts/study.slurm SHARDS OUT [OPTIONS OF run]}
shift 2

case $role in
  submit)
    # Built once here, so that the tasks do not race to build it.
    scripts/bench list >/dev/null
    mkdir -p "$out"
    array=$(sbatch --parsable --array="${ONLY:-1-$shards}" --output="$out/shard-%a.log" \
      "$0" --role=shard "$shards" "$out" "$@")
    # The join runs after failures too: its report names the shards that are missing.
    sbatch --dependency="afterany:${array%%;*}" --output="$out/join.log" "$0" --role=join "$shards" "$out"
    ;;
  shard)
    scripts/bench run "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$out/shard-$SLURM_ARRAY_TASK_ID"
    ;;
  join)
    shopt -s nullglob
    scripts/bench report "$out"/shard-*/results.json --out "$out/report.html"
    ;;
esac
