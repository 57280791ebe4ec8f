// Has the WebAssembly fetched and compiled while the rest of the page loads.
import { loadProgram } from "../program.js";

// Whoever needs it tries again, and reports the failure.
loadProgram().catch(() => {});
