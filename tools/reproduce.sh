#!/usr/bin/env bash
# Builds twice in empty folders, with 1 core and with 8, compares every byte, and verifies the result.
# Then it deposits the build, and builds the deposit again in an environment of its own.
source "$(dirname "$0")/common.sh"
program=$ROOT/.venv/bin/epi-inequality

PYTHONHASHSEED=1 TZ=UTC build "$SCRATCH/one core" "$program" --cores 1
PYTHONHASHSEED=2 TZ=Asia/Tokyo build "$SCRATCH/eight cores" "$program" --cores 8

cd "$SCRATCH"
diff --recursive --brief --exclude .snakemake --exclude logs "one core" "eight cores"
echo "All $(find "one core"/{data,results} -type f | wc -l) files are the same, byte for byte."
"$program" verify "eight cores/results"

# As a data editor would: the deposit has its own code and environment, and fetches what was withheld.
(cd "eight cores" && "$program" deposit ../deposit.zip)
"$ROOT/.venv/bin/python" -m zipfile --extract deposit.zip unpacked
"$program" verify unpacked/results | tail -n 1
if ! (cd unpacked && make clean && make) > unpacked.log 2>&1; then
    tail -n 60 unpacked.log
    exit 1
fi
# The manifests differ in `data.require`, which a deposit does not keep.
diff --recursive --brief --exclude manifest.json "eight cores/results" unpacked/results
unpacked/.venv/bin/epi-inequality verify unpacked/results
echo "The deposit, unpacked and built from nothing, gives the same results."
