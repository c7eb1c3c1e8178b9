// Credentials that are known by where they stand: in an address, a header, a command or a call.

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
  // Oracle's driver: `jdbc:oracle:thin:app/PASSWORD@db`
  { pattern: /(:thin:\w{1,64}\/)([^\s@"']{4,128})(?=@)/g, isSecret: isFilledIn },
  {
    pattern: /(\bcurl [^\n]{0,200}?(?:-u|--user)[ =]["']?[\w.@-]{1,64}:)([^\s"']{4,})/g,
    isSecret: isFilledIn,
  },
  { pattern: /(\bmysql(?:dump|admin)? [^\n]{0,200}?(?<= )-p["']?)([^\s"']{4,})/g, isSecret: isFilledIn },
  {
    pattern:
      /((?:sshpass -p|docker login [^\n]{0,200}?(?<= )-p|redis-cli [^\n]{0,200}?(?<= )-a) ["']?)([^\s"']{4,})/g,
    isSecret: isFilledIn,
  },
  // A session's cookie, as in a request copied from the browser
  { pattern: /((?:sess(?:ion)?(?:_?id)?|[._]sid)=)([\w%.:+/=-]{16,})/gi, isSecret: looksRandom },
  // A chat service's webhook or bot
  { pattern: /(\/api\/webhooks\/\d+\/|\/bot\d+:)([\w-]{20,})/g, isSecret: looksRandom },
  // "Password: …" in a Korean ticket
  {
    pattern: /((?:비밀번호|암호) ?[:=] ?`?)([!-_a-~]{6,})/g,
    isSecret: (value) => /\d/.test(value) && isFilledIn(value),
  },
  {
    pattern: /(\bjwt\.(?:sign|verify|encode|decode)\((?:\w+|\{[^\n]{0,200}?\}), ["'])([^\s"']{6,})/g,
    isSecret: isFilledIn,
  },
  { pattern: /((?:createHmac\(["']\w+["'], |cookieParser\()["'])([^\s"']{6,})/g, isSecret: isFilledIn },
  // The last argument of a login, as in `auth=("mia", "PASSWORD")`
  {
    pattern:
      /((?:auth ?= ?|BasicAuth|NetworkCredential|\.login|getConnection)\((?:[^,()\n]{1,200}, ?){1,2}["'])([^\s"']{6,})(?=["']\))/g,
    isSecret: isFilledIn,
  },
  // WordPress's keys, which may have any character
  { pattern: /((?:AUTH|LOGGED_IN|NONCE)_(?:KEY|SALT)',\s{0,20}')([^'\n]{32,})/g, isSecret: () => true },
  { pattern: /(IDENTIFIED (?:WITH \w+ )?BY ')([^\s']{4,})/g, isSecret: isFilledIn },
  { pattern: /(\b(?:[Bb]earer|BEARER) {1,9}(?:["'] ?\+ ?["'])?)([\w.~+/=|:-]{8,})/g, isSecret: isToken },
  { pattern: /(uthorization["']?[:=, ]{1,9}["'`]?[A-Za-z-]{3,20} )([\w.~+/=|:-]{8,})/g, isSecret: isToken },
  { pattern: /(\b[Bb]asic )([A-Za-z\d+/]{8,}={0,2})/g, isSecret: isEncodedLogin },
];

export function maskLogins(text: string): string {
  return PLACES.reduce(maskPlace, text);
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
