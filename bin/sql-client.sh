#!/bin/sh
# The SQL client: `freshet sql`.
exec "$(dirname "$0")/freshet" sql "$@"
