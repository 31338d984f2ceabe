import { range, sum } from '../../golden/bits.js';
import { type Comparator, flatNetwork, type Network, type Run, runsOf, stagesOf } from './network.js';
import { evens, odds, prunedMerge } from './odd-even.js';

/** Two smaller selections whose results, merged, give the whole. */
interface Division {
  readonly before: readonly Comparator[];
  readonly runs: readonly [readonly Run[], readonly Run[]];
  /** The first part leads the second column by column, so half as many of the second can be among the best. */
  readonly leads: boolean;
}

interface Plan {
  readonly comparators: number;
  /** An upper bound. */
  readonly stages: number;
  build(runs: readonly Run[]): Network;
}

type Divider = (runs: readonly Run[]) => Division;

/** Parberry's pairwise step: rows meet in pairs, column by column, and the winners part from the losers. */
const pairwise: Divider = (runs) => ({
  before: odds(runs).flatMap((run, pair) => run.map((line, column): Comparator => [runs[2 * pair][column], line])),
  runs: [evens(runs), odds(runs)],
  leads: true,
});

function cutAt(row: number): Divider {
  return (runs) => ({ before: [], runs: [runs.slice(0, row), runs.slice(row)], leads: false });
}

function remembered<Value>(memory: Map<string, Value>, key: string, make: () => Value): Value {
  const value = memory.get(key) ?? make();
  memory.set(key, value);
  return value;
}

function longestFirst(runs: readonly Run[]): Run[] {
  return runs.toSorted((a, b) => b.length - a.length);
}

const plans = new Map<string, Plan>();
const mergeSizes = new Map<string, readonly [comparators: number, stages: number]>();

function mergeSize(first: number, second: number, keep: number, leads: boolean): readonly [number, number] {
  return remembered(mergeSizes, `${first} ${second} ${keep} ${leads}`, () => {
    const [a, b] = runsOf([first, second]);
    const { before } = prunedMerge(a, b, keep, leads);
    return [before.length, stagesOf(before).length];
  });
}

function planWith(divide: Divider, rows: readonly number[], keep: number): Plan {
  const { before, runs, leads } = divide(runsOf(rows));
  const keeps = [keep, leads ? keep >> 1 : keep];
  const partRows = runs.map((part) => part.map((run) => run.length));
  const parts = partRows.map((lengths, part) => bestPlan(lengths, keeps[part]));
  const [first, second] = partRows.map((lengths, part) => Math.min(sum(lengths), keeps[part]));
  const [comparators, stages] = mergeSize(first, second, keep, leads);
  return {
    comparators: before.length + parts[0].comparators + parts[1].comparators + comparators,
    stages: Math.min(before.length, 1) + Math.max(parts[0].stages, parts[1].stages) + stages,
    build: (inputs) => {
      const division = divide(longestFirst(inputs).map((run) => run.slice(0, keep)));
      const built = parts.map((part, index) => part.build(division.runs[index]));
      const { before: after, outputs } = prunedMerge(built[0].outputs, built[1].outputs, keep, leads);
      return { inputs, before: division.before, parts: built, after, outputs };
    },
  };
}

const NOTHING_TO_MERGE = { comparators: 0, stages: 0 };

function bestPlan(lengths: readonly number[], keep: number): Plan {
  if (lengths.length === 1 || keep === 0) {
    return { ...NOTHING_TO_MERGE, build: (inputs) => flatNetwork(inputs, [], inputs[0].slice(0, keep)) };
  }
  const rows = lengths.map((length) => Math.min(length, keep)).sort((a, b) => b - a);
  return remembered(plans, `${rows} ${keep}`, () => {
    const steps = range(rows.length).filter((row) => rows[row] < rows[row - 1]);
    return [pairwise, ...steps.map(cutAt)]
      .map((divide) => planWith(divide, rows, keep))
      .sort((a, b) => a.comparators - b.comparators || a.stages - b.stages)[0];
  });
}

/** The network with the fewest comparators among all the orders of merging that the search tries. */
export function mergeNetwork(rows: readonly number[], keep: number): Network {
  return bestPlan(rows, keep).build(runsOf(rows));
}
