/** workbench.wasm, gzipped, in base64. The build writes this module. */
declare const inlined: string;
export default inlined;
