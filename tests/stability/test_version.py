import pytest

from stability import version


@pytest.mark.parametrize(("folder", "counts"), [("rules", True), ("intake", True), ("cli", False), ("plots", False)])
def test_the_engine_changes_with_what_can_change_a_result(tmp_path, monkeypatch, folder, counts):
    monkeypatch.setattr(version, "__file__", str(tmp_path / "version.py"))
    (tmp_path / folder).mkdir()
    engines = set()
    for text in ("A = 1", "A = 2"):
        (tmp_path / folder / "module.py").write_text(text)
        engines.add(version.engine_version.__wrapped__())
    assert len(engines) == (2 if counts else 1)
