# The scorecard, the report, the data editor's README and the manifest.

from epi_inequality.pipeline.contents import Contents

CONTENTS = Contents(BUILD, users=SCENARIO_FILES + CHANGED_BASELINES)


rule build_scorecard:
    """Every claim of every paper, with its verdict."""
    input:
        claims=CONTENTS.claims,
        rescored=RESCORED,
    output:
        scorecard="results/scorecard.csv",
    params:
        step("report.scorecard:scorecard"),
    run:
        run_step(wildcards, input, output, params, log)


rule report:
    """The scorecard and every exhibit, in one page."""
    input:
        where_possible(CONTENTS.parts),
        claims=CONTENTS.claims,
        receipts=lambda wildcards: [path for path in CONTENTS.receipts if not BUILD.left_out(path)],
    output:
        page="results/report.html",
    params:
        step(
            "report.page:report",
            uses=ABOUT,
            cards=lambda wildcards: CONTENTS.cards(CONTENTS.exhibits + CONTENTS.users + BUILT_STUDY.files),
            copies=CONTENTS.copies,
            changes=SETTINGS.departures(),
            stale_studies=lambda wildcards: BUILT_STUDY.stale,
            parts=lambda wildcards: CONTENTS.built(CONTENTS.parts),
            rerun_on=BUILT_STUDY.checksums,
        ),
    run:
        run_step(wildcards, input, output, params, log)


rule describe_package:
    """The README for a journal's data editor."""
    input:
        where_possible(CONTENTS.exhibits + CONTENTS.receipts),
    output:
        readme="results/README.md",
    params:
        step(
            "report.replication:readme",
            uses=ABOUT,
            cards=lambda wildcards: CONTENTS.cards(CONTENTS.exhibits),
            copies=CONTENTS.copies,
            programs=CONTENTS.programs,
            seeds=SETTINGS.seeds(),
        ),
    run:
        run_step(wildcards, input, output, params, log)


rule write_manifest:
    """The settings, the package versions, and the checksum of every input and output."""
    input:
        where_possible(CONTENTS.everything),
    output:
        manifest="results/manifest.json",
    params:
        step(
            "report.manifest:manifest",
            settings=SETTINGS,
            copies=CONTENTS.copies,
            sources=CONTENTS.sources,
            outputs=lambda wildcards: CONTENTS.built(CONTENTS.everything) + BUILT_STUDY.current_files(),
            rerun_on=BUILT_STUDY.checksums,
        ),
    run:
        run_step(wildcards, input, output, params, log)
