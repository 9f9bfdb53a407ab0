// What each kind of evidence shows of M = 2^p - 1, in the keys of a certificate: the exponent alone, a
// factor, the tests done again, or a short proof that verifier.js has accepted.
/* global Ring, demand, hex, leastFactor, res64, sha256 */
/* exported factorClaims, numberClaims, proofClaims, recomputedClaims */
"use strict";

/** @typedef {Record<string, any>} Json  an object, as JSON.parse gives it */
/** @typedef {{name: string, digest: string, size: number} & Header & {result: bigint}} VerifiedProof */

/** The work was not done, so nothing is known either way. */
class Unchecked extends Error {}

/** Recomputing a larger one would take a browser hours. */
const LARGEST_RECOMPUTED_EXPONENT = 300000;
const DEEPEST_SIEVE = 2n ** 26n;
/** @type {Record<string, number>} */
const STEPS_SHORT_OF_P = { ll: 2, reix: 2, frobenius: 1, prp: 0 };
const METHODS = Object.keys(STEPS_SHORT_OF_P);

/** @param {unknown} value @returns {value is Json} */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {bigint} base @param {number} exponent @param {bigint} modulus */
function powerMod(base, exponent, modulus) {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return result;
}

/** The claims that p alone settles. 2^p may be too large to hold, so only its ends are computed. */
function numberClaims(/** @type {number} */ p) {
  const keptDigits = 70; // 32 squarings spoil only 10 of them
  let high = "1";
  let dropped = 0;
  for (const bit of p.toString(2)) {
    const next = String(BigInt(high) ** 2n << BigInt(bit));
    high = next.slice(0, keptDigits);
    dropped = 2 * dropped + next.length - high.length;
  }
  const first = (dropped === 0 ? String(BigInt(high) - 1n) : high).slice(0, 20);
  const last = String(powerMod(2n, p, 10n ** 20n) - 1n).padStart(first.length, "0");
  const digits = high.length + dropped;
  return { subject: `M${p}`, exponent: p, digits, first_digits: first, last_digits: last };
}

/** @param {number} p @param {unknown} text @param {Watcher} watcher @returns {Json} */
function factorClaims(p, text, watcher) {
  const a = leastFactor(p);
  if (a !== p) return { verdict: "composite", factor: String(2n ** BigInt(a) - 1n), factor_exponent: a };
  const step = 2n * BigInt(p);
  const q = typeof text === "string" && /^\d{1,20}$/.test(text) ? BigInt(text) : 0n;
  demand(q > 1n && q % step === 1n && q / step <= DEEPEST_SIEVE,
    "the factor is no 2kp+1 that the sieve tries");
  demand(powerMod(2n, p, q) === 1n, `${q} does not divide M${p}`);
  const notLeast = "the factor is not the least proper factor";
  demand(p > 128 || q * q < 2n ** BigInt(p), notLeast);
  watcher.plan([], Number(q / step));
  for (let d = step + 1n; d < q; d += step) {
    watcher.product();
    // A prime factor is ±1 mod 8.
    if ((d % 8n === 1n || d % 8n === 7n) && d % 3n !== 0n) demand(powerMod(2n, p, d) !== 1n, notLeast);
  }
  return { verdict: "composite", factor: String(q) };
}

/** The Jacobi symbol, for 0 ≤ a and an odd n.
 * @param {bigint} a @param {bigint} n */
function jacobi(a, n) {
  let sign = 1;
  for (a %= n; a !== 0n; [a, n] = [n % a, a]) {
    for (; a % 2n === 0n; a /= 2n) if (n % 8n === 3n || n % 8n === 5n) sign = -sign;
    if (a % 4n === 3n && n % 4n === 3n) sign = -sign;
  }
  return n === 1n ? sign : 0;
}

/** The gcd, and the u for which u·a is the gcd mod b.
 * @param {bigint} a @param {bigint} b */
function euclid(a, b) {
  let [u, v] = [1n, 0n];
  while (b !== 0n) [a, b, u, v] = [b, a % b, v, u - (a / b) * v];
  return { gcd: a < 0n ? -a : a, u };
}

/** The value of a seed that makes LL a test.
 * @param {Ring} ring @param {unknown} text */
