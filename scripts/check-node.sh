#!/bin/sh
# Stops with advice unless npm and a recent enough Node.js are there.
if command -v npm >/dev/null 2>&1 &&
  node -e 'const [major, minor] = process.versions.node.split("."); process.exit(major * 100 + +minor < 2019 ? 1 : 0)' 2>/dev/null; then
  exit 0
fi
echo "psscl needs Node.js 20.19 or later, with npm. Install it from https://nodejs.org/en/download" >&2
exit 2
