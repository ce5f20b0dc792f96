;; The cache is the table that the fast loop runs. It is filled on demand, so loading a grammar is quick and the states
;; that an input uses lie side by side. It starts small and grows, and at its largest starts again whenever it is full.
;;
;; A row is a state in a mode, with an entry for each column. Bytes that behave alike share a column, and columns are given
;; out as bytes are met, so the entries that a text uses share few of the processor's cache lines. An entry:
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
;; A row is known by its offset in PROGRAM_ROWS, in units of 32 bytes. Row 0 is no row.
;; PROGRAM_START_ROWS has a u16 for each mode and "previous": the row between two tokens.
;;
;;   +0   ROW_STATE      or 0 between two tokens
;;   +4   ROW_MODE       u16       These three are its key.
;;   +6   ROW_PREVIOUS   u8
;;   +7   ROW_STALLS     u8, the matches that consumed nothing, between its token's first byte and the entry before
;;   +8   ROW_NEXT       u16, the next row of the same state
;;   +10  ROW_SKIP       u16, the shortcut that holds its skip record; ACTION_STEP for none, or 0 if unknown
;;   +12  ROW_FALLBACK   the last rule to have matched, plus the bytes since then: at most MOST_BACKED, or 0 if it matched nothing
;;                       at the token's start. It is 0 if that is not known, or a rule matches here. It is part of the key
;;   +16  ROW_UNMET      the entry, never filled, of the bytes that have no column yet. The others follow
;;
;; A shortcut is for an entry that moves the stack, or that does not consume its byte. What follows a pop depends on the mode
;; that is popped, so an entry may have a ring of shortcuts, one for each top of the stack. It names the one that was last right.
;;
;;   +0   SHORTCUT_POPS       4 x u16, the top of the stack that it is for. Only the modes that it pops count
;;   +8   SHORTCUT_PUSHES     4 x u16
;;   +16  SHORTCUT_KIND       u16, of the token that ends before the byte, or 0
;;   +18  SHORTCUT_POPPED     u8, the bytes to take off the stack first
;;   +19  SHORTCUT_PUSHED     u8, the bytes to put on it then
;;   +20  SHORTCUT_ROW        u16, the next
;;   +22  SHORTCUT_CONSUMES   u8, 1 if it consumes the byte
;;   +23  SHORTCUT_STALLS     u8, if it does not, its matches that consume nothing
;;   +24  SHORTCUT_RULE       a rule that has matched, for the general step to run instead of all this
;;   +28  SHORTCUT_BACKS_UP   s16, the bytes by which that match ends earlier, or -1 if it ends where the token started
;;   +30  SHORTCUT_OTHER      u16, the next in its ring
;;   +32  SHORTCUT_SIZE
;;
;; The cache has room for as many shortcuts as rows.
;;
;;   =3       MOST_BACKED   it fits in the low bits of a rule's address
;;   =128     FIRST_CAPACITY
;;   =8192    LARGEST_CAPACITY
;;   =0xFFFF  LAST_ROW

(func $rowOffset (;inline;) (param $row i32) (result i32) (i32.shl (local.get $row) (i32.const 5)))

(func $row (;inline;) (param $row i32) (result i32)
  (i32.add (i32.load offset=PROGRAM_ROWS (global.get $program)) (call $rowOffset (local.get $row))))

(func $shortcut (;inline;) (param $number i32) (result i32)
  (i32.add (i32.load offset=PROGRAM_SHORTCUTS (global.get $program)) (i32.mul (local.get $number) (i32.const SHORTCUT_SIZE))))

;; A column is the address of its entry in row 0.
(func $column (;inline;) (param $program i32) (param $byte i32) (result i32)
  (i32.load offset=PROGRAM_COLUMNS (call $word (local.get $program) (local.get $byte))))

(func $entryAt (;inline;) (param $program i32) (param $row i32) (param $byte i32) (result i32)
  (i32.add (call $column (local.get $program) (local.get $byte)) (call $rowOffset (local.get $row))))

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

