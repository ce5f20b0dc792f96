/** What scanner.wasm exports. The comments in wasm/scanner say what these do. */
export interface ScannerExports {
  memory: WebAssembly.Memory;
  allocate(size: number): number;
  spare(size: number): number;
  borrow(size: number): number;
  release(): void;

  load(table: number, size: number, kindCount: number, version: number): number;
  use(program: number): void;
  save(): number;
  restore(image: number): void;
  previousAt(pos: number): number;

  begin(from: number, to: number, ending: number): void;
  run(limit: number, base: number): number;
  glide(limit: number, base: number): void;
  step(base: number): number;
  reject(): void;
  push(mode: number): void;
  pop(): void;
  goto(mode: number): void;
  wait(state: number): number;
  keep(): number;
  toUnits(ends: number, count: number, from: number, units: number, isAscii: number): void;

  guess(state: number): number;
  startOf(mode: number, atLineStart: number): number;
  follow(state: number, byte: number): number;
  kindOf(state: number): number;

  openHtml(layout: number): void;
  write(tags: number, longest: number, from: number, kinds: number, ends: number, count: number): void;
  takeHtml(isLast: number): number;
}
