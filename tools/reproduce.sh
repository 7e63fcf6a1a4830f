#!/usr/bin/env bash
# Builds twice in empty folders, with 1 core and with 8, compares every byte, and verifies the result.
source "$(dirname "$0")/common.sh"
program=$ROOT/.venv/bin/epi-inequality

PYTHONHASHSEED=1 TZ=UTC build "$SCRATCH/one core" "$program" --cores 1
PYTHONHASHSEED=2 TZ=Asia/Tokyo build "$SCRATCH/eight cores" "$program" --cores 8

cd "$SCRATCH"
diff --recursive --brief --exclude .snakemake --exclude logs "one core" "eight cores"
echo "All $(find "one core"/{data,results} -type f | wc -l) files are the same, byte for byte."
"$program" verify "eight cores/results"
