import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { MODEL_PROVIDERS, OFFLINE, type ModelProvider } from "../../app/models";
import { reportOf } from "../../core/failure";
import { chosenModelId } from "./chosen-model";
import { withAddresses, type EditorCredentials } from "./credentials";
import { editorModelId } from "./editor-model";
import { askForCredentials } from "./sign-in";

interface ModelItem extends vscode.QuickPickItem {
  id?: string;
  /** Set if the item is a provider, whose model is chosen in a second step. */
  provider?: ModelProvider;
}

export async function chooseModel(store: EditorCredentials): Promise<void> {
  const picked = await pick(providerItems(), t`What should write your plans?`);
  const id = picked?.provider ? await chooseModelOf(picked.provider, store) : picked?.id;
  if (id) {
    await vscode.workspace
      .getConfiguration("planTicket")
      .update("model", id, vscode.ConfigurationTarget.Global);
  }
}

/** Asks for new credentials, and resolves to whether the provider took them. */
export function signInToProvider(provider: ModelProvider, store: EditorCredentials): Promise<boolean> {
  return askForCredentials(provider, store, async (credentials, signal) => {
    await provider.list(credentials, signal);
    return t`Connected to ${provider.title}.`;
  });
}

async function providerItems(): Promise<ModelItem[]> {
  const chats = await vscode.lm.selectChatModels();
  return [
    ...MODEL_PROVIDERS.map((provider) => ({
      provider,
      label: `$(sparkle) ${provider.title}`,
      detail: provider.detail,
    })),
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

async function chooseModelOf(provider: ModelProvider, store: EditorCredentials): Promise<string | undefined> {
  const isDefault = (id: string) => id === provider.defaultModel;
  const items = (await modelsOf(provider, store))
    ?.sort((left, right) => Number(isDefault(right.id)) - Number(isDefault(left.id)))
    .map(({ id, name }) => ({ id, label: name, description: isDefault(id) ? t`${id} · default` : id }));
  return items && (await pick(items, t`Which ${provider.title} model?`))?.id;
}

/** Asks for credentials if there are none, or if the provider refuses them. Undefined if the user gives up. */
async function modelsOf(provider: ModelProvider, store: EditorCredentials) {
  const list = async () => {
    const stored = await store.stored(provider);
    if (!stored) throw store.whyMissing(provider, "model-key");
    return provider.list(withAddresses(stored, provider), AbortSignal.timeout(60_000));
  };
  return list().catch(async (error: unknown) => {
    if (reportOf(error).kind !== "model-key") throw error;
    return (await signInToProvider(provider, store)) ? list() : undefined;
  });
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
