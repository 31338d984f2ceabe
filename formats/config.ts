import { readFileSync } from 'node:fs';
import { type DesignOptions, optionsSchema } from '../gen/options.js';
export const configShape = optionsSchema.shape;
export async function loadOptions(
  path: string | undefined,
  flags: object,
  _note: (message: string) => void,
): Promise<DesignOptions> {
  const { version: _, ...file } = path ? JSON.parse(readFileSync(path, 'utf8')) : { version: 1 };
  return { ...file, ...flags };
}
