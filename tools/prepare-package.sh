#!/bin/sh
# npm's `prepare`: builds what the package holds, which is dist with the library's types.
set -eu
cd "$(dirname "$0")/.."

# For `npm install -g git+...`, npm first runs `npm install` in a temporary clone, and by mistake
# globally. That leaves a link to the clone in the place where the package is about to be unpacked.
# Undo it; npm runs this script again before it packs the clone. Nothing else is being unpacked there
# meanwhile only because package.json has `bundleDependencies`, which make npm take the package first.
link=${npm_config_global_prefix:-}/lib/node_modules/freshet
if [ -n "${_PACOTE_NO_PREPARE_:-}" ] && [ -L "$link" ] && [ "$(cd "$link" && pwd -P)" = "$(pwd -P)" ]; then
  rm "$link"
  mkdir "$link"
  exit 0
fi

tools/prepare.sh --tools
node_modules/.bin/jiti tools/build-types.ts >&2
