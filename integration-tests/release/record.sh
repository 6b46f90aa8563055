#!/usr/bin/env bash
# Remakes the API's baseline and the folder recorded/ from release 1.0.1. The tests need neither this nor git.
# Usage: record.sh [BUILT_CLONE]. Without a clone, it builds the release from the history.
set -euo pipefail
release=1.0.1
commit=38b283f

here=$(cd "$(dirname "$0")" && pwd)
root=$here/../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
clone=$(realpath "${1:-$work/clone}")
if [ $# = 0 ]; then
    mkdir "$clone"
    git -C "$root" archive $commit | tar -x -C "$clone"
    mvn -B -q -f "$clone/pom.xml" -pl distribution -am -DskipTests package
fi
built=$clone/distribution/target/beamweight/beamweight
PATH=$built/bin:$PATH
[ "$(beamweight --version)" = "beamweight $release" ]

cp "$built/lib/beamweight-api.jar" "$root/api/baseline/beamweight-api-$release.jar"

rm -rf "$here/recorded"
mkdir -p "$here"/recorded/{examples,files,contents,results,help}
cd "$here/recorded"
cp "$clone"/examples/{hosting/*.java,transport.toml} examples
unzip -p "$built/bundles/beamweight-bundle.jar" 'OSGI-INF/metatype/*' >hook-metatype.xml
for command in reweight convert inspect compare generate run shell completion; do
    beamweight $command --help >help/$command.txt
done
beamweight --help >help/beamweight.txt

# Electrons of 100 MeV with unequal weights, ids and a record of their own. Every eighth is lost.
awk 'BEGIN {
    print "x [um], y [um], z [um], px [MeV/c], py [MeV/c], pz [MeV/c], weight [pC], id, status, colour"
    for (i = 1; i <= 64; i++)
        printf "%.6f, %.6f, %.6f, %.6f, %.6f, %.6f, %.6f, %d, %d, %d\n", 20 * sin(i * i), 30 * sin(2 * i * i),
            5 * sin(3 * i * i), 0.1 * sin(5 * i * i), 0.2 * sin(7 * i * i), 100 + sin(11 * i * i),
            1.5 + sin(13 * i * i), i, i % 8 ? 1 : 2, i % 5
}' >"$work/source.csv"
for file in openpmd.h5 beamphysics.h5 bmad.h5 impactx.h5 tracewin.dst elegant.sdds astra.ini csv.csv; do
    beamweight reweight "$work/source.csv" files/$file --to "${file%.*}" -n 32 --keep-lost \
        --particle electron --frequency 352.2MHz -q
done
beamweight reweight "$clone/examples/plasma_beam.h5" files/native.h5 -n 32 --weights sqrt -q
for file in files/*; do
    beamweight convert "$file" "contents/${file#files/}.csv" -q
done

# The commands run in a folder like the one that ReleaseCommandsIT sets up.
mkdir -p "$work/run/out"
cp -r examples files "$here/every-key.toml" "$work/run"
cp "$clone/examples/plasma_beam.h5" "$work/run/examples"
cd "$work/run"
set -f
grep '^[a-z]' "$here/commands.txt" | while read -r name words; do
    # shellcheck disable=SC2086
    beamweight $words --json >"$here/recorded/results/$name.json" </dev/null
done
