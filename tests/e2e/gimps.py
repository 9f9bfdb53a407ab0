"""Values and files as the GIMPS programs write them, from Python's integers."""
import functools
import hashlib
import json
import struct
import zlib

import pytest

FREE = ["--budget", "0"]


def mod(value, p):
    modulus = 2**p - 1
    while value > modulus:
        value = (value & modulus) + (value >> p)
    return value % modulus


@functools.cache
def sequence(p, seed, addend):
    terms = [mod(seed, p)]
    for _ in range(p + 1200):
        terms.append(mod(terms[-1] ** 2 + addend, p))
    return terms


def s(p, k, seed=4):
    return sequence(p, seed, -2)[k]


def x(p, k, base=3):
    return sequence(p, base, 0)[k]


def res64(value):
    return f"{value % 2**64:016X}"


def res2048(value):
    return f"{value % 2**2048:0512X}"


@functools.cache
def prp_residue(p, kind=1, base=3, factor=1):
    n = 2**p - 1
    if kind == 5:
        return pow(base, n - 1, n)
    c = n // factor
    return pow(base, {1: c - 1, 2: (c - 1) // 2, 3: c + 1, 4: (c + 1) // 2}[kind], c)


def powering(p, steps, base=3, factor=1, modulus=None):
    """base to the top steps + 1 bits of the cofactor less one."""
    c = (2**p - 1) // factor
    return pow(base, (c - 1) >> ((c - 1).bit_length() - 1 - steps), modulus or c)


def result(p, work, residue=None, program="Prime95", status="C", **more):
    fields = {"status": status, "exponent": p, "worktype": work}
    if residue is not None:
        fields["res64"] = res64(residue)
    fields.update({key.replace("_", "-"): value for key, value in more.items()})
    return json.dumps({**fields, "program": {"name": program, "version": "1"}})


def words(value, p):
    return value.to_bytes((p + 31) // 32 * 4, "little")


def prime95_save(magic, version, p, fields, numbers, fraction=0.0):
    """A field is a number of 32 bits, or bytes."""
    body, checksum = b"", 0
    for field in fields:
        body += field if isinstance(field, bytes) else struct.pack("<I", field)
        checksum += sum(field) if isinstance(field, bytes) else field
    for number in numbers:
        count = max(1, (number.bit_length() + 31) // 32)
        data = number.to_bytes(4 * count, "little")
        body += struct.pack("<I", count) + data
        checksum += 2 * count + sum(struct.unpack(f"<{count}I", data))
    return struct.pack("<IIdIIi12sdI", magic, version, 1, 2, p, -1, b"", fraction, checksum % 2**32) + body


def prime95_ll_save(p, k, value, shift=77):
    return prime95_save(0x2C7330A8, 1, p, [0, k + 2, shift], [mod(value << shift, p)])


def prime95_prp_save(p, counter, value, version=7, state=0, base=3, pure=1, block_end=0, fraction=0.0):
    shift, alt_shift = (0, 0) if version == 1 else (123, 45)
    fields = [0, counter, base, shift, pure, 1, 1, state, alt_shift, 100, 0, 0, block_end]
    fields += [0, 64, 0, 0, b"\xEE" * 512, b"F" * 16, 1, 1, 2]
    count = {0: 1, 10: 2, 11: 2, 22: 1 if version == 3 else 2, 23: 3, 24: 3, 25: 4, 26: 4, 27: 3}[state]
    numbers = [mod(value << shift, p), mod(value << alt_shift, p) if state == 22 else 5, 6, 7][:count]
    length = {1: 2, 2: 5, 3: 13, 4: 13, 5: 19, 6: 21, 7: 22}[version]
    return prime95_save(0x87F2A91B, version, p, fields[:length], numbers, fraction)


def mlucas_save(p, k, value, base=None, version=21):
    def block(v):
        parts = [(v, (p + 7) // 8), (v % 2**64, 8), (v % (2**35 - 1), 5), (v % (2**36 - 1), 5)]
        return b"".join(part.to_bytes(size, "little") for part, size in parts)

    data = struct.pack("<BBQ", 2 if base else 1, 1, k) + block(value)
    if version >= 18:
        data += b"\1\0\0" + struct.pack("<Q", 99)
        data += struct.pack("<I", base) + block(12345) + bytes(8) if base else b""
    return data + bytes(8 if version >= 20 else 0)


def gpuowl_prp_save(p, k, version, block=200, value=None):
    product = functools.reduce(lambda d, j: mod(d * x(p, j), p), range(0, k, block), 1)
    data, low = words(product, p), res64(x(p, k) if value is None else value).lower()
    crc = zlib.crc32(data)
    if version == 13:
        line = f"OWL PRP 13 N=1*2^{p}-1 k={k} block={block} res64={low} err=0 time=1.5\n"
        return line.encode() + struct.pack("<I", crc) + data
    tail = {9: "", 10: " 0", 11: f" 0 0 0 0 0 {crc}", 12: f" 0 {crc}"}[version]
    return f"OWL PRP {version} {p} {k} {block} {low}{tail}\n".encode() + data


def gpuowl_ll_save(p, k, value, form):
    data = words(value, p)
    if form == 13:
        return f"OWL LL 13 N=1*2^{p}-1 k={k} time=2.0\n".encode() + struct.pack("<I", zlib.crc32(data)) + data
    if form == "crc":
        return f"OWL LL 1 E={p} k={k} CRC={zlib.crc32(data)}\n".encode() + data
    digest = hashlib.blake2b(struct.pack("<II", p, k) + data, digest_size=8).digest()
    return f"OWL LL 1 {p} {k} 0 {int.from_bytes(digest, 'little'):x}\n".encode() + data


def cudalucas_crc(data):
    crc = 0
    for byte in data:
        crc ^= byte << 24
        for _ in range(8):
            crc = crc << 1 ^ (0x104C11DB7 if crc >> 31 else 0)
    return crc


def cudalucas_save(p, k, value, shift=1001):
    data = words(mod(value << shift, p), p) + struct.pack("<9I", p, 1024, k + 1, shift, 3, 0, 0, 0, 0)
    return data + struct.pack("<I", cudalucas_crc(data))


def proof(p, power, parts=1, base=3, hash_bits=64, factors=(), twist=1):
    """`twist` multiplies the result, as a forger would."""
    n, size, span = 2**p - 1, (p + 7) // 8, p // parts
    header = f"PRP PROOF\nVERSION=2\nHASHSIZE={hash_bits}\nPOWER={power}{f'x{parts}' if parts > 1 else ''}\n"
    header += (f"BASE={base}\n" if base != 3 else "") + f"NUMBER=M{'/'.join(map(str, [p, *factors]))}\n"
    spans = [-(-span // 2**(i + 1)) for i in range(power)]
    body = b""
    for start in range(p % parts, p, span):
        data = (x(p, start + span, base) * twist % n).to_bytes(size, "little")
        body, digest, challenges = body + data, hashlib.sha3_256(data).digest(), []

        def weave(i, j, at):
            if j == i:
                return x(p, at + spans[i], base)
            return pow(weave(i, j + 1, at), challenges[j], n) * weave(i, j + 1, at + spans[j]) % n

        for i in range(power):
            data = weave(i, 0, start).to_bytes(size, "little")
            body, digest = body + data, hashlib.sha3_256(digest + data).digest()
            challenges.append(int.from_bytes(digest[:8], "little") % 2**hash_bits)
    return header.encode() + body


@pytest.fixture(name="check")
def check_fixture(lehmer, tmp_path):
    """Writes each text or bytes to a file, checks them together, and gives the exit code and the report."""
    def run(*contents, options=(), names=()):
        paths = [tmp_path / name for name in names or [f"file{i}" for i in range(len(contents))]]
        for path, content in zip(paths, contents):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return lehmer.report("check", *paths, *options)

    return run


def outcomes(report):
    return [entry["outcome"] for entry in report["results"]]


def told(report):
    """All that the report says, as one string."""
    return json.dumps(report, ensure_ascii=False)
