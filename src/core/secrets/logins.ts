// Credentials that are known by where they stand: in an address, a header, a command or a Kubernetes Secret.

import { MASK } from "./mask";
import { isPlaceholder, looksRandom } from "./values";

interface Place {
  /** Its first group is what leads up to the secret, and its second the secret. */
  pattern: RegExp;
  isSecret: (value: string) => boolean;
}

const isFilledIn = (value: string) => !isPlaceholder(value);

const PLACES: Place[] = [
  // `postgres://app:PASSWORD@db`, but not a port before a path or a query.
  {
    pattern: /(:\/\/[\w.%+@-]{0,64}:)(?!\d+[/?#])([^\s/"'`]{3,2000}|[\w+/=]{8,200})(?=@)/g,
    isSecret: isFilledIn,
  },
  // `https://TOKEN@host`
  { pattern: /(:\/\/)([\w-]{16,2000})(?=(?::\[masked\])?@)/g, isSecret: looksRandom },
  // Go's MySQL driver: `app:PASSWORD@tcp(db)`
  { pattern: /(:)([^\s:"'`]{4,128})(?=@(?:tcp|unix)\()/g, isSecret: isFilledIn },
  {
    pattern: /(\bcurl [^\n]{0,200}?(?:-u|--user)[ =]["']?[\w.@-]{1,64}:)([^\s"']{4,})/g,
    isSecret: isFilledIn,
  },
  { pattern: /(\bmysql(?:dump|admin)? [^\n]{0,200}?(?<= )-p["']?)([^\s"']{4,})/g, isSecret: isFilledIn },
  // A chat service's webhook
  { pattern: /(\/api\/webhooks\/\d+\/)([\w-]{20,})/g, isSecret: looksRandom },
  // "Password: …" in a Korean ticket
  {
    pattern: /((?:비밀번호|암호) ?[:=] ?`?)([!-_a-~]{6,})/g,
    isSecret: (value) => /\d/.test(value) && isFilledIn(value),
  },
  {
    pattern: /(\bjwt\.(?:sign|verify|encode|decode)\((?:\w+|\{[^\n]{0,200}?\}), ["'])([^\s"']{6,})/g,
    isSecret: isFilledIn,
  },
  { pattern: /(IDENTIFIED (?:WITH \w+ )?BY ')([^\s']{4,})/g, isSecret: isFilledIn },
  { pattern: /(\b(?:[Bb]earer|BEARER) {1,9})([\w.~+/=|:-]{8,})/g, isSecret: isToken },
  { pattern: /(uthorization["']?[:=, ]{1,9}["'`]?[A-Za-z-]{3,20} )([\w.~+/=|:-]{8,})/g, isSecret: isToken },
  { pattern: /(\b[Bb]asic )([A-Za-z\d+/]{8,}={0,2})/g, isSecret: isEncodedLogin },
];

const KUBERNETES_SECRET = /^kind: ["']?Secret\b/m;
const KUBERNETES_DATA = /^(?:data|stringData):\r?(?:\n[ \t].*\r?)+/gm;
const KUBERNETES_VALUE = /^([ \t]+[\w.-]+: +["']?)([^\s"'|>][^\r\n"']*)/gm;

export function maskLogins(text: string): string {
  const masked = PLACES.reduce(maskPlace, text);
  if (!KUBERNETES_SECRET.test(masked)) return masked;
  const maskData = (data: string) => maskPlace(data, { pattern: KUBERNETES_VALUE, isSecret: isFilledIn });
  return masked
    .split(/^(?=---)/m)
    .map((manifest) =>
      KUBERNETES_SECRET.test(manifest) ? manifest.replace(KUBERNETES_DATA, maskData) : manifest,
    )
    .join("");
}

function maskPlace(text: string, { pattern, isSecret }: Place): string {
  return text.replace(pattern, (whole, lead: string, value: string) =>
    isSecret(value) ? lead + MASK : whole,
  );
}

/** As opposed to the next word of a sentence, as in "Bearer authentication". */
function isToken(value: string): boolean {
  return !isPlaceholder(value) && (/\d|[a-z]{20}/i.test(value) || value.length >= 24 || looksRandom(value));
}

function isEncodedLogin(value: string): boolean {
  try {
    return /^[!-9;-~]*:[ -~]*$/.test(atob(value));
  } catch {
    return false;
  }
}
