#!/usr/bin/env bash
# Installs what the tests need besides the .NET SDK, if it is missing. It knows Debian; elsewhere it says what to install.
set -euo pipefail

missing=()
if ! docker info >/dev/null 2>&1; then
  command -v rabbitmq-server >/dev/null || [ -x /usr/lib/rabbitmq/bin/rabbitmq-server ] || missing+=(rabbitmq-server)
  command -v initdb >/dev/null || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || missing+=(postgresql)
fi
[ -x "${CHROMIUM:-/usr/bin/chromium}" ] || missing+=(chromium)
/usr/bin/python3 -c 'import pika' 2>/dev/null || missing+=(python3-pika)
command -v curl >/dev/null || missing+=(curl)
command -v git >/dev/null || missing+=(git)
[ -d /usr/share/zoneinfo/Europe ] || missing+=(tzdata)
[ ${#missing[@]} -gt 0 ] || exit 0

if ! command -v apt-get >/dev/null; then
  echo "The tests need: ${missing[*]}. Install them, and run this again." >&2
  exit 1
fi

echo "Installing ${missing[*]}"
root=()
[ "$(id -u)" = 0 ] || root=(sudo)

# The tests start private servers, so the packages' own are kept from starting now.
if [ ! -e /usr/sbin/policy-rc.d ]; then
  printf '#!/bin/sh\nexit 101\n' | "${root[@]}" install /dev/stdin /usr/sbin/policy-rc.d
  trap '"${root[@]}" rm /usr/sbin/policy-rc.d' EXIT
fi
"${root[@]}" apt-get update -qq
"${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
