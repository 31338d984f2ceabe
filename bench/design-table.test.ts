import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { designTable, FIGURES_FILE } from './design-table.js';

describe('the performance table', () => {
  it('is in the docs as the stored figures give it', () => {
    expect(readFileSync('docs/performance.md', 'utf8')).toContain(
      designTable(JSON.parse(readFileSync(FIGURES_FILE, 'utf8'))),
    );
  });

  it('leaves blank what was not measured', () => {
    const rows = { default: { code: '8, 4 + 0', list: 2, cycles: { latency: 1200, interval: 30, of: '' } } };
    expect(designTable({ version: 1, rows })).toContain('| `default` | 8, 4 + 0 | 2 | 1,200 | 30 |  |  |  |  |  |');
  });
});
