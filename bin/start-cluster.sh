#!/bin/sh
# Starts a cluster on this machine: `freshet cluster start`.
exec "$(dirname "$0")/freshet" cluster start "$@"
