// The page's worker. It tells proofs from certificates, pairs them, and turns each into a finding.
// It runs apart from the page, which so stays alive and can stop it at any moment.
/* global HEADER_BYTES, MAGIC, Objection, Unchecked, auditCertificate, canonical, demand, forgeryCost,
   headline, hex, isObject, littleEndian, proofClaims, readHeader, sha256, verifyProof */
"use strict";

/**
 * @typedef {object} Finding
 * @property {string} subject
 * @property {"pass" | "fail" | "unchecked" | "unreadable"} outcome
 * @property {string} summary
 * @property {string} [verdict]  of a pass
 * @property {[string, string][]} [facts]  of a pass, each with its label
 */
/** @typedef {{subject: string, stages: Stage[], stagesDone: number, fraction: number}} Progress */
/** @typedef {{progress: Progress} | {findings: Finding[]}} Message */
/** @typedef {{file: File, start: Uint8Array, exponent: number}} ProofFile */

/** The file is not one that this page can read. */
class Unreadable extends Error {}

/** That is p of about 40 million, and many hours. Far more would not fit in a tab's memory. */
const LARGEST_PROOF_BYTES = 2 ** 28;
const LARGEST_CERTIFICATE_BYTES = 2 ** 26;
const DEEPEST_JSON = 32;
const MILLISECONDS_BETWEEN_MESSAGES = 80;

/** @param {Message} message */
const tellPage = (message) => postMessage(message);

/** @implements {Watcher} */
class Meter {
  constructor() {
    /** @type {Progress} */
    this.progress = { subject: "", stages: [], stagesDone: 0, fraction: 0 };
    this.share = 0;
    this.told = 0;
  }

  /** @param {string} subject */
  begin(subject) {
    this.progress = { subject, stages: [], stagesDone: 0, fraction: 0 };
  }

  /** @param {Stage[]} stages @param {number} products */
  plan(stages, products) {
    this.progress.stages = stages;
    this.share = 1 / products;
    this.tell();
  }

  product() {
    this.progress.fraction += this.share;
    this.tell();
  }

  advance() {
    this.progress.stagesDone++;
  }

  tell() {
    if (performance.now() - this.told < MILLISECONDS_BETWEEN_MESSAGES) return;
    this.told = performance.now();
    tellPage({ progress: this.progress });
  }
}

/** @param {Blob} blob */
const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

/** As UTF-8, UTF-16 or UTF-32. JSON starts with ASCII, so its first zeros tell which. */
function decodeText(/** @type {Uint8Array} */ bytes) {
  const start = hex(bytes.subarray(0, 4));
  const little32 = /^(fffe|..00)0000/.test(start);
  if (little32 || start.startsWith("0000")) {
    const view = new DataView(bytes.buffer);
    const codes = Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(4 * i, little32));
    return codes.map((code) => String.fromCodePoint(Math.min(code, 0x10ffff))).join("").trimStart();
  }
  const wide = /^(feff|00)/.test(start) ? "utf-16be" : "utf-16le";
  return new TextDecoder(/^(feff|00|fffe|..00)/.test(start) ? wide : "utf-8").decode(bytes);
}

/** JSON.parse lets a later key hide an earlier one that people read, and it rounds numbers. */
function parseStrictly(/** @type {string} */ text) {
  let json;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Unreadable("its JSON is damaged or cut short");
  }
  /** @type {Set<string>[]} */
  const open = [];
  const tokens = /("[^"\\]*(?:\\.[^"\\]*)*")\s*(:?)|[[\]{}]|(-?\d[\d.eE+-]*)/g;
  for (const [token, string, colon, number] of text.matchAll(tokens)) {
    if (token === "{" || token === "[") open.push(new Set());
    if (token === "}" || token === "]") open.pop();
    if (open.length > DEEPEST_JSON) throw new Unreadable(`its JSON is nested over ${DEEPEST_JSON} deep`);
    if (number && !/^-?\d{1,15}$/.test(number)) throw new Unreadable("it has a number out of range");
    if (!colon) continue;
    const keys = open[open.length - 1];
    if (keys.has(JSON.parse(string))) throw new Unreadable("its JSON has a key twice");
    keys.add(JSON.parse(string));
  }
  return json;
}

