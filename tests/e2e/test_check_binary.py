"""`check` on save files and proofs."""
import hashlib
import struct

import pytest

import gimps
from gimps import check_fixture  # noqa: F401
from gimps import FREE, outcomes, powering, prp_residue, res64, result, s, told, x

P = 2699

# Each makes a file from a value, and is given with the right value.
SAVES = [
    (lambda v: gimps.prime95_ll_save(P, 1000, v), s(P, 1000)),
    (lambda v: gimps.prime95_ll_save(P, 0, v, 0), 4),
    *[(lambda v, n=n: gimps.prime95_prp_save(P, 1000, v, n, base=5), x(P, 1000, 5)) for n in range(2, 8)],
    *[(lambda v, n=n: gimps.prime95_prp_save(P, 1000, v, n, pure=0, fraction=1000 / (P - 1)),
       powering(P, 1000)) for n in (1, 7)],
    *[(lambda v, n=n: gimps.prime95_prp_save(P, 1000, v, state=n, block_end=1100), x(P, k)) for n, k in
      [(10, 1000), (11, 1100), (22, 1000), (23, 1000), (24, 1001), (25, 1100), (26, 1100), (27, 1100)]],
    (lambda v: gimps.prime95_prp_save(P, 1000, v, 3, 22), x(P, 1000)),
    *[(lambda v, n=n: gimps.mlucas_save(P, 1000, v, None, n), s(P, 1000)) for n in (17, 18, 21)],
    *[(lambda v, n=n: gimps.mlucas_save(P, 1000, v, 7, n), x(P, 1000, 7)) for n in (19, 21)],
    *[(lambda v, n=n: gimps.gpuowl_prp_save(P, 1000, n, value=v), x(P, 1000)) for n in range(9, 14)],
    (lambda v: gimps.gpuowl_prp_save(P, 0, 13, value=v), 3),
    *[(lambda v, n=n: gimps.gpuowl_ll_save(P, 1000, v, n), s(P, 1000)) for n in (13, "crc", "blake2b")],
    (lambda v: gimps.cudalucas_save(P, 1000, v), s(P, 1000)),
]


def flipped(data, at):
    return data[:at] + bytes([data[at] ^ 4]) + data[at + 1:]


def test_the_fixtures_agree_with_published_values():
    assert gimps.cudalucas_crc(b"123456789") == 0x89A1897F
    assert hashlib.md5(gimps.proof(P, 2)).hexdigest() == "07a84f20949be939e84467917bf2abae"


@pytest.mark.parametrize("make, value", SAVES, ids=range(len(SAVES)))
def test_save_files(check, make, value):
    def code(data):
        return check(data, names=["p2699"])[0]

    right = make(value)
    assert code(right) == 0
    assert code(make(value ^ (2 if right.startswith(b"OWL PRP") else 2**2000))) == 1
    assert code(flipped(right, len(right) - 50 if len(right) > 300 else len(right) - 2)) == 1
    assert code(right[:-3]) == 2


def test_the_exponent_of_a_renamed_mlucas_file(check):
    assert check(gimps.mlucas_save(P, 1000, s(P, 1000)))[0] == 0
    twin_prime = gimps.mlucas_save(2689, 3, 37634)
    assert "--exponent" in told(check(twin_prime)[1])
    assert check(twin_prime, options=["--exponent", 2689])[0] == 0


def test_the_jacobi_check_needs_no_budget(check):
    assert check(gimps.cudalucas_save(P, 1000, s(P, 1000)), options=FREE)[0] == 3
    code, report = check(gimps.cudalucas_save(P, 1000, x(P, 1000) + 2), options=FREE)
    assert code == 1 and "Jacobi" in told(report)


def test_a_cofactor_save_file_takes_its_factors_from_the_work_file(check):
    def save(steps):
        value = powering(P, steps, 3, 5399, 2**P - 1)
        return gimps.prime95_prp_save(P, 1000, value, pure=0, fraction=1000 / (P - 13))

    work = 'PRP=N/A,1,2,2699,-1,99,0,3,1,"5399"'
    assert [check(save(1000))[0], check(save(1000), work)[0], check(save(999), work)[0]] == [3, 0, 1]


@pytest.mark.parametrize("steps, code", [(500, 3), (501, 1)])
def test_the_stretch_between_two_save_files(check, steps, code):
    far, start = 10**12, s(P, 100)
    first = gimps.gpuowl_ll_save(P, far, start, 13)
    second = gimps.mlucas_save(P, far + 500, s(P, 100 + steps))
    found, report = check(first, second, names=["first.ll", "p2699"])
    assert (found, outcomes(report)[0]) == (code, "unchecked")
    assert "first.ll" in report["results"][1]["follows_from" if code == 3 else "summary"]


