import { phrasesFor } from "../../src/core/phrases";
import { diskSource } from "../../src/explore/disk-source";
import { rankFiles } from "../../src/explore/ranking/rank-files";
import { describeReason } from "../../src/explore/ranking/reasons";
import { Repository } from "../../src/explore/repository";
import { call } from "./services.mjs";

export async function ranked(project, title, body = "", options = {}) {
  return rankFiles(await Repository.open(diskSource(project.root), call.signal), { title, body }, options);
}

export const first = async (...parameters) => (await ranked(...parameters))[0];
export const pathsOf = (files) => files.map(({ path }) => path);
export const reasonsOf = ({ reasons }) => reasons.map((reason) => describeReason(reason, phrasesFor("en")));
