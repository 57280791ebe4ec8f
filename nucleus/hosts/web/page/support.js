// Starts the page, or says why it cannot. This is a plain script in old syntax, so that it runs
// where the modules would not.
(function () {
  "use strict";

  /** @param {number[]} sections Of the smallest module that uses a feature. */
  function accepts(sections) {
    const header = [0, 97, 115, 109, 1, 0, 0, 0];
    const oneFunction = [1, 4, 1, 96, 0, 0, 3, 2, 1, 0];
    return WebAssembly.validate(new Uint8Array(header.concat(oneFunction, sections)));
  }

  function lack() {
    if (typeof WebAssembly !== "object") return "WebAssembly";
    if (!accepts([10, 8, 1, 6, 0, 6, 64, 25, 11, 11])) return "exceptions in WebAssembly";
    if (!accepts([10, 6, 1, 4, 0, 18, 0, 11])) return "tail calls in WebAssembly";
    if (typeof Worker !== "function") return "web workers";
    if (typeof DecompressionStream !== "function") return "compression streams";
    return "";
  }

  /** @param {string} text */
  function refuse(text) {
    const place = /** @type {HTMLElement} */ (document.getElementById("refusal"));
    place.textContent = text;
    document.body.className = "refused";
  }

  /** @param {string} path */
  function load(path) {
    const script = document.createElement("script");
    script.type = "module";
    script.src = path;
    script.onerror = function () {
      refuse("Part of this page did not arrive. Check the connection, and reload.");
    };
    document.head.appendChild(script);
  }

  if (location.protocol === "file:") {
    refuse("A browser will not run muSIMP from a file. Serve this folder, for example with " +
      "“python3 -m http.server” in it, and open the address that the server prints.");
  } else if (lack()) {
    refuse("This browser lacks " + lack() + ", which muSIMP needs. Use Chrome or Edge 114, " +
      "Firefox 128, Safari 18.2, or a later release of one of them.");
  } else {
    load("page/prefetch.js");
    load("page/main.js");
  }
})();
