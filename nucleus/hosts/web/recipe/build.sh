#!/bin/sh
# Usage: build.sh BUILD CACHE
# Makes the static site BUILD/web from the sources and the images of the native build in BUILD.
# CACHE keeps the toolchain and the compiled libraries, and several builds may share it.
set -eu

web=nucleus/hosts/web
recipe=$PWD/$web/recipe
build=$1
mkdir -p "$2"
cache=$(cd "$2" && pwd)
jobs=${JOBS:-$(nproc)}
objects=$build/web-objects
site=$build/web
version=$(sed -n 's/^project(musimp VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)
# Another recipe or other sources get another folder.
libraries=$cache/libraries-$(cat "$recipe/libraries.mk" "$recipe/sources.sha256" | sha256sum | cut -c -8)

unpack() {
  [ ! -d "$libraries/$1" ] || return 0
  rm -rf "$libraries/part" && mkdir -p "$libraries/part"
  tar -xf "$cache/downloads/$2"_*.orig.tar.* -C "$libraries/part" --strip-components=1
  mv "$libraries/part" "$libraries/$1"
}

build_libraries() {
  [ ! -e "$libraries/done" ] || return 0
  "$recipe/fetch-sources.sh" "$cache"
  unpack gmp gmp
  unpack mpfr mpfr4
  unpack flint flint
  unpack arb flint-arb
  unpack gc libgc
  echo "Compiling GMP, MPFR, FLINT, Arb and the collector, once. The log is $libraries/log"
  make -C "$libraries" -f "$recipe/libraries.mk" -j "$jobs" >"$libraries/log" 2>&1 || {
    tail -n 20 "$libraries/log" >&2
    exit 1
  }
  touch "$libraries/done"
}

archive() {
  tar -c --format=v7 --dereference --sort=name --mtime=@0 --owner=0 --group=0 "$@"
}

# As lzma.js wants it. An input that has not changed is not compressed again.
compress() {
  packed=$objects/$1-$(sha256sum <"$objects/$1" | cut -c -16).lzma
  if [ ! -e "$packed" ]; then
    rm -f "$objects/$1"-*.lzma
    xz --format=lzma --lzma1=preset=6e,dict=16MiB,lp=0,pb=0 <"$objects/$1" >"$objects/part"
    mv "$objects/part" "$packed"
  fi
  cp "$packed" "$site/$1.lzma"
}

# The packages go whole: the system tells by their text whether an image has its library.
pack_shipped_files() {
  share=$build/share/musimp
  sha256sum <"$share/systems/MUMATH.SYS" | cut -c -16 >"$objects/release"
  archive -C "$objects" release -C "$(cd "$share" && pwd)" bootstrap packages images lessons \
    docs/reference systems/MUMATH.SYS systems/MUSIMP.SYS >"$objects/shipped.tar"
  compress shipped.tar
}

# What page/licences.html links to. The source is what shipped.tar lacks for building the site.
copy_licences() {
  system=$(dirname "$(readlink -f "$cache/emscripten/bin/emcc")")
  out=$site/licences
  mkdir "$out"
  cp LICENSE "$out/musimp.txt"
  cat "$libraries/gmp/COPYING.LESSERv3" "$libraries/gmp/COPYINGv3" >"$out/gmp.txt"
  cat "$libraries/mpfr/COPYING.LESSER" "$libraries/mpfr/COPYING" >"$out/mpfr.txt"
  cp "$libraries/flint/LICENSE" "$out/flint.txt"
  cp "$libraries/arb/LICENSE" "$out/arb.txt"
  sed -n '/^## Copyright/,$p' "$libraries/gc/README.md" >"$out/gc.txt"
  cat "$system/LICENSE" "$system/system/lib/libc/musl/COPYRIGHT" \
    "$system/system/lib/libcxx/LICENSE.TXT" >"$out/emscripten.txt"
  archive --exclude=node_modules LICENSE Makefile CMakeLists.txt .ci nucleus |
    gzip -9 -n >"$out/musimp-source.tar.gz"
}

unset MAKEFLAGS
"$recipe/fetch-toolchain.sh" "$cache"
(
  export PATH="$cache/emscripten/bin:$PATH" EM_BINARYEN_ROOT="$cache/binaryen"
  build_libraries
  mkdir -p "$objects"
  make -s -f $web/recipe/module.mk -j "$jobs" OBJECTS="$objects" LIBRARIES="$libraries" \
    LLVM_HEADERS="$cache/llvm/include" VERSION="$version"
)

rm -rf "$site" && mkdir "$site"
cp "$objects/musimp.js" $web/*.js "$site"
compress musimp.wasm
pack_shipped_files
copy_licences
$web/page/assemble.sh "$site"
echo "The page is in $site. To try it: python3 -m http.server --bind 127.0.0.1 -d $site"
