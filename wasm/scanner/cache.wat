;; The cache is the table that the fast loop runs. It is filled on demand, so loading a grammar is quick
;; and the states that an input uses lie side by side. A row is a state in a mode, and its entry for
;; a byte says all that happens on that byte:
;;
;;   low 16 bits    the next row, as an offset in a column; 0 leaves the loop
;;   high 16 bits   with a row: the kind of the token that ends before this byte, or 0
;;                  without: 0 not filled yet, 1 take the general step, or else the number of a shortcut
;;
;;   row        +0 state, or 0 before a token's first byte   +4 u16 mode   +6 u16 line context
;;              +8 u16 the state's next row
;;   shortcut   +0 u16 kind, or 0   +2 u16 OP_GOTO, OP_PUSH or OP_POP   +4 s16 the new mode, or -1 for the
;;              popped one   +6 u16 the mode to push

(global $cache (mut i32) (i32.const 0))
(global $columnSize (mut i32) (i32.const 0))
(global $rows (mut i32) (i32.const 0))
(global $lastRow (mut i32) (i32.const 0))
(global $shortcuts (mut i32) (i32.const 0))
(global $lastShortcut (mut i32) (i32.const 1))

(global $general i32 (i32.const 0x10000))

(func $allocateCache
  (local $byte i32) (local $class i32)
  ;; An odd number of 64-byte lines spreads the columns over the processor's cache sets.
  (global.set $columnSize (i32.or (i32.const 64) (i32.and (i32.const -64)
    (call $min (i32.add (i32.shl (global.get $stateCount) (i32.const 4)) (i32.const 1024)) (i32.const 0x7F00)))))
  (global.set $rows (call $allocate (i32.shl (global.get $columnSize) (i32.const 2))))
  (global.set $shortcuts (call $allocate (i32.shl (global.get $columnSize) (i32.const 3))))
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

(func $shortcut (param $number i32) (result i32) (i32.add (global.get $shortcuts) (i32.shl (local.get $number) (i32.const 3))))

;; Empties the cache if it has no room for one more entry's row and shortcut. Returns whether it did.
(func $emptyIfFull (result i32)
  (local $row i32)
  (if (i32.lt_u (i32.add (call $max (global.get $lastRow) (global.get $lastShortcut)) (i32.const 12)) (global.get $columnSize))
    (then (return (i32.const 0))))
  (loop $each
    (local.set $row (call $row (global.get $lastRow)))
    (i32.store16 offset=6 (i32.load (local.get $row)) (i32.const 0))
    (i64.store offset=8 (call $mode (i32.load16_u offset=4 (local.get $row))) (i64.const 0))
    (global.set $lastRow (i32.sub (global.get $lastRow) (i32.const 4)))
    (br_if $each (global.get $lastRow)))
  (global.set $lastShortcut (i32.const 1))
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
  (i32.store16 offset=8 (local.get $at) (i32.load16_u (local.get $head)))
  (i32.store16 (local.get $head) (global.get $lastRow))
  (global.get $lastRow))

(func $addShortcut (param $kind i32) (param $move i32) (param $mode i32) (param $pushed i32) (result i32)
  (local $at i32)
  (global.set $lastShortcut (i32.add (global.get $lastShortcut) (i32.const 1)))
  (i32.store16 (local.tee $at (call $shortcut (global.get $lastShortcut))) (local.get $kind))
  (i32.store16 offset=2 (local.get $at) (local.get $move))
  (i32.store16 offset=4 (local.get $at) (local.get $mode))
  (i32.store16 offset=6 (local.get $at) (local.get $pushed))
  (i32.shl (global.get $lastShortcut) (i32.const 16)))

;; Returns the rule that wins in a state when $byte comes next, or 0 if that byte does not settle it.
(func $winner (param $state i32) (param $byte i32) (result i32)
  (local $list i32) (local $rule i32) (local $ahead i32)
  (local.set $list (i32.load (local.get $state)))
  (block $settled (loop $each
    (br_if $settled (i32.eqz (local.tee $rule (i32.load (local.get $list)))))
    (br_if $settled (i32.eq (i32.load (local.get $rule)) (i32.const GUARD_ALWAYS)))
    (local.set $list (i32.add (local.get $list) (i32.const 4)))
    (br_if $each (i32.load (local.tee $ahead (i32.load offset=4 (local.get $rule)))))
    (br_if $each (i32.load (local.tee $ahead (call $follow (local.get $ahead) (local.get $byte)))))
    (local.set $rule (select (i32.const 0) (local.get $rule) (local.get $ahead)))))
  (local.get $rule))

;; If a state ends a match whose rule gives back its last character, returns the rest of the rule's program.
(func $afterGivingBack (param $state i32) (result i32)
  (local $rule i32)
  (local.set $rule (i32.load (i32.load (local.get $state))))
  (select (i32.add (local.get $rule) (i32.const 28)) (i32.const 0)
    (i32.and
      (i32.eqz (i32.or (i32.load8_u offset=4 (local.get $state)) (i32.load (local.get $rule))))
      (i32.and
        (i32.and (i32.eq (i32.load offset=12 (local.get $rule)) (i32.const OP_TAIL)) (i32.eq (i32.load offset=16 (local.get $rule)) (i32.const 1)))
        (i32.eq (i32.load offset=20 (local.get $rule)) (i32.const OP_TRIM))))))

;; Works out a row's entry for a byte, by following the general step as far as that byte decides it.
(func $entry (param $row i32) (param $byte i32) (result i32)
  (local $state i32) (local $mode i32) (local $context i32) (local $to i32) (local $op i32) (local $code i32)
  (local $kind i32) (local $inToken i32) (local $matches i32)
  (local $newMode i32) (local $move i32) (local $pushed i32)
  (local.set $inToken (local.tee $state (i32.load (local.tee $row (call $row (local.get $row))))))
  (local.set $mode (i32.load16_u offset=4 (local.get $row)))
  (local.set $context (i32.load16_u offset=6 (local.get $row)))
  (block $undecided (loop $match
    (if (i32.eqz (local.get $inToken))
      (then (local.set $state (call $startState (local.get $mode) (call $isLineStart (local.get $context) (local.get $byte))))))
    (local.set $to (call $follow (local.get $state) (local.get $byte)))
    (br_if $undecided (i32.or (i32.load8_u offset=5 (local.get $state)) (i32.load8_u offset=5 (local.get $to))))
    (if (local.get $to)
      (then
        (local.set $op (call $afterGivingBack (local.get $to)))
        (if (i32.or (i32.eqz (local.get $op)) (call $continues (local.get $byte)))
          (then (return (i32.or
            (call $rowFor (local.get $to) (local.get $mode) (call $context (local.get $byte)))
            (i32.shl (local.get $kind) (i32.const 16)))))))
      (else
        (br_if $undecided (i32.eqz (local.tee $op (call $winner (local.get $state) (local.get $byte)))))
        (local.set $op (i32.add (local.get $op) (i32.const 12)))))

    ;; A match ends before the byte. Its program may emit, and make gotos around one push or pop.
    (br_if $undecided (i32.ne (i32.load (local.get $op)) (i32.const OP_EMIT)))
    (local.set $to (select (i32.load offset=4 (local.get $op)) (local.get $kind) (local.get $inToken)))
    (local.set $newMode (local.get $mode))
    (local.set $move (i32.const OP_GOTO))
    (loop $each
      (local.set $code (i32.load (local.tee $op (i32.add (local.get $op) (i32.const 8)))))
      (if (i32.ne (local.get $code) (i32.const OP_COUNT))
        (then
          (if (i32.ne (local.get $code) (i32.const OP_GOTO))
            (then
              (br_if $undecided (i32.ne (local.get $move) (i32.const OP_GOTO)))
              (br_if $undecided (i32.and (i32.ne (local.get $code) (i32.const OP_PUSH)) (i32.ne (local.get $code) (i32.const OP_POP))))
              (local.set $move (local.get $code))
              (local.set $pushed (local.get $newMode))))
          (local.set $newMode (select (i32.const -1) (i32.load offset=4 (local.get $op)) (i32.eq (local.get $code) (i32.const OP_POP))))
          (br $each))))
    (if (i32.ne (local.get $move) (i32.const OP_GOTO))
      (then (return (call $addShortcut (local.get $to) (local.get $move) (local.get $newMode) (local.get $pushed)))))
    (local.set $kind (local.get $to))
    (local.set $mode (local.get $newMode))
    (local.set $inToken (i32.const 0))
    (br_if $match (i32.lt_u (local.tee $matches (i32.add (local.get $matches) (i32.const 1))) (i32.const 8)))))
  (if (result i32) (local.get $kind)
    (then (call $addShortcut (local.get $kind) (i32.const OP_GOTO) (local.get $mode) (i32.const 0)))
    (else (global.get $general))))
