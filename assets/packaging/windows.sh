#!/usr/bin/env bash
# Builds the Windows zip, on Linux with MinGW-w64.
source "$(dirname "$0")/common.sh"

export GOOS=windows GOARCH=amd64 CC=x86_64-w64-mingw32-gcc
name=pomelo-$version-windows-$GOARCH

for size in 16 24 32 48 64 256; do
	draw_icon "$size" "$stage/$size.png"
done
fill pomelo.rc >"$stage/pomelo.rc"
(
	cd "$stage"
	icotool -c -o pomelo.ico {16,24,32,48,64}.png --raw=256.png
	x86_64-w64-mingw32-windres -O coff -o resources.o pomelo.rc
)

# The resources go straight to the C linker, so no .syso file is needed among the sources.
build_programs "$stage/$name" "-H windowsgui -linkmode external -extldflags '$stage/resources.o'"
copy_documents "$stage/$name"

rm -f "$dist/$name.zip"
(cd "$stage" && zip -q -r -X "$dist/$name.zip" "$name")
echo "Wrote dist/$name.zip"
