# shellcheck shell=bash
# What the packaging scripts share. They run at the top of the checkout, work in $stage, and leave
# nothing behind but their packages in $dist.
set -euo pipefail
umask 022
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

detail() { sed -n "s/^$1 = \"\(.*\)\"/\1/p" FyneApp.toml; }
id=$(detail ID)
version=$(detail Version)

dist=$PWD/dist
mkdir -p "$dist"
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

# build_programs FOLDER [LINKER FLAGS FOR THE WINDOW]
build_programs() {
	echo "Building for $(go env GOOS); the first time takes a few minutes."
	CGO_ENABLED=1 go build -trimpath -ldflags "-s -w ${2-}" -o "$1/" ./cmd/pomelo
	CGO_ENABLED=0 go build -trimpath -ldflags "-s -w" -o "$1/" ./cmd/pom
}

# copy_documents FOLDER
copy_documents() {
	mkdir -p "$1"
	cp -R README.md docs assets/NOTICES.txt "$1"
}

# fill TEMPLATE prints a file of this folder with @ID@ and @VERSION@ filled in.
fill() { sed -e "s/@ID@/$id/g" -e "s/@VERSION@/$version/g" -e "s/@VERSION_COMMAS@/${version//./,}/g" "assets/packaging/$1"; }

# draw_icon PIXELS FILE
draw_icon() { rsvg-convert -w "$1" -h "$1" -o "$2" assets/icon.svg; }
