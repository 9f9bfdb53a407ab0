// The little of Node.js that verifier.js uses, so that the type check needs no package of types.
declare const process: { argv: string[]; exit(code: number): never };
declare module "node:crypto" {
  export const webcrypto: Crypto;
}
declare module "node:fs" {
  export function readFileSync(path: string): Uint8Array;
}
