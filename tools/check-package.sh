#!/bin/sh
# Installs Freshet as its users do, and uses it from another folder.
#   tools/check-package.sh        the tarball of `npm pack`: globally, and as a dependency with types
#   tools/check-package.sh git    the last commit, with `npm install -g git+file://`
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
export FRESHET_HOME="$scratch/home"
freshet=$scratch/global/bin/freshet
trap '[ ! -x "$freshet" ] || "$freshet" cluster stop >/dev/null; rm -rf "$scratch"' EXIT
quietly='--no-audit --no-fund --prefer-offline --loglevel=error'

fail() {
  echo "The package is faulty: $1" >&2
  exit 1
}

mkdir "$scratch/work"
if [ "${1:-}" = git ]; then
  package=git+file://$checkout
else
  package=$scratch/$(cd "$checkout" && npm pack --silent --pack-destination "$scratch" | tail -n 1)
fi
cd "$scratch/work"
npm install --global --prefix "$scratch/global" $quietly "$package" >/dev/null
installed=$scratch/global/lib/node_modules/freshet
touch "$scratch/installed"

"$freshet" sql -f "$installed/examples/large-orders.sql" | grep '^+I\[' >/dev/null || fail 'a script does not run.'

if command -v redis-server >/dev/null; then
  "$freshet" cluster start -Drest.port=0 -Dsql-gateway.endpoint.rest.port=0 >/dev/null
  web=$("$freshet" sql -f "$installed/examples/large-orders.sql" | sed -n 's/^Web interface: //p')
  node -e 'fetch(process.argv[1]).then((reply) => reply.text()).then(console.log)' "$web" |
    grep '<script' >/dev/null || fail 'the cluster serves no web UI.'
  "$freshet" cluster stop >/dev/null
else
  echo 'There is no redis-server on the PATH, so the cluster is not checked.' >&2
fi
[ -z "$(find "$installed" -newer "$scratch/installed")" ] || fail 'it writes into its own folder.'

if [ "${1:-}" != git ]; then
  echo '{ "type": "module" }' >package.json
  npm install $quietly "$package" >/dev/null
  cat >main.ts <<'PROGRAM'
import { TableEnvironment } from 'freshet';

const tables = TableEnvironment.create();
// @ts-expect-error A statement is text.
export const wrong = () => tables.executeSql(1);
console.log(await tables.executeSql('SELECT 6 * 7').collect());
await tables.close();
PROGRAM
  "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2023 \
    --typeRoots "$checkout/node_modules/@types" --types node main.ts || fail 'its types are wrong.'
  node main.js | grep 42 >/dev/null || fail 'the library does not run.'
fi
echo 'The package works.'
