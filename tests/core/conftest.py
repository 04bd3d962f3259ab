import pytest

from gearmath.cli import main


@pytest.fixture
def gearmath(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words, code=0):
        try:
            found = main([str(word) for word in words])
        except SystemExit as end:
            found = end.code
        out, errors = capsys.readouterr()
        assert found == code, errors
        return errors if code else out

    return run
