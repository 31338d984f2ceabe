import { once } from 'node:events';

async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/**
 * Prints results as they come: a line each, or with `--json` one array. If bad input ends the stream, the results
 * before it stand, and the array is still closed.
 */
export async function printEach<Result>(
  results: AsyncIterable<Result>,
  json: boolean,
  line: (result: Result) => string,
): Promise<undefined> {
  let count = 0;
  try {
    for await (const result of results) {
      await write(json ? `${count++ === 0 ? '[' : ','}\n  ${JSON.stringify(result)}` : `${line(result)}\n`);
    }
  } finally {
    if (count > 0) await write('\n]\n');
  }
}