/** A JSON report of `lehmer certify`.
 * @param {File} file @returns {Promise<Json>} */
async function readReport(file) {
  const start = decodeText(await bytesOf(file.slice(0, 4096))).trimStart();
  if (file.size === 0) throw new Unreadable("it is empty");
  if (start.startsWith("PRP PROOF")) throw new Unreadable("it is a GIMPS proof: use `lehmer check`");
  if (!start.startsWith("{")) throw new Unreadable("it is neither a certificate nor a short proof");
  if (file.size > LARGEST_CERTIFICATE_BYTES) throw new Unreadable("it is too large for a certificate");
  const report = parseStrictly(decodeText(await bytesOf(file)));
  const { command, results } = report;
  if (command !== "certify" || !Array.isArray(results) || results.length === 0 || !results.every(isObject)) {
    throw new Unreadable("it is JSON, but no certificate from `lehmer certify`");
  }
  const versions = [report.schema, ...results.map((entry) => entry.certificate_version)];
  const newer = versions.find((version) => version !== undefined && version !== 1);
  if (newer === undefined) return report;
  throw new Unreadable(`it is of version ${canonical(newer).slice(0, 40)}, and this page reads version 1`);
}

/** People read the head of a report too.
 * @param {Json} report */
function checkHead(report) {
  /** @type {unknown[]} */
  const outcomes = report.results.map((/** @type {Json} */ entry) => entry.outcome);
  const [passed, failed] = ["pass", "fail"].map((word) => outcomes.filter((seen) => seen === word).length);
  const counts = { passed, failed, unchecked: outcomes.length - passed - failed };
  const outcome = failed > 0 ? "fail" : counts.unchecked > 0 ? "incomplete" : "pass";
  demand((!("counts" in report) || canonical(report.counts) === canonical(counts)) &&
    ("errors" in report || !("outcome" in report) || report.outcome === outcome),
  "its outcome or counts are not those of its results");
}

/**
 * @param {ProofFile} proof @param {Watcher} watcher @param {Json} [entry]  the certificate that names it
 * @returns {Promise<VerifiedProof>}
 */
async function verifyFile({ file, start }, watcher, entry) {
  const { p } = readHeader(start, file.size);
  demand(!entry || entry.exponent === p, `the proof is of M${p}`);
  if (file.size > LARGEST_PROOF_BYTES) {
    throw new Unchecked(`a proof of M${p} is too large for a browser: \`lehmer audit\` verifies it`);
  }
  const bytes = await bytesOf(file);
  const digest = hex(await sha256(bytes));
  demand(!entry || (isObject(entry.proof) && entry.proof.sha256 === digest),
    "the proof is not the one that the certificate names: its SHA-256 differs");
  return { name: file.name, digest, size: file.size, ...(await verifyProof(bytes, watcher)) };
}

/** @param {VerifiedProof} proof @returns {[string, string][]} */
function proofFacts(proof) {
  const means = proof.version === 1 ? "a rich one could afford" : "is far beyond anyone's means";
  const residue = proof.result === 0n ? "" : " The residue rests on honesty: someone who knows a factor " +
    "could have forged it. `lehmer audit --untrusted` recomputes it.";
  return [
    ["Rests on", `The verdict rests on a hash, SHA-256. It holds unless a forger has spent ` +
      `${forgeryCost(proof)} on this proof of format ${proof.version}, which ${means}.${residue}`],
    ["Short proof", `${proof.name}: format ${proof.version}, with ${proof.bits}-bit challenges`],
    ["Its SHA-256", proof.digest],
    ["Not checked", "The terms that the proof stores along the way. The verdict does not need them."],
  ];
}

/** @param {Json} claims @param {VerifiedProof} [proof] */
function howChecked(claims, proof) {
  if (proof) {
    return `short proof verified; format ${proof.version}, ${forgeryCost(proof)} to forge the verdict`;
  }
  if (claims.factor) return "factor confirmed";
  if (claims.residues) return `recomputed in full, by ${Object.keys(claims.residues).join(", ")}`;
  return "3 has no divisor to try";
}

