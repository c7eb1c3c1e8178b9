import { cargo } from "./cargo";
import { cmake } from "./cmake";
import { dartTests } from "./dart";
import { dotnet } from "./dotnet";
import { goTest } from "./go";
import { gradle } from "./gradle";
import { make } from "./make";
import { maven } from "./maven";
import { mix } from "./mix";
import { nodeScripts } from "./node";
import { phpTests } from "./php";
import { pythonTests } from "./python";
import { rubyTests } from "./ruby";
import type { TestRunner } from "./runner";
import { sbt } from "./sbt";
import { swiftTest } from "./swift";

/** For a file of no language, such as a template, the earlier one wins within a folder. */
export const TEST_RUNNERS: readonly TestRunner[] = [
  goTest,
  cargo,
  maven,
  gradle,
  sbt,
  dotnet,
  rubyTests,
  phpTests,
  swiftTest,
  mix,
  dartTests,
  nodeScripts,
  pythonTests,
  cmake,
  make,
];
