import { type Comparator, flatNetwork, type Network, type Run } from './network.js';
import { allZeroCounts, applyComparator, bitsOn, type Lines, zeroOneLines } from './zero-one.js';

export function evens<Item>(items: readonly Item[]): Item[] {
  return items.filter((_, index) => index % 2 === 0);
}

export function odds<Item>(items: readonly Item[]): Item[] {
  return items.filter((_, index) => index % 2 === 1);
}

/** Batcher's odd-even merge. It adds its comparators to the list and returns the merged run. */
function oddEvenMerge(a: Run, b: Run, comparators: Comparator[]): Run {
  if (a.length === 0 || b.length === 0) return [...a, ...b];
  if (a.length === 1 && b.length === 1) {
    comparators.push([a[0], b[0]]);
    return [a[0], b[0]];
  }
  const [first, ...rest] = oddEvenMerge(evens(a), evens(b), comparators);
  const others = oddEvenMerge(odds(a), odds(b), comparators);
  const pairs = others.slice(0, rest.length).map((line, index): Comparator => [line, rest[index]]);
  comparators.push(...pairs);
  return [first, ...pairs.flat(), ...others.slice(pairs.length), ...rest.slice(pairs.length)];
}

/** Drops the comparators that never swap on these inputs, and turns those that always swap into crossed lines. */
function withoutIdle({ inputs, before, outputs }: Network, lines: Lines): Network {
  const moved = new Map<number, number>();
  const lineOf = (line: number): number => moved.get(line) ?? line;
  const kept: Comparator[] = [];
  for (const [low, high] of before) {
    const comparator: Comparator = [lineOf(low), lineOf(high)];
    const [a, b] = comparator.map((line) => bitsOn(lines, line));
    if ((a & b) === a) continue;
    if ((a & b) === b) {
      moved.set(low, comparator[1]).set(high, comparator[0]);
      continue;
    }
    applyComparator(lines, comparator);
    kept.push(comparator);
  }
  return flatNetwork(inputs, kept, outputs.map(lineOf));
}

/** Drops the comparators on which no output depends. */
function withoutDead({ inputs, before, outputs }: Network): Network {
  const live = new Set(outputs);
  const kept = before.toReversed().filter(([low, high]) => {
    if (!live.has(low) && !live.has(high)) return false;
    live.add(low).add(high);
    return true;
  });
  return flatNetwork(inputs, kept.reverse(), outputs);
}

/** Merges two runs into their `keep` smallest. If `a` leads, none of its keys is above that of `b` in its column. */
export function prunedMerge(a: Run, b: Run, keep: number, aLeads: boolean): Network {
  const comparators: Comparator[] = [];
  const outputs = oddEvenMerge(a, b, comparators).slice(0, keep);
  const cases = allZeroCounts([a.length, b.length]).filter(([inA, inB]) => !aLeads || inA >= inB);
  return withoutDead(withoutIdle(flatNetwork([a, b], comparators, outputs), zeroOneLines([a, b], cases)));
}
