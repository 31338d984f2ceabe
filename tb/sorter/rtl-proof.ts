import type { SourceFile } from '../../gen/hardware.js';
import { renderModule } from '../../gen/render.js';
import { shapeView } from '../../gen/sorter/shape.js';
import type { SorterSpec } from '../../gen/sorter/sorter.js';
import { inScratch, runTool, ToolError } from '../tools.js';

/**
 * Has Yosys prove a sorter's Verilog against templates/sorter/spec.v.hbs, or gives the inputs that refute it.
 * The first state is left free, so the one window of `pipeline` clocks that it unrolls stands for every window.
 */
export async function refuteRtl(spec: SorterSpec, sources: readonly SourceFile[]): Promise<string | undefined> {
  const { module, rows, pipeline } = spec;
  const startsRow = rows
    .map((length) => '1'.padStart(length, '0'))
    .reverse()
    .join('');
  const files = [...sources, renderModule(module, 'sorter/spec', { ...shapeView(spec), pipeline, startsRow })];
  const script = [
    `read_verilog ${files.map(({ name }) => name).join(' ')}`,
    `prep -flatten -top ${module}_spec`,
    `sat -seq ${pipeline + 1} -prove-skip ${pipeline} -prove holds 1 -show-inputs`,
  ];
  const log = await inScratch(files, (cwd) => runTool('yosys', ['-p', script.join('; ')], { cwd }));
  if (log.includes('no model found: SUCCESS')) return undefined;
  const input = /^\s*1 \\in_metrics .* ([01]+)$/m.exec(log);
  if (!input) throw new ToolError(`yosys gave no verdict:\n${log.slice(-2000)}`);
  return `it fails on in_metrics = ${input[1].length}'b${input[1]}`;
}
