// Table III of the PS-SCL paper (Ma, Li and Wei): the compare-and-select units of a bitonic sorter.
import { boxRows } from '../../golden/staircase.js';
import { bitonicCore } from './bitonic.js';
import { mergeCore } from './merge.js';

export interface TableCell {
  readonly decoder: string;
  readonly list: number;
  readonly box: readonly number[];
  /** As printed in the paper. */
  readonly paper: number;
  /** Counted in this generator's networks. */
  readonly bitonic: number;
  readonly bitonicStages: number;
  readonly merge: number;
  readonly mergeStages: number;
}

const LISTS = [4, 8, 16, 32];

const level = (length: number): number[] => [length, length, length];

const COLUMNS: readonly { decoder: string; box: (list: number) => number[]; printed: readonly number[] }[] = [
  { decoder: 'PS-SCL, Nv = 4', box: () => [4, 2, 1], printed: [24, 80, 240, 672] },
  { decoder: 'PS-SCL, Nv = 8', box: () => [8, 4, 2], printed: [80, 240, 672, 1792] },
  { decoder: 'SCL, Nv = 4', box: () => level(2 ** 4), printed: [672, 1792, 4608, 11520] },
  { decoder: 'SCL, Nv = 8', box: () => level(2 ** 8), printed: [28160, 67584, 159744, 372736] },
  { decoder: 'Fast-SSCL, Nv = 4', box: () => level(4), printed: [80, 240, 672, 1792] },
  { decoder: 'Fast-SSCL, Nv = 8', box: (list) => level(Math.min(list, 8)), printed: [80, 672, 1792, 4608] },
];

/** Every cell of Table III, column by column, with our counts beside the paper's. */
export function tableThree(): TableCell[] {
  return COLUMNS.flatMap(({ decoder, box, printed }) =>
    LISTS.map((list, index) => {
      const shape = { rows: boxRows(box(list), list), keep: list, metricBits: 1 };
      const [bitonic, merge] = [bitonicCore(shape), mergeCore(shape)];
      return {
        decoder,
        list,
        box: box(list),
        paper: printed[index],
        bitonic: bitonic.comparators,
        bitonicStages: bitonic.stages,
        merge: merge.comparators,
        mergeStages: merge.stages,
      };
    }),
  );
}
