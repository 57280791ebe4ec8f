#!/bin/sh
# Copies the page, and the part of KaTeX that it uses, into the folder given.
set -eu
out=$1
page=$(dirname "$0")
tools=$page/../../../../.ci/js
katex=$tools/node_modules/katex
fonts="AMS-Regular Main-Regular Math-Italic Size1-Regular Size2-Regular Size3-Regular Size4-Regular"

"$tools/need"
rm -rf "$out/page" "$out/katex"
mkdir -p "$out/page" "$out/katex/fonts" "$out/licences"
cp "$page"/*.html "$out"
cp -R "$page"/*.js "$page/icon.svg" "$page/styles" "$out/page"

cp "$katex/dist/katex.min.js" "$out/katex/katex.js"
cp "$katex/LICENSE" "$out/licences/katex.txt"
# One rule a line, so that those of the other fonts and formats can be left out.
sed 's/}/}\n/g' "$katex/dist/katex.min.css" | sed 's/,url([^)]*) format("[a-z]*")//g' >"$out/katex/all"
for font in $fonts; do
  cp "$katex/dist/fonts/KaTeX_$font.woff2" "$out/katex/fonts"
  grep "KaTeX_$font.woff2" "$out/katex/all"
done >"$out/katex/katex.css"
grep -v '^@font-face' "$out/katex/all" >>"$out/katex/katex.css"
rm "$out/katex/all"
