// Audits one certificate, as `lehmer audit` does. Nothing in it is believed. It only says which evidence to
// look at: a factor, a short proof, or the sequences to recompute. Its claims are made again from that
// evidence, and must be the same.
/* global METHODS, Unchecked, demand, factorClaims, hex, isObject, leastFactor, numberClaims, proofClaims,
   recomputedClaims, sha256 */
/* exported auditCertificate */
"use strict";

const CLAIMS = ["subject", "exponent", "digits", "first_digits", "last_digits", "verdict", "probable_prime",
  "factor", "factor_exponent", "res64", "seed", "seed_symbols", "residues", "proof"];

/** @param {unknown} value @returns {value is string[]} */
const isTexts = (value) => Array.isArray(value) && value.every((item) => typeof item === "string");
/** @param {unknown} row */
const isMatrixRow = (row) =>
  isObject(row) && Object.values(row).every((cell) => ["pass", "fail", "unchecked"].includes(cell));

/**
 * The other keys, with what each may hold. No arithmetic can check how a certificate came about.
 * @type {Map<string, (value: any) => boolean>}
 */
const HISTORY = new Map(Object.entries({
  evidence: (value) => ["definition", "algebraic_factor", "factor", "matrix", "short_proof"].includes(value),
  proof_version: (value) => value === 1 || value === 2,
  methods: (value) => isTexts(value) && value.every((name) => METHODS.includes(name)),
  matrix: (value) => isObject(value) && Object.values(value).every(isMatrixRow),
  modelled_milliseconds: (value) => Number.isInteger(value) && value >= 0,
  summary: (value) => typeof value === "string",
  backends: isTexts,
  laws: isTexts,
  notes: isTexts,
}));
/** The rest of the history counts only in a certificate that has a version. */
const ALWAYS_READ = ["proof_version", "summary", "backends", "notes"];
const OTHER_HISTORY = ["certificate_version", "outcome", "rests_on", "cross_checked", "checksum", "reused"];

/** Without blanks, and with each object's keys in order.
 * @param {unknown} value @returns {string} */
function canonical(value) {
  if (Array.isArray(value)) return `[${value.map(canonical).join(",")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.keys(value).sort().map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`);
  return `{${members.join(",")}}`;
}

/** A summary up to its first ";".
 * @param {Json} claims */
function headline({ verdict, factor, res64: low, exponent }) {
  const word = verdict || "probable prime";
  const a = leastFactor(exponent);
  if (factor !== undefined) return `${word}, factor ${a === exponent ? factor : `2^${a}-1`}`;
  return word === "composite" && low !== undefined ? `${word}, LL residue ${low}` : word;
}

/**
 * A certificate with a version must hold every claim. One without may leave some out.
 * @param {Json} stated @param {Json} found @param {string[]} keys @param {boolean} complete
 */
function compare(stated, found, keys, complete, prefix = "") {
  for (const key of keys) {
    const name = prefix + key.slice(0, 40);
    const [claimed, backed] = [stated, found].map((object) => Object.keys(object).includes(key));
    demand(backed || !claimed, `nothing backs the certificate's ${name}`);
    demand(claimed || !backed || !complete, `the certificate has lost its ${name}`);
    if (!claimed) continue;
    const [ours, theirs] = [found[key], stated[key]];
    if (isObject(ours) && isObject(theirs)) {
      compare(theirs, ours, Object.keys({ ...ours, ...theirs }), complete || key !== "residues", `${name}.`);
    } else {
      demand(canonical(theirs) === canonical(ours), `the certificate has ${name} ` +
        `${canonical(theirs).slice(0, 70)}, and the evidence gives ${canonical(ours).slice(0, 70)}`);
    }
  }
}

/** All that needs no evidence.
 * @param {Json} entry @param {boolean} complete */
async function checkForm(entry, complete) {
  demand(entry.outcome !== "fail", "the certificate records a failure");
  for (const [key, fits] of HISTORY) {
    if (!complete && !ALWAYS_READ.includes(key)) continue;
    const needed = complete && (key === "evidence" || key === "modelled_milliseconds");
    demand(key in entry ? fits(entry[key]) : !needed, `the certificate's ${key} is damaged`);
  }
  demand(["verdict", "factor", "res64"].every((key) => !(key in entry) || typeof entry[key] === "string"),
    "the certificate has a claim of the wrong type");
  demand("seed" in entry || !("seed_symbols" in entry), "nothing backs the certificate's seed_symbols");
  demand(canonical(entry.residues) !== "{}", "nothing backs the certificate's residues");
  const number = numberClaims(entry.exponent);
  compare(entry, number, Object.keys(number), complete);
  demand(!("summary" in entry) || entry.summary.split(";")[0] === headline(entry),
    "the certificate's summary is at odds with its other claims");
  if (!complete && !("checksum" in entry)) return;
  const covered = { ...entry };
  for (const key of ["checksum", "notes", "reused"]) delete covered[key];
  demand(entry.checksum === hex(await sha256(new TextEncoder().encode(canonical(covered)))),
    "the certificate was changed: its checksum is wrong");
}

/**
 * Returns what the evidence shows, or throws an Objection or Unchecked.
 * @param {Json} entry  a result of `lehmer certify`, with an exponent and a verdict
 * @param {() => Promise<VerifiedProof>} verifyItsProof
 * @param {Watcher} watcher
 * @returns {Promise<{claims: Json, proof?: VerifiedProof}>}
 */
async function auditCertificate(entry, verifyItsProof, watcher) {
  const p = entry.exponent;
  const complete = "certificate_version" in entry;
  await checkForm(entry, complete);

  const byFactor = p !== 2 && ("factor" in entry || leastFactor(p) !== p);
  const proof = p !== 2 && !byFactor && "proof" in entry ? await verifyItsProof() : undefined;
  /** @type {Json} */
  let claims = { verdict: "prime" };
  if (byFactor) claims = factorClaims(p, entry.factor, watcher);
  else if (proof) claims = await proofClaims(proof);
  else if (p !== 2) claims = await recomputedClaims(entry, watcher);
  claims = { ...numberClaims(p), ...claims };
  compare(entry, claims, CLAIMS, complete);

  const hadProof = "proof" in entry || (complete && entry.evidence === "short_proof");
  demand(!("proof_version" in entry) || (proof ? entry.proof_version === proof.version : hadProof),
    "the certificate's proof_version is not that of its proof");
  const basis = !hadProof ? "arithmetic" : claims.verdict === "prime" ? "hash" : "honesty";
  demand(!("rests_on" in entry) || entry.rests_on === basis, "its rests_on is not what its evidence gives");
  for (const key of Object.keys(entry)) {
    const known = CLAIMS.includes(key) || HISTORY.has(key) || OTHER_HISTORY.includes(key);
    if (!known) throw new Unchecked(`the rest holds, but the key "${key.slice(0, 40)}" is unknown`);
  }
  if (claims.probable_prime) throw new Unchecked("it is a probable prime, but prp alone proves no prime");
  return { claims, proof };
}
