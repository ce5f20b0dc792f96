;; The cache is the table that the fast loop runs. It is filled on demand, so loading a grammar is quick and the states
;; that an input uses lie side by side. It starts small, and starts again four times as large whenever it is full.
;;
;; A row is a state in a mode. It is known by its offset in a column, and a byte's column has an entry for each row.
;; Bytes that behave alike share a column, and those that have not been met share EMPTY_COLUMN.
;;
;;   +0  ENTRY_ROW      u16, the next row. Where the loop is left, only a guess at it
;;   +2  ENTRY_ACTION   u16, one of these, or else the number of a shortcut
;;   +4  ENTRY_SIZE
;;
;;   =0       ACTION_UNFILLED
;;   =1       ACTION_STEP   take the general step
;;   =0x7FFF  ACTION_SKIP   pass over this byte, and all those after it that leave the row as it is
;;   =0x8000  ACTION_GO     go on. With a kind added, a token of that kind also ends before this byte
;;
;; PROGRAM_ROWS describes the rows. PROGRAM_START_ROWS has a u16 for each mode and "previous": the row between two tokens.
;;
;;   +0   ROW_STATE      or 0 between two tokens
;;   +4   ROW_MODE       u16       These three are its key.
;;   +6   ROW_PREVIOUS   u8
;;   +7   ROW_STALLS     u8, the matches that consumed nothing, between its token's first byte and the entry before
;;   +8   ROW_NEXT       u16, the next row of the same state
;;   +10  ROW_SKIP       u16, the shortcut that holds its skip record; ACTION_STEP for none, or 0 if unknown
;;   +12  ROW_FALLBACK   a rule that matched nothing at the token's start, if no rule has matched since. It is part of the key
;;
;; A shortcut is for an entry that moves the stack, or that does not consume its byte.
;;
;;   +0   SHORTCUT_PUSHES     up to four modes
;;   +16  SHORTCUT_KIND       u16, of the token that ends before the byte, or 0
;;   +18  SHORTCUT_POPPED     u8, the bytes to take off the stack first
;;   +19  SHORTCUT_PUSHED     u8, the bytes of SHORTCUT_PUSHES to put on it then
;;   +20  SHORTCUT_MODE       s16, the new mode, or -1 for the popped one
;;   +22  SHORTCUT_CONSUMES   u8, it consumes the byte, and the entry's row is right
;;   +23  SHORTCUT_STALLS     u8, if it does not, its matches that consume nothing
;;   +24  SHORTCUT_RULE       a rule that has matched, for the general step to run instead of all this
;;   +28  SHORTCUT_BACKS_UP   that match is empty, and ends where the token started
;;   +32  SHORTCUT_SIZE
;;
;; A column is an odd number of 64-byte lines, which spreads the columns over the processor's cache sets.
;;
;;   =448    SMALLEST_COLUMN
;;   =32704  LARGEST_COLUMN

(func $row (;inline;) (param $row i32) (result i32) (call $word (i32.load offset=PROGRAM_ROWS (global.get $program)) (local.get $row)))

(func $shortcut (;inline;) (param $number i32) (result i32)
  (i32.add (i32.load offset=PROGRAM_SHORTCUTS (global.get $program)) (i32.mul (local.get $number) (i32.const SHORTCUT_SIZE))))

(func $column (;inline;) (param $byte i32) (result i32)
  (i32.load offset=PROGRAM_COLUMNS (call $word (global.get $program) (local.get $byte))))

(func $setColumn (;inline;) (param $byte i32) (param $column i32)
  (i32.store offset=PROGRAM_COLUMNS (call $word (global.get $program) (local.get $byte)) (local.get $column)))

;; Returns where a mode's row between two tokens is kept.
(func $startRowAt (;inline;) (param $mode i32) (param $previous i32) (result i32)
  (i32.add (i32.load offset=PROGRAM_START_ROWS (global.get $program)) (call $startRowOffset (local.get $mode) (local.get $previous))))

