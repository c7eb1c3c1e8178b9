// Measures the checks on plans derived from real commits: `npm run bench:checks -- --mirror DIR`
import { runBenchmark } from "./lib/bundled-benchmark.mjs";

await runBenchmark("checks");
