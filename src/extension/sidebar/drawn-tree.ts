/**
 * The rows that the editor has been given, so that it can be asked to redraw only what has changed. While it redraws
 * a row's parent, it forgets the row, and a command from that row's menu arrives without it.
 */
export class DrawnTree<Row extends { id: string }> {
  /** By the id of their parent, which is empty for the top. */
  private readonly children = new Map<string, Row[]>();

  /** `fingerprintOf` serializes everything that the editor shows of a row, or passes to the row's command. */
  constructor(
    private readonly childrenOf: (parent: Row | undefined) => Row[],
    private readonly fingerprintOf: (row: Row) => string,
  ) {}

  draw(parent: Row | undefined): Row[] {
    const rows = this.childrenOf(parent);
    for (const { id } of rows) this.children.delete(id);
    this.children.set(parent?.id ?? "", rows);
    return rows;
  }

  /** Brings the drawn rows up to date in place, and returns those to redraw. Undefined stands for the whole tree. */
  update(parent?: Row): (Row | undefined)[] {
    const drawn = this.children.get(parent?.id ?? "");
    if (!drawn) return [];
    const current = this.childrenOf(parent);
    if (current.length !== drawn.length || current.some(({ id }, index) => id !== drawn[index]?.id)) {
      return [parent];
    }
    return drawn.flatMap((row, index) => {
      const fingerprint = this.fingerprintOf(row);
      Object.assign(row, current[index]);
      return this.fingerprintOf(row) === fingerprint ? this.update(row) : [row];
    });
  }
}
