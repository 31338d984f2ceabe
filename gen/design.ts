import { type ArithmeticKind, arithmeticOf } from '../golden/arithmetic.js';
import { mostReliable, type PolarCode } from '../golden/code.js';
import { constructionOrder } from '../golden/construction.js';
import { parseCrc } from '../golden/crc.js';
import type { DecoderSettings } from '../golden/decoder.js';
import { staircaseOf } from '../golden/staircase.js';
import { datapathDefaults } from './decoder/defaults.js';
import { type DesignOptions, optionsSchema } from './options.js';
import { sorterDefaults } from './sorter/defaults.js';

type Optional = 'order' | 'frozen' | 'boxRep' | 'boxSpc' | 'boxRate1' | 'boxMl' | 'pattern' | 'branches';

/** A checked design with every default filled in. It is valid as a config, and resolves to itself. */
export type Design = Readonly<Required<Omit<DesignOptions, Optional>> & Pick<DesignOptions, Optional>>;

const DEFAULTS = {
  block: 'decoder',
  name: 'psscl',
  payload: 38,
  crc: 'crc11',
  construction: 'pw',
  list: 8,
  box: [4, 2, 1],
  delayBudget: 5,
  llrBits: 6,
  internalBits: 7,
  metricBits: 8,
} satisfies DesignOptions;

export function resolveDesign(options: DesignOptions = {}): Design {
  const given = { ...DEFAULTS, ...optionsSchema.parse(options) };
  const shaped = { ...datapathDefaults(given), ...given };
  const design = { ...sorterDefaults(shaped), ...shaped };
  if (!design.frozen) return design;
  return { ...design, payload: design.length - design.frozen.length - parseCrc(design.crc).width };
}

/** The code of a fixed decoder. */
export function codeOf(design: Design): PolarCode {
  const crc = parseCrc(design.crc);
  if (design.frozen) {
    const information = new Uint8Array(design.length).fill(1);
    for (const position of design.frozen) information[position] = 0;
    return { information, crc };
  }
  const order =
    design.order?.filter((index) => index < design.length) ?? constructionOrder(design.construction, design.length);
  return { information: mostReliable(order, design.payload + crc.width), crc };
}

/** The settings under which the golden model decodes as this design does. */
export function settingsOf(design: Design, arithmetic: ArithmeticKind = 'fixed'): DecoderSettings {
  const { list, node, wide, ml } = design;
  return { list, node, wide, ml, staircase: staircaseOf(design, list), arithmetic: arithmeticOf(arithmetic, design) };
}
