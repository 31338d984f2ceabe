import type { Note } from './source.js';

/** So many frames at the start of a file are tried with both signs. */
const SAMPLE = 16;

/** Watches for LLRs of the other convention, where positive means bit 1. */
export class SignCheck {
  private seen = 0;
  private passOnlyTurned = 0;

  constructor(private readonly note: Note) {}

  /** Takes a frame's verdict, and a way to get the verdict on its negated LLRs. */
  observe(passes: boolean, passesTurned: () => boolean): void {
    if (this.seen >= SAMPLE) return;
    if (!passes && passesTurned()) this.passOnlyTurned++;
    if (++this.seen === SAMPLE) this.judge();
  }

  /** Judges a file that was shorter than the sample. */
  end(): void {
    if (this.seen < SAMPLE) this.judge();
  }

  /** A short CRC passes some frames by chance, so it takes most of them. */
  private judge(): void {
    if (2 * this.passOnlyTurned <= this.seen) return;
    this.note(
      `Warning: ${this.passOnlyTurned} of the first ${this.seen} frames pass the CRC only with their sign turned. psscl takes a positive LLR for bit 0: negate yours, or add --negate.`,
    );
  }
}
