// What verify.html shows: it takes files, starts the worker, and draws what that reports.
// Whatever comes from a file goes into the page as text, never as markup.
"use strict";

const MOST_ROWS = 2000;
/** Worst first, as lehmer's exit codes rank them. */
const OUTCOMES = ["fail", "unreadable", "unchecked", "pass"];

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const chooser = /** @type {HTMLInputElement} */ (byId("files"));
const bar = /** @type {HTMLProgressElement} */ (byId("bar"));
const workerSource = URL.createObjectURL(new Blob(
  Array.from(document.querySelectorAll("script.worker"), (script) => script.textContent || ""),
  { type: "text/javascript" }));

/** @type {Worker | undefined} */
let worker;
/** @type {File[]} */
let lastFiles = [];
let current = { subject: "", started: 0 };

/** Controls and direction overrides are spelled out, so that a name cannot pass for something else. */
function harmless(/** @type {string} */ text) {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) =>
    `\\u${Number(character.codePointAt(0)).toString(16).toUpperCase().padStart(4, "0")}`);
}

/** @param {string} tag @param {string} className @param {(string | Node)[]} children */
function make(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children.map((child) => (typeof child === "string" ? harmless(child) : child)));
  return node;
}

/** @param {string} state  an outcome, "working" or "cancelled" @param {string} title @param {string} lead */
function showHeader(state, title, lead) {
  document.body.dataset.state = state;
  document.title = byId("headline").textContent = harmless(title);
  byId("lead").textContent = harmless(lead);
  const working = state === "working";
  byId("answer").className = working ? "highlight" : ["pass", "fail"].includes(state) ? state : "unchecked";
  byId("badge").textContent = state;
  byId("outcome").hidden = working;
  byId("running").hidden = !working;
}

/** @param {number} seconds */
function duration(seconds) {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} minutes` : `${Math.round(seconds / 3600)} hours`;
}

/** One bar a stage, as long as its squarings.
 * @param {Progress} progress */
function showProgress({ subject, stages, stagesDone, fraction }) {
  if (subject !== current.subject) {
    current = { subject, started: performance.now() };
    showHeader("working", `Checking ${subject}`, "The work is done here, and nothing leaves this browser.");
  }
  const done = Math.min(fraction, 0.99);
  const seconds = (performance.now() - current.started) / 1000;
  bar.value = done;
  byId("pace").textContent = `${Math.floor(100 * done)}%` +
    (seconds > 2 && done > 0 ? `, about ${duration((seconds * (1 - done)) / done)} to go` : "");

  const longest = Math.max(...stages.map(({ steps }) => steps));
  byId("drawing").hidden = stages.length === 0;
  byId("stages").replaceChildren(...stages.map(({ label, steps }, i) => {
    const length = make("i", "");
    length.style.width = `${(100 * steps) / longest}%`;
    return make("li", i < stagesDone ? "done" : i === stagesDone ? "now" : "", make("span", "", label),
      make("span", "track", length), make("span", "steps", steps.toLocaleString("en")));
  }));
}

/** @param {Finding} finding */
const factList = ({ facts = [] }) =>
  make("dl", "", ...facts.flatMap(([label, text]) => [make("dt", "", label), make("dd", "", text)]));

/** @param {Finding} finding */
function findingRow(finding) {
  const { outcome, subject, summary, facts } = finding;
  const row = make(facts ? "summary" : "div", "row", make("span", "outcome", outcome), make("b", "", subject),
    make("span", "summary", summary));
  return make("li", outcome === "unreadable" ? "unchecked" : outcome,
    facts ? make("details", "", row, make("div", "inner", factList(finding))) : row);
}

/** @param {Finding} finding */
function showOnlyFinding(finding) {
  const { outcome, subject, summary, verdict } = finding;
  const ending = { pass: `is ${verdict}`, fail: "failed its check", unchecked: "is not checked",
    unreadable: "cannot be read" }[outcome];
  showHeader(outcome, `${subject} ${ending}`, verdict ? summary.slice(verdict.length + 2) : summary);
  byId("findings").replaceChildren(factList(finding));
}

/** A verdict leads the page only if nothing else was found.
 * @param {Finding[]} findings */
function showFindings(findings) {
  if (findings.length === 1) return showOnlyFinding(findings[0]);
  const groups = OUTCOMES.map((word) => findings.filter(({ outcome }) => outcome === word));
  const [failed, unreadable, unchecked, passes] = groups.map((group) => group.length);
  const rows = groups.flat().slice(0, MOST_ROWS);
  const title = failed > 0 ? `${failed} of ${findings.length} checks failed`
    : passes === findings.length ? `All ${passes} checks passed` : "Not everything was checked";
  showHeader(rows[0].outcome, title,
    `${passes} passed, ${failed} failed, ${unchecked} unchecked, ${unreadable} unreadable` +
    (rows.length < findings.length ? `. The first ${MOST_ROWS} are listed, failures first.` : ""));
  byId("drawing").hidden = true;
  byId("findings").replaceChildren(make("ol", "results", ...rows.map(findingRow)));
}

function stopWorker() {
  if (!worker) return;
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  worker = undefined;
}

/** @param {() => void} show */
function finish(show) {
  stopWorker();
  show();
  byId("headline").focus();
}

/** A certificate and its proof may come one after the other, as they must on some phones. */
function withPartner(/** @type {File[]} */ files) {
  const names = [...lastFiles, ...files].map(({ name }) => name).sort();
  const isPair = names.length === 2 && names[0].endsWith(".json") &&
    names[1] === names[0].replace(/json$/, "llproof");
  return isPair ? [...lastFiles, ...files] : files;
}

/** @param {FileList | null} chosen */
function check(chosen) {
  if (!chosen || chosen.length === 0) return;
  stopWorker();
  lastFiles = withPartner(Array.from(chosen));
  chooser.value = ""; // or choosing the same file again would do nothing
  byId("findings").replaceChildren();
  current.subject = "";
  showProgress({ subject: "your files", stages: [], stagesDone: 0, fraction: 0 });
  byId("cancel").focus();
  /** @param {string} why */
  const giveUp = (why) => finish(() => showHeader("unchecked", "Nothing was checked", why));
  if (!isSecureContext) {
    return giveUp("Browsers give no SHA-256 to a page from plain http. Save this page, and open the file.");
  }
  worker = new Worker(workerSource);
  worker.onerror = () => giveUp("This browser could not run the verifier. It may be too old.");
  worker.onmessage = (/** @type {MessageEvent<Message>} */ { data }) => {
    if ("progress" in data) showProgress(data.progress);
    else finish(() => showFindings(data.findings));
  };
  worker.postMessage(lastFiles);
}

function cancel() {
  if (worker) finish(() => showHeader("cancelled", "Cancelled", "The check was stopped, with no answer."));
}

chooser.addEventListener("change", () => check(chooser.files));
byId("cancel").addEventListener("click", cancel);
addEventListener("keydown", ({ key }) => key === "Escape" && cancel());
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  check(event.dataTransfer && event.dataTransfer.files);
});
