#!/usr/bin/env bash
# One fadelab worker, which gives its allocation back when it has had nothing to do for a while.
#
#   export FADELAB_COORDINATOR=http://lab:50051 FADELAB_WORKER_TOKEN=...
#   sbatch --array=1-20 deploy/slurm/worker.sbatch
#
#SBATCH --job-name=fadelab
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=500M
#SBATCH --time=24:00:00
#SBATCH --requeue
set -euo pipefail

: "${FADELAB_COORDINATOR:?set it to the URL of the coordinator}"
export FADELAB_IDLE_EXIT=${FADELAB_IDLE_EXIT:-300}

# With exec, the SIGTERM of scancel, preemption or the time limit makes it hand its batches back.
# Not every site confines a job to its CPUs, so the threads are given.
exec fadelab worker --threads "$SLURM_CPUS_PER_TASK" --name "$SLURMD_NODENAME-slurm-$SLURM_JOB_ID"
