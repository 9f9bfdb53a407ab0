// Verifies a short proof that M = 2^p - 1 is prime or composite, with nothing but BigInt and SHA-256.
// It follows docs/certificate-formats.md step by step. It runs inside verify.html, and also as
//
//     node verifier.js M216091.llproof
//
// Let α = 2 + √3. The Lucas-Lehmer term s_k is twice the rational part of α^(2^k), and M is prime exactly
// if s_(p-2) = 0. A proof claims α^(2^n) for an n a little below p. Each halving folds that claim into one
// of half the length, until it is short enough to check by squaring. Plain steps then lead to s_(p-2).
"use strict";

/** @typedef {[bigint, bigint]} Pair  a + b√3 */
/** @typedef {{label: string, steps: number}} Stage */
/**
 * Whoever shows the progress. It has no part in the answer.
 * @typedef {object} Watcher
 * @property {(stages: Stage[], products: number) => void} plan  work begins, of about so many products
 * @property {() => void} product  one is done
 * @property {() => void} advance  a stage is done
 */
/**
 * @typedef {object} Header
 * @property {number} version
 * @property {number} p
 * @property {number} power  the number of halvings
 * @property {number} bits  in a challenge
 * @property {number} span  the squarings that are left after the halvings
 * @property {number} length  the squarings that the proof covers
 * @property {number} stretches  as many terms are stored, the last being the result
 */

const MAGIC = "LEHMERLL";
const HEADER_BYTES = 48;
/** By the format's version. The formats differ in nothing else. */
const CHALLENGE_BITS = new Map([[1, 64], [2, 128]]);

/** The evidence does not show what is claimed. */
class Objection extends Error {}

/** @type {(holds: boolean, otherwise: string) => asserts holds} */
const demand = (holds, otherwise) => {
  if (!holds) throw new Objection(otherwise);
};

/** @param {Uint8Array} bytes */
const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

/** @param {Uint8Array} bytes */
const littleEndian = (bytes) => BigInt("0x0" + hex(Uint8Array.from(bytes).reverse()));

/** @param {bigint} value */
const res64 = (value) => BigInt.asUintN(64, value).toString(16).toUpperCase().padStart(16, "0");

/** @param {Uint8Array[]} parts  hashed end to end */
async function sha256(...parts) {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", await new Blob(parts).arrayBuffer()));
}

/** @param {number} n  at least 2 */
function leastFactor(n) {
  for (let d = 2; d * d <= n; d++) if (n % d === 0) return d;
  return n;
}

/** Arithmetic mod M. */
class Ring {
  /** @param {number} p @param {Watcher} watcher */
  constructor(p, watcher) {
    this.p = BigInt(p);
    this.m = (1n << this.p) - 1n;
    this.watcher = watcher;
  }

  /** 2^p = 1, so the bits above p are added to those below.
   * @param {bigint} x */
  reduce(x) {
    while (x < 0n || x > this.m) x = (x & this.m) + (x >> this.p);
    return x === this.m ? 0n : x;
  }

  /** Not reduced.
   * @param {bigint} x @param {bigint} y */
  product(x, y) {
    this.watcher.product();
    return x * y;
  }

  /** @param {Pair} x @param {Pair} y @returns {Pair} */
  times([a, b], [c, d]) {
    const ac = this.product(a, c);
    const bd = this.product(b, d);
    return [this.reduce(ac + 3n * bd), this.reduce(this.product(a + b, c + d) - ac - bd)];
  }

  /** a² - 3b²
   * @param {Pair} x */
  norm([a, b]) {
    return this.reduce(this.product(a, a) - 3n * this.product(b, b));
  }

  /** For x of norm 1, where a² + 3b² = 2a² - 1.
   * @param {Pair} x @param {number} count @returns {Pair} */
  squarings([a, b], count) {
    for (let i = 0; i < count; i++) {
      [a, b] = [this.reduce(2n * this.product(a, a) - 1n), this.reduce(2n * this.product(a, b))];
    }
    return [a, b];
  }

  /** x^r, for x of norm 1 and r ≥ 1.
   * @param {Pair} x @param {bigint} r */
  power(x, r) {
    let result = x;
    for (const bit of r.toString(2).slice(1)) {
      result = this.squarings(result, 1);
      if (bit === "1") result = this.times(result, x);
    }
    return result;
  }

  /** s → multiplier·s² + addend, `count` times.
   * @param {bigint} s @param {number} count */
  steps(s, count, multiplier = 1n, addend = -2n) {
    for (let i = 0; i < count; i++) s = this.reduce(multiplier * this.product(s, s) + addend);
    return s;
  }
}

/**
 * Step 1. It needs only the file's start and size, so a huge file need not be read.
 * @param {Uint8Array} start @param {number} size @returns {Header}
 */
