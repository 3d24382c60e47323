// Runs the module that the argument names. Deep input must get an error, and no trap.
const assert = require("node:assert");
const compiled = new WebAssembly.Module(require("node:fs").readFileSync(process.argv[2]));
const wasm = new WebAssembly.Instance(compiled).exports;

const MILLION = 1_000_000;

// The greatest number for which `holds` is true.
function greatest(holds) {
    let [low, high] = [0, 100_000];
    while (high - low > 1) {
        const middle = (low + high) >> 1;
        [low, high] = holds(middle) ? [middle, high] : [low, middle];
    }
    return low;
}

const depths = Array.from({ length: wasm.shapes() }, (_, shape) => {
    assert(!wasm.parses(shape, MILLION), `shape ${shape} meets no limit`);
    return greatest((depth) => wasm.parses(shape, depth));
});
console.log(`the deepest of each shape: ${depths.join(" ")}`);
assert(depths[0] >= 256 && Math.min(...depths) >= 20, "ordinary nesting is refused");

const height = greatest((height) => wasm.drops_at(0, height));
assert(height >= 999 && greatest((depth) => wasm.drops_at(depth, height)) >= 100, "a tall tree is refused");

const higher = depths[0] + 100;
assert(!wasm.parses(0, higher) && wasm.parses_with_limit(384 << 10, higher), "`stack_limit` does not raise the limit");
