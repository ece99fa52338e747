#!/usr/bin/env bash
# Builds Pomelo.app, on a Mac with the Xcode command line tools.
source "$(dirname "$0")/common.sh"

if [ "$(uname -s)" != Darwin ]; then
	echo "Pomelo.app can be built only on a Mac." >&2
	exit 1
fi

contents=$stage/Pomelo.app/Contents
build_programs "$contents/MacOS"
copy_documents "$contents/Resources"
fill Info.plist >"$contents/Info.plist"
sips -s format icns assets/icon.png --out "$contents/Resources/pomelo.icns" >/dev/null
codesign --force --deep --sign - "$stage/Pomelo.app"

rm -rf "$dist/Pomelo.app"
mv "$stage/Pomelo.app" "$dist/"
echo "Wrote dist/Pomelo.app"
