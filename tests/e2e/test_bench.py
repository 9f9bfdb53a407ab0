"""The shape of `bench`'s output. Its figures are not tested."""
import sys

MOCK_MLUCAS = """
import sys
steps = int(sys.argv[sys.argv.index("-iters") + 1])
chosen = sys.argv[sys.argv.index("-radset") + 1] if "-radset" in sys.argv else None
for radices, milliseconds in [("40,8,16", 30), ("20,16,16", 20), ("10,32,16", 40)]:
    if chosen in (None, radices):
        print("M2203: using FFT length 10K = 10240 8-byte floats", file=sys.stderr)
        print("Using complex FFT radices  ", *radices.split(","), file=sys.stderr)
        print(f"Clocks = 00:00:{steps * milliseconds / 1000:06.3f}", file=sys.stderr)
"""


def test_every_backend_is_timed_beside_gmp(lehmer):
    code, report = lehmer.report("bench", 127, 2203, "--rounds", 1, "--seconds", 0.001)
    assert (code, [result["exponent"] for result in report["results"]]) == (0, [127, 2203])
    gmp, *others = report["results"][1]["timings"]
    names = [timing["name"] for timing in [gmp, *others]]
    assert names == ["gmp", "schoolbook", "ntl", "flint", "dwt", "ntt"]
    for timing in others:
        assert timing["speed"] == gmp["seconds_per_step"] / timing["seconds_per_step"]


def test_mlucas_is_timed_by_its_quickest_radix_set(lehmer, tmp_path):
    mock = tmp_path / "Mlucas"
    mock.write_text(f"#!{sys.executable}{MOCK_MLUCAS}")
    mock.chmod(0o755)
    _, report = lehmer.report("bench", 2203, "--rounds", 1, "--seconds", 0, "--mlucas", mock)
    mlucas = report["results"][0]["timings"][-1]
    assert (mlucas["name"], mlucas["seconds_per_step"]) == ("mlucas", 0.02)


def test_bad_input(lehmer):
    assert "--rounds" in lehmer.refuses("bench", "--rounds", 0)
    assert "cannot find" in lehmer.refuses("bench", 127, "--mlucas", "./no-such-program")
    assert "--b2" in lehmer.refuses("bench", 127, "--b1", 100, "--b2", 50)
    assert "--bits" in lehmer.refuses("bench", 127, "--bits", "30..20")


def test_factoring_is_timed_beside_its_rivals(lehmer, tmp_path):
    rival = tmp_path / "rival"
    rival.write_text("#!/bin/sh\necho 'Stage 2 done, 100.00% complete, 5 trial divides' | tee run.stat\n")
    rival.chmod(0o755)
    work = ["bench", 1277, "--rounds", 1, "--b1", 100, "--b2", 1000, "--bits", "20..24"]
    _, report = lehmer.report(*work, "--mlucas", rival, "--mfactor", rival)
    assert [timing["name"] for timing in report["results"][0]["timings"]] == [
        "stage 1", "stage 1: as many plain steps", "stage 2", "stage 2: Mlucas", "trial factoring",
        "trial factoring: Mfactor"]
    assert "did not do this work" in lehmer.refuses(*work, "--mfactor", "true")
