#!/bin/sh
# Usage: fetch-toolchain.sh CACHE
# Installs Emscripten and its helpers from conda-forge, unless they are in CACHE already.
set -eu

cache=$1

# Usage: provide FOLDER PROGRAM PACKAGE...
provide() {
  folder=$cache/$1
  program=$2
  shift 2
  [ ! -e "$folder/bin/$program" ] || return 0
  tool=$(command -v micromamba || command -v mamba || command -v conda) || {
    echo "make web needs micromamba, mamba or conda on the PATH, or these installed in $folder: $*" >&2
    exit 1
  }
  echo "Installing $* in $folder"
  rm -rf "$folder"
  "$tool" create -y -q -p "$folder" --override-channels -c conda-forge "$@" || {
    rm -rf "$folder"
    exit 1
  }
}

provide emscripten emcc emscripten=4.0.9 clang=21.1.8 nodejs=26
# The Binaryen that Emscripten's package brings cannot lower tables to 32 bits.
provide binaryen wasm-opt binaryen=121
# The headers for spill.cpp, which must be those of that Clang.
provide llvm llvm-config llvmdev=21.1.8