/** @param {Json} claims @param {VerifiedProof} [proof] @returns {Finding} */
function passFinding(claims, proof) {
  const basis = !proof ? "arithmetic" : proof.result === 0n ? "a hash" : "honesty";
  return {
    subject: `M${claims.exponent}`,
    outcome: "pass",
    summary: `${headline(claims)}; ${howChecked(claims, proof)} (rests on ${basis})`,
    verdict: claims.verdict,
    facts: proof ? proofFacts(proof) : [["Rests on", "Arithmetic alone, done just now in this browser."]],
  };
}

/** @param {string} subject @param {unknown} error @returns {Finding} */
function errorFinding(subject, error) {
  if (error instanceof Objection) return { subject, outcome: "fail", summary: error.message };
  if (error instanceof Unchecked) return { subject, outcome: "unchecked", summary: error.message };
  if (error instanceof Unreadable) return { subject, outcome: "unreadable", summary: error.message };
  if (error instanceof DOMException) {
    return { subject, outcome: "unreadable", summary: "the browser cannot read it as a file" };
  }
  const summary = `this browser gave up (${error}). Some cannot hold numbers of over a million bits: ` +
    "try one built on Chromium, or `lehmer audit`";
  return { subject, outcome: "unchecked", summary };
}

class Examination {
  constructor() {
    this.meter = new Meter();
    /** @type {Finding[]} */
    this.findings = [];
    /** @type {ProofFile[]} */
    this.proofs = [];
    /** Those that a certificate has called for.
     * @type {Set<ProofFile>} */
    this.claimed = new Set();
  }

  /** Whatever goes wrong becomes a finding.
   * @param {string} subject @param {() => Promise<unknown>} work */
  async attempt(subject, work) {
    this.meter.begin(subject);
    await work().catch((error) => this.findings.push(errorFinding(subject, error)));
  }

  /** @param {File[]} files */
  async run(files) {
    /** @type {File[]} */
    const others = [];
    for (const file of files) {
      await this.attempt(file.name, async () => {
        const start = await bytesOf(file.slice(0, HEADER_BYTES));
        const isProof = /\.llproof$/i.test(file.name) || String.fromCharCode(...start).startsWith(MAGIC);
        const exponent = Number(littleEndian(start.subarray(16, 24)));
        if (isProof) this.proofs.push({ file, start, exponent });
        else others.push(file);
      });
    }
    for (const file of others) await this.attempt(file.name, () => this.addReport(file));
    for (const proof of this.proofs.filter((candidate) => !this.claimed.has(candidate))) {
      await this.attempt(proof.file.name, async () => {
        const verified = await verifyFile(proof, this.meter);
        const claims = await proofClaims(verified);
        this.findings.push(passFinding({ exponent: verified.p, ...claims }, verified));
      });
    }
    tellPage({ progress: this.meter.progress });
    tellPage({ findings: this.findings });
  }

  /** @param {File} file */
  async addReport(file) {
    const report = await readReport(file);
    for (const entry of report.results) {
      const p = entry.exponent;
      const named = Number.isInteger(p) && p >= 2 && p < 2 ** 32;
      await this.attempt(named ? `M${p}` : file.name, async () => {
        if (!named) throw new Unreadable("it has a result without an exponent");
        if (!("verdict" in entry || "probable_prime" in entry)) throw new Unreadable("it holds no verdict");
        const { claims, proof } = await auditCertificate(entry, () => this.verifyProofOf(entry), this.meter);
        this.findings.push(passFinding(claims, proof));
      });
    }
    checkHead(report);
  }

  /** By its name or else its header, since a download may be renamed and a header damaged. */
  verifyProofOf(/** @type {Json} */ entry) {
    const name = `M${entry.exponent}.llproof`;
    const proof = this.proofs.find(({ file }) => file.name === name) ||
      this.proofs.find(({ exponent }) => exponent === entry.exponent);
    if (!proof) throw new Unchecked(`its proof is missing: add ${name}`);
    this.claimed.add(proof);
    return verifyFile(proof, this.meter, entry);
  }
}

onmessage = (/** @type {MessageEvent<File[]>} */ { data }) => new Examination().run(data);
