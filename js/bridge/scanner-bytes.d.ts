/** scanner.wasm, spelt for `toBytes`. The build writes this module. */
declare const inlined: string;
export default inlined;
