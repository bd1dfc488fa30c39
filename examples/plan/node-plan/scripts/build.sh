#!/bin/sh
set -e
mkdir -p "$tmp/build"
cp src/*.js "$tmp/deployment.yaml" "$tmp/build"
echo "$1" >"$tmp/build/VERSION"
