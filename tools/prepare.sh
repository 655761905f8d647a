#!/bin/sh
# Brings a checkout's node_modules and dist up to date. It says nothing when they already are.
# The linters and test tools (tools/package.json) are most of the download, and come only with --tools.
set -eu
cd "$(dirname "$0")/.."
wants_tools=${1:-}

needs_install() {
  [ -f node_modules/.package-lock.json ] || return 0
  [ -z "$wants_tools" ] || [ -e node_modules/.bin/vitest ] || return 0
  # A linked folder is not ours to change, and npm runs `prepare` when it has only just installed.
  [ ! -L node_modules ] && [ "${npm_lifecycle_event:-}" != prepare ] &&
    [ -n "$(find package-lock.json -newer node_modules/.package-lock.json)" ]
}

needs_build() {
  sources='api cli connectors coordinator core proto tools user-code web worker package.json'
  [ ! -f dist/.complete ] || [ -n "$(find $sources -newer dist/.complete 2>/dev/null | head -n 1)" ]
}

install() {
  node -e '
    const [major, minor] = process.versions.node.split(".").map(Number);
    if (major > 20 || (major === 20 && minor >= 19)) process.exit(0);
    console.error(`Freshet needs Node.js 20.19 or later, and this is ${process.version}.`);
    process.exit(1);
  '
  scope=--workspaces=false
  if [ -n "$wants_tools" ] || [ -e node_modules/.bin/vitest ]; then scope=; fi
  echo 'Installing dependencies (once)...' >&2
  # Under `npm install -g git+...`, npm passes on that it is installing globally.
  npm_config_global=false npm_config_location=project npm ci $scope --prefix "$PWD" --include=dev \
    --ignore-scripts --engine-strict=false --no-audit --no-fund --loglevel=error </dev/null >/dev/null
}

needs_install || needs_build || exit 0

# Of several commands that start at once, one does the work. The link names its process.
until ln -s $$ .preparing 2>/dev/null; do
  if holder=$(readlink .preparing); then
    if kill -0 "$holder" 2>/dev/null; then sleep 1; else rm -f .preparing; fi
  elif [ ! -w . ]; then
    echo "Freshet must be built, and $PWD cannot be written." >&2
    exit 1
  fi
done
trap 'rm -f .preparing' EXIT

if needs_install; then install; fi
if needs_build; then
  echo 'Building...' >&2
  node_modules/.bin/jiti tools/build.ts </dev/null >&2
fi
