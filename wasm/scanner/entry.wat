;; Works out the entries of the cache, by following the general step as far as one byte decides it.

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

(func $entry (param $row i32) (param $byte i32) (result i32)
  (local $state i32) (local $inToken i32) (local $mode i32) (local $context i32) (local $to i32)
  (local $rule i32) (local $op i32) (local $code i32) (local $matches i32)
  (local $shortcut i32) (local $kind i32) (local $popped i32) (local $pushed i32) (local $moved i32) (local $next i32)
  (local.set $inToken (local.tee $state (i32.load (call $row (local.get $row)))))
  (local.set $mode (i32.load16_u offset=4 (call $row (local.get $row))))
  (local.set $context (i32.load16_u offset=6 (call $row (local.get $row))))
  (local.set $shortcut (call $shortcut (i32.add (global.get $lastShortcut) (i32.const 1))))
  (block $general
    (block $decided (loop $match
      (if (i32.eqz (local.get $inToken))
        (then (local.set $state (call $startState (local.get $mode) (call $isLineStart (local.get $context) (local.get $byte))))))
      (local.set $to (call $follow (local.get $state) (local.get $byte)))
      (br_if $decided (i32.or (i32.load8_u offset=5 (local.get $state)) (i32.load8_u offset=5 (local.get $to))))
      (if (local.get $to)
        (then
          (local.set $op (call $afterGivingBack (local.get $to)))
          (if (i32.or (i32.eqz (local.get $op)) (call $continues (local.get $byte)))
            (then
              (local.set $next (call $rowFor (local.get $to) (local.get $mode) (call $context (local.get $byte))))
              (br $decided))))
        (else
          (br_if $decided (i32.eqz (local.tee $op (call $winner (local.get $state) (local.get $byte)))))
          (local.set $rule (select (local.get $op) (i32.const 0) (local.get $inToken)))
          (local.set $op (i32.add (local.get $op) (i32.const 12)))))

      ;; A match ends before the byte. Its program may emit, and then only change modes.
      (if (i32.eq (i32.load (local.get $op)) (i32.const OP_EMIT))
        (then
          (local.set $kind (select (i32.load offset=4 (local.get $op)) (local.get $kind) (local.get $inToken)))
          (local.set $op (i32.add (local.get $op) (i32.const 8))))
        (else (br_if $general (local.get $inToken))))
      (loop $move
        (local.set $code (i32.load (local.get $op)))
        (if (i32.ne (local.get $code) (i32.const OP_COUNT))
          (then
            (local.set $to (i32.load offset=4 (local.get $op)))
            (if (i32.eq (local.get $code) (i32.const OP_PUSH))
              (then
                (br_if $general (i32.or (i32.lt_s (local.get $mode) (i32.const 0)) (i32.eq (local.get $pushed) (i32.const 16))))
                (i32.store (i32.add (local.get $shortcut) (local.get $pushed)) (local.get $mode))
                (local.set $pushed (i32.add (local.get $pushed) (i32.const 4)))))
            (if (i32.eq (local.get $code) (i32.const OP_POP))
              (then
                (if (local.get $pushed)
                  (then
                    (local.set $pushed (i32.sub (local.get $pushed) (i32.const 4)))
                    (local.set $to (i32.load (i32.add (local.get $shortcut) (local.get $pushed)))))
                  (else
                    (local.set $popped (i32.add (local.get $popped) (i32.const 4)))
                    (br_if $general (i32.gt_u (local.get $popped) (i32.const 16)))
                    (local.set $to (i32.const -1)))))
              (else (br_if $general (i32.gt_u (i32.sub (local.get $code) (i32.const OP_GOTO)) (i32.sub (i32.const OP_PUSH) (i32.const OP_GOTO))))))
            (local.set $moved (i32.or (local.get $moved) (i32.ne (local.get $code) (i32.const OP_GOTO))))
            (local.set $mode (local.get $to))
            (local.set $op (i32.add (local.get $op) (i32.const 8)))
            (br $move))))
      (local.set $inToken (i32.const 0))
      (local.set $rule (i32.const 0))
      (local.set $matches (i32.add (local.get $matches) (i32.const 1)))
      (br_if $match (i32.and (i32.ge_s (local.get $mode) (i32.const 0)) (i32.lt_u (local.get $matches) (i32.const 8))))))

    (if (i32.and (i32.ne (local.get $next) (i32.const 0)) (i32.eqz (local.get $moved)))
      (then
        (if (i32.and (i32.eq (local.get $next) (local.get $row)) (i32.eqz (local.get $matches)))
          (then (if (call $isWorthSkipping (local.get $row)) (then (return (i32.or (local.get $row) (i32.const 0x7FFF0000)))))))
        (return (i32.or (local.get $next) (i32.shl (i32.or (local.get $kind) (i32.const 0x8000)) (i32.const 16))))))
    (br_if $general (i32.eqz (i32.or (local.get $kind) (local.get $moved))))
    (i32.store16 offset=16 (local.get $shortcut) (local.get $kind))
    (i32.store8 offset=18 (local.get $shortcut) (local.get $popped))
    (i32.store8 offset=19 (local.get $shortcut) (local.get $pushed))
    (i32.store16 offset=20 (local.get $shortcut) (local.get $mode))
    (i32.store8 offset=22 (local.get $shortcut) (i32.ne (local.get $next) (i32.const 0)))
    (i32.store8 offset=23 (local.get $shortcut)
      (i32.eqz (i32.or (i32.or (local.get $kind) (local.get $next)) (i32.gt_u (local.get $popped) (local.get $pushed)))))
    (return (call $leavingEntry (local.get $row) (local.get $next) (call $addShortcut (i32.const 0)))))
  (call $leavingEntry (local.get $row) (i32.const 0)
    (if (result i32) (local.get $rule) (then (call $addShortcut (local.get $rule))) (else (i32.const 1)))))

