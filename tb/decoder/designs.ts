// The designs of the sweep: chosen corners first, then random ones that draw on every option.
import { type DesignOptions, NODE_BOXES } from '../../gen/options.js';
import { range, sum } from '../../golden/bits.js';
import { parseCrc } from '../../golden/crc.js';
import { Random } from '../../golden/random.js';
import type { Box } from '../../golden/staircase.js';
import { randomCrc, randomMask } from './codes.js';

const SMALL = { length: 32, payload: 10, crc: 'crc6', list: 4, lanes: 4 } satisfies DesignOptions;

export const CORNERS: Readonly<Record<string, DesignOptions>> = {
  'the default': {},
  'L = 1': { ...SMALL, list: 1 },
  'L = 32': { ...SMALL, length: 16, payload: 6, list: 32, lanes: 2 },
  'N = 8': { length: 8, payload: 3, crc: '0x7', list: 2 },
  'N = 8 in one node': { length: 8, payload: 4, crc: 'none', list: 4, node: 8 },
  'N = 2048': { length: 2048, payload: 1000, crc: 'crc24c', list: 2, node: 8, wide: 32, lanes: 16, llrsPerBeat: 32 },
  'N = 4096': { length: 4096, payload: 900, crc: 'crc16', construction: 'ga:0', list: 2, wide: 64, llrsPerBeat: 64 },
  'one payload bit': { ...SMALL, payload: 1 },
  'fewer codewords than paths': { ...SMALL, payload: 1, crc: 'none' },
  'no frozen bit': { ...SMALL, payload: 26, wide: 16 },
  'no CRC': { ...SMALL, crc: 'none' },
  'a CRC of 32 bits': { ...SMALL, length: 64, crc: '0x104C11DB7', list: 2 },
  'information first': { length: 32, frozen: range(32).slice(12), crc: 'crc6', list: 4, node: 8, wide: 16 },
  'one lane': { ...SMALL, lanes: 1, llrsPerBeat: 1, bitsPerBeat: 1 },
  'a frame in one beat': { ...SMALL, lanes: 16, llrsPerBeat: 128, bitsPerBeat: 1024 },
  'the narrowest numbers': { ...SMALL, llrBits: 2, internalBits: 2, metricBits: 2 },
  'the widest numbers': { ...SMALL, llrBits: 8, internalBits: 16, metricBits: 20 },
  'the full box': { ...SMALL, node: 8, box: 'full', sorter: 'merge' },
  'one branch a row': { ...SMALL, box: [1, 1, 1] },
  'the shortest programmable': { block: 'programmable', length: 32, list: 1 },
  'a wide programmable': { block: 'programmable', length: 256, list: 4, node: 8, wide: 64, lanes: 8 },
  'a long programmable': { block: 'programmable', length: 4096, list: 2, wide: 16, lanes: 16, llrsPerBeat: 64 },
};

function randomBox(list: number, random: Random): Box {
  if (list <= 8 && random.uniform() < 0.15) return 'full';
  const longest = list > 8 ? 5 : 9;
  const rows = range(random.pick([3, list])).map(() => random.integer(1, random.integer(1, longest)));
  return random.uniform() < 0.7 ? rows.sort((a, b) => b - a) : rows;
}

function randomCodeOptions(length: number, random: Random): DesignOptions {
  const mask = randomMask(length, random);
  const crc = randomCrc(sum(mask) - 1, random);
  if (random.uniform() < 0.6) return { crc, frozen: range(length).filter((position) => mask[position] === 0) };
  const construction = random.pick(['pw', 'nr', `ga:${random.integer(-5, 5)}`]);
  return { crc, construction, payload: sum(mask) - parseCrc(crc).width };
}

function randomWidths(random: Random): DesignOptions {
  const llrBits = random.integer(2, 8);
  const internalBits = random.pick([llrBits, llrBits + 1, random.integer(llrBits, 16)]);
  return { llrBits, internalBits, metricBits: random.pick([random.integer(2, 10), random.integer(2, 20)]) };
}

/** Most are small, since a fault of wiring shows as well there; long lists go with short codes and few lanes. */
export function randomDesign(seed: number, index: number): DesignOptions {
  const random = new Random(seed, index);
  const sometimes = (chance: number, options: DesignOptions): DesignOptions =>
    random.uniform() < chance ? options : {};
  const block = random.uniform() < 0.2 ? 'programmable' : 'decoder';
  const list = random.pick([1, 1, 2, 2, 2, 2, 2, 4, 4, 4, 4, 4, 4, 8, 8, 8, 16, 32] as const);
  const lengths = [8, 16, 16, 32, 32, 32, 64, 64, 64, 128, 128, 128, 256, 256, 512, 1024] as const;
  const length = random.pick(lengths.filter((n) => n * list <= 1024 && (block === 'decoder' || n >= 32)));
  const lanes = ([1, 2, 4, 8, 16, 32, 64, 128, 256] as const).filter((p) => 2 * p <= length && p * list <= 256);
  return {
    block,
    length,
    ...randomCodeOptions(length, random),
    list,
    node: random.pick([4, 8] as const),
    wide: random.pick([0, 0, 16, 32, 64] as const),
    ...sometimes(0.4, { ml: 'compact' }),
    box: randomBox(list, random),
    ...Object.assign({}, ...NODE_BOXES.map((key) => sometimes(0.15, { [key]: randomBox(list, random) }))),
    ...sometimes(0.8, { sorter: random.pick(['bitonic', 'merge', 'rank'] as const) }),
    ...sometimes(0.6, { pipeline: random.pick([1, 1, 2, 3, random.integer(4, 12)]) }),
    ...sometimes(0.6, { delayBudget: random.pick([2, 3, 3.5, 4, 7, 10, 100]) }),
    lanes: random.pick(lanes),
    ...sometimes(0.6, randomWidths(random)),
    llrsPerBeat: random.pick([2 ** random.integer(0, 5), random.integer(1, 12), random.integer(1, 128)]),
    bitsPerBeat: random.pick([2 ** random.integer(0, 6), random.integer(1, 12), random.integer(1, 200)]),
  };
}
