import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { Failure } from "../../core/failure";
import { DEFAULT_CLAUDE_MODEL, OFFLINE, type Model } from "../../models/model";
import { editorModel, editorModelId, isEditorModel } from "./editor-model";
import { claudeAccess, type Keys } from "./credentials";

interface ModelItem extends vscode.QuickPickItem {
  id?: string;
}

const CLAUDE = "claude";

/** From the user's own settings only: a repository must not be able to choose where code is sent. */
export function chosenModelId(): string {
  return vscode.workspace.getConfiguration("planTicket").inspect<string>("model")?.globalValue || OFFLINE;
}

/** Undefined when working offline. */
export async function chosenModel(keys: Keys): Promise<Model | undefined> {
  const id = chosenModelId();
  if (id === OFFLINE) return undefined;
  if (isEditorModel(id)) return editorModel(id);
  const key = await keys.get("anthropic");
  if (!key) throw new Failure("model-key", t`${id} needs an Anthropic API key.`);
  const { claudeModel } = await import("../../models/claude/model");
  return claudeModel(id, claudeAccess(key));
}

export async function chooseModel(keys: Keys): Promise<void> {
  let id = (await pick(providerItems(), t`What should write your plans?`))?.id;
  if (id === CLAUDE) id = await chooseClaudeModel(keys);
  if (id) {
    await vscode.workspace
      .getConfiguration("planTicket")
      .update("model", id, vscode.ConfigurationTarget.Global);
  }
}

async function providerItems(): Promise<ModelItem[]> {
  const chats = await vscode.lm.selectChatModels();
  return [
    {
      id: CLAUDE,
      label: "$(sparkle) Claude",
      detail: t`With your Anthropic API key. The ticket and the code found for it are sent to Anthropic.`,
    },
    {
      id: OFFLINE,
      label: `$(circle-slash) ${t`No model`}`,
      detail: t`A draft from a search of the code. Nothing leaves this machine.`,
    },
    ...(chats.length > 0
      ? [{ label: t`Offered by the editor`, kind: vscode.QuickPickItemKind.Separator }]
      : []),
    ...chats.map((chat) => ({ id: editorModelId(chat), label: chat.name, description: chat.vendor })),
  ];
}

async function chooseClaudeModel(keys: Keys): Promise<string | undefined> {
  const { listClaudeModels } = await import("../../models/claude/model");
  const list = async (key: string | undefined) =>
    key ? listClaudeModels(claudeAccess(key), AbortSignal.timeout(60_000)) : undefined;
  const models = await list((await keys.get("anthropic")) ?? (await keys.enter("anthropic"))).catch(
    async (error: unknown) => {
      if (error instanceof Failure && error.kind === "model-key") return list(await keys.enter("anthropic"));
      throw error;
    },
  );
  if (!models) return undefined;
  const items = models
    .sort(
      (left, right) => Number(right.id === DEFAULT_CLAUDE_MODEL) - Number(left.id === DEFAULT_CLAUDE_MODEL),
    )
    .map(({ id, name }) => ({
      id,
      label: name,
      description: id === DEFAULT_CLAUDE_MODEL ? t`${id} · default` : id,
    }));
  return (await pick(items, t`Which Claude model?`))?.id;
}

async function pick(
  items: ModelItem[] | Promise<ModelItem[]>,
  placeHolder: string,
): Promise<ModelItem | undefined> {
  return vscode.window.showQuickPick(items, {
    title: t`Choose a model (now ${chosenModelId()})`,
    placeHolder,
    ignoreFocusOut: true,
  });
}
