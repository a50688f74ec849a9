"""The command's streams print any letter, and can still be read back."""

import io
import sys

from rural_logistics.solver.cli.console import print_any_letter


def test_a_captured_stream_with_stray_bytes_can_be_read_back(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(b"a\xed"), "utf-8")
    monkeypatch.setattr(sys, "stdout", stream)
    print_any_letter()
    assert stream.read() == "a\\xed"
