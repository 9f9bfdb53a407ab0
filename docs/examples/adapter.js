// A candidate for `lehmer validate -- node adapter.js`. Put your own code in the first three functions, and
// take out of `ops=` what you do not serve.

/** @type {(m: bigint, s: bigint, steps: bigint) => bigint} */
const lucasLehmer = (m, s, steps) => {
  for (let i = 0n; i < steps; i++) s = (s * s + m - 2n) % m;
  return s;
};

/** @type {(m: bigint, a: bigint, b: bigint) => bigint} */
const multiply = (m, a, b) => (a * b) % m;

/** @type {(m: bigint, a: bigint, b: bigint, steps: bigint) => bigint[]} */
const frobenius = (m, a, b, steps) => {
  for (let i = 0n; i < steps; i++) [a, b] = [(a * a + 3n * b * b) % m, (2n * a * b) % m];
  return [a, b];
};

/** @type {(words: string[]) => string} */
const reply = ([request, exponent, ...words]) => {
  if (request === "hello") return "ok ops=isprime,ll,mul,frobenius name=javascript-example";
  const p = BigInt(exponent);
  const m = (1n << p) - 1n;
  if (request === "isprime") return String(p === 2n || lucasLehmer(m, 4n, p - 2n) === 0n);
  const a = BigInt("0x" + words[0]);
  if (request === "ll") return lucasLehmer(m, a, BigInt(words[1])).toString(16);
  const b = BigInt("0x" + words[1]);
  if (request === "mul") return multiply(m, a, b).toString(16);
  return frobenius(m, a, b, BigInt(words[2])).map((part) => part.toString(16)).join(" ");
};

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => process.stdout.write(reply(line.split(" ")) + "\n"));
