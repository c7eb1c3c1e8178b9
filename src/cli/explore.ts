import { buffer } from "node:stream/consumers";
import { decodeLoosely } from "../core/encoding";
import { Failure } from "../core/failure";
import { resolveLanguage } from "../core/language";
import { phrasesFor } from "../core/phrases";
import { diskSource } from "../explore/disk-source";
import { rankFiles } from "../explore/ranking/rank-files";
import { doubtsAbout, matchesWell } from "../explore/ranking/ranked-file";
import { plainReasons } from "../explore/ranking/reasons";
import { Repository } from "../explore/repository";
import type { Context } from "./context";
import { print, printJson, table, warn } from "./output";
import { systemLocale } from "./terminal";

const MAX_TOP = 100;

export async function explore(context: Context, top: number): Promise<number> {
  const { root, home, options, settings, call } = context;
  const text = process.stdin.isTTY ? "" : decodeLoosely(await buffer(process.stdin)).trim();
  if (!text) {
    throw new Failure(
      "usage",
      'Give the ticket\'s text on standard input, title first: echo "Late fee is wrong" | plan-ticket explore',
    );
  }
  if (text.includes("\ufffd")) {
    warn("The text is in no encoding that we know, so some of its words could not be read.");
  }
  const [title = "", ...lines] = text.split(/\r\n?|\n/);
  const body = lines.join("\n");

  const source = diskSource(root, { home, isReadOnly: options.dryRun });
  const opening = Repository.open(source, call.signal);
  source.index.prepare(call.signal);
  const phrases = phrasesFor(
    resolveLanguage({ setting: settings.language, locale: systemLocale(), title, description: body }),
  );
  const repository = await opening;
  const ranking = await rankFiles(repository, { title, body }, { limit: Math.min(top, MAX_TOP) });
  const files = ranking.map((file) => ({
    path: file.path,
    score: Number(file.score.toFixed(3)),
    reasons: plainReasons(file, phrases),
    definitions: file.definitions,
  }));
  const warnings = [...repository.warnings, ...doubtsAbout(ranking)];
  for (const warning of warnings) warn(warning);
  if (options.json) printJson({ files, matchesWell: matchesWell(ranking), warnings });
  else if (files.length > 0) {
    print(table(files.map(({ path, score, reasons }) => [score.toFixed(2), path, reasons.join("; ")])));
  }
  return 0;
}
