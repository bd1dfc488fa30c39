interface Place<T> {
  readonly item: T;
  next?: Place<T>;
}

/** Higher priorities first, and equal ones in order of arrival. */
export class Line<T> {
  readonly #ranks = new Map<number, { first: Place<T>; last: Place<T> }>();

  get isEmpty(): boolean {
    return this.#ranks.size === 0;
  }

  join(item: T, priority: number): void {
    const place: Place<T> = { item };
    const rank = this.#ranks.get(priority);
    if (rank) rank.last = rank.last.next = place;
    else this.#ranks.set(priority, { first: place, last: place });
  }

  /** Gives an item that has left the line its place back, ahead of its equals. */
  putBack(item: T, priority: number): void {
    const rank = this.#ranks.get(priority);
    if (rank) rank.first = { item, next: rank.first };
    else this.join(item, priority);
  }

  next(): T | undefined {
    const priority = Math.max(...this.#ranks.keys());
    const rank = this.#ranks.get(priority);
    if (!rank) return undefined;
    const { item, next } = rank.first;
    if (next) rank.first = next;
    else this.#ranks.delete(priority);
    return item;
  }
}