(func $addShortcut (param $rule i32) (result i32)
  (global.set $lastShortcut (i32.add (global.get $lastShortcut) (i32.const 1)))
  (i32.store offset=24 (call $shortcut (global.get $lastShortcut)) (local.get $rule))
  (global.get $lastShortcut))

;; Where the next row is not known, the guess is that a token starts afresh in the same mode.
(func $leavingEntry (param $row i32) (param $next i32) (param $action i32) (result i32)
  (if (i32.eqz (local.get $next))
    (then (local.set $next (call $rowFor (i32.const 0) (i32.load16_u offset=4 (call $row (local.get $row))) (i32.const 2)))))
  (i32.or (local.get $next) (i32.shl (local.get $action) (i32.const 16))))

;; A state that most of ASCII leaves as it is lies inside a comment or a string. Its bytes are kept as a bitmap,
;; indexed by their low four bits and then by their high four.
(func $isWorthSkipping (param $number i32) (result i32)
  (local $row i32) (local $state i32) (local $bitmap i32) (local $byte i32) (local $at i32) (local $count i32)
  (if (i32.eqz (i32.load16_u offset=10 (local.tee $row (call $row (local.get $number)))))
    (then
      (local.set $state (i32.load (local.get $row)))
      (v128.store (local.tee $bitmap (call $shortcut (call $addShortcut (i32.const 0)))) (v128.const i64x2 0 0))
      (i64.store offset=16 (local.get $bitmap) (i64.const 0))
      (loop $each
        (if (i32.and
              (i32.eq (call $follow (local.get $state) (local.get $byte)) (local.get $state))
              (i32.or (i32.eqz (global.get $anchored)) (i32.eq (call $context (local.get $byte)) (i32.load16_u offset=6 (local.get $row)))))
          (then
            (i32.store8 (local.tee $at (i32.add (local.get $bitmap) (i32.and (local.get $byte) (i32.const 15))))
              (i32.or (i32.load8_u (local.get $at)) (i32.shl (i32.const 1) (i32.shr_u (local.get $byte) (i32.const 4)))))
            (local.set $count (i32.add (local.get $count) (i32.const 1)))))
        (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 128))))
      (i32.store16 offset=10 (local.get $row) (select (global.get $lastShortcut) (i32.const 1) (i32.gt_u (local.get $count) (i32.const 112))))
      ;; Skipping would never fill these entries, which the lanes need.
      (loop $each
        (local.set $byte (i32.sub (local.get $byte) (i32.const 1)))
        (if (i32.and (i32.gt_u (local.get $count) (i32.const 112))
              (i32.shr_u (i32.load8_u (i32.add (local.get $bitmap) (i32.and (local.get $byte) (i32.const 15)))) (i32.shr_u (local.get $byte) (i32.const 4))))
          (then (i32.store (i32.add (i32.load offset=COLUMNS (i32.shl (local.get $byte) (i32.const 2))) (local.get $number))
            (i32.or (local.get $number) (i32.const 0x7FFF0000)))))
        (br_if $each (local.get $byte)))))
  (i32.gt_u (i32.load16_u offset=10 (local.get $row)) (i32.const 1)))
