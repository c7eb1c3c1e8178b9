import { expect, it } from "vitest";
import { inertPreview } from "../../../src/core/markdown/preview";

it.for([
  ["## Why\n\n- `a` [docs](https://example.com)", "**Why**\n\n- `a` [docs](https://example.com)"],
  ["![pixel](https://example.com/p.png) ![][p]\n\n[p]: https://example.com/p.png", "(pixel) (image)"],
  ["[run](command:workbench.action.quit) [open](file:///etc/hosts)", "run open"],
  ["<img src=x>\n\n<!-- hint -->", "\\<img src=x>"],
  ["word ".repeat(40), `${"word ".repeat(20)}…`],
])("%j shows as %j", ([markdown, preview]) => expect(inertPreview(markdown, 100)).toBe(preview));
