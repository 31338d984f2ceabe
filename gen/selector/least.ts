import { log2Ceil, range } from '../../golden/bits.js';
import { type Circuit, constant, FALSE, type Read, type Signal, TRUE } from './circuit.js';
import { DELAYS } from './delays.js';
import { concat, firstSet, mux } from './operators.js';

/** Something to be ranked. Among equal metrics the earlier entry wins, unless it `yields`. */
export interface Entry {
  /** A short name, from which those of its comparisons are made. */
  readonly label: string;
  readonly metric: Signal;
  /** Set while it loses its ties with later entries. */
  readonly yields?: Signal;
  /** Set while it ranks after all the entries that are not barred. */
  readonly barred?: Signal;
}

export interface Ranked extends Entry {
  /** Which entry took this place. */
  readonly index: Signal;
  /** The entries that can take it. */
  readonly origins: readonly number[];
}

export interface Ranking {
  /** Names the entries `first` to `last` as a group. */
  readonly groupName: (first: number, last: number) => string;
  /** How many places are wanted. */
  readonly keep: number;
  /** A group is ranked by all pairs if no entry has more comparisons than this; else its halves are, and then merge. */
  readonly rivals: number;
  /** Whether an entry is known to rank before a later one, whatever the inputs. */
  readonly ordered?: (earlier: number, later: number) => boolean;
}

/** Whether `a` ranks before `b`, a later entry. */
function ranksBefore(circuit: Circuit, a: Entry, b: Entry): Signal {
  const width = Math.max(a.metric.width, b.metric.width);
  const [barredA, barredB, yields] = [a.barred ?? FALSE, b.barred ?? FALSE, a.yields ?? FALSE];
  const key = (read: Read, barred: Signal, metric: Signal, tie: Signal): string => {
    const top = barredA.value === 0 && barredB.value === 0 ? [] : [read(barred)];
    const parts = [...top, read(metric, width), ...(yields.value === 0 ? [] : [read(tie)])];
    return parts.length > 1 ? `{${parts.join(', ')}}` : parts[0];
  };
  return circuit.wire(`${a.label}_before_${b.label}`, 1, {
    inputs: [a.metric, b.metric, barredA, barredB, yields],
    delay: DELAYS.compare(width),
    expression: (read) => `${key(read, barredA, a.metric, yields)} <= ${key(read, barredB, b.metric, FALSE)}`,
  });
}

/** The first of the contenders whose flag is set, or else the last. */
function winner(circuit: Circuit, label: string, contenders: readonly Ranked[], flags: readonly Signal[]): Ranked {
  if (contenders.length === 1) return contenders[0];
  const select = firstSet(circuit, `${label}_select`, flags);
  const field = (key: 'metric' | 'yields' | 'barred' | 'index'): Signal => {
    const values = contenders.map((contender) => contender[key] ?? FALSE);
    const counts = values.every((value, at) => value.value === at && value.width === select.width);
    return counts ? select : mux(circuit, key === 'metric' ? label : `${label}_${key}`, select, values);
  };
  const origins = [...new Set(contenders.flatMap((contender) => contender.origins))];
  const [metric, yields, barred, index] = (['metric', 'yields', 'barred', 'index'] as const).map(field);
  return { label, metric, yields, barred, index, origins };
}

/** A comparison, and the value that it has when it puts a rival ahead. */
type Setback = readonly [comparison: Signal, value: boolean];

/** Whether exactly `count` of the setbacks happen. A shift for each counts them without an adder's carry chain. */
function exactly(circuit: Circuit, name: string, count: number, setbacks: readonly Setback[]): Signal {
  const expression = (read: Read): string => {
    const terms = (happens: boolean): string[] =>
      setbacks.map(([comparison, value]) => (value === happens ? '' : '!') + read(comparison));
    if (count === 0 || count === setbacks.length) return terms(count > 0).join(' && ');
    const [one, shifted] = [1, 2 ** count].map((value) => constant(value, count + 1).name);
    return `(${[one, ...terms(true)].join(' << ')}) == ${shifted}`;
  };
  // With few rivals it shares a LUT with the encoder that follows.
  const delay = setbacks.length <= 3 ? 0 : DELAYS.gather(setbacks.length);
  return circuit.wire(name, 1, { inputs: setbacks.map(([comparison]) => comparison), delay, expression });
}

/** Circuits that find the least of some entries, in rising order. */
class Ranker {
  constructor(
    private readonly circuit: Circuit,
    private readonly entries: readonly Entry[],
    private readonly ranking: Ranking,
  ) {}

