// INI files as Python's configparser reads them. npm's parsers do not support its multi-line values.

/** What stands under `[name]`, without comment lines. */
export function iniSection(text: string | undefined, name: string): string | undefined {
  const section = text?.split(/^(?=\[)/m).find((part) => part.startsWith(`[${name}]`));
  return section?.replace(/^.*\n?/, "").replace(/^[ \t]*[#;].*\n?/gm, "");
}

export function iniValue(text: string | undefined, section: string, key: string): string | undefined {
  const settings = (iniSection(text, section) ?? "").matchAll(/^([\w.-]+)[ \t]*=(.*(?:\n+[ \t].*)*)/gm);
  return [...settings].find(([, name]) => name === key)?.[2]?.trim();
}
