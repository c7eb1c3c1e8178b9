// Measures the ranking on real issues: `npm run localisation -- --mirror DIR CASES.jsonl…`
import { runBenchmark } from "./lib/bundled-benchmark.mjs";

await runBenchmark("localisation");
