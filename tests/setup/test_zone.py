"""The zone that `setup` takes."""

import pytest

from breathd.config.editing import EditedConfig
from breathd.config.file import load_config
from breathd.errors import BreathdError
from breathd.setup import procedure, zone
from breathd.setup.questions import Questions
from breathd.sim.site import DemoSite

OLD = "[subject]\npan_deg = [-40, -30] # the bike\n"


@pytest.mark.parametrize(("answer", "seated"), [(None, True), ("yes", True), ("yes", False)])
def test_a_zone_is_replaced_only_when_asked_and_someone_sits(tmp_path, monkeypatch, capsys, answer, seated):
    monkeypatch.setattr(procedure, "_failed_checks", lambda *_: set())
    monkeypatch.setattr(procedure, "_show_rate", lambda *_: None)
    monkeypatch.setattr(zone, "_SEATED_WITHIN_S", 2)
    (path := tmp_path / "c.toml").write_text(OLD)
    site = DemoSite()
    site.drivers.rig.people[0].present = (0, 99 * seated)
    flags = {"--id": "r", "--sensor": "chest", "--fov-deg": "60", "--replace": "yes", "--zone": answer}
    arguments = site, EditedConfig(path), Questions(flags, terminal=True), None, "localhost:1"
    if seated:
        procedure.set_up(*arguments)
    else:
        with pytest.raises(BreathdError, match="FAILED"):
            procedure.set_up(*arguments)
        assert "no zone was taken" in capsys.readouterr().out
    config = load_config(path)
    assert config.subject.pan_deg == pytest.approx((-18, 18) if answer and seated else (-40, -30), abs=2)
    assert (config.id, "# the bike" in path.read_text()) == ("r", True)
