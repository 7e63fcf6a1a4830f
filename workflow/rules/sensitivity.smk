# The Sobol study, which is not part of the default build.

from epi_inequality.pipeline.built_study import BuiltStudy

STUDY = SETTINGS.sensitivity
BUILT_STUDY = BuiltStudy(BUILD)


rule solve_sensitivity_shard:
    """One shard of a model's Sobol sample."""
    output:
        points="results/sensitivity/shards/{model}/{number,[0-9]+}.csv",
    params:
        step(
            "studies.sensitivity.sample:solve_shard",
            uses=lambda wildcards: code_of([wildcards.model]),
            base=lambda wildcards: SETTINGS.changes_to(wildcards.model),
            shard=lambda wildcards: int(wildcards.number),
            shards=STUDY.shards,
            draws=STUDY.draws,
            seed=STUDY.seed,
        ),
    run:
        run_step(wildcards, input, output, params, log)


rule estimate_sensitivity:
    """Sobol indices, and the share of draws in which each conclusion survives."""
    input:
        shards=[f"results/sensitivity/shards/{model}/{n}.csv" for model in STUDY.models for n in range(STUDY.shards)],
    output:
        indices="results/sensitivity/estimates/indices.csv",
        survival="results/sensitivity/estimates/survival.csv",
        points="results/sensitivity/estimates/points.csv",
    params:
        step("studies.sensitivity.indices:summarise", uses=ABOUT, seed=STUDY.seed),
    run:
        run_step(wildcards, input, output, params, log)


rule plot_sensitivity:
    """The exhibits of the sensitivity study."""
    input:
        indices=rules.estimate_sensitivity.output.indices,
        survival=rules.estimate_sensitivity.output.survival,
    output:
        **tables("sensitivity", "conclusions", "sobol_indices"),
        **figures("sensitivity", "variance_shares"),
        stamp="results/sensitivity/stamp.json",
    params:
        step("studies.sensitivity.exhibits", uses=ABOUT, stamps=BUILT_STUDY.stamps),
    run:
        run_step(wildcards, input, output, params, log)


rule sensitivity:
    """The sensitivity study, which the default build leaves out."""
    input:
        results_of("sensitivity"),