function readHeader(start, size) {
  demand(String.fromCharCode(...start.subarray(0, 8)) === MAGIC, "it is no Lucas-Lehmer proof");
  demand(size >= HEADER_BYTES, "it is cut short");
  // Number rounds a field above 2^53, but no such field passes the checks below.
  const [version, p, seed, power, length] = [8, 16, 24, 32, 40].map((at) =>
    Number(littleEndian(start.subarray(at, at + 8))));
  const bits = CHALLENGE_BITS.get(version);
  demand(bits !== undefined, `it is of version ${version}, and this verifier reads versions 1 and 2`);
  const span = Math.floor((p - 2 - bits * power) / 2 ** power);
  demand(p < 2 ** 32 && seed === 4 && power >= 1 && power <= 12 && span >= 1 && length === span * 2 ** power,
    "its header is inconsistent");
  const stretches = Math.min(2 ** power, 32);
  const wanted = HEADER_BYTES + (stretches + 2 + 2 * power) * Math.ceil(p / 8);
  demand(size === wanted, `its header calls for ${wanted} bytes, and it has ${size}`);
  demand(leastFactor(p) === p, "the exponent is not prime");
  return { version, p, power, bits, span, length, stretches };
}

/**
 * Returns the header and s_(p-2), or throws an Objection.
 * @param {Uint8Array} file @param {Watcher} watcher @returns {Promise<Header & {result: bigint}>}
 */
async function verifyProof(file, watcher) {
  const header = readHeader(file, file.length);
  const { p, power, bits, span, length, stretches } = header;
  const tail = p - 2 - length;
  const halvings = Array.from({ length: power }, (_, i) =>
    ({ label: `halving ${i + 1}`, steps: length / 2 ** (i + 1) }));
  watcher.plan([{ label: "the claim", steps: length }, ...halvings, { label: "squared here", steps: span },
    { label: "the tail", steps: tail }], 7 * bits * power + 2 * span + tail);

  const ring = new Ring(p, watcher);
  const size = Math.ceil(p / 8);
  /** Where residue i starts.
   * @param {number} i */
  const offset = (i) => HEADER_BYTES + i * size;
  /** @type {bigint[]} */
  const residues = [];
  for (let at = HEADER_BYTES; at < file.length; at += size) {
    residues.push(littleEndian(file.subarray(at, at + size)));
  }
  demand(residues.every((value) => value < ring.m), "it holds a value that is not reduced");
  /** The element that starts at residue i.
   * @param {number} i @returns {Pair} */
  const element = (i) => [residues[i], residues[i + 1]];
  const result = residues[stretches - 1];
  const end = element(stretches);

  // Step 2. Without it a forger could use 2, which has the small order p.
  for (let i = stretches; i < residues.length; i += 2) {
    demand(ring.norm(element(i)) === 1n, "the end or a middle does not have norm 1");
  }
  watcher.advance();

  // Step 3. The claim y = x^(2^n), with its middle μ, becomes μ^r y = (x^r μ)^(2^(n/2)).
  /** @type {Pair} */
  let x = [2n, 1n];
  let y = end;
  let hash = await sha256(file.subarray(0, offset(stretches + 2)));
  for (let i = stretches + 2; i < residues.length; i += 2) {
    const middle = element(i);
    hash = await sha256(hash, file.subarray(offset(i), offset(i + 2)));
    const r = littleEndian(hash.subarray(0, bits / 8)) | 1n;
    x = ring.times(ring.power(x, r), middle);
    y = ring.times(ring.power(middle, r), y);
    watcher.advance();
  }

  // Step 4.
  const [a, b] = ring.squarings(x, span);
  demand(a === y[0] && b === y[1], "the halved claim is false");
  watcher.advance();

  // Step 5. The halvings can hide an error of small order, and these steps square it away.
  demand(ring.steps(2n * end[0], tail) === result,
    "the end of the chain does not lead to the claimed residue");
  watcher.advance();
  return { ...header, result };
}

/** A challenge is odd, so one of its bits is no secret.
 * @param {Header} header */
const forgeryCost = ({ bits }) => `about 2^${bits - 1} hashes`;

/** Returns lehmer's exit codes: 0 holds, 1 does not, 2 could not be checked.
 * @param {string[]} paths */
async function runInNode(paths) {
  try {
    if (paths.length !== 1 || paths[0][0] === "-") throw new Error("usage: node verifier.js FILE.llproof");
    if (typeof crypto === "undefined") globalThis.crypto = (await import("node:crypto")).webcrypto;
    const file = (await import("node:fs")).readFileSync(paths[0]);
    const proof = await verifyProof(file, { plan() {}, product() {}, advance() {} });
    console.log(`pass: M${proof.p} is ${proof.result === 0n ? "prime" : "composite"}, with the claimed ` +
      `result in format ${proof.version} (${forgeryCost(proof)} to forge the verdict): ` +
      `LL residue ${res64(proof.result)}`);
    return 0;
  } catch (error) {
    if (error instanceof Objection) console.log(`fail: ${error.message}`);
    else console.error(error instanceof Error ? error.message : error);
    return error instanceof Objection ? 1 : 2;
  }
}

if (typeof process === "object") runInNode(process.argv.slice(2)).then((code) => process.exit(code));
