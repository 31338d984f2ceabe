import type { Comparator, Run } from './network.js';

/** For each line, its bit in many inputs of 0s and 1s at once: bit i belongs to input i. */
export type Lines = Map<number, bigint>;

export class StrayLine extends RangeError {
  constructor(line: number) {
    super(`line ${line} is used by a piece of the network that does not hold it`);
  }
}

/** A bit for each case: whether it passes the test. */
export function bitsWhere<Case>(cases: readonly Case[], test: (item: Case) => boolean): bigint {
  return BigInt(
    `0b0${cases
      .map((item) => Number(test(item)))
      .reverse()
      .join('')}`,
  );
}

/** Sorted runs of 0s and 1s. Each case gives the number of 0s in each run. */
export function zeroOneLines(runs: readonly Run[], cases: readonly (readonly number[])[]): Lines {
  return new Map(
    runs.flatMap((run, row) => run.map((line, column) => [line, bitsWhere(cases, (zeros) => zeros[row] <= column)])),
  );
}

export function bitsOn(lines: Lines, line: number): bigint {
  const bits = lines.get(line);
  if (bits === undefined) throw new StrayLine(line);
  return bits;
}

export function applyComparator(lines: Lines, [low, high]: Comparator): void {
  const [a, b] = [bitsOn(lines, low), bitsOn(lines, high)];
  lines.set(low, a & b).set(high, a | b);
}

/** Every way to fill runs of these lengths with 0s and then 1s, as the number of 0s in each. */
export function allZeroCounts(lengths: readonly number[]): number[][] {
  return lengths.reduce<number[][]>(
    (cases, length) => cases.flatMap((zeros) => Array.from({ length: length + 1 }, (_, count) => [...zeros, count])),
    [[]],
  );
}
