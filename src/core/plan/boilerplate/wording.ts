// The sentences of issue templates. Each function takes plain text, with no Markdown in it.

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"), "iu");

const NO_ANSWER = anyOf(
  /^(no response|none( provided)?|n\/?a|not applicable|nothing|nil|yes|no|tb[acd]|to ?do|unknown|not sure|see (above|below|title))$/,
  /^((해당|특이) ?(사항)? ?|응답 ?)?없(음|습니다)$|^(미정|모름|예|네|아니[요오]|추후 ?작성)$/,
);

const NUMBERED_PLACEHOLDER = /^((acceptance )?criteri(on|a)|requirement|task|to ?do|조건|작업|할 ?일) ?\d$/i;
const MAX_NUMBERED_PLACEHOLDERS = 5;

const PLACEHOLDER = anyOf(
  /^(\[[\p{L} ,./'-]*\]|<[\p{L} ,/-]*>|\{+[\p{L} _-]*\}+)$|^\[e\.g\. [^\]]*\]$/u,
  /^(as an?|given) ([[<{]|\.\.\.|…|_{2}).*\b(I want|when)\b/,
);

const INSTRUCTION = anyOf(
  /^a (clear|brief|short|concise|detailed)( and \w+)? description of (what|why|any|the (bug|problem|issue))/,
  /^(please,? )?(briefly |clearly )?(describe|explain|tell us)( (what (you|should|happen)|your |the (bug|issue|expected|desired|solution you))|\.?$)/,
  /^(please,? )?(describe|add|list|write|enter|paste|insert|put) .{0,80}\b(here|(acceptance )?criteria)\W*$/,
  /^(if (possible|applicable), )(please )?(add|attach|include|provide) .{0,40}(screenshot|link to|reproduc)/,
  /^(please,? )?(provide|include|attach|fill (in|out)|complete) .{0,60}(steps to reproduce|reproduction|causing the issue|following information|this (template|form))/,
  /^what (should have happened|did you expect).*\?$/,
  /^(여기|이곳|아래|어떤|버그(를|에)|문제(를|에)|이슈(를|에)|내용을|(기대|예상|원)(하는|한|했던|되는)? ?(동작|결과|기능|해결)|재현|완료 ?조건).{0,60}(설명|작성|기재|기술|입력|적어|써)(해|하여)? ?(주세요|하세요|주십시오)\W*$/,
);

/** The reporter speaks of their report, or offers help. */
const ATTESTATION = anyOf(
  /^(\(?if [^,)]{1,50}?[,)]? )?I('ve| have|'m| am)?( already| also)? (searched|checked(?! out)|read (the|and|through|all)|reviewed|verified|confirm(ed)?|looked|agree|understand that|acknowledge|made sure|tried|tested|used the .{0,20}search|did not use|added a .{0,20}title)\b/,
  /\bI('m| am|'d be| would be) (not )?(willing|happy|glad|interested in (contribut|work|submit|implement))/,
  /\bI('d| would| can| could| will|'ll| want| plan)( like)?( to)? (work on (this|it)|(implement|fix) (this|it)( \w+)? myself|contribute|help( with| implement|\W*$)|(submit|send|open|make|create) an? (PR|pull request|patch|fix)(\W*$| (for|to fix|to implement) (this|it)| if ))/,
  /^I('m| am) ((using|running|on) the (latest|newest|most recent)|(submitting|reporting) an? (bug|feature|issue))|^are you willing/,
  /^please,? (let (me|us) know|advise|use .{0,20}thumbs)/,
  /(이슈|문서|가이드|중복|버전|FAQ|README).{0,40}(검색|확인|읽|찾아|살펴)(했|하였|해 ?[보봤]|었|[보봤]|함)/,
  /(강령|규범|약관|가이드라인).{0,20}(동의합니다|동의함|따르겠|준수하겠)|최신 ?버전.{0,20}(사용 ?(중입|하고 있)|재현)/,
  /(PR|풀 ?리퀘스트|기여|직접 (구현|수정)).{0,30}(의향|의사가|겠습니다|싶습니다)/,
);

/** The same with no "I", which only a tick box tells from a remark about the work. */
const CONFIRMATION = anyOf(
  /^(searched|checked|check that there|read|agree|follow)\b.{0,60}(issues?|duplicates?|docs|documentation|code of conduct|guidelines)\b/,
  /^(this|the) (issue |bug |problem |request )?(is not|isn't) (a (duplicate|question|feature|support|security)|related to)/,
  /^(this|the) (issue|bug|problem) (can be (replicated|reproduced)|(still )?(exists|occurs|happens|persists|is reproducible))/,
  /latest .{0,30}(version|release) (resolves|fixes)|^(using|running|reproduc\w+ (on|with|in)) the latest|^(willing|happy) to /,
  /^(include )?an? (\w+ ){0,3}description of the (bug|problem|issue)|^(an? )?minimal (example|repro)/,
  /^(output of )?pip (list|freeze)|^(\w+ and )?(operating system|OS) versions?|^if reporting /,
);

/** What a team's checklist asks of every change. */
const ROUTINE = anyOf(
  /^I(?! (want|need|can|see|get|should|must))\b|했습니다\W*$/,
  /^(all |unit )?(tests?|docs|documentation|changelog|code|CI|lint)( (is|are))? (pass(es|ing)?|added|updated|written|reviewed)\W*$/,
);

const FIELD =
  /^(([\w.]+ ){0,2}version|os|operating system|browser|platform|device|environment|node(\.js)?|(\S+ )?버전|운영 ?체제|브라우저|기기|환경) ?:/i;
const DEMAND = /\b(must|should(n't)?|shall|expect(ed)?)\b|야 ?(한다|합니다|함|해요)/i;
const STEP = /^(you|please|to reproduce|for reproduce)\b/i;

/** An answer that says nothing, or the template's own words left in its place. It may follow a label. */
export function isUnfilled(text: string): boolean {
  const answer = text.replace(/^[^:]{1,40}:\s*(?=\S)/, "");
  const isEmpty = (words: string) =>
    !/[\p{L}\p{N}]/u.test(words) || NO_ANSWER.test(words.replace(/[.!]$/, ""));
  // "Default: none" states a value, where "Expected result: none" leaves a question open.
  const isPrompt = /^(expected|actual|acceptance|기대|예상|실제)/i.test(text);
  return [text, ...(isPrompt ? [answer] : [])].some(
    (words) => isEmpty(words) || PLACEHOLDER.test(words) || INSTRUCTION.test(words),
  );
}

/** "Criterion 1", "Criterion 2", as a template leaves a list. */
export function isUnfilledList(items: string[]): boolean {
  return items.length <= MAX_NUMBERED_PLACEHOLDERS && items.every((item) => NUMBERED_PLACEHOLDER.test(item));
}

export function isAttestation(text: string): boolean {
  return ATTESTATION.test(text) && !DEMAND.test(text);
}

export function isConfirmation(box: string): boolean {
  return ATTESTATION.test(box) || CONFIRMATION.test(box);
}

export function isRoutine(box: string): boolean {
  return ROUTINE.test(box);
}

export function isEnvironmentField(text: string): boolean {
  return FIELD.test(text) && !DEMAND.test(text);
}

/** Among the steps to reproduce, a reporter may still say what the product should have done. */
export function statesExpectation(text: string): boolean {
  return DEMAND.test(text) && !STEP.test(text);
}
