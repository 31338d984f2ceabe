import { resolveDesign } from '../../gen/design.js';
import type { Hardware } from '../../gen/hardware.js';
import { renderModule } from '../../gen/render.js';
import { selectorHardware } from '../../gen/selector/block.js';
import { inScratch, runTool, ToolError } from '../tools.js';

export interface ProvenSelector {
  readonly kind: 'rate1' | 'spc';
  readonly size: number;
  readonly branches: number;
  readonly llrBits: number;
}

/** The selector as `--block selector` emits it, with metrics wide enough never to saturate. */
export function selectorToProve({ kind, size, branches, llrBits }: ProvenSelector): Hardware {
  const pattern = (kind === 'spc' ? '0' : '').padEnd(size, '1');
  const metricBits = llrBits - 1 + Math.log2(size);
  return selectorHardware(resolveDesign({ block: 'selector', pattern, branches, internalBits: llrBits, metricBits }));
}

/**
 * Has Yosys prove a selector's Verilog against templates/selector/spec.v.hbs, or gives the inputs that refute it.
 * The first state is left free, so the one window of clocks that it unrolls stands for every window.
 */
export async function refuteRtl({ top, sources, facts }: Hardware): Promise<string | undefined> {
  const view = { ...facts, size: `${facts.pattern}`.length, evenWeight: Number(facts.kind === 'spc') };
  const files = [...sources, renderModule(top, 'selector/spec', view)];
  const latency = Number(facts.latencyCycles);
  const script = [
    `read_verilog ${files.map(({ name }) => name).join(' ')}`,
    `prep -flatten -top ${top}_spec`,
    `sat -seq ${latency + 1} -prove-skip ${latency} -prove holds 1 -show-inputs`,
  ];
  const log = await inScratch(files, (cwd) => runTool('yosys', ['-p', script.join('; ')], { cwd }));
  if (log.includes('no model found: SUCCESS')) return undefined;
  const input = /^\s*1 \\in_llrs .* ([01]+)$/m.exec(log);
  if (!input) throw new ToolError(`yosys gave no verdict:\n${log.slice(-2000)}`);
  return `it fails on in_llrs = ${input[1].length}'b${input[1]}`;
}
