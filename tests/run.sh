#!/usr/bin/env bash
# Sets up, builds and runs every test, and ends with the counts. Arguments go to dotnet test, such as --filter Calendar.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

# The tests start many short-lived processes, whose time goes into compiling.
export DOTNET_TieredPGO=0 DOTNET_EnableWriteXorExecute=0

dotnet build FlowShopWorker.sln --configuration Release --verbosity quiet &
build=$!
tests/setup.sh
wait "$build"

results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test FlowShopWorker.sln --configuration Release --no-build --logger trx --results-directory "$results" --blame-hang-timeout 5m --blame-hang-dump-type none "$@" || status=$?

# A test that was skipped counts as failed.
count() { cat "$results"/*.trx | grep -o '<Counters [^>]*' | grep -o " $1=\"[0-9]*" | awk -F'"' '{ sum += $2 } END { print sum + 0 }'; }
passed=$(count passed)
failed=$(($(count total) - passed))
echo "$passed passed, $failed failed"
[ "$status" = 0 ] && [ "$failed" = 0 ] && [ "$passed" -gt 0 ]
