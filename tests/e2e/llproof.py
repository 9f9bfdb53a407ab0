"""A verifier of short proofs, written from docs/certificate-formats.md with Python's integers alone."""
import hashlib
import json
import math
import struct

CHALLENGE_BITS = {1: 64, 2: 128}  # by the version


def sha256(data):
    return hashlib.sha256(data).digest()


def lucas_lehmer(p, steps=None, s=4):
    m = 2**p - 1
    for _ in range(p - 2 if steps is None else steps):
        s = (s * s - 2) % m
    return s


def checksum(result):
    covered = {key: value for key, value in result.items() if key not in ("checksum", "notes", "reused")}
    return sha256(
        json.dumps(covered, sort_keys=True, separators=(",", ":"), ensure_ascii=False).encode()
    ).hex()


class Ring:
    """(Z/M)[sqrt 3], with pairs for elements."""

    def __init__(self, p):
        self.m, self.size = 2**p - 1, (p + 7) // 8

    def times(self, x, y):
        return (x[0] * y[0] + 3 * x[1] * y[1]) % self.m, (x[0] * y[1] + x[1] * y[0]) % self.m

    def power(self, x, exponent):
        result = (1, 0)
        for bit in bin(exponent)[2:]:
            result = self.times(result, result)
            if bit == "1":
                result = self.times(result, x)
        return result

    def norm(self, x):
        return (x[0] ** 2 - 3 * x[1] ** 2) % self.m

    def encode(self, *values):
        return b"".join(value.to_bytes(self.size, "little") for value in values)


def challenge(digest, version):
    return int.from_bytes(digest[: CHALLENGE_BITS[version] // 8], "little") | 1


def verify(data):
    """The exponent and its LL residue. Raises AssertionError unless the proof holds."""
    magic, version, p, seed, power, length = struct.unpack_from("<8s5Q", data)
    assert (magic, seed) == (b"LEHMERLL", 4) and version in CHALLENGE_BITS and 1 <= power <= 12
    assert all(p % d for d in range(2, math.isqrt(p) + 1)), "exponent"
    span, stretches, ring = (p - 2 - CHALLENGE_BITS[version] * power) >> power, min(2**power, 32), Ring(p)
    assert span >= 1 and length == span << power
    assert len(data) == 48 + (stretches + 2 + 2 * power) * ring.size
    values = [int.from_bytes(data[i:][: ring.size], "little") for i in range(48, len(data), ring.size)]
    assert all(value < ring.m for value in values)
    end, *middles = [(values[i], values[i + 1]) for i in range(stretches, len(values), 2)]
    assert all(ring.norm(element) == 1 for element in [end, *middles]), "norm"

    x, y, digest = (2, 1), end, sha256(data[: -2 * power * ring.size])
    for middle in middles:
        digest = sha256(digest + ring.encode(*middle))
        r = challenge(digest, version)
        x, y = ring.times(ring.power(x, r), middle), ring.times(ring.power(middle, r), y)
    assert ring.power(x, 2**span) == y, "halving"
    assert lucas_lehmer(p, p - 2 - length, 2 * end[0]) == values[stretches - 1], "tail"
    return p, values[stretches - 1]
