#!/usr/bin/env bash
# Remakes a release's API baseline and its folder recorded/. The tests need neither this nor git.
# Usage: record.sh RELEASE [DISTRIBUTION]. Without an unpacked distribution, it builds the release from the history.
set -euo pipefail
release=$1
# The stored files are written with these options, so that they hold all the metadata of their release.
case $release in
    1.0.1) commit=38b283f writing=() ;;
    1.1.0) commit=1f70033 writing=(--where 'Ekin > 1MeV' --recentre z --reference-energy 100MeV) ;;
    *) echo "record.sh: $release is no release" >&2 && exit 2 ;;
esac

here=$(cd "$(dirname "$0")/$release" && pwd)
root=$here/../../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
clone=$work/clone
mkdir "$clone"
git -C "$root" archive $commit | tar -x -C "$clone"
if [ $# = 1 ]; then
    mvn -B -q -f "$clone/pom.xml" -pl distribution -am -DskipTests package
fi
built=$(realpath "${2:-$clone/distribution/target/beamweight/beamweight}")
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
grep '^[a-z]' "$here/files.txt" | while read -r file reading; do
    beamweight reweight "$work/source.csv" "files/$file" --to "${file%.*}" -n 32 --keep-lost \
        --particle electron --frequency 352.2MHz "${writing[@]}" -q </dev/null
    # shellcheck disable=SC2086
    beamweight convert "files/$file" "contents/$file.csv" $reading -q </dev/null
done
beamweight reweight "$clone/examples/plasma_beam.h5" files/native.h5 -n 32 --weights sqrt -q
beamweight convert files/native.h5 contents/native.h5.csv -q

# The commands run in a folder like the one that ReleaseCommandsIT sets up.
mkdir -p "$work/run/out/series"
cp -r examples files "$here"/*.* "$work/run"
cp "$clone/examples/plasma_beam.h5" "$work/run/examples"
cd "$work/run"
set -f
grep '^[a-z]' "$here/commands.txt" | while read -r name words; do
    # shellcheck disable=SC2086
    beamweight $words --json >"$here/recorded/results/$name.json" </dev/null
done
