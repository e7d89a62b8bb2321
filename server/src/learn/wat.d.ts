/** WebAssembly text, which scripts/wat.mjs compiles on import. */
declare module '*.wat' {
  const binary: Uint8Array;
  export default binary;
}
