import io
import json
import sys

import pytest

from resmat_lib.cli import app
from resmat_lib.course import exercise


@pytest.fixture(params=["cp1252", "cp437"])
def printed(request, monkeypatch):
    def run(*arguments):
        stream = io.TextIOWrapper(io.BytesIO(), encoding=request.param)
        monkeypatch.setattr(sys, "stdout", stream)
        monkeypatch.setattr(sys, "stderr", stream)
        app(list(arguments), standalone_mode=False)
        stream.flush()
        return stream.buffer.getvalue().decode(request.param)

    return run


def test_a_key_can_still_be_typed_and_its_json_is_whole(printed):
    found = exercise("G10.4-11")
    (entry,) = json.loads(printed("key", found.id, "--json"))
    assert entry == found.variant().key()
    for line in printed("key", found.id).splitlines()[1 : 1 + len(entry["answers"])]:
        assert found.check(*line.strip().split(" = ")).correct


def test_signs_that_the_encoding_lacks_are_spelt(printed):
    assert "psi Delta <x - a>^4 10^-6 ?" in printed("key", "ψ Δ ⟨x − a⟩⁴ 10⁻⁶ 梁")


@pytest.mark.parametrize("command", ["list", "errata"])
def test_a_long_listing_is_printed_whole(printed, command):
    assert "G15" in printed(command)