;; Says whether two bytes may share a column.
(func $behaveAlike (;inline;) (param $a i32) (param $b i32) (result i32)
  (i32.and
    (i32.eq (call $linkFor (i32.const 0) (local.get $a)) (call $linkFor (i32.const 0) (local.get $b)))
    (i32.eq (call $previousForByte (local.get $a)) (call $previousForByte (local.get $b)))))

(func $startCache (;inline;)
  (local $byte i32) (local $firsts i32) (local $first i32) (local $columns i32)
  ;; A row needs at most a column for the first byte of each class, and one for each byte that is unlike that.
  (local.set $firsts (call $allocate (i32.const 2*256)))
  (loop $each
    (call $setColumn (local.get $byte) (i32.const ROW_UNMET))
    (local.set $first (i32.add (local.get $firsts)
      (i32.shl (i32.load8_u offset=PROGRAM_CLASSES (i32.add (global.get $program) (local.get $byte))) (i32.const 1))))
    (if (i32.load16_u (local.get $first))
      (then (local.set $columns (i32.add (local.get $columns) (i32.ne (i32.load8_u (local.get $first)) (call $previousForByte (local.get $byte))))))
      (else
        (i32.store16 (local.get $first) (i32.add (call $previousForByte (local.get $byte)) (i32.const 256)))
        (local.set $columns (i32.add (local.get $columns) (i32.const 1)))))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256))))
  (i32.store offset=PROGRAM_ROW_UNITS (global.get $program)
    (i32.shr_u (call $word (i32.const ROW_UNMET+ENTRY_SIZE+31) (local.get $columns)) (i32.const 5)))
  (i32.store offset=PROGRAM_START_ROWS (global.get $program) (call $allocate (call $startRowsSize)))
  (call $growCache (i32.const FIRST_CAPACITY))
  (i32.store offset=PROGRAM_LAST_SHORTCUT (global.get $program) (i32.const ACTION_STEP)))

;; Returns a larger copy of some memory.
(func $enlarged (param $old i32) (param $used i32) (param $size i32) (result i32)
  (local $new i32)
  (local.set $new (i32.and (i32.add (call $allocate (i32.add (local.get $size) (i32.const 64))) (i32.const 63)) (i32.const -64)))
  (memory.copy (local.get $new) (local.get $old) (local.get $used))
  (local.get $new))

