/** What scanner.wasm exports. The comments in wasm/scanner say what these do. */
export interface ScannerExports {
  memory: WebAssembly.Memory;
  allocate(size: number): number;
  spare(size: number): number;
  reserve(buffer: number, size: number): number;

  unspell(from: number, to: number): number;
  describe(table: number, size: number): number;
  load(program: number): number;

  start(root: number, layout: number): void;
  room(size: number): number;
  scan(from: number, to: number, ending: number, kindPlusOne: number): void;
  save(): void;
  restore(root: number, image: number, end: number): void;

  paint(from: number, count: number): void;
  closeHtml(): void;

  // The machine, a match at a time, for the pull lexer and for explaining errors.
  begin(from: number, to: number, ending: number): void;
  run(base: number): number;
  glide(base: number): void;
  step(base: number): number;
  reject(): void;
  push(mode: number): void;
  pop(): void;
  goto(mode: number): void;
  wait(state: number): number;
  previousAt(pos: number): number;
  toUnits(from: number, units: number): void;

  // The automaton, for editors.
  enter(scan: number): void;
  state(number: number): number;
  startOf(mode: number, atLineStart: number): number;
  follow(state: number, byte: number): number;
  kindOf(state: number): number;
}
