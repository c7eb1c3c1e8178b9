#!/usr/bin/env bash
# Installs VS Code for the browser (code-server), and the Node that it needs.
# Usage: install-editor.sh DIR      Result: DIR/bin/code-server
# Needs: Linux, npm, tar, python3, make, g++. A second run is a no-op.
set -euo pipefail

CODE_SERVER_VERSION=4.139.1
NODE_VERSION=24.16.0

[ $# -eq 1 ] && [ -n "$1" ] || { echo "usage: $0 DIR" >&2; exit 2; }
mkdir -p "$1"
dir=$(cd "$1" && pwd)
case $dir in *[[:space:]]*) echo "node-gyp cannot build in a path with spaces: $dir" >&2; exit 2 ;; esac
want="code-server $CODE_SERVER_VERSION, node $NODE_VERSION"
stamp="$dir/.editor-install"

if [ "$(cat "$stamp" 2>/dev/null)" = "$want" ] && [ -x "$dir/bin/code-server" ]; then
  echo "already installed: $want"
  exit 0
fi
if [ ! -e "$stamp" ] && [ -n "$(ls -A "$dir")" ]; then
  echo "$dir is not empty and was not made by this script" >&2
  exit 1
fi
echo incomplete > "$stamp"
rm -rf "$dir/node" "$dir/code-server" "$dir/bin"

# unpack SPEC FOLDER: the package's files, without running its install scripts.
unpack() {
  local tgz
  tgz=$(cd "$dir" && npm pack --silent "$1") || { echo "npm could not fetch $1" >&2; exit 1; }
  mkdir "$dir/$2"
  tar -xzf "$dir/$tgz" -C "$dir/$2" --strip-components=1 --no-same-owner
  rm "$dir/$tgz"
}
# conda-forge builds Node from source. npm has only a repackaged copy, which serves where micromamba is missing.
if ! micromamba create --yes --quiet --prefix "$dir/node" --override-channels -c conda-forge "nodejs=$NODE_VERSION" >/dev/null 2>&1; then
  rm -rf "$dir/node"
  unpack "node-linux-$(node -p process.arch)@$NODE_VERSION" node
fi
unpack "code-server@$CODE_SERVER_VERSION" code-server

# From here npm runs on the editor's Node, and native modules build against that Node's headers.
npm_config_globalconfig=$(npm config get globalconfig)
export npm_config_globalconfig PATH="$dir/node/bin:$PATH" CPATH="$dir/node/include" npm_config_nodedir="$dir/node" JOBS=max
for part in . lib/vscode lib/vscode/extensions; do
  (cd "$dir/code-server/$part" && npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error)
done
# Only these need compiling (log files, extension host watchdog); kerberos and sqlite3 are left unbuilt.
(cd "$dir/code-server/lib/vscode" && npm rebuild --loglevel=error @vscode/spdlog @vscode/native-watchdog &&
  node -e 'require("@vscode/spdlog"); require("@vscode/native-watchdog")' --input-type=commonjs)

mkdir "$dir/bin"
cat > "$dir/bin/code-server" <<'LAUNCHER'
#!/bin/sh
root=$(dirname "$(dirname "$(readlink -f "$0")")")
exec "$root/node/bin/node" "$root/code-server/out/node/entry.js" "$@"
LAUNCHER
chmod +x "$dir/bin/code-server"
"$dir/bin/code-server" --config /dev/null --version
echo "$want" > "$stamp"