(func $startRowOffset (;inline;) (param $mode i32) (param $previous i32) (result i32)
  (i32.shl
    (call $word (local.get $previous) (i32.mul (local.get $mode) (i32.load offset=PROGRAM_CONTEXT_COUNT (global.get $program))))
    (i32.const 1)))

(func $startRowsSize (result i32) (call $startRowOffset (i32.load offset=PROGRAM_MODE_COUNT (global.get $program)) (i32.const 0)))

(func $startCache
  (i32.store offset=PROGRAM_START_ROWS (global.get $program) (call $allocate (call $startRowsSize)))
  (call $resizeCache (i32.const SMALLEST_COLUMN)))

(func $resizeCache (param $size i32)
  (local $byte i32) (local $rowCount i32)
  (local.set $rowCount (i32.div_u (local.get $size) (i32.const ENTRY_SIZE)))
  (i32.store offset=PROGRAM_COLUMN_SIZE (global.get $program) (local.get $size))
  (i32.store offset=PROGRAM_ROWS (global.get $program) (call $allocate (i32.shl (local.get $size) (i32.const 2))))
  (i32.store offset=PROGRAM_SHORTCUTS (global.get $program) (call $allocate (i32.mul (local.get $rowCount) (i32.const SHORTCUT_SIZE))))
  (i32.store offset=PROGRAM_LAST_SHORTCUT (global.get $program) (i32.const ACTION_STEP))
  (loop $each
    (call $setColumn (local.get $byte) (i32.const EMPTY_COLUMN))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

;; Says whether there may be no room for the rows and shortcuts of one more entry.
(func $isCacheFull (;inline;) (result i32)
  (i32.ge_u
    (i32.add (i32.const 4*ENTRY_SIZE) (call $max
      (i32.load offset=PROGRAM_LAST_ROW (global.get $program))
      (i32.mul (i32.load offset=PROGRAM_LAST_SHORTCUT (global.get $program)) (i32.const ENTRY_SIZE))))
    (i32.load offset=PROGRAM_COLUMN_SIZE (global.get $program))))

(func $renewCache
  (local $row i32) (local $size i32) (local $byte i32)
  (local.set $row (i32.load offset=PROGRAM_LAST_ROW (global.get $program)))
  (loop $each
    (i32.store16 offset=STATE_FIRST_ROW (i32.load offset=ROW_STATE (call $row (local.get $row))) (i32.const 0))
    (br_if $each (local.tee $row (i32.sub (local.get $row) (i32.const ENTRY_SIZE)))))
  (memory.fill (i32.load offset=PROGRAM_START_ROWS (global.get $program)) (i32.const 0) (call $startRowsSize))
  (i32.store offset=PROGRAM_LAST_ROW (global.get $program) (i32.const 0))
  (global.set $guessedEnd (i32.const 0))
  (local.set $size (i32.load offset=PROGRAM_COLUMN_SIZE (global.get $program)))
  (if (i32.lt_u (local.get $size) (i32.const LARGEST_COLUMN))
    (then (call $resizeCache (call $word (i32.const 3*64) (local.get $size))) (return)))
  (i32.store offset=PROGRAM_LAST_SHORTCUT (global.get $program) (i32.const ACTION_STEP))
  ;; Row 0 is no row, so its entry can mark the columns that are still to be emptied.
  (call $setRowZero (i32.const 1))
  (loop $each
    (if (i32.load (call $column (local.get $byte))) (then (memory.fill (call $column (local.get $byte)) (i32.const 0) (local.get $size))))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

(func $setRowZero (param $entry i32)
  (local $byte i32)
  (loop $each
    (i32.store (call $column (local.get $byte)) (local.get $entry))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

;; Returns the address of an entry that may be written, giving its byte a column if it has none.
(func $ownEntry (param $row i32) (param $byte i32) (result i32)
  (local $column i32) (local $other i32)
  (if (i32.eq (call $column (local.get $byte)) (i32.const EMPTY_COLUMN))
    (then
      (drop (call $allocate (i32.and (i32.sub (i32.const 0) (global.get $heapTop)) (i32.const 63))))
      (local.set $column (call $allocate (i32.load offset=PROGRAM_COLUMN_SIZE (global.get $program))))
      (loop $each
        (if (i32.and
              (i32.eq (call $linkFor (i32.const 0) (local.get $other)) (call $linkFor (i32.const 0) (local.get $byte)))
              (i32.eq (call $previousForByte (local.get $other)) (call $previousForByte (local.get $byte))))
          (then (call $setColumn (local.get $other) (local.get $column))))
        (br_if $each (i32.lt_u (local.tee $other (i32.add (local.get $other) (i32.const 1))) (i32.const 256))))))
  (i32.add (call $column (local.get $byte)) (local.get $row)))

;; Finds or adds the row between two tokens.
(func $startRow (param $mode i32) (param $previous i32) (result i32)
  (local $row i32)
  (if (local.tee $row (i32.load16_u (call $startRowAt (local.get $mode) (local.get $previous)))) (then (return (local.get $row))))
  (call $addRow (call $startRowAt (local.get $mode) (local.get $previous))
    (i32.const 0) (call $rowKey (local.get $mode) (local.get $previous) (i32.const 0)) (i32.const 0)))

(func $rowKey (;inline;) (param $mode i32) (param $previous i32) (param $stalls i32) (result i32)
  (i32.or (local.get $mode) (i32.or (i32.shl (local.get $previous) (i32.const 16)) (i32.shl (local.get $stalls) (i32.const 24)))))

;; Finds or adds a row inside a token.
(func $rowFor (param $state i32) (param $key i32) (param $fallback i32) (result i32)
  (local $row i32)
  (local.set $row (i32.load16_u offset=STATE_FIRST_ROW (local.get $state)))
  (loop $each
    (if (local.get $row)
      (then
        (if (i32.and
              (i32.eq (i32.load offset=ROW_MODE (call $row (local.get $row))) (local.get $key))
              (i32.eq (i32.load offset=ROW_FALLBACK (call $row (local.get $row))) (local.get $fallback)))
          (then (return (local.get $row))))
        (local.set $row (i32.load16_u offset=ROW_NEXT (call $row (local.get $row))))
        (br $each))))
  (call $addRow (i32.add (local.get $state) (i32.const STATE_FIRST_ROW)) (local.get $state) (local.get $key) (local.get $fallback)))

;; Puts a new row at the head of a chain.
(func $addRow (param $chain i32) (param $state i32) (param $key i32) (param $fallback i32) (result i32)
  (local $row i32) (local $record i32)
  (local.set $row (i32.add (i32.load offset=PROGRAM_LAST_ROW (global.get $program)) (i32.const ENTRY_SIZE)))
  (i32.store offset=PROGRAM_LAST_ROW (global.get $program) (local.get $row))
  (i32.store offset=ROW_STATE (local.tee $record (call $row (local.get $row))) (local.get $state))
  (i32.store offset=ROW_MODE (local.get $record) (local.get $key))
  (i32.store16 offset=ROW_NEXT (local.get $record) (i32.load16_u (local.get $chain)))
  (i32.store16 offset=ROW_SKIP (local.get $record) (i32.const 0))
  (i32.store offset=ROW_FALLBACK (local.get $record) (local.get $fallback))
  (i32.store16 (local.get $chain) (local.get $row))
  (local.get $row))

;; Returns the shortcut that $addShortcut will add, emptied, so that it can be written before it is known to be needed.
(func $draftShortcut (result i32)
  (local $draft i32)
  (local.set $draft (call $shortcut (i32.add (i32.load offset=PROGRAM_LAST_SHORTCUT (global.get $program)) (i32.const 1))))
  (v128.store (local.get $draft) (v128.const i64x2 0 0))
  (v128.store offset=16 (local.get $draft) (v128.const i64x2 0 0))
  (local.get $draft))

(func $addShortcut (result i32)
  (local $number i32)
  (local.set $number (i32.add (i32.load offset=PROGRAM_LAST_SHORTCUT (global.get $program)) (i32.const 1)))
  (i32.store offset=PROGRAM_LAST_SHORTCUT (global.get $program) (local.get $number))
  (local.get $number))
