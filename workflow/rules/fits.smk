# The fits that users describe under `fits` in their settings. Each has rules of its own, so that the build knows which
# sources it needs.

from epi_inequality.pipeline.entries import as_seen_by_jobs, checksum_of, rule_names

for entry_name, rule_name in rule_names(SETTINGS.fits).items():
    entry, folder = SETTINGS.fits[entry_name], f"results/fits/{entry_name}"
    deaths = as_seen_by_jobs(entry.file, BUILD.prefix) or entry.deaths

    rule:
        """One of your fits."""
        name:
            f"estimate_fit_{rule_name}"
        input:
            **{argument: tidy(source) for argument, source in entry.sources().items()},
        output:
            summary=f"{folder}/summary.json",
            paths=f"{folder}/paths.csv",
            curves=f"{folder}/series.csv",
            observed=f"{folder}/observed.csv",
        params:
            step(
                "studies.fits.deaths:fit_entry",
                uses=code_of([entry.model]),
                entry=entry.model_copy(update={"label": "", "deaths": deaths}),
                parameters=entry.fixed(SETTINGS.changes_to(entry.model)),
                rerun_on=checksum_of(entry.file),
            ),
        run:
            run_step(wildcards, input, output, params, log)

    rule:
        """One of your fits against its data, and its estimates."""
        name:
            f"plot_fit_{rule_name}"
        input:
            summary=f"{folder}/summary.json",
            curves=f"{folder}/series.csv",
            observed=f"{folder}/observed.csv",
        output:
            **figures(f"fits/{entry_name}", "plot"),
            **tables(f"fits/{entry_name}", "estimates"),
        params:
            step("studies.fits.exhibits", uses=code_of([entry.model], ["about"]), label=entry.label or entry_name),
        run:
            run_step(wildcards, input, output, params, log)


FIT_FILES = BUILD.graph.outputs_under("results/fits")


rule fits:
    """Every entry under `fits` in the settings."""
    input:
        FIT_FILES,
