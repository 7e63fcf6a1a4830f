"""Refreshes the sources of one service: all of them, or none."""

import hashlib
from datetime import UTC, datetime
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from epi_inequality import progress
from epi_inequality.data import registry
from epi_inequality.data.http import DownloadError, StatusError, Web
from epi_inequality.data.live import store
from epi_inequality.data.live.coverage import describe_coverage
from epi_inequality.data.live.replies import Reply, explanation, without_secrets
from epi_inequality.data.live.services import Service
from epi_inequality.data.settings import DataSettings
from epi_inequality.errors import InputError


def refresh(service: Service, settings: DataSettings, web: Web) -> None:
    """Ask for each source, and store the replies if all can be read. Else raise InputError, having stored none."""
    endpoint, earlier = getattr(settings.endpoints, service.name), store.load(service)
    client = import_module(f"epi_inequality.data.live.{service.name}")
    now = datetime.now(UTC).replace(microsecond=0)
    replies, contents = dict(earlier.replies) if earlier else {}, {}
    for source_id in store.wanted(service, settings):
        try:
            reply = client.fetch(source_id, endpoint, web)
            stored = replies[source_id] = _entry(source_id, reply, replies.get(source_id), now)
        except (DownloadError, InputError) as error:
            raise _failure(service, source_id, error, earlier) from None
        if not stored.is_intact():
            contents[stored.path] = reply.content
    store.save(service, store.Record(endpoint=endpoint, checked=now, replies=replies), contents)
    for source_id in store.wanted(service, settings):
        news = "new data" if replies[source_id].path in contents else "no change"
        progress.note(f"{source_id} from {service.title}: {news}. {replies[source_id].note}")


def _entry(source_id: str, reply: Reply, earlier: store.StoredReply | None, now: datetime) -> store.StoredReply:
    """What to record of a reply, which must pass its reader. The same reply keeps its entry, so nothing reruns."""
    checksum = hashlib.sha256(reply.content).hexdigest()
    if earlier and (earlier.sha256, earlier.address) == (checksum, reply.address):
        return earlier
    with TemporaryDirectory() as folder:
        draft = Path(folder, f"{source_id}{reply.suffix}")
        draft.write_bytes(reply.content)
        try:
            coverage = describe_coverage(registry.source(source_id), draft)
        except InputError as error:
            raise InputError(str(error).replace(str(draft), "the reply cannot be used")) from None
    return store.StoredReply(
        file=store.file_name(source_id, checksum, reply.suffix),
        sha256=checksum,
        address=reply.address,
        retrieved=f"{now:%Y-%m-%dT%H:%M:%SZ}",
        note=f"{reply.note} {coverage}".strip(),
    )


def _failure(service: Service, source_id: str, error: Exception, earlier: store.Record | None) -> InputError:
    problem = str(error) + (explanation(error.body) if isinstance(error, StatusError) else "")
    repeat = f"set `data.offline` to repeat the refresh of {earlier.checked:%Y-%m-%d}, " if earlier else ""
    return InputError(
        f"{source_id} could not be refreshed from {service.title}: {without_secrets(problem).rstrip('.')}. Nothing "
        f"stored from {service.title} was changed. Run again later, {repeat}name a file of your own in `data.files`, "
        "or set `data.vintage` to `pinned`."
    )
