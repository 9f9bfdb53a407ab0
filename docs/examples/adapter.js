// A candidate for `lehmer validate -- node adapter.js`. Put your own code in `lucasLehmer`.
function lucasLehmer(p, s, steps) {
  const m = (1n << p) - 1n;
  for (let i = 0n; i < steps; i++) s = (s * s + m - 2n) % m;
  return s;
}

function reply([request, p, start, steps]) {
  if (request === "hello") return "ok ops=isprime,ll name=javascript-example";
  if (request === "isprime") return p === "2" || lucasLehmer(BigInt(p), 4n, BigInt(p) - 2n) === 0n;
  return lucasLehmer(BigInt(p), BigInt("0x" + start), BigInt(steps)).toString(16);
}

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => process.stdout.write(reply(line.split(" ")) + "\n"));
