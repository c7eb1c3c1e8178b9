export const DETAILS = ["brief", "standard", "full"] as const;

export type DocOptions = { detail?: (typeof DETAILS)[number]; phased?: boolean };
