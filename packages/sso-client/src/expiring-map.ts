// A map of bounded size whose entries expire. When it is full, the entry set longest ago goes.

/** V8 keeps a deleted entry in its bucket until the next rehash, so moving a hot key at every use is slow. */
const MOVE_EVERY_MS = 1000;

export class ExpiringMap<Value> {
  readonly #entries = new Map<string, { value: Value; expiresAt: number; placedAt: number }>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    return entry !== undefined && entry.expiresAt > Date.now() ? entry.value : undefined;
  }

  set(key: string, value: Value, ttlMs: number): void {
    const now = Date.now();
    const isNew = !this.#entries.delete(key);
    if (isNew) this.#makeRoom(now);
    this.#entries.set(key, { value, expiresAt: now + ttlMs, placedAt: now });
  }

  /** Returns the value, and keeps it as if it had just been set. */
  renew(key: string, ttlMs: number): Value | undefined {
    const now = Date.now();
    const entry = this.#entries.get(key);
    if (entry === undefined || entry.expiresAt <= now) return undefined;
    if (now - entry.placedAt < MOVE_EVERY_MS) entry.expiresAt = now + ttlMs;
    else this.set(key, entry.value, ttlMs);
    return entry.value;
  }

  /** Changes the value of an entry, and not its time. */
  update(key: string, value: Value): void {
    const entry = this.#entries.get(key);
    if (entry !== undefined) entry.value = value;
  }

  take(key: string): Value | undefined {
    const value = this.get(key);
    this.#entries.delete(key);
    return value;
  }

  deleteWhere(matches: (value: Value) => boolean): void {
    for (const [key, { value }] of this.#entries) {
      if (matches(value)) this.#entries.delete(key);
    }
  }

  #makeRoom(now: number): void {
    for (const [key, { expiresAt }] of this.#entries) {
      if (expiresAt > now && this.#entries.size < this.#capacity) return;
      this.#entries.delete(key);
    }
  }
}