(func $growCache (param $capacity i32)
  (local $program i32) (local $old i32) (local $had i32) (local $rowSize i32) (local $byte i32)
  (local.set $had (i32.load offset=PROGRAM_CAPACITY (local.tee $program (global.get $program))))
  (local.set $rowSize (call $rowOffset (i32.load offset=PROGRAM_ROW_UNITS (local.get $program))))
  (i32.store offset=PROGRAM_CAPACITY (local.get $program) (local.get $capacity))
  (i32.store offset=PROGRAM_SHORTCUTS (local.get $program) (call $enlarged (i32.load offset=PROGRAM_SHORTCUTS (local.get $program))
    (i32.mul (local.get $had) (i32.const SHORTCUT_SIZE)) (i32.mul (local.get $capacity) (i32.const SHORTCUT_SIZE))))
  (i32.store offset=PROGRAM_ROWS (local.get $program) (call $enlarged (local.tee $old (i32.load offset=PROGRAM_ROWS (local.get $program)))
    (i32.mul (local.get $had) (local.get $rowSize)) (i32.mul (local.get $capacity) (local.get $rowSize))))
  (loop $each
    (call $setColumn (local.get $byte) (call $entryMoved (call $column (local.get $program) (local.get $byte)) (local.get $old)))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

(func $entryMoved (;inline;) (param $entry i32) (param $oldRows i32) (result i32)
  (i32.add (i32.sub (local.get $entry) (local.get $oldRows)) (i32.load offset=PROGRAM_ROWS (global.get $program))))

;; Says whether there may be no room for the rows and shortcuts of one more entry.
(func $isCacheFull (;inline;) (result i32)
  (i32.ge_u
    (i32.add (i32.const 4)
      (call $max (i32.load offset=PROGRAM_ROW_COUNT (global.get $program)) (i32.load offset=PROGRAM_LAST_SHORTCUT (global.get $program))))
    (i32.load offset=PROGRAM_CAPACITY (global.get $program))))

(func $renewCache
  (local $row i32) (local $units i32) (local $capacity i32) (local $largest i32)
  (local.set $units (i32.load offset=PROGRAM_ROW_UNITS (global.get $program)))
  (local.set $capacity (i32.load offset=PROGRAM_CAPACITY (global.get $program)))
  (local.set $largest (call $min (i32.div_u (i32.const LAST_ROW) (local.get $units)) (i32.const LARGEST_CAPACITY)))
  (if (i32.lt_u (local.get $capacity) (local.get $largest))
    (then (call $growCache (call $min (i32.shl (local.get $capacity) (i32.const 2)) (local.get $largest))) (return)))
  (local.set $row (i32.mul (i32.load offset=PROGRAM_ROW_COUNT (global.get $program)) (local.get $units)))
  (loop $each
    (i32.store16 offset=STATE_FIRST_ROW (i32.load offset=ROW_STATE (call $row (local.get $row))) (i32.const 0))
    (memory.fill (call $row (local.get $row)) (i32.const 0) (call $rowOffset (local.get $units)))
    (br_if $each (local.tee $row (i32.sub (local.get $row) (local.get $units)))))
  (memory.fill (i32.load offset=PROGRAM_START_ROWS (global.get $program)) (i32.const 0) (call $startRowsSize))
  (i32.store offset=PROGRAM_ROW_COUNT (global.get $program) (i32.const 0))
  (i32.store offset=PROGRAM_LAST_SHORTCUT (global.get $program) (i32.const ACTION_STEP))
  (global.set $guessedEnd (i32.const 0)))

;; Writes an entry, giving its byte a column if it has none.
(func $setEntry (param $row i32) (param $byte i32) (param $entry i32)
  (local $unmet i32) (local $used i32) (local $other i32)
  (local.set $unmet (i32.add (i32.load offset=PROGRAM_ROWS (global.get $program)) (i32.const ROW_UNMET)))
  (if (i32.eq (call $column (global.get $program) (local.get $byte)) (local.get $unmet))
    (then
      (i32.store offset=PROGRAM_COLUMNS_USED (global.get $program)
        (local.tee $used (i32.add (i32.load offset=PROGRAM_COLUMNS_USED (global.get $program)) (i32.const 1))))
      (loop $each
        (if (call $behaveAlike (local.get $other) (local.get $byte))
          (then (call $setColumn (local.get $other) (call $word (local.get $unmet) (local.get $used)))))
        (br_if $each (i32.lt_u (local.tee $other (i32.add (local.get $other) (i32.const 1))) (i32.const 256))))))
  (i32.store (call $entryAt (global.get $program) (local.get $row) (local.get $byte)) (local.get $entry)))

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
  (local $count i32) (local $row i32) (local $record i32)
  (local.set $count (i32.add (i32.load offset=PROGRAM_ROW_COUNT (global.get $program)) (i32.const 1)))
  (i32.store offset=PROGRAM_ROW_COUNT (global.get $program) (local.get $count))
  (local.set $row (i32.mul (local.get $count) (i32.load offset=PROGRAM_ROW_UNITS (global.get $program))))
  (i32.store offset=ROW_STATE (local.tee $record (call $row (local.get $row))) (local.get $state))
  (i32.store offset=ROW_MODE (local.get $record) (local.get $key))
  (i32.store16 offset=ROW_NEXT (local.get $record) (i32.load16_u (local.get $chain)))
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
  (i32.store16 offset=SHORTCUT_OTHER (call $shortcut (local.get $number)) (local.get $number))
  (local.get $number))
