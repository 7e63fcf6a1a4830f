# The scorecard and the report.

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


include: "package.smk"
