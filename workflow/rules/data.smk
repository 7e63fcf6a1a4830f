# From the registry to one tidy table for each source. The files in data/raw/ and data/latest/ are no rule's output,
# because Snakemake deletes outputs before it reruns a job: the build gets them when a rule first asks.

from epi_inequality.pipeline.runner import JobError
from epi_inequality.pipeline.sources import Sources
from epi_inequality.pipeline.supply import NEVER_BUILT

SOURCES = Sources(BUILD)


localrules:
    require_sources,


rule require_sources:
    """Fail, because a result was asked for whose input file cannot be had."""
    output:
        NEVER_BUILT,
    priority: 100
    run:
        raise JobError("An input file could not be had.")


rule read_source:
    """Check one input file and tidy it."""
    input:
        SOURCES.raw_file,
    output:
        table=tidy("{source}"),
        receipt=receipt("{source}"),
    wildcard_constraints:
        source="|".join(registry.every_source()),
    params:
        SOURCES.step(),
    run:
        run_step(wildcards, input, output, params, log)


rule data:
    """Every input file, and every table in data/processed/."""
    input:
        SOURCES.all_tables,
