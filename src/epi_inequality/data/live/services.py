"""Which sources a publisher's live service can refresh."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Service:
    """`name` is that of its client in this package, and of its setting in `data.endpoints`."""

    name: str
    title: str
    sources: tuple[str, ...]


# Each source's indicators. The pinned files have no household consumption, so it comes with the total.
WORLD_BANK_INDICATORS = {
    "wdi_gdp_growth": ("NY.GDP.MKTP.KD.ZG",),
    "wdi_gdppc_growth": ("NY.GDP.PCAP.KD.ZG",),
    "wdi_gini": ("SI.POV.GINI",),
    "ilo_employ": ("SL.EMP.TOTL.SP.ZS",),
    "wdi_gov": ("NE.CON.GOVT.ZS",),
    "wdi_con_total": ("NE.CON.TOTL.ZS", "NE.CON.PRVT.ZS"),
    "wdi_health": ("SH.XPD.GHED.GD.ZS",),
    "wdi_cpi": ("FP.CPI.TOTL",),
    "wdi_pop": ("SP.POP.TOTL",),
    "wdi_population": ("SP.POP.TOTL",),
}
SERVICES = {
    service.name: service
    for service in (
        Service("cdc", "the CDC", ("cdc_deaths",)),
        Service("census", "the Census Bureau", ("acs_gini", "acs_dp05")),
        Service("world_bank", "the World Bank", ("wdi_countries", *WORLD_BANK_INDICATORS)),
        Service("ecdc", "the ECDC", ("ecdc_testing_2022",)),
        Service("oecd", "the OECD", ("oecd_qgdp", "imf_ifs")),
    )
}
# Robustness checks compare these releases with others, so a refresh would defeat them.
DATED_RELEASES = (
    "ecdc_testing_2021",
    "wdi_employ_2026",
    "wdi_gdp_growth_2026",
    "wdi_gdppc_growth_2026",
    "wdi_gini_2026",
    "wdi_pop_2026",
    "ecdc_testing_2023",
)


def service_of(source_id: str) -> Service | None:
    return next((service for service in SERVICES.values() if source_id in service.sources), None)


def why_pinned(source_id: str) -> str:
    """The report's sentence on a source that a refresh leaves alone."""
    if source_id in DATED_RELEASES:
        return "It stands for one dated release, so it kept its pinned copy."
    return "It has no live service that the pipeline can ask, so it kept its pinned copy."
