from pathlib import Path

import pytest

from epi_inequality.data import registry
from epi_inequality.data.copies import locate
from epi_inequality.data.file_format import FileFormat
from epi_inequality.data.http import Patience, connect
from epi_inequality.data.live.refresh import refresh
from epi_inequality.data.live.services import SERVICES
from epi_inequality.data.settings import DataSettings
from epi_inequality.data.tidy import read_source
from epi_inequality.errors import collected_warnings
from tests.data.live import made_up
from tests.data.live.publishers import KEY
from tests.loopback import endpoints


class Live:
    """The mock publishers on a server, and settings that lead only there."""

    def __init__(self, publishers, server):
        self.publishers, self.server = publishers, server
        self.settings = DataSettings(vintage="latest", mirrors=[], endpoints=endpoints(server.url))

    def refresh(self, service, silence=30):
        with connect([], Patience(silence)) as web:
            refresh(SERVICES[service], self.settings, web)

    def copy(self, source_id):
        return locate(registry.source(source_id), self.settings)

    def table(self, source_id):
        with collected_warnings():
            return read_source(registry.source(source_id), Path(self.copy(source_id).path), FileFormat())["table"]

    @staticmethod
    def stored():
        return {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in Path("data/latest").glob("*")}


@pytest.fixture
def live(serve, pauses, monkeypatch):
    monkeypatch.setenv("CENSUS_API_KEY", KEY)
    publishers = made_up.publishers()
    return Live(publishers, serve(publishers))
