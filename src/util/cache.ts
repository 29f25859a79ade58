/** Keeps the most recently used values within a budget. Undo history holds old files, so weak maps would only grow. */
export class RecentCache<Key, Value> {
  private readonly entries = new Map<Key, Value>();
  private used = 0;

  constructor(
    private readonly budget: number,
    private readonly sizeOf: (value: Value) => number,
  ) {}

  get(key: Key, compute: () => Value): Value {
    const known = this.entries.get(key);
    const value = known ?? compute();
    if (known === undefined) this.used += this.sizeOf(value);
    else this.entries.delete(key);
    this.entries.set(key, value);
    if (this.used > this.budget) this.shrink(key);
    return value;
  }

  delete(key: Key): void {
    const value = this.entries.get(key);
    if (value === undefined) return;
    this.used -= this.sizeOf(value);
    this.entries.delete(key);
  }

  private shrink(newest: Key): void {
    for (const key of this.entries.keys()) {
      if (this.used <= this.budget * 0.8 || key === newest) return;
      this.delete(key);
    }
  }
}

/**
 * Remembers one result for each immutable object, for as long as the object lives and the context stays the same.
 * Undo history keeps every earlier model alive, so large results about whole models need a limit, `most`.
 */
export function memoByObject<Key extends object, Value>(
  most?: number,
): (key: Key, context: unknown, compute: () => Value) => Value {
  const results = new WeakMap<Key, { context: unknown; value: Value }>();
  const oldestFirst: WeakRef<Key>[] = [];
  return (key, context, compute) => {
    const known = results.get(key);
    if (known && known.context === context) return known.value;
    const value = compute();
    results.set(key, { context, value });
    if (most && !known && oldestFirst.push(new WeakRef(key)) > most) {
      const oldest = oldestFirst.shift()!.deref();
      if (oldest) results.delete(oldest);
    }
    return value;
  };
}
