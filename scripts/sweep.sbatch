#!/usr/bin/env bash
#SBATCH --job-name=facetlab
#SBATCH --requeue
#
# One shard of a sweep, as one task of a Slurm job array numbered from 1:
#
#   sbatch --array=1-16 scripts/sweep.sbatch results verify 23 --graphs fork-free --max-nodes 13
#   facetlab merge results/shard-*.json
#
# The first argument is the folder for checkpoints and results; the rest is the command. A task
# that is killed or runs out of time goes on from its checkpoint when it is submitted again.
# FACETLAB names the program if it is not on PATH. SHARDS gives the number of shards when only
# some are submitted again: SHARDS=16 sbatch --array=3,7 ...
set -euo pipefail

if [[ $# -lt 3 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N sweep.sbatch FOLDER verify|conjecture ARGUMENTS..." >&2
    exit 2
fi
folder=$1
shift
shard=$SLURM_ARRAY_TASK_ID
mkdir -p "$folder"

status=0
"${FACETLAB:-facetlab}" "$@" --shard "$shard/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
    --jobs "${SLURM_CPUS_PER_TASK:-1}" --checkpoint "$folder/shard-$shard.checkpoint" \
    --format json --output "$folder/shard-$shard.json" || status=$?

# A counterexample is a result, not a failure of the job.
exit $((status == 1 ? 0 : status))
