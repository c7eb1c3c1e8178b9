import type { english } from "./english";

export const korean: typeof english = {
  none: "없음",
  noNotes: "없음.",
  fromTodo: (marker, place, symbol) =>
    `${place}${symbol ? ` (${symbol})` : ""}의 ${marker}에서 만든 티켓입니다.`,
  reworded: "이전 계획에서 직접 고친 내용:",
  carriedRequirements: "이전 설명의 요구 사항:",
  carriedExclusions: "이전 설명에서 제외한 사항:",

  labels: {
    add: "추가",
    modify: "수정",
    delete: "삭제",
    expected: "결과",
    uses: "사용",
    creates: "생성",
    framework: "프레임워크",
    types: "유형",
    command: "명령",
    test: "테스트",
    rollback: "롤백",
  },
  stamp: {
    plan: "Plan Ticket으로 작성한 계획",
    draft: "Plan Ticket으로 작성한 초안",
    commit: "커밋",
    noCommit: "커밋 없음",
  },

  existing: {
    question: "이 티켓에는 이미 설명이 있습니다. 어떻게 할까요?",
    append: {
      label: "덧붙이기",
      description: "기존 내용을 그대로 두고, 빈 섹션을 채우고 없는 섹션을 추가합니다.",
    },
    overwrite: { label: "새로 쓰기", description: "요구 사항은 옮겨 오고 설명을 새로 씁니다." },
    stop: { label: "중단", description: "티켓을 그대로 둡니다." },
  },

  found: {
    named: "티켓에 언급됨",
    todo: (line) => `${line}행에 이 티켓의 TODO가 있음`,
    defines: (symbols) => `${symbols} 정의`,
    path: (words) => `경로가 ${words}에 해당`,
    mentions: (words) => `${words} 포함`,
    frame: (line) => (line ? `스택 트레이스에 ${line}행이 나옴` : "스택 트레이스에 나옴"),
    message: (key, text) => `${text} 문구의 키 ${key} 사용`,
    commit: (commit) => `${commit} 커밋에서 변경됨`,
    test: (path) => `관련 테스트 ${path} 파일과 함께 변경됨`,
    pinned: "직접 선택함",
  },

  draft: {
    banner:
      "**모델 없이 작성한 초안입니다.** 목표는 티켓의 문장을 그대로 옮긴 것입니다. 파일은 코드 검색 결과이므로 설계가 아니라 출발점으로 보세요.",
    nothingMatched:
      "티켓의 단어와 일치하는 파일이 없습니다. 티켓에 파일이나 심볼 이름을 적거나 파일을 추가한 뒤 다시 계획하세요.",
    noNonGoals: "티켓과 답변에 명시된 제외 사항이 없습니다.",
    notChosen: (path) => `${path} 변경 (후보였으나 선택하지 않음)`,
    repository: (languages, files) => `파일 ${files}개를 검색했습니다${languages && ` (${languages})`}.`,
    alsoMatching: "그 밖에 일치하는 파일:",
    usedBy: (path, users, more) =>
      `${path} 파일은 ${users}${more > 0 ? ` 외 ${more}곳` : ""}에서 가져다 씁니다.`,
    changesWith: (path, other, together, of) =>
      `${path} 파일의 최근 커밋 ${of}개 중 ${together}개에서 ${other} 파일도 바뀌었습니다.`,
    commits: "이 파일들의 최근 커밋:",
    relatedTickets: "관련 있어 보이는 완료 티켓:",
    lines: (start, end) => (start === end ? `${start}행` : `${start}–${end}행`),
    place: (places, reasons) => `${places ? `살펴볼 곳: ${places}. ` : ""}근거: ${reasons}.`,
    namedButMissing: "티켓에 언급되었으나 아직 없는 파일입니다.",
    provisional: (tier) => `규모 ${tier} 및 이 초안으로 정한 우선순위와 추정치는 잠정 값입니다.`,
    whereHeader: "변경 위치",
    whereQuestion: "티켓과 일치하는 파일이 여러 개입니다. 어디를 바꿔야 하나요?",
  },

  priorities: ["우선순위 없음", "긴급", "높음", "보통", "낮음"],
  kinds: {
    outage: "장애 또는 운영 중 버그",
    security: "보안 문제",
    bug: "버그",
    feature: "기능",
    chore: "정리 또는 문서 작업",
  },
  reasons: {
    description: "계획",
    draftDescription: "초안",
    files: (files) => `파일 ${files}개`,
    newTestFile: "새 테스트 파일",
    schemaChange: "스키마 변경",
    newModule: "새 모듈",
    tier: (tier, causes) => `규모 ${tier}: ${causes}`,
    blocks: (tickets) => `${tickets} 진행을 막고 있어 한 단계 올림`,
    urgent: "급하다고 하여 한 단계 올림",
    provisional: "잠정",
    alreadySet: "이미 정해져 있음",
    noEstimates: "이 팀은 추정치를 쓰지 않음",
    projectWords: (words) => `티켓과 겹치는 단어: ${words}`,
    noProject: "맞는 프로젝트 없음",
    ready: "계획을 마쳐 시작할 수 있음",
    stateStays: "백로그에 있는 티켓만 옮김",
    draftStateStays: "초안은 상태를 바꾸지 않음",
    noTodoState: "티켓을 옮길 할 일 상태가 팀에 없음",
    yourChoice: "직접 선택함",
  },

  fields: {
    description: "설명",
    priority: "우선순위",
    estimate: "추정치",
    project: "프로젝트",
    state: "상태",
    comment: "댓글",
  },
  summary: {
    ticket: "티켓",
    tier: "규모",
    goals: "목표",
    nonGoals: "비목표",
    steps: "단계",
    testTypes: "테스트 유형",
  },
  comment: {
    planned: (author) => `계획을 작성하고(${author}) 저장소와 대조했습니다.`,
    drafted: "모델 없이 초안을 작성했습니다.",
    analysed: (files) => `분석한 파일: ${files}`,
    decided: "결정",
    assumed: "가정",
  },
};
