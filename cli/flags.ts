// Flags that several commands share.
import { z } from 'zod';

export const arithmetic = z
  .enum(['fixed', 'float', 'exact'])
  .default('fixed')
  .describe("The model's numbers: the hardware's, min-sum in floating point, or the paper's equation 2");

export const llrScale = z
  .number()
  .refine((scale) => scale !== 0, 'use a number other than 0')
  .optional()
  .describe('Multiplies LLRs before they are rounded and saturated; by default the gain is fitted to the signal');

export const seed = z.number().int().min(0).max(0xffffffff).default(1).describe('The same seed gives the same frames');

export const negate = z
  .boolean()
  .default(false)
  .describe('Turn the sign of each LLR, for a file in which positive means bit 1');
