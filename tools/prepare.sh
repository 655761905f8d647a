#!/bin/sh
# Brings a checkout's node_modules and dist up to date. It says nothing when they already are.
set -eu
cd "$(dirname "$0")/.."

installed=node_modules/.package-lock.json
if [ ! -f $installed ] || { [ ! -L node_modules ] && [ package-lock.json -nt $installed ]; }; then
  node -e '
    const [major, minor] = process.versions.node.split(".").map(Number);
    if (major > 20 || (major === 20 && minor >= 19)) process.exit(0);
    console.error(`Freshet needs Node.js 20.19 or later, and this is ${process.version}.`);
    process.exit(1);
  '
  echo 'Installing dependencies (once)...' >&2
  npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error </dev/null >&2
fi

built=dist/freshet.js
sources='api cli connectors coordinator core proto tools user-code web worker package.json'
if [ ! -f $built ] || [ -n "$(find $sources -newer $built 2>/dev/null | head -n 1)" ]; then
  echo 'Building...' >&2
  node_modules/.bin/jiti tools/build.ts </dev/null >&2
fi
