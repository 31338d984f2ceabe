import { range } from '../../golden/bits.js';
import { bitMask, type Circuit, constant, FALSE, type NodeClass, type Read, type Signal } from './circuit.js';
import { DELAYS } from './delays.js';
import { contendingFlipSets, type FlipParity, type FlipSet, isBeneath, reachOf } from './flip-sets.js';
import { leastOf, type Ranked, valueAt } from './least.js';
import { type BranchSignals, byClass, type Case, type NodeInputs, perClass } from './node.js';
import { add, joined, mux, slice } from './operators.js';

/** A branch before its codeword is formed. Bit i of `flips` is set if it flips the bit with magnitude a_i. */
interface Flipping {
  readonly metric: Signal;
  readonly flips: Signal;
}

/** One of the bits with the least magnitudes. */
interface WeakBit {
  readonly magnitude: Signal;
  readonly position: Signal;
}

function contenders(node: NodeInputs, { kind, size }: NodeClass, parity: FlipParity): FlipSet[] {
  return contendingFlipSets(size, parity, node.branches(kind));
}

function reach(node: NodeInputs, at: NodeClass): number {
  const parities: FlipParity[] = at.kind === 'spc' ? ['even', 'odd'] : ['any'];
  return reachOf(parities.flatMap((parity) => contenders(node, at, parity)));
}

/** The weakest bits in rising order, as many as any class needs. A node's tree is the first half of the next size's. */
function weakestBits(node: NodeInputs, classes: readonly NodeClass[]): WeakBit[] {
  const { circuit } = node;
  const reaches = new Map(classes.map((at) => [at, reach(node, at)]));
  const needing = (rank: number): NodeClass[] => classes.filter((at) => rank < (reaches.get(at) ?? 0));
  const keep = Math.max(...reaches.values());
  const entries = node.magnitudes.map((metric, position) => ({ label: `bit${position}`, metric }));
  const groupName = (first: number, last: number): string => `bits${first}to${last}`;
  const bySize: Ranked[][] = [];
  for (const { size } of needing(0)) {
    circuit.topic = `The least magnitudes of the first ${size} bits, in rising order, and the index of each.`;
    bySize[size] ??= leastOf(circuit, entries.slice(0, size), { groupName, keep, rivals: 3 });
  }
  circuit.topic = 'The least magnitudes of the node: a0 <= a1 <= ...';
  return range(keep).map((rank) => ({
    magnitude: perClass(circuit, `a${rank}`, needing(rank), ({ size }) => bySize[size][rank].metric),
    position: perClass(circuit, `a${rank}_position`, needing(rank), ({ size }) => bySize[size][rank].index),
  }));
}

function labelOf(set: FlipSet): string {
  return set.map((rank) => `a${rank}`).join('');
}

function metricOf(circuit: Circuit, set: FlipSet, weakest: readonly WeakBit[]): Signal {
  if (set.length <= 1) return set.length === 0 ? FALSE : weakest[set[0]].magnitude;
  const half = Math.ceil(set.length / 2);
  const [low, high] = [set.slice(0, half), set.slice(half)].map((part) => metricOf(circuit, part, weakest));
  return add(circuit, `sum_${labelOf(set)}`, low, high);
}

/** The paper's min and submin: only the sets that `isBeneath` leaves unordered are compared. */
function bestFlips(node: NodeInputs, at: NodeClass, parity: FlipParity, weakest: readonly WeakBit[]): Flipping[] {
  const { circuit } = node;
  const sets = contenders(node, at, parity);
  const name = parity === 'any' ? 'rate1' : `spc_${parity}`;
  const where = parity === 'any' ? 'a Rate-1 node' : `an SPC node whose hard decisions have ${parity} parity`;
  circuit.topic = `The best branches of ${where}. Bit i of "flips" flips the bit with magnitude ai.`;
  const entries = sets.map((set) => ({ label: labelOf(set), metric: metricOf(circuit, set, weakest) }));
  const best = leastOf(circuit, entries, {
    groupName: (first, last) => (last - first + 1 === sets.length ? name : `${name}_sets${first}to${last}`),
    keep: node.branches(at.kind),
    rivals: 7,
    ordered: (earlier, later) => isBeneath(sets[earlier], sets[later]),
  });
  return best.map((place, column) => {
    const ranks = range(Math.max(1, reachOf(place.origins.map((origin) => sets[origin]))));
    const masks = sets.map((set) => bitMask(ranks.map((rank) => Number(set.includes(rank)))));
    return { metric: place.metric, flips: valueAt(circuit, `${name}_min${column}_flips`, place, masks) };
  });
}

function flippingsOf(node: NodeInputs, at: NodeClass, weakest: readonly WeakBit[]): Flipping[] {
  if (at.kind === 'rate1') return bestFlips(node, at, 'any', weakest);
  const { circuit, hard } = node;
  const [even, odd] = [bestFlips(node, at, 'even', weakest), bestFlips(node, at, 'odd', weakest)];
  circuit.topic = 'The best branches of an SPC node.';
  const delay = DELAYS.gather(hard.width);
  const parity = circuit.wire('parity', 1, { inputs: [hard], delay, expression: (read) => `^${read(hard)}` });
  return even.map(({ metric, flips }, column) => ({
    metric: mux(circuit, `spc_min${column}`, parity, [metric, odd[column].metric]),
    flips: mux(circuit, `spc_min${column}_flips`, parity, [flips, odd[column].flips]),
  }));
}

function flipped({ circuit, hard }: NodeInputs, name: string, flips: Signal, weakest: readonly WeakBit[]): Signal {
  const { width } = hard;
  const terms = range(flips.width).flatMap((rank) => {
    const flag =
      flips.value === undefined
        ? slice(circuit, `${name}_a${rank}`, flips, rank, 1)
        : constant(Math.floor(flips.value / 2 ** rank) % 2, 1);
    return flag.value === 0 ? [] : [{ flag, position: weakest[rank].position }];
  });
  if (terms.length === 0) return hard;
  const expression = (read: Read): string =>
    joined([read(hard), ...terms.map(({ flag, position }) => `(${read(flag, width)} << ${read(position)})`)], '^');
  const inputs = [hard, ...terms.flatMap(({ flag, position }) => [flag, position])];
  return circuit.wire(name, width, { inputs, delay: DELAYS.lut + DELAYS.gather(terms.length + 1), expression });
}

/** Rate-1 and SPC nodes of any size: the best branches flip only the few weakest hard decisions. */
export function flipSelector(node: NodeInputs): Case<BranchSignals>[][] {
  const { circuit } = node;
  const classes = node.classes.filter(({ kind }) => kind === 'rate1' || kind === 'spc');
  if (classes.length === 0) return [];
  const weakest = weakestBits(node, classes);
  const rows = classes.map((at) => ({ classes: [at], row: flippingsOf(node, at, weakest) }));
  circuit.topic = 'The codewords of Rate-1 and SPC branches: the hard decisions with their flips.';
  return range(Math.max(...rows.map(({ row }) => row.length))).map((column) => {
    const able = rows.filter(({ row }) => column < row.length);
    const cases = able.map(({ classes, row }) => ({ classes, value: row[column].flips }));
    const codeword = flipped(node, `flipped${column}`, byClass(circuit, `flips${column}`, cases), weakest);
    return able.map(({ classes, row }) => ({
      classes,
      value: { metric: row[column].metric, codeword, lacking: FALSE },
    }));
  });
}
