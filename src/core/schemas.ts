// Fields that many results have.

import { t } from "@vscode/l10n";
import * as z from "zod";

export const text = z.string().trim().min(1);
export const line = text.regex(/^[^\r\n]*$/, t`Must be one line.`);
export const title = line.max(120).describe("Plain text, as this team would title it, in about ten words.");
