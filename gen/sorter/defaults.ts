import type { DesignOptions } from '../options.js';

export function sorterDefaults(_options: DesignOptions): Required<Pick<DesignOptions, 'sorter' | 'pipeline'>> {
  return { sorter: 'rank', pipeline: 1 };
}
