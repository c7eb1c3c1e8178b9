/** Lines count from 1, and `end` is included. */
export interface LineRange {
  start: number;
  end: number;
}

export interface Definition extends LineRange {
  name: string;
  /** The class, struct, impl, receiver, module or prototype that it is a member of. */
  owner?: string;
}

export function qualifiedName({ name, owner }: Definition): string {
  return owner ? `${owner}.${name}` : name;
}

export function overlap(left: LineRange, right: LineRange): boolean {
  return left.start <= right.end && right.start <= left.end;
}
