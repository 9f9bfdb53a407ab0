"""Certificates and short proofs as a forger would make them."""
import json
import struct

import llproof
from llproof import Ring, lucas_lehmer, sha256

# Each makes the certificate of that exponent false. Those of 521 and 523 have short proofs of format 2.
CHANGED_CLAIMS = [
    (2, dict(verdict="composite")),
    (11, dict(verdict="prime")),
    (67, dict(verdict="prime", summary="prime")),
    (127, dict(verdict="composite")),
    (521, dict(verdict="composite")),
    (523, dict(verdict="prime")),
    (127, dict(verdict=None)),
    (67, dict(summary="prime; trust me")),
    (67, dict(res64="0" * 16)),
    (521, dict(res64="0" * 15 + "1")),
    (11, dict(res64="0" * 16)),
    (11, dict(exponent=22)),
    (127, dict(exponent=107)),
    (521, dict(exponent=607)),
    (127, dict(exponent=82589933)),
    (11, dict(factor="47")),
    (11, dict(factor="89", summary="composite, factor 89")),
    (11, dict(factor="1")),
    (11, dict(factor="2047", summary="composite, factor 2047")),
    (11, dict(factor=23)),
    (11, dict(factor="0x17")),
    (15, dict(factor="31")),
    (127, dict(factor="509")),
    (127, dict(seed="5")),
    (67, dict(seed="10")),
    (521, dict(digits=158)),
    (523, dict(seed_symbols=[1, -1])),
    (523, dict(proof={})),
    (67, dict(residues=7)),
    (127, dict(outcome="fail")),
    (521, dict(proof_version=1)),
    (521, dict(proof_version=3)),
    (127, dict(proof_version=2)),
]


class Certificate:
    def __init__(self, folder, p):
        self.path, self.proof = folder / f"M{p}.json", folder / f"M{p}.llproof"
        self.report = json.loads(self.path.read_text())
        self.result = self.report["results"][0]

    def save(self, mend=True):
        if mend:
            self.result["checksum"] = llproof.checksum(self.result)
        self.path.write_text(json.dumps(self.report))
        return self.path

    def replace_proof(self, data, residue=None):
        """As a forger would: with every key that follows from the proof mended."""
        self.proof.write_bytes(data)
        self.result["proof"].update(sha256=sha256(data).hex(), bytes=len(data))
        if len(data) >= 48 and data[8] in llproof.CHALLENGE_BITS:
            self.result["proof_version"] = data[8]
            self.result["proof"]["length"] = int.from_bytes(data[40:48], "little") % 2**32
        if residue is not None:
            res64, digest = f"{residue % 2**64:016X}", sha256(Ring(self.result["exponent"]).encode(residue))
            summary = f"composite, LL residue {res64}" if residue else "prime"
            self.result.update(verdict=summary.split(",")[0], res64=res64, summary=summary)
            self.result["residues"]["ll"].update(res64=res64, sha256=digest.hex())
        return self.save()


def forged_proof(p, power, error=(1, 0), residue=None, wrong_milestone=None, tries=16, version=2):
    """A proof whose end is off by `error`, with middles tried until the halving cancels it, if it can."""
    ring, length = Ring(p), (p - 2 - llproof.CHALLENGE_BITS[version] * power) >> power << power
    stretches = min(2**power, 32)
    milestones = [lucas_lehmer(p, i * length // stretches) for i in range(1, stretches)]
    milestones.append(lucas_lehmer(p) if residue is None else residue)
    if wrong_milestone is not None:
        milestones[wrong_milestone] ^= 1
    x, y = (2, 1), ring.times(ring.power((2, 1), 2**length), error)
    data = struct.pack("<8s5Q", b"LEHMERLL", version, p, 4, power, length) + ring.encode(*milestones, *y)
    digest = sha256(data)
    for _ in range(power):
        length //= 2
        for tweak in (0, *range(1, tries), 0):
            middle = ring.times(ring.power(x, 2**length), ring.power(error, tweak))
            r = llproof.challenge(sha256(digest + ring.encode(*middle)), version)
            if ring.times(error, ring.power(error, tweak * r)) == ring.power(error, tweak << length):
                error = (1, 0)
                break
        data, digest = data + ring.encode(*middle), sha256(digest + ring.encode(*middle))
        x, y = ring.times(ring.power(x, r), middle), ring.times(ring.power(middle, r), y)
    return data
