// The toolkit is archived upstream. Only this module imports it, so that it can be swapped in one place.
import { VSCodeButton, VSCodeProgressRing } from "@vscode/webview-ui-toolkit/react";
import type { KeyboardEvent, ReactNode } from "react";

// The toolkit applies the editor's theme on the `load` event, which has fired by the time this code arrives.
window.dispatchEvent(new Event("load"));

interface ButtonProps {
  children: ReactNode;
  onClick: () => void;
  icon?: string;
  primary?: boolean;
  disabled?: boolean;
}

export function Button({ children, onClick, icon, primary, disabled = false }: ButtonProps) {
  return (
    <VSCodeButton
      appearance={primary ? "primary" : "secondary"}
      disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      {icon && <span slot="start" className={`codicon codicon-${icon}`} aria-hidden />}
      {children}
    </VSCodeButton>
  );
}

interface IconButtonProps {
  icon: string;
  label: string;
  onClick: () => void;
  pressed?: boolean;
  disabled?: boolean;
}

export function IconButton({ icon, label, onClick, pressed, disabled }: IconButtonProps) {
  return (
    <button
      type="button"
      className="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function LinkButton({
  children,
  onClick,
  disabled,
}: Pick<ButtonProps, "children" | "onClick" | "disabled">) {
  return (
    <button type="button" className="link" disabled={disabled} onClick={onClick}>
      {children}
    </button>
  );
}

export function Icon({ name }: { name: string }) {
  return <span className={`codicon codicon-${name}`} aria-hidden />;
}

export function Spinner() {
  return <VSCodeProgressRing className="spinner" aria-hidden />;
}

/** Ignores an Enter that ends IME composition, as in Korean. Some IMEs signal that only by key code 229. */
export function isSubmitKey({ key, shiftKey, nativeEvent }: KeyboardEvent): boolean {
  const { isComposing, keyCode } = nativeEvent as { isComposing: boolean; keyCode: number };
  return key === "Enter" && !shiftKey && !isComposing && keyCode !== 229;
}
