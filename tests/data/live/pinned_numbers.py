"""Holdings for the mock publishers with the pinned numbers, taken from the real files without our readers."""

import pandas as pd

from tests.data.live import publishers as mock
from tests.shared import real_file

WIDE = {
    "NY.GDP.MKTP.KD.ZG": "wdi_gdp_growth",
    "NE.CON.GOVT.ZS": "wdi_gov",
    "NE.CON.TOTL.ZS": "wdi_con_total",
    "SH.XPD.GHED.GD.ZS": "wdi_health",
    "FP.CPI.TOTL": "wdi_cpi",
}
GAPMINDER = {"NY.GDP.PCAP.KD.ZG": "wdi_gdppc_growth", "SI.POV.GINI": "wdi_gini", "SL.EMP.TOTL.SP.ZS": "ilo_employ"}
IMF_NUMBERS = {
    **{122: "AUT", 124: "BEL", 935: "CZE", 134: "DEU", 128: "DNK", 939: "EST", 174: "GRC", 184: "ESP", 172: "FIN"},
    **{132: "FRA", 944: "HUN", 178: "IRL", 176: "ISL", 136: "ITA", 946: "LTU", 137: "LUX", 941: "LVA", 138: "NLD"},
    **{142: "NOR", 964: "POL", 182: "PRT", 144: "SWE", 961: "SVN", 936: "SVK"},
}
# No regression looks further back, and earlier years would only slow the test.
FIRST_YEAR, FIRST_GINI_YEAR = 2000, 1985
POPULATION, LATER_POPULATION = "SP.POP.TOTL", "SP.POP.TOTL, later"


def publishers():
    countries = read("wdi_countries", keep_default_na=False)
    names = countries.set_index("Country Code")["TableName"]
    holdings = mock.Publishers(
        socrata={mock.DAILY: _deaths()},
        survey=_survey(),
        countries=[mock.country_row(*row) for row in countries[["Country Code", "TableName", "Region"]].values],
        indicators={
            code: [
                mock.indicator_row(code.partition(",")[0], iso3, names.get(iso3, ""), year, value)
                for (iso3, year), value in values.dropna().items()
                if year >= (FIRST_GINI_YEAR if code == "SI.POV.GINI" else FIRST_YEAR)
            ]
            for code, values in _indicators().items()
        },
        testing=real_file("ecdc_testing_2022.csv").read_bytes(),
        sdmx=_growth() + _accounts_and_prices(),
        socrata_cap=10_000,
        world_bank_cap=4_000,
    )
    releases = iter([holdings.indicators[POPULATION], holdings.indicators.pop(LATER_POPULATION)])

    def population(request):
        """Each table has its own pinned release of this series, so each request for it gets the next."""
        if request.query["page"] == "1":
            holdings.indicators[POPULATION] = next(releases)
        holdings.serve(request)

    holdings.faults[f"indicator/{POPULATION}"] = population
    return holdings


def read(source, **options):
    return pd.read_csv(real_file(f"{source}.csv"), **options)


def _deaths():
    table = read("cdc_deaths")
    days = pd.to_datetime(table["submission_date"], format="%m/%d/%Y")
    return list(map(mock.daily_row, table["state"], days, table["tot_death"]))


def _survey():
    gini, profile = read("acs_gini", dtype=str), read("acs_dp05", skiprows=[1], dtype=str)
    gini = pd.DataFrame({"NAME": gini["Geo_NAME"], "state": gini["Geo_STATE"], "B19083_001E": gini.iloc[:, -2]})
    return gini.merge(profile[["NAME", "DP05_0001E", "DP05_0024PE"]]).to_dict("records")


def _indicators():
    series = {code: _wide(source) for code, source in WIDE.items()}
    codes = read("gapminder_countries").set_index("country")["iso3166_1_alpha3"].dropna().to_dict() | {"kos": "XKX"}
    for code, source in GAPMINDER.items():
        table = read(source).assign(geo=lambda table: table["geo"].map(codes)).dropna()
        series[code] = table.set_index(["geo", "time"]).iloc[:, 0]
    series["NE.CON.PRVT.ZS"] = series["NE.CON.TOTL.ZS"] - series["NE.CON.GOVT.ZS"]
    earlier = read("wdi_pop", sep=" ").dropna(subset="iso3c").set_index(["iso3c", "year"])["SP.POP.TOTL"]
    return series | {POPULATION: earlier, LATER_POPULATION: _wide("wdi_population")}


def _wide(source):
    table = read(source, skiprows=4).set_index("Country Code").filter(regex=r"^\d{4}$")
    return table.rename(columns=int).stack()


def _growth():
    measures = {"PC_CHGPP": "PC.L.G1", "PC_CHGPY": "PC.L.GY", "IDX": "IX.LR.N"}
    table = read("oecd_qgdp").query("FREQUENCY == 'Q' and MEASURE in @measures")
    return [
        mock.accounts_row(iso3, quarter.replace("-", ""), value, measure=measures[measure])
        for iso3, quarter, measure, value in table[["LOCATION", "TIME", "MEASURE", "Value"]].values
    ]


def _accounts_and_prices():
    """Household consumption is the remainder, as in the pinned build. Prices are on the OECD's base, 2015."""
    table, rows = read("imf_ifs", encoding="latin-1", dtype=str).query("Attribute == 'Value'"), []
    for number, iso3 in IMF_NUMBERS.items():
        country = table[table["Country Code"] == str(number)].set_index("Indicator Code")
        country = country.filter(regex=r"^\d{4}Q\d$").astype(float)
        kind, adjustment = ("NSA", "N") if iso3 == "ISL" else ("SA", "Y")
        gdp, government, fixed, stocks, exports, imports = (
            country.loc[f"{code}_{kind}_XDC"] for code in ("NGDP", "NCGG", "NFI", "NINV", "NX", "NM")
        )
        spending = {"B1GQ S1": gdp, "P3 S13": government, "P5 S1": fixed + stocks, "P6 S1": exports, "P7 S1": imports}
        spending["P3 S1M"] = gdp - government - fixed - stocks - exports + imports
        rows += [
            mock.accounts_row(iso3, quarter, value, *series.split(), adjustment=adjustment)
            for series, values in spending.items()
            for quarter, value in values.dropna().items()
        ]
        prices = 100 * country.loc["PCPI_IX"] / country.loc["PCPI_IX"].filter(like="2015").mean()
        rows += [row for quarter, value in prices.dropna().items() for row in mock.price_rows(iso3, quarter, value)]
    return rows
