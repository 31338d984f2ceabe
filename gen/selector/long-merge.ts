import { comparatorsOf, runsOf } from '../sorter/network.js';
import { prunedMerge } from '../sorter/odd-even.js';
import { type Circuit, FALSE, type Read, type Signal } from './circuit.js';
import { DELAYS } from './delays.js';
import type { Entry } from './least.js';
import { joined, mux, slice, widest } from './operators.js';

/**
 * Merges two long runs by an odd-even network, which grows more slowly than a comparison of all pairs. A network
 * forgets which entry was the earlier one, so each is packed into a key whose low bits settle ties.
 */
export function mergeByNetwork(
  circuit: Circuit,
  name: string,
  [left, right]: readonly (readonly Entry[])[],
  keep: number,
): Entry[] {
  const entries = [...left, ...right];
  const [metricBits, tagBits] = [widest(entries.map(({ metric }) => metric)), widest(entries.map(({ tag }) => tag))];
  const [hasBarred, hasYields] = (['barred', 'yields'] as const).map((flag) =>
    entries.some((entry) => (entry[flag] ?? FALSE).value !== 0),
  );
  const metricLow = tagBits + Number(hasYields);
  const width = metricLow + metricBits + Number(hasBarred);
  // Entries that yield come in the reverse of their tags' order.
  const turned = (read: Read, tag: Signal, yields: Signal): string =>
    hasYields ? `${read(tag, tagBits)} ^ {${tagBits}{${read(yields)}}}` : read(tag, tagBits);

  const keys = entries.map(({ metric, tag, barred = FALSE, yields = FALSE }, line) => {
    const expression = (read: Read): string => {
      const [top, tie] = [hasBarred ? [read(barred)] : [], hasYields ? [read(yields)] : []];
      return `{${joined([...top, read(metric, metricBits), ...tie, turned(read, tag, yields)], ',')}}`;
    };
    const delay = hasYields ? DELAYS.gate : 0;
    return circuit.wire(`${name}_key${line}`, width, { inputs: [barred, metric, yields, tag], delay, expression });
  });

  const [first, second] = runsOf([left.length, right.length]);
  const network = prunedMerge(first, second, keep, false);
  for (const [step, [low, high]] of comparatorsOf(network).entries()) {
    const [a, b] = [keys[low], keys[high]];
    const expression = (read: Read): string => `${read(a)} > ${read(b)}`;
    const swap = circuit.wire(`${name}_swap${step}`, 1, { inputs: [a, b], delay: DELAYS.compare(width), expression });
    keys[low] = mux(circuit, `${name}_low${step}`, swap, [a, b]);
    keys[high] = mux(circuit, `${name}_high${step}`, swap, [b, a]);
  }

  return network.outputs.map((line, place) => {
    const [label, key] = [`${name}_place${place}`, keys[line]];
    const yields = hasYields ? slice(circuit, `${label}_inverted`, key, tagBits, 1) : FALSE;
    const tie = slice(circuit, `${label}_tie`, key, 0, tagBits);
    const logic = { inputs: [tie, yields], delay: 0, expression: (read: Read): string => turned(read, tie, yields) };
    return {
      label,
      metric: slice(circuit, label, key, metricLow, metricBits),
      tag: hasYields ? circuit.wire(`${label}_tag`, tagBits, logic) : tie,
      yields,
      barred: hasBarred ? slice(circuit, `${label}_barred`, key, width - 1, 1) : FALSE,
    };
  });
}
