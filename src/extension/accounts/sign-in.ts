import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { messageOf } from "../../core/failure";
import { requiredCredentials, type Credential, type Credentials, type Service } from "../../core/service";
import { escapeLinks, notify } from "../notify";
import { withAddresses, type EditorCredentials } from "./credentials";

/** Resolves to a sentence that says what the credentials give access to, or rejects if they do not work. */
type CredentialCheck = (credentials: Credentials, signal: AbortSignal) => Promise<string>;

/** Asks for each credential, and stores them only once the service has accepted them. False if the user gives up. */
export async function askForCredentials(
  service: Service,
  store: EditorCredentials,
  verify: CredentialCheck,
): Promise<boolean> {
  const fields = requiredCredentials(service);
  const earlier = await store.stored(service);
  const typed: Credentials = {};
  for (const [index, [name, credential]] of fields.entries()) {
    const isLast = index === fields.length - 1;
    const title =
      fields.length > 1
        ? t`Connect ${service.title} (${index + 1}/${fields.length})`
        : t`Connect ${service.title}`;
    const value = credential.isSecret ? undefined : earlier?.[name];
    const isAccepted = await askFor(credential, { title, value }, async (text, signal) => {
      credential.validate?.(text);
      typed[name] = text;
      if (!isLast) return;
      const summary = await verify(withAddresses(typed, service), signal);
      await store.store(service, typed);
      vscode.window.setStatusBarMessage(summary, 8000);
    });
    if (!isAccepted) return false;
  }
  return true;
}

export async function signOut(
  service: Service,
  store: EditorCredentials,
  cleanUp?: () => unknown,
): Promise<void> {
  await store.forget(service);
  await cleanUp?.();
  notify(service.messages?.signedOut ?? t`Signed out of ${service.title}. The token is erased.`);
}

/** The box stays open, with the reason, for as long as `accept` rejects. */
function askFor(
  { prompt, placeholder, isSecret = false }: Credential,
  { title, value = "" }: { title: string; value?: string },
  accept: (text: string, signal: AbortSignal) => Promise<void>,
): Promise<boolean> {
  const box = Object.assign(vscode.window.createInputBox(), {
    title,
    value,
    prompt,
    placeholder,
    password: isSecret,
    ignoreFocusOut: true,
  });
  const closing = new AbortController();
  return new Promise((resolve) => {
    let isAccepted = false;
    box.onDidChangeValue(() => (box.validationMessage = undefined));
    box.onDidAccept(async () => {
      if (!box.value.trim() || box.busy) return;
      box.busy = true;
      try {
        await accept(box.value.trim(), closing.signal);
        isAccepted = true;
        box.hide();
      } catch (error) {
        Object.assign(box, { busy: false, validationMessage: escapeLinks(messageOf(error)) });
      }
    });
    box.onDidHide(() => {
      closing.abort();
      box.dispose();
      resolve(isAccepted);
    });
    box.show();
  });
}
