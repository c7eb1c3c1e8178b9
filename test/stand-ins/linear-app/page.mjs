// These functions run inside the browser, so they may use nothing from outside themselves.

/**
 * Fills IndexedDB as Linear's client is known to: two workspaces, "acme" with `count` issues and "side"
 * with 25. Edits, deletes and dropped stores leave stale data on disk; such titles start with GHOST.
 */
export async function populate({ count, seed }) {
  let state = seed >>> 0;
  const random = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let z = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return ((z ^ (z >>> 16)) >>> 0) / 2 ** 32;
  };
  const below = (n) => Math.floor(random() * n);
  const pick = (list) => list[below(list.length)];
  const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
  const hex = (n) => times(n, () => below(16).toString(16)).join("");
  const uuid = () => `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`;
  let clock = Date.UTC(2026, 0, 1);
  const now = () => new Date((clock += 1000)).toISOString();
  const record = (fields) => ({ id: uuid(), createdAt: now(), updatedAt: now(), ...fields });
  const sometimes = (chance, fields) => (random() < chance ? fields : {}); // unset means absent

  const LATIN =
    "fix add login cache sync export button crash slow search billing upload retry token café".split(" ");
  const OTHER = ["로그인", "오류", "検索", "同步失败", "ошибка", "خطأ", "🚀", "👩‍💻"];
  const text = (n) => {
    const words = random() < 0.2 ? [...LATIN, ...OTHER] : LATIN;
    return times(n, () => pick(words)).join(" ");
  };
  const noise = (n) => times(n, () => String.fromCharCode(48 + below(75))).join("");
  const proseMirror = (s) =>
    JSON.stringify({ type: "doc", content: [{ type: "paragraph", content: [{ type: "text", text: s }] }] });
  // A base64 Yjs v1 update: fragment "prosemirror" > element "paragraph" > text.
  const yjs = (s) => {
    const varint = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >>> 7)]);
    const string = (v) => {
      const bytes = Array.from(new TextEncoder().encode(v));
      return varint(bytes.length).concat(bytes);
    };
    const client = varint(1 + below(2 ** 30));
    const bytes = [
      [1, 3],
      client,
      [0],
      [7, 1],
      string("prosemirror"),
      [3],
      string("paragraph"),
      [7, 0],
      client,
      [0, 6],
      [4, 0],
      client,
      [1],
      string(s),
      [0],
    ].flat();
    return btoa(bytes.map((b) => String.fromCharCode(b)).join(""));
  };

  const result = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const open = (name, version, upgrade) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => upgrade(request.result);
    return result(request);
  };
  const write = (db, store, change) =>
    new Promise((resolve, reject) => {
      const tx = db.transaction(store, "readwrite");
      tx.oncomplete = resolve;
      tx.onabort = () => (tx.error ? reject(tx.error) : resolve());
      change(tx.objectStore(store), tx);
    });
  const putAll = async (db, store, rows) => {
    for (let i = 0; i < rows.length; i += 500) {
      await write(db, store, (s) => rows.slice(i, i + 500).forEach((row) => s.put(row)));
    }
  };

  const INDEXES = {
    Organization: [],
    Team: [],
    User: [],
    WorkflowState: [],
    IssueLabel: [],
    Cycle: [],
    ProjectStatus: [],
    Project: [],
    ProjectMilestone: [],
    ProjectUpdate: [],
    Initiative: [],
    Document: [],
    IssueRelation: [],
    Issue: ["teamId", "stateId", "assigneeId", "number", "labelIds"],
    Comment: ["issueId"],
    DocumentContent: ["issueId"],
  };
  const PARTIAL = ["Issue", "Comment", "DocumentContent"];
  const storeOf = Object.fromEntries(Object.keys(INDEXES).map((model) => [model, hex(32)]));
  const registry = await open("linear_databases", 1, (db) =>
    db.createObjectStore("databases", { keyPath: "name" }),
  );

  async function workspace(urlKey, teamKeys, issueCount, emptyStores) {
    const name = `linear_${hex(32)}`;
    const organization = record({ name: urlKey.toUpperCase(), urlKey, previousUrlKeys: [] });
    const organizationId = organization.id;
    const teams = teamKeys.map((key) =>
      record({ key, name: `Team ${key}`, organizationId, timezone: "UTC", cyclesEnabled: true }),
    );
    const users = times(20, (i) =>
      record({
        name: i === 3 ? "담당자" : `Person ${i}`,
        displayName: `person${i}`,
        organizationId,
        active: true,
        ...(i === 19 ? { app: true } : { email: `person${i}@example.test`, userAccountId: uuid() }),
      }),
    );
    const states = teams.flatMap((team) =>
      ["triage", "backlog", "unstarted", "started", "completed", "canceled"].map((type, position) =>
        record({
          name: type[0].toUpperCase() + type.slice(1),
          type,
          position,
          color: `#${hex(6)}`,
          teamId: team.id,
        }),
      ),
    );
    const labels = times(12, (i) =>
      record({
        name: `label-${i}`,
        color: `#${hex(6)}`,
        isGroup: false,
        organizationId,
        ...sometimes(0.5, { teamId: pick(teams).id }),
      }),
    );
    const cycles = teams.flatMap((team) =>
      times(4, (i) =>
        record({
          number: i + 1,
          teamId: team.id,
          startsAt: now(),
          endsAt: i === 3 ? "2999-01-01T00:00:00.000Z" : now(),
        }),
      ),
    );
    const statuses = ["planned", "started", "completed"].map((type, position) =>
      record({ name: type, type, position, color: `#${hex(6)}`, indefinite: false }),
    );
    const projects = times(8, () =>
      record({
        name: text(3),
        description: text(10),
        slugId: hex(12),
        statusId: pick(statuses).id,
        organizationId,
        teamIds: [pick(teams).id],
        memberIds: [pick(users).id],
        leadId: pick(users).id,
      }),
    );
    let number = 0;
    const newIssue = () => {
      const team = pick(teams);
      const ofTeam = (row) => row.teamId === team.id;
      return record({
        number: ++number,
        title: text(7),
        teamId: team.id,
        stateId: pick(states.filter(ofTeam)).id,
        priority: below(5),
        sortOrder: -random() * 1e4,
        creatorId: pick(users).id,
        labelIds: times(below(2), () => pick(labels).id),
        subscriberIds: [pick(users).id],
        previousIdentifiers: [],
        reactionData: [],
        ...sometimes(0.7, { assigneeId: pick(users).id }),
        ...sometimes(0.5, { projectId: pick(projects).id }),
        ...sometimes(0.3, { cycleId: pick(cycles.filter(ofTeam)).id, estimate: 1 + below(8) }),
        ...sometimes(0.1, { dueDate: "2026-06-30" }),
      });
    };

    // An earlier schema whose issue store the upgrade drops. Empty stores raise the later
    // store ids, past one byte when there are enough of them.
    const oldStore = hex(32);
    let db = await open(name, 1, (d) => {
      d.createObjectStore(oldStore, { keyPath: "id" });
      times(emptyStores, () => d.createObjectStore(hex(32), { keyPath: "id" }));
    });
    await putAll(
      db,
      oldStore,
      times(20, () => ({ ...newIssue(), title: "GHOST dropped store" })),
    );
    db.close();
    db = await open(name, 2, (d) => {
      d.deleteObjectStore(oldStore);
      d.createObjectStore("_meta");
      d.createObjectStore("_transactions", { keyPath: "id", autoIncrement: true });
      for (const [model, fields] of Object.entries(INDEXES)) {
        const store = d.createObjectStore(storeOf[model], { keyPath: "id" });
        for (const field of fields) store.createIndex(field, field, { multiEntry: field.endsWith("Ids") });
        if (PARTIAL.includes(model)) d.createObjectStore(`${storeOf[model]}_partial`);
      }
    });
    const put = (model, rows) => putAll(db, storeOf[model], rows);
    await put(
      "Issue",
      times(20, () => ({ ...newIssue(), title: "GHOST cleared store" })),
    );
    await write(db, storeOf.Issue, (s) => s.clear());

    number = 0;
    const doomed = Math.ceil(issueCount / 20);
    const issues = times(issueCount + doomed, newIssue);
    const comments = times(issueCount, () =>
      record({
        issueId: pick(issues).id,
        userId: pick(users).id,
        bodyData: proseMirror(text(25)),
        reactionData: [],
      }),
    );
    const contents = issues
      .filter(() => random() < 0.75)
      .map((issue) => record({ issueId: issue.id, contentState: yjs(text(80)) }));
    const tables = {
      Organization: [organization],
      Team: teams,
      User: users,
      WorkflowState: states,
      IssueLabel: labels,
      Cycle: cycles,
      ProjectStatus: statuses,
      Project: projects,
      ProjectMilestone: projects.map((p) =>
        record({ name: text(2), projectId: p.id, sortOrder: 1, targetDate: "2026-09-01" }),
      ),
      ProjectUpdate: projects.map((p) =>
        record({
          projectId: p.id,
          userId: pick(users).id,
          health: "onTrack",
          bodyData: proseMirror(text(20)),
        }),
      ),
      Initiative: [
        record({
          name: text(2),
          slugId: hex(12),
          ownerId: users[0].id,
          status: "Active",
          frequencyResolution: "weekly",
        }),
      ],
      Document: projects.map((p) =>
        record({ title: text(3), slugId: hex(12), projectId: p.id, sortOrder: 0, creatorId: pick(users).id }),
      ),
      IssueRelation: times(Math.ceil(issueCount / 10), () =>
        record({
          type: pick(["blocks", "related", "duplicate"]),
          issueId: pick(issues).id,
          relatedIssueId: pick(issues).id,
        }),
      ),
      Issue: issues,
      Comment: comments,
      DocumentContent: contents,
    };
    for (const [model, rows] of Object.entries(tables)) await put(model, rows);

    // Above 64 KB: compressible, compressible yet still large, and incompressible.
    const large = [() => text(20000), () => text(150000), () => noise(100000)];
    const bigComments = large.map((make) =>
      record({ issueId: issues[0].id, userId: users[0].id, bodyData: proseMirror(make()) }),
    );
    await put("Comment", bigComments);
    await put("Comment", [{ ...bigComments[2], updatedAt: now(), bodyData: proseMirror(noise(90000)) }]);
    await put(
      "DocumentContent",
      large.map((make, i) => record({ documentId: tables.Document[i].id, contentState: yjs(make()) })),
    );

    // Rounds of edits and deletes, so that one key has versions in several files.
    for (let round = 1; round <= 4; round++) {
      await put(
        "Issue",
        times(Math.ceil(issueCount / 10), () =>
          Object.assign(pick(issues), {
            title: `${text(6)} (edit ${round})`,
            priority: below(5),
            updatedAt: now(),
          }),
        ).map((issue) => ({ ...issue })),
      );
      const gone = times(
        Math.min(Math.ceil(doomed / 4), issues.length - issueCount),
        () => issues.splice(below(issues.length), 1)[0],
      );
      await write(db, storeOf.Issue, (s) => gone.forEach((issue) => s.delete(issue.id)));
    }
    await put("User", [{ ...users[1], name: "Renamed Person", updatedAt: now() }]);
    await put("WorkflowState", [{ ...states[3], name: "In Review", updatedAt: now() }]);
    await put("IssueLabel", [{ ...labels[0], name: "renamed-label", updatedAt: now() }]);
    await write(db, storeOf.Issue, (s, tx) => {
      s.put({ ...issues[0], title: "GHOST aborted transaction" }).onsuccess = () => tx.abort();
    });
    await write(db, "_meta", (s) => {
      for (const model of Object.keys(INDEXES)) s.put({ persisted: !PARTIAL.includes(model) }, model);
      s.put({ lastSyncId: 4e9 + below(1e6), firstSyncId: 4e9, updatedAt: new Date(now()) }, "meta");
    });
    await putAll(registry, "databases", [
      { name, userId: users[0].id, schemaHash: hex(32), schemaVersion: 2, version: 1, createdAt: clock },
    ]);
    db.close();
    return name;
  }

  // Deleting a database empties the log into tables, so do it first: the last edits must stay in the log.
  const signedOut = await workspace("gone", ["OLD"], 5, 0);
  await result(indexedDB.deleteDatabase(signedOut));
  await write(registry, "databases", (s) => s.delete(signedOut));
  await workspace("side", ["ENG"], 25, 0); // repeats the main workspace's identifiers on purpose
  const main = await workspace("acme", ["ENG", "OPS", "WEB3"], count, 260);
  registry.close();

  // Left open, so that the browser keeps its files locked, and for a test's own writes.
  window.app = { database: await result(indexedDB.open(main)), storeOf, result };
  return {
    main,
    models: Object.fromEntries(Object.entries(storeOf).map(([model, store]) => [store, model])),
  };
}

/** Every record of every database as the page itself reads it, as JSON. */
export async function readBack() {
  const { result } = window.app;
  const databases = {};
  for (const { name } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name));
    databases[name] = {};
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
      databases[name][storeName] = Object.fromEntries(keys.map((key, index) => [key, values[index]]));
    }
  }
  return JSON.stringify(databases);
}