  /** The best of the entries from `first` on, with indices that count from there. */
  rank(first: number, count: number): Ranked[] {
    const members = range(count).map((offset) => first + offset);
    const name = this.ranking.groupName(first, first + count - 1);
    const { rivals } = this.ranking;
    if (members.every((member) => this.rivalsOf(member, members).length <= rivals)) return this.allPairs(name, members);
    const indexBits = log2Ceil(count);
    const half = 2 ** (indexBits - 1);
    const [left, right] = [this.rank(first, half), this.rank(first + half, count - half)].map((run, side) =>
      run.map((entry) => ({ ...entry, index: this.indexOnSide(entry, side, indexBits) })),
    );
    return this.merge(name, left, right);
  }

  private indexOnSide({ label, index }: Ranked, side: number, width: number): Signal {
    if (index.value !== undefined) return constant(side * 2 ** (width - 1) + index.value, width);
    const top = constant(side * 2 ** (width - 1 - index.width), width - index.width);
    return concat(this.circuit, `${label}_index${width}`, [top, index]);
  }

  private ordered(a: number, b: number): boolean {
    return a < b && (this.ranking.ordered?.(a, b) ?? false);
  }

  private rivalsOf(member: number, members: readonly number[]): number[] {
    return members.filter((other) => other !== member && !this.ordered(member, other) && !this.ordered(other, member));
  }

  /** An entry's place is the number of those known to be ahead of it, plus the comparisons that it loses. */
  private allPairs(name: string, members: readonly number[]): Ranked[] {
    const { circuit, entries } = this;
    const indexBits = Math.max(1, log2Ceil(members.length));
    const standings = members.map((member, offset) => ({
      entry: { ...entries[member], index: constant(offset, indexBits), origins: [member] },
      ahead: members.filter((other) => this.ordered(other, member)).length,
      setbacks: this.rivalsOf(member, members).map(
        (rival): Setback => [
          ranksBefore(circuit, entries[Math.min(member, rival)], entries[Math.max(member, rival)]),
          rival < member,
        ],
      ),
    }));
    return range(Math.min(this.ranking.keep, members.length)).map((place) => {
      const able = standings.filter(({ ahead, setbacks }) => ahead <= place && place <= ahead + setbacks.length);
      const flags = able
        .slice(0, -1)
        .map(({ entry, ahead, setbacks }) =>
          exactly(circuit, `${entry.label}_is_min${place}`, place - ahead, setbacks),
        );
      const contenders = able.map(({ entry }) => entry);
      return winner(circuit, `${name}_min${place}`, contenders, flags);
    });
  }

  /**
   * Place p of two sorted runs goes to left[p] if that is before right[0]; else to right[0] if left[p - 1] is before
   * it; else to left[p - 1] if that is before right[1]; and so on. All comparisons are made at once.
   */
  private merge(name: string, left: readonly Ranked[], right: readonly Ranked[]): Ranked[] {
    const comparisons = new Map<number, Signal>();
    const before = (i: number, j: number): Signal => {
      if (i < 0 || j >= right.length) return TRUE;
      if (i >= left.length) return FALSE;
      if (left[i].origins.every((a) => right[j].origins.every((b) => this.ordered(a, b)))) return TRUE;
      const comparison = comparisons.get(i * right.length + j) ?? ranksBefore(this.circuit, left[i], right[j]);
      comparisons.set(i * right.length + j, comparison);
      return comparison;
    };
    return range(Math.min(this.ranking.keep, left.length + right.length)).map((place) => {
      const [contenders, flags]: [Ranked[], Signal[]] = [[], []];
      for (let step = 0; ; step++) {
        const [i, j] = [place - Math.ceil(step / 2), Math.floor(step / 2)];
        const flag = before(i, j);
        if (flag === FALSE) continue;
        contenders.push(step % 2 === 0 ? left[i] : right[j]);
        if (flag === TRUE) return winner(this.circuit, `${name}_min${place}`, contenders, flags);
        flags.push(flag);
      }
    });
  }
}

/** The least entries in rising order: `keep` of them, or all if there are fewer. */
export function leastOf(circuit: Circuit, entries: readonly Entry[], ranking: Ranking): Ranked[] {
  return new Ranker(circuit, entries, ranking).rank(0, entries.length);
}

/** The one of `values`, given for each entry, that belongs to the entry in this place. */
export function valueAt(circuit: Circuit, name: string, place: Ranked, values: readonly Signal[]): Signal {
  const possible = values.map((value, entry) => (place.origins.includes(entry) ? value : undefined));
  return mux(circuit, name, place.index, possible);
}
