#!/bin/sh
# Runs the linters, the type checker and the tests. With arguments, runs only vitest, with them.
set -eu
cd "$(dirname "$0")/.."
tools/prepare.sh --tools

if [ $# -eq 0 ]; then
  npm run --silent lint
  npm run --silent typecheck
fi
exec node_modules/.bin/vitest run "$@"
