import { spawnSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { scratch } from '../test/support.js';

const { at, write } = scratch();
const SCRIPT = fileURLToPath(new URL('install-tools.sh', import.meta.url));

/** Runs the script on a machine that has only these programs, each a line of shell. */
function runOn(machine, programs) {
  for (const [name, body] of Object.entries(programs))
    chmodSync(write(`${machine}/${name}`, `#!/bin/sh\n${body}\n`), 0o755);
  symlinkSync('/bin/sh', at(machine, 'sh'));
  return spawnSync('/bin/sh', [SCRIPT, 'yosys', 'iverilog'], { env: { PATH: at(machine) }, encoding: 'utf8' });
}

describe('missing tools', () => {
  const APT = { 'apt-get': 'echo "ran $*"', yosys: '' };

  it('are announced, and then installed', () => {
    const { status, stderr } = runOn('root', { ...APT, id: 'echo 0' });
    expect(status).toBe(0);
    expect(stderr).toMatch(/^Missing: iverilog\. Installing .*\nran update\nran install .* iverilog\n$/);
  });

  it('are named with the exact command where there is no right to install', () => {
    const { status, stderr } = runOn('user', { ...APT, id: 'echo 1000', sudo: 'exit 1' });
    expect(status).toBe(2);
    expect(stderr).toContain('sudo apt-get update && sudo apt-get install -y --no-install-recommends iverilog');
    expect(stderr).not.toContain('ran');
  });

  it('are not mentioned when there are none', () => {
    expect(runOn('ready', { yosys: '', iverilog: '' })).toMatchObject({ status: 0, stderr: '' });
  });
});
