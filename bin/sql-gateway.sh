#!/bin/sh
# The SQL Gateway, without a cluster: `freshet gateway`.
exec "$(dirname "$0")/freshet" gateway "$@"
