/** The best of some items whose merits change. A change replays only the matches above that item, when next asked. */
export class Tournament {
  /** The winner at each node of a binary tree whose leaves are the items. Node n has the children 2n and 2n + 1. */
  private readonly winners: Int32Array;
  private readonly stale: Uint8Array;

  /** Of equals the lowest item wins, and one with a merit below 0 never does. */
  constructor(
    private readonly items: readonly number[],
    private readonly meritOf: (item: number) => number,
  ) {
    this.winners = new Int32Array(2 * items.length);
    this.winners.set(items, items.length);
    this.stale = new Uint8Array(2 * items.length).fill(1, 0, items.length);
  }

  /** Notes that the merit of `items[seat]` has changed. */
  touch(seat: number): void {
    for (let node = (this.items.length + seat) >> 1; node > 0 && !this.stale[node]; node >>= 1) this.stale[node] = 1;
  }

  /** The best item, or -1. */
  winner(): number {
    const best = this.play(1);
    return this.meritOf(best) < 0 ? -1 : best;
  }

  private play(node: number): number {
    if (!this.stale[node]) return this.winners[node];
    const [a, b] = [this.play(2 * node), this.play(2 * node + 1)];
    this.stale[node] = 0;
    return (this.winners[node] = (this.meritOf(a) - this.meritOf(b) || b - a) > 0 ? a : b);
  }
}
