// usage: node run.mjs MODULE.wasm
import assert from "node:assert";
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
assert(instance.exports.det_is_factorial(100));
console.log("wasm32: the determinant is right");
