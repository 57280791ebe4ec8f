// What is used of musimp.js, which Emscripten writes beside musimp.wasm.
import type { Bytes } from "./protocol.js";

export interface Module {
  HEAPU8: Bytes;
  _serve(): void;
  FS: {
    analyzePath(path: string): { exists: boolean };
    isFile(mode: number): boolean;
    mkdirTree(path: string): void;
    readdir(path: string): string[];
    readFile(path: string): Bytes;
    stat(path: string): { mode: number };
    unlink(path: string): void;
    writeFile(path: string, bytes: Bytes): void;
  };
}

export default function createModule(settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): void;
}): Promise<Module>;
