;; The cache is the table that the fast loop runs. It is filled on demand, so loading a grammar is quick
;; and the states that an input uses lie side by side. A row is a state in a mode, and its entry for
;; a byte says all that happens on that byte:
;;
;;   +0 u16  the next row, as an offset in a column. Where the loop is left, only a guess at it
;;   +2 u16  0 not filled yet    1 take the general step    2… the number of a shortcut
;;           0x7FFF skip ahead   0x8000 go on               0x8000 + kind: and a token ends before this byte
;;
;;   row        +0 state, or 0 before a token's first byte   +4 u16 mode   +6 u16 line context
;;              +8 u16 the state's next row   +10 u16 the shortcut that holds its stop bytes, 1 for none, 0 unknown
;;   shortcut   +0 up to four modes to push   +16 u16 kind, or 0   +18 u8 bytes to pop first   +19 u8 bytes to push
;;              +20 s16 the new mode, or -1 for the popped one   +22 u8 it consumes the byte, and the entry's row is right
;;              +23 u8 it neither emits, consumes nor shrinks the stack
;;              +24 a rule that has matched, for the general step to run instead of all this

(global $cache (mut i32) (i32.const 0))
(global $columnSize (mut i32) (i32.const 0))
(global $rows (mut i32) (i32.const 0))
(global $lastRow (mut i32) (i32.const 0))
(global $shortcuts (mut i32) (i32.const 0))
(global $lastShortcut (mut i32) (i32.const 1))

(func $allocateCache
  (local $byte i32) (local $class i32)
  ;; An odd number of 64-byte lines spreads the columns over the processor's cache sets.
  (global.set $columnSize (i32.or (i32.const 64) (i32.and (i32.const -64)
    (call $min (i32.add (i32.shl (global.get $stateCount) (i32.const 4)) (i32.const 1024)) (i32.const 0x7F00)))))
  (global.set $rows (call $allocate (i32.shl (global.get $columnSize) (i32.const 2))))
  (global.set $shortcuts (call $allocate (i32.shl (global.get $columnSize) (i32.const 4))))
  (global.set $cache (call $allocate (call $cacheSize)))
  (loop $each
    ;; LF and CR have columns of their own, since they change the line context.
    (local.set $class (call $context (local.get $byte)))
    (if (i32.eq (local.get $class) (i32.const 2))
      (then (local.set $class (i32.add (i32.load8_u offset=CLASSES (local.get $byte)) (i32.const 2)))))
    (i32.store offset=COLUMNS (i32.shl (local.get $byte) (i32.const 2))
      (i32.add (global.get $cache) (i32.mul (local.get $class) (global.get $columnSize))))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

(func $cacheSize (result i32)
  (i32.mul (i32.add (global.get $columnCount) (i32.const 1)) (global.get $columnSize)))

(func $row (param $row i32) (result i32) (i32.add (global.get $rows) (i32.shl (local.get $row) (i32.const 2))))

(func $shortcut (param $number i32) (result i32) (i32.add (global.get $shortcuts) (i32.shl (local.get $number) (i32.const 5))))

;; Empties the cache if it has no room for one more entry's row and shortcut. Returns whether it did.
(func $emptyIfFull (result i32)
  (local $row i32)
  (if (i32.lt_u (i32.add (call $max (global.get $lastRow) (i32.shl (global.get $lastShortcut) (i32.const 1))) (i32.const 16))
        (global.get $columnSize))
    (then (return (i32.const 0))))
  (loop $each
    (local.set $row (call $row (global.get $lastRow)))
    (i32.store16 offset=6 (i32.load (local.get $row)) (i32.const 0))
    (i64.store offset=8 (call $mode (i32.load16_u offset=4 (local.get $row))) (i64.const 0))
    (global.set $lastRow (i32.sub (global.get $lastRow) (i32.const 4)))
    (br_if $each (global.get $lastRow)))
  (global.set $lastShortcut (i32.const 1))
  (global.set $guessedEnd (i32.const 0))
  (memory.fill (global.get $cache) (i32.const 0) (call $cacheSize))
  (i32.const 1))

;; Finds or adds a row. With state 0 it is the row before a token's first byte.
(func $rowFor (param $state i32) (param $mode i32) (param $context i32) (result i32)
  (local $head i32) (local $row i32) (local $key i32) (local $at i32)
  (local.set $context (select (local.get $context) (i32.const 2) (global.get $anchored)))
  (local.set $key (i32.or (local.get $mode) (i32.shl (local.get $context) (i32.const 16))))
  (local.set $head (select
    (i32.add (local.get $state) (i32.const 6))
    (i32.add (call $mode (local.get $mode)) (i32.add (i32.shl (local.get $context) (i32.const 1)) (i32.const 8)))
    (local.get $state)))
  (local.set $row (i32.load16_u (local.get $head)))
  (loop $each
    (if (local.get $row)
      (then
        (if (i32.eq (i32.load offset=4 (local.tee $at (call $row (local.get $row)))) (local.get $key)) (then (return (local.get $row))))
        (local.set $row (i32.load16_u offset=8 (local.get $at)))
        (br $each))))
  (global.set $lastRow (i32.add (global.get $lastRow) (i32.const 4)))
  (i32.store (local.tee $at (call $row (global.get $lastRow))) (local.get $state))
  (i32.store offset=4 (local.get $at) (local.get $key))
  (i32.store offset=8 (local.get $at) (i32.load16_u (local.get $head)))
  (i32.store16 (local.get $head) (global.get $lastRow))
  (global.get $lastRow))
