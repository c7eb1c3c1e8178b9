// The headings of issue templates. A pattern spans the whole heading, since "Environment variables" or
// "Version history" may well be what a ticket is about.

/** What a section is for, where that bears on whether its text can be a requirement. */
export type Topic = "criteria" | "expected" | "circumstances" | "alternatives" | "form" | "checklist";

const whole = (...patterns: RegExp[]) =>
  new RegExp(`^\\P{L}*(?:${patterns.map(({ source }) => source).join("|")})(?: ?\\(.*\\))?\\P{L}*$`, "iu");

const TOPICS: [Topic, RegExp][] = [
  [
    "circumstances",
    whole(
      /((steps|how) )?to (reproduce|replicate)( the \w+| it| this)?|(minimal )?repro(duction)?( steps| link| url)?/,
      /((your|my|test) )?(environment|system|platform)( info(rmation)?| details)?|(relevant )?(logs?|log output)/,
      /([\w.]+ ){0,2}versions?|(affected )?(os|operating system|browsers?)|screenshots?|what did you do/,
      /(desktop|smartphone) \(.*\)|(which|what) .{0,40} are you (using|running|on)/,
      /재현 ?(방법|절차|단계|순서|경로|과정)?|((실행|사용|테스트|개발|발생) ?)?환경( ?정보)?|(\S+ )?버전( ?정보)?|스크린샷|로그/,
    ),
  ],
  [
    "alternatives",
    whole(
      /(describe )?(any )?alternatives?( solutions?| approaches)?( (you('ve| have) )?considered)?/,
      /(고려한 |고려해 ?본 |다른 )?대안/,
    ),
  ],
  [
    "form",
    whole(
      /participation|contribut(ion|ing)|code of conduct|terms|prerequisites?|validations?|acknowledge?ments?/,
      /(first|initial|self|preliminary|pre-?flight|pre-?submission) ?check(s|list)?|confirmations?|before (you )?(submit|open|post|fil|report|creat|ask|start|begin|continu|proceed).{0,40}/,
      /(is there an existing|are you (willing|interested)|would you like to) .*|additional information/,
      /행동 ?(강령|규범)|기여( ?(의사|여부))?|(사전|제출 ?전) ?확인( ?사항)?/,
    ),
  ],
  ["checklist", whole(/(\w+ )?check[ -]?list|checks|체크 ?리스트|확인 ?사항/)],
  [
    "criteria",
    whole(
      /acceptance criteria|requirements|definition of done|done when|(완료|인수|수용) ?(조건|기준)|요구 ?사항/,
    ),
  ],
  ["expected", whole(/expected (behaviou?r|results?|outcome)|(기대|예상)(하는|한|되는)? ?(동작|결과)/)],
];

const MAX_LENGTH = 200;
/** Other headings that end the one before them, and questions that a template sets in bold. */
const PLAIN_HEADING = whole(/(actual|current) (behaviou?r|results?)|(실제|현재) ?(동작|결과)/);
const PROMPT = /\?|^(describe|please) /i;
const DECORATED = /^(\*\*|__|\*|_|)(\p{L}.*?):?\1:?[ \t]*$/gmu;

export function topicOf(heading: string): Topic | undefined {
  return heading.length > MAX_LENGTH ? undefined : TOPICS.find(([, pattern]) => pattern.test(heading))?.[0];
}

/** Rewrites the headings of Jira's markup, and those that a template writes as a line of text, as Markdown's. */
export function withHeadingsMarked(text: string): string {
  // Where Jira's headings are, "#" numbers a list.
  const markdown = /^h[1-6]\. /m.test(text)
    ? text.replace(/^# /gm, "1. ").replace(/^h([1-6])\. /gm, (_, depth) => `${"#".repeat(Number(depth))} `)
    : text;
  return markdown.replace(/.+/g, (line) =>
    line.length > MAX_LENGTH ? line : line.replace(DECORATED, marked),
  );
}

function marked(line: string, marks: string, words: string): string {
  const isBold = marks.length === 2;
  if (isBold && PROMPT.test(words)) return `###### ${words}`;
  const topic = topicOf(words);
  // A bare line may be a sentence's last words, such as "the latest version".
  const isSetApart =
    marks !== "" || line.includes(":") || /^(steps to|expected|actual) |^재현|^기대/i.test(line);
  const isKnown = topic === "form" ? marks !== "" : topic !== undefined || PLAIN_HEADING.test(words);
  return (isKnown && isSetApart) || marks === "__" ? `\n**${words}**\n` : line;
}