function seedValue(ring, text) {
  const parts = typeof text === "string" ? /^(0|-?[1-9]\d*)(?:\/([1-9]\d*))?$/.exec(text) : null;
  demand(parts !== null, "the seed is no decimal number or fraction");
  const [n, d] = [BigInt(parts[1]), BigInt(parts[2] || 1)];
  demand(parts[2] !== "1" && euclid(n, d).gcd === 1n, "the seed is not in lowest terms");
  demand([n, -n].every((s) => jacobi(ring.reduce((s - 2n * d) * d), ring.m) === 1),
    "the seed's Jacobi symbols are not 1 and 1");
  return ring.reduce(n * euclid(d, ring.m).u);
}

/** An entry of `residues`.
 * @param {number} p @param {number} iterations @param {bigint[]} term */
async function termDigest(p, iterations, term) {
  const encoded = term.map((value) => {
    const digits = value.toString(16).padStart(2 * Math.ceil(p / 8), "0");
    return Uint8Array.from({ length: digits.length / 2 }, (_, i) => parseInt(digits.substr(2 * i, 2), 16));
  });
  const digest = hex(await sha256(...encoded.map((bytes) => bytes.reverse())));
  const entry = { iterations, res64: res64(term[0]), sha256: digest };
  return term.length === 1 ? entry : { ...entry, res64_b: res64(term[1]) };
}

/** Redoes each test whose residue is stated.
 * @param {Json} entry @param {Watcher} watcher */
async function recomputedClaims(entry, watcher) {
  const p = entry.exponent;
  if (p > LARGEST_RECOMPUTED_EXPONENT) {
    throw new Unchecked("it has no short proof, and its test is too long for a browser: " +
      "`lehmer audit --full` redoes it");
  }
  const stated = METHODS.filter((name) => isObject(entry.residues) && name in entry.residues);
  const methods = stated.length > 0 ? stated : ["ll"];
  const stages = methods.map((label) => ({ label, steps: p - STEPS_SHORT_OF_P[label] }));
  // frobenius takes 2 products a step, and its second chain 3.
  watcher.plan(stages, p * (methods.length + (methods.includes("frobenius") ? 4 : 0)));
  const ring = new Ring(p, watcher);
  /** @type {Json} */
  const claims = { residues: {} };
  /** @param {string} name @param {number} iterations @param {bigint[]} term @param {boolean} prime */
  const record = async (name, iterations, term, prime) => {
    claims.residues[name] = await termDigest(p, iterations, term);
    if ("verdict" in claims) return;
    if (prime && name === "prp") claims.probable_prime = true;
    else claims.verdict = prime ? "prime" : "composite";
  };
  for (const method of methods) {
    if (method === "ll") {
      Object.assign(claims, { seed: "seed" in entry ? entry.seed : "4", seed_symbols: [1, 1] });
      const seed = seedValue(ring, claims.seed);
      const s = ring.steps(seed, p - 2);
      if (seed === 4n) claims.res64 = res64(s);
      await record("ll", p - 2, [s], s === 0n);
    } else if (method === "reix") {
      const r = ring.steps(5n, p - 2, 2n, -1n);
      await record("reix", p - 2, [r], r === 0n);
    } else if (method === "prp") {
      const x = ring.steps(3n, p, 1n, 0n);
      await record("prp", p, [x], x === ring.reduce(9n));
    } else {
      const before = ring.squarings([2n, 1n], p - 2);
      const last = ring.squarings(before, 1);
      claims.res64 = res64(ring.reduce(2n * before[0]));
      await record("frobenius", p - 1, last, last[0] === ring.m - 1n && last[1] === 0n);
      // (1 + √3)^M: every bit of M is 1.
      let [a, b] = [1n, 0n];
      for (let i = 0; i < p; i++) {
        [a, b] = ring.times([a, b], [a, b]);
        [a, b] = [ring.reduce(a + 3n * b), ring.reduce(a + b)];
      }
      await record("frobenius_map", p, [a, b], a === 1n && b === ring.m - 1n);
    }
    watcher.advance();
  }
  return claims;
}

/** @param {VerifiedProof} proof @returns {Promise<Json>} */
async function proofClaims({ p, result, size, digest, power, length }) {
  return {
    verdict: result === 0n ? "prime" : "composite",
    res64: res64(result),
    seed: "4",
    seed_symbols: [1, 1],
    residues: { ll: await termDigest(p, p - 2, [result]) },
    proof: { file: `M${p}.llproof`, bytes: size, sha256: digest, power, length },
  };
}