@pytest.mark.parametrize("shape", [
    {"power": 1}, {"power": 5}, {"power": 2, "parts": 2}, {"power": 3, "parts": 4}, {"power": 3, "base": 5},
    {"power": 3, "hash_bits": 32}, {"power": 2, "factors": [6599]}], ids=str)
def test_proofs(check, shape):
    p = 3299 if "factors" in shape else 3217
    data = gimps.proof(p, **shape)
    code, report = check(data)
    assert (code, report["results"][0]["res64"]) == (0, res64(prp_residue(p, 5, shape.get("base", 3))))
    assert report["results"][0]["verdict"] == ("prime" if p == 3217 else "composite")
    for at in (100, len(data) - 20):
        assert check(flipped(data, at))[0] == 1
    assert (check(data[:-1])[0], check(data + b"\0")[0], check(data, options=FREE)[0]) == (2, 2, 3)


@pytest.mark.parametrize("p, cause", [(3217, "root of unity"), (3221, "negated"), (127, "root of unity")])
def test_a_negated_result_is_caught(check, p, cause):
    code, report = check(gimps.proof(p, 2, twist=-1))
    assert code == 1 and cause in told(report)


def test_a_disguised_prime_cofactor_is_caught(check):
    factors = [5399, 307687, 1187561, 7570504839257, 1987104667810711]
    assert check(gimps.proof(P, 2, factors=factors))[1]["results"][0]["verdict"] == "prime"
    assert "root of unity" in told(check(gimps.proof(P, 2, factors=factors, twist=-1))[1])


HEADER = b"PRP PROOF\nVERSION=2\nHASHSIZE=64\nPOWER=2\nNUMBER=M2699\n"


@pytest.mark.parametrize("data, code, cause", [
    (HEADER + bytes(3 * 338), 1, "zero"), (HEADER + (2**P - 1).to_bytes(338, "little") * 3, 1, "zero"),
    (HEADER + b"\xFF" * 3 * 338, 1, "at or above p"), (HEADER[:30], 2, "truncated"),
    (HEADER.replace(b"2699", b"4294967291").replace(b"R=2", b"R=32x16"), 2, "truncated"),
    (HEADER.replace(b"R=2", b"R=99999999999"), 2, "power"), (HEADER.replace(b"=64", b"=8"), 2, "hash size"),
    (HEADER.replace(b"N=2", b"N=3"), 2, "version '3'"), (HEADER.replace(b"\n", b"\r\n"), 2, "CRLF"),
    (HEADER.replace(b"M2699", b"3*2^9-1"), 2, "3*2^9-1"), (HEADER.replace(b"M2699", b"(/"), 2, "name"),
    (b"OWL LL 1 E=4294967291 k=5 CRC=0\n1234", 2, "truncated"), (b"OWL PRP 14 N=7\n", 2, "version 14"),
    (gimps.prime95_save(0x2C7330A8, 1, 4294967291, [0, 9, 5], [1]), 2, "too short"),
    (gimps.prime95_save(0x2C7330A8, 1, 4294967291, [0, 9, 5, 2**27 - 1], []), 2, "truncated"),
    (gimps.prime95_save(0x87F2A91B, 8, P, [0] * 30, [1]), 2, "version 8"),
    (gimps.prime95_save(0x8F729AB1, 1, P, [0, 9, 5], [1]), 3, "Cert"),
    (struct.pack("<I", 0x912A374A), 3, "P+1"),
], ids=range(18))
def test_degenerate_and_damaged_files(check, data, code, cause):
    found, report = check(data)
    assert found == code and cause in told(report)


def test_a_proof_settles_its_result_line(check):
    data = gimps.proof(3221, 4)

    def line(value=prp_residue(3221), md5=hashlib.md5(data).hexdigest(), power=4):
        return result(3221, "PRP-3", value, proof={"version": 2, "power": power, "hashsize": 64, "md5": md5})

    code, report = check(line(), data)
    assert (code, report["results"][0]["settled_by"]) == (0, report["results"][1]["subject"])
    for wrong in [line(value=12345), line(md5="0" * 32), line(power=5)]:
        assert outcomes(check(wrong, data)[1]) == ["fail", "pass"]
    assert check(line(md5="0" * 32))[0] == 0
