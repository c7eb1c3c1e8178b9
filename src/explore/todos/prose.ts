// Tells a marker from the same word in a sentence. "Todo" is the hard one: it is Spanish and Portuguese for
// "all", and what a to-do app is about.

/** A marker's word, with the text around it in its comment. */
export interface Occurrence {
  word: string;
  /** The words before it on its line. */
  before: string;
  /** What stands in brackets after it. */
  tag: string | undefined;
  after: string;
  /** Whether the comment's previous line stops in the middle of a sentence. */
  continuesSentence: boolean;
}

const firstWordOf = (words: string) =>
  new RegExp(String.raw`^\s*(${words.trim().replace(/\s+/g, "|")})(?![\p{L}\p{N}])`, "iu");

/** How a note about work left to do commonly starts. The last are Spanish and Portuguese infinitives. */
const TASK = firstWordOf(`
  add allow avoid cache change check clean cleanup consider convert delete deprecate document drop enable ensure
  extract figure find finish fix get handle implement improve investigate make maybe merge migrate move needs?
  optimi[sz]e refactor remove rename replace review revisit rewrite should simplify split support switch test
  this update use validate verify we why write
  (?!lugar|cualquier|qualquer|poder|similar|calendar|toolbar|sidebar)\\p{L}{3,}[ai]r hacer fazer poner mover remover resolver`);
const TO_DO_NOUN = firstWordOf(`
  items? lists? apps? application entry entries entity model component object type service store state reducer
  routes? api form ids? title text is was has`);
const IBERIAN_OPENING = firstWordOf(
  "el lo los la un una este ese esto eso aquel o os um uma esse isso mundo bien bem listo pronto correcto certo",
);
const IBERIAN =
  /[áéíóúñãõçê¿¡]|\b(el|los|las|del|que|de|se|es|en|por|para|con|una?|debe|tiene|uma?|com|em|deve|tem)\b/i;
const DETERMINER = /\b(an?|the|each|every|this|that|one|new|single|per|of|no|any|its|your|my)\s+$/i;
const IN_CODE = /(?<![a-z])todos?(?![a-z!(])|Todos?(?![a-z])/;

/** Whether the code, or its path, has things called "todo" in it. */
export function dealsWithTodos(code: string): boolean {
  return IN_CODE.test(code);
}

/** `isAboutTodos` is asked only in doubtful cases. */
export function isMarker(occurrence: Occurrence, isAboutTodos: () => boolean): boolean {
  const { word, before, after } = occurrence;
  const isCapitals = word === word.toUpperCase();
  // `todo-list` and `hack/` name something, and `XXX-XXXX` shows a format.
  if (isCapitals ? /^[-.: ]XX+\b/.test(after) && word === "XXX" : /^[/-]\S/.test(after)) return false;
  // In the middle of a sentence, "a hack" is just a word, unless it is set off like a marker.
  if (!isCapitals && before !== "" && before !== "@" && !after.startsWith(":")) return false;
  if (word.toUpperCase() !== "TODO" || before === "@") return true;
  return isCapitals ? isCapitalTodo(occurrence, isAboutTodos) : isSmallTodo(occurrence, isAboutTodos);
}

function isCapitalTodo({ before, tag, after }: Occurrence, isAboutTodos: () => boolean): boolean {
  if (tag !== undefined || /^\s*:/.test(after)) return true;
  const isInSentence = /\p{L}\s+$/u.test(before);
  const isShouted = after === after.toUpperCase();
  if (DETERMINER.test(before) || ((isInSentence || isShouted) && IBERIAN_OPENING.test(after))) return false;
  if (isInSentence && IBERIAN.test(before) && !TASK.test(after)) return false;
  return !((isInSentence || TO_DO_NOUN.test(after)) && isAboutTodos());
}

function isSmallTodo(
  { word, before, tag, after, continuesSentence }: Occurrence,
  isAboutTodos: () => boolean,
): boolean {
  if (before !== "") return !/[\p{L}\p{N}]\s*$/u.test(before) && !isAboutTodos();
  if (/^\s*:/.test(after) || /[-#]\d/.test(tag ?? "")) return true;
  if (TASK.test(after.replace(/^\s*[-–—]/, ""))) return true;
  if (isAboutTodos() || continuesSentence) return false;
  if (tag !== undefined || /^\s*([-–—!]|$)/.test(after)) return true;
  // With a capital, it more likely opens a sentence.
  const isWord = word === "Todo" && /^[\s,]*\p{Script=Latin}/u.test(after);
  return !isWord && ![TO_DO_NOUN, IBERIAN_OPENING, IBERIAN, /^\s*=/].some((sign) => sign.test(after));
}
