/** scanner.wasm, with one character for each byte. The build writes this module. */
declare const inlined: string;
export default inlined;
