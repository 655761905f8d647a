#!/bin/sh
# Stops the cluster on this machine: `freshet cluster stop`.
exec "$(dirname "$0")/freshet" cluster stop "$@"
