#!/usr/bin/env bash
# Packs this checkout's build and a fresh git clone of it, and uses each package as its user would, outside the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
worker=
trap '[ -z "$worker" ] || kill "$worker"; rm -rf "$scratch"' EXIT
cd "$scratch"
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

# Only the feed is a source, and each install has a cache of its own, so that neither can pass on another's package.
only_feed() { echo "<configuration><packageSources><clear/><add key='feed' value='$scratch/$1'/></packageSources></configuration>" >nuget.config; }

run_demo() {
  mkdir "run-$1" && cd "run-$1" && only_feed "$1"
  NUGET_PACKAGES=$PWD/cache dotnet tool install FlowShop.Worker --tool-path tool >/dev/null
  tool/flowshop serve --demo --urls http://127.0.0.1:0 >log 2>&1 &
  worker=$!
  for _ in $(seq 600); do grep -q 'demo-drinks version 1' log && grep -q 'http://' log && break; sleep 0.1; done
  url=$(grep -o -m1 'http://127.0.0.1:[0-9]*' log) || { cat log; return 1; }
  for check in '/ app.js' '/page/gantt.js Gantt' '/api/lines/demo-drinks/schedule SO-'; do
    [[ $(curl --noproxy '*' -sSf "$url${check% *}") == *"${check#* }"* ]]
  done
  kill "$worker" && wait "$worker"
  worker=
  cd ..
  echo "The tool from the $1 runs the demo with its page."
}

for project in Worker Solver Contracts; do
  dotnet pack "$checkout/src/FlowShop.$project" --no-build --output checkout --verbosity quiet
done
run_demo checkout

git clone --quiet "file://$checkout" source
dotnet pack source/src/FlowShop.Worker --output clone --verbosity quiet -p:RunAnalyzers=false
run_demo clone

# The example in docs/solver.md, as a program that has only the two libraries.
mkdir user && cd user && only_feed checkout
version=$(basename ../checkout/FlowShop.Solver.*.nupkg .nupkg)
version=${version#FlowShop.Solver.}
cat >user.csproj <<END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><UseAppHost>false</UseAppHost></PropertyGroup>
  <ItemGroup><PackageReference Include="FlowShop.Solver;FlowShop.Contracts" Version="$version" /></ItemGroup>
</Project>
END
sed -n '/^```csharp/,/^```$/{/^```/!p}' "$checkout/docs/solver.md" >Program.cs
[ "$(NUGET_PACKAGES=$PWD/cache dotnet run)" = '140: 1 0' ]
ls cache/flowshop.solver/*/lib/*/*.xml cache/flowshop.contracts/*/lib/*/*.xml >/dev/null
echo "The libraries work from the feed, with their XML docs."
