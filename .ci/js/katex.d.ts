// The page loads KaTeX as a plain script, which defines this if it arrives.
declare var katex: typeof import("katex").default | undefined;
