"""`breathd report`: what happened, from the journal."""

import json
import os
import sys
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from breathd.cli.options import SERVICE_CONFIG, Json, complain
from breathd.errors import BreathdError, InputError

_SERVICE_STATE = Path("/var/lib/breathd")


def report(
    file: Annotated[Path | None, typer.Argument(help="A saved journal or log, in place of this machine's.")] = None,
    since: Annotated[str | None, typer.Option(metavar="WHEN", help="Such as yesterday, 2h or 2026-03-01.")] = None,
    as_json: Json = False,
    bundle: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a ZIP file to send for help.")] = None,
    config: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The config for the bundle, if not the service's.")
    ] = None,
) -> None:
    """Say how measuring went: the share with a rate, the causes of none, faults, and the likeliest remedy."""
    from breathd.outputs.case import cases_in
    from breathd.report import entries
    from breathd.report.bundle import write_bundle
    from breathd.report.findings import findings, in_words
    from breathd.report.tally import Tally
    from breathd.storage import state_folder

    now, tally = datetime.now(), Tally()
    start = None if since is None else entries.moment(since, now)
    tally.add(entries.from_file(file, start, now) if file else entries.from_journalctl(start, now))
    tally.journal_gap = None if file else entries.journal_gap(start)
    if not tally.entries:
        remedy = entries.SAVE if file else "run this with sudo, or give a file of the daemon's log"
        remedy += f". Note that {tally.journal_gap}" if tally.journal_gap else ""
        earlier = f" since {since}; give an earlier --since, or" if start else ";"
        raise InputError(f"{file or 'the journal'}: no lines of breathd{earlier} {remedy}")
    if bundle:
        if config is None and os.access(SERVICE_CONFIG, os.R_OK):
            config = SERVICE_CONFIG
        found = {case.name: case for folder in (state_folder(), _SERVICE_STATE) for case in cases_in(folder)}
        cases = [case for case in found.values() if os.access(case, os.R_OK)]
        write_bundle(bundle, tally, config, cases)
        if cases:
            print(
                f"The bundle has {len(cases)} saved cases. They hold people's breathing, and any notes.",
                file=sys.stderr,
            )
        if config is None:
            complain(BreathdError(f"cannot read {SERVICE_CONFIG}, so the bundle has no config; use sudo or --config"))
    said = json.dumps(findings(tally)) if as_json else in_words(findings(tally))
    print(said.encode(sys.stdout.encoding, "backslashreplace").decode(sys.stdout.encoding))
