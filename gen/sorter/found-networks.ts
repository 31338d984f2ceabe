// Small networks that beat every order of merging. bench/sorters-search.ts found them, and the tests prove them.

export interface FoundNetwork {
  /** The longest first. */
  readonly rows: readonly number[];
  /** The lines that end up with the smallest keys, in rising order. */
  readonly outputs: readonly number[];
  /** A stage to a string; `a-b` leaves the smaller key on line a. */
  readonly stages: readonly string[];
}

export const FOUND_NETWORKS: readonly FoundNetwork[] = [
  {
    rows: [4, 2, 1, 1],
    outputs: [0, 4, 1, 6],
    stages: ['0-6 2-5 4-7', '6-2 1-7 0-4', '4-1 2-3', '1-6 7-2', '4-1 6-7'],
  },
  {
    rows: [4, 4, 2, 2],
    outputs: [0, 4, 8, 10],
    stages: ['4-8 6-11 0-10 5-2', '0-4 8-7 1-6', '4-5 8-10', '5-9 4-8 10-6', '1-5 10-3', '10-5 8-1', '10-1 4-8'],
  },
  {
    rows: [8, 4, 2, 2],
    outputs: [0, 8, 1, 2, 12, 14, 9, 3],
    stages: [
      '12-14 2-10 9-7 8-3 13-15 6-11',
      '0-12 14-13 10-5 3-15',
      '14-9 8-12 2-13 3-6',
      '0-8 1-14 9-4 2-12 10-13',
      '14-9 8-1 12-3',
      '3-10 12-14 1-2',
      '9-3 10-6 2-12',
      '14-9 3-10',
    ],
  },
];
