;; Works out the entries of the cache, by following the general step as far as one byte decides it.
;;
;;   =8   MOST_FOLDED   matches that one entry may stand for
;;   =-1  UNFOLDABLE    in place of a mode: an instruction is not a move, or there are too many
;;   =-2  NO_MODE       in place of a mode: a pop has met a delimiter, or the bottom of the stack

(func $makeEntry (;inline;) (param $row i32) (param $action i32) (result i32)
  (i32.or (local.get $row) (i32.shl (local.get $action) (i32.const 16))))

;; Returns the rule that wins in a state when $byte comes next, or 0 if that byte does not settle it.
(func $winner (param $state i32) (param $byte i32) (result i32)
  (local $list i32) (local $rule i32) (local $ahead i32)
  (local.set $list (i32.load offset=STATE_LIST (local.get $state)))
  (block $settled (loop $each
    (br_if $settled (i32.eqz (local.tee $rule (i32.load (local.get $list)))))
    (br_if $settled (i32.eq (i32.load offset=RULE_GUARD (local.get $rule)) (i32.const GUARD_ALWAYS)))
    (local.set $list (i32.add (local.get $list) (i32.const 4)))
    (br_if $each (i32.load offset=STATE_LIST (local.tee $ahead (call $ruleState (local.get $rule)))))
    (br_if $each (i32.load offset=STATE_LIST (local.tee $ahead (call $follow (local.get $ahead) (local.get $byte)))))
    (if (local.get $ahead) (then (return (i32.const 0))))))
  (local.get $rule))

;; Returns the strongest rule of a state, unless it has a guard or rejects its match.
(func $sureRule (param $state i32) (result i32)
  (local $rule i32)
  (local.set $rule (i32.load (i32.load offset=STATE_LIST (local.get $state))))
  (select (i32.const 0) (local.get $rule)
    (i32.or (i32.load offset=RULE_GUARD (local.get $rule)) (call $uses (local.get $rule) (i32.const OP_REJECT)))))

;; If a state ends a match whose rule gives back its last character, returns the rest of the rule's program.
;; A rule that cuts its match or captures some of it is better left to end as any other does.
(func $afterGivingBack (param $state i32) (result i32)
  (local $rule i32)
  (local.set $rule (i32.load (i32.load offset=STATE_LIST (local.get $state))))
  (select (i32.add (local.get $rule) (i32.const RULE_OPS+2*INSTRUCTION_SIZE)) (i32.const 0)
    (i32.and
      (i32.eqz (i32.or
        (i32.or (i32.load8_u offset=STATE_HAS_EDGE (local.get $state)) (i32.load offset=RULE_GUARD (local.get $rule)))
        (i32.or (call $uses (local.get $rule) (i32.const OP_SPLIT)) (call $uses (local.get $rule) (i32.const OP_CAPTURE)))))
      (i32.and
        (i32.and
          (i32.eq (i32.load offset=RULE_OPS+INSTRUCTION_CODE (local.get $rule)) (i32.const OP_TAIL))
          (i32.eq (i32.load offset=RULE_OPS+INSTRUCTION_ARG (local.get $rule)) (i32.const 1)))
        (i32.eq (i32.load offset=RULE_OPS+INSTRUCTION_SIZE+INSTRUCTION_CODE (local.get $rule)) (i32.const OP_TRIM))))))

(global $foldedPush (mut i32) (i32.const 0)) ;; even a push that is popped again may find the stack full

;; Does the instructions from $op on to a shortcut, and returns the mode that follows $mode.
;; After UNFOLDABLE, the shortcut is as it was.
(func $foldMoves (param $op i32) (param $shortcut i32) (param $mode i32) (result i32)
  (local $code i32) (local $pushed i32) (local $popped i32) (local $pushes i64)
  (local.set $pushes (i64.load offset=SHORTCUT_PUSHES (local.get $shortcut)))
  (local.set $pushed (i32.load8_u offset=SHORTCUT_PUSHED (local.get $shortcut)))
  (local.set $popped (i32.load8_u offset=SHORTCUT_POPPED (local.get $shortcut)))
  (block $cannot (loop $each
    (local.set $code (i32.load offset=INSTRUCTION_CODE (local.get $op)))
    (if (i32.eq (local.get $code) (i32.const OP_COUNT))
      (then
        (i32.store8 offset=SHORTCUT_PUSHED (local.get $shortcut) (local.get $pushed))
        (i32.store8 offset=SHORTCUT_POPPED (local.get $shortcut) (local.get $popped))
        (return (local.get $mode))))
    (block $moved
      (if (i32.eq (local.get $code) (i32.const OP_POP))
        (then
          (if (local.get $pushed)
            (then
              (local.set $pushed (i32.sub (local.get $pushed) (i32.const 4)))
              (local.set $mode (i32.load16_u (call $pushAt (local.get $shortcut) (local.get $pushed)))))
            (else
              (br_if $cannot (i32.gt_u (local.tee $popped (i32.add (local.get $popped) (i32.const 4))) (i32.const 16)))
              (if (i32.lt_s (i32.sub (global.get $used) (local.get $popped)) (global.get $delimiter)) (then (return (i32.const NO_MODE))))
              (local.set $mode (i32.load (i32.sub (call $stackTop) (local.get $popped))))
              (i32.store16 offset=SHORTCUT_POPS+8 (i32.sub (local.get $shortcut) (i32.shr_u (local.get $popped) (i32.const 1))) (local.get $mode))))
          (br $moved)))
      (if (i32.eq (local.get $code) (i32.const OP_PUSH))
        (then
          (br_if $cannot (i32.eq (local.get $pushed) (i32.const 16)))
          (i32.store16 (call $pushAt (local.get $shortcut) (local.get $pushed)) (local.get $mode))
          (local.set $pushed (i32.add (local.get $pushed) (i32.const 4)))
          (global.set $foldedPush (i32.const 1)))
        (else (br_if $cannot (i32.ne (local.get $code) (i32.const OP_GOTO)))))
      (local.set $mode (i32.load offset=INSTRUCTION_ARG (local.get $op))))
    (local.set $op (i32.add (local.get $op) (i32.const INSTRUCTION_SIZE)))
    (br $each)))
  (i64.store offset=SHORTCUT_PUSHES (local.get $shortcut) (local.get $pushes))
  (i32.const UNFOLDABLE))

(func $pushAt (;inline;) (param $shortcut i32) (param $pushed i32) (result i32)
  (i32.add (i32.add (local.get $shortcut) (i32.const SHORTCUT_PUSHES)) (i32.shr_u (local.get $pushed) (i32.const 1))))

(func $growthOf (;inline;) (param $shortcut i32) (result i32)
  (i32.sub (i32.load8_u offset=SHORTCUT_PUSHED (local.get $shortcut)) (i32.load8_u offset=SHORTCUT_POPPED (local.get $shortcut))))

;; Returns ROW_FALLBACK for the row that a byte leads to from a state inside a token, if no rule matches there.
(func $fallbackAfter (param $fallback i32) (param $state i32) (param $byte i32) (result i32)
  (local $backed i32)
  (if (i32.load offset=STATE_LIST (local.get $state))
    (then (return (select (i32.add (local.tee $fallback (call $winner (local.get $state) (local.get $byte))) (i32.const 1)) (i32.const 0) (local.get $fallback)))))
  (local.set $backed (i32.and (local.get $fallback) (i32.const MOST_BACKED)))
  (select (i32.const 0) (i32.add (local.get $fallback) (i32.ne (local.get $backed) (i32.const 0))) (i32.eq (local.get $backed) (i32.const MOST_BACKED))))

;; Says whether skipping may pass a run of this byte after a match, and so lose count of the bytes since that.
(func $mayBeSkipped (param $to i32) (param $byte i32) (param $from i32) (result i32)
  (call $butNot (i32.load offset=STATE_LIST (local.get $from)) (i32.ne (call $follow (local.get $to) (local.get $byte)) (local.get $to))))

;; Returns the entry for the stack as it is, or 0 if it would pop what is not a mode.
(func $entry (param $row i32) (param $byte i32) (result i32)
  (local $record i32) (local $state i32) (local $inToken i32) (local $mode i32) (local $previous i32) (local $stalls i32) (local $fallback i32)
  (local $to i32) (local $winner i32) (local $knownRule i32) (local $op i32) (local $growth i32) (local $matches i32)
  (local $shortcut i32) (local $kind i32) (local $moved i32) (local $next i32) (local $backed i32) (local $after i32)
  (local.set $record (call $row (local.get $row)))
  (local.set $inToken (local.tee $state (i32.load offset=ROW_STATE (local.get $record))))
  (local.set $mode (i32.load16_u offset=ROW_MODE (local.get $record)))
  (local.set $previous (i32.load8_u offset=ROW_PREVIOUS (local.get $record)))
  (local.set $stalls (i32.load8_u offset=ROW_STALLS (local.get $record)))
  (local.set $fallback (i32.load offset=ROW_FALLBACK (local.get $record)))
  (local.set $shortcut (call $draftShortcut))
  (global.set $foldedPush (i32.const 0))
  (block $general
    (block $decided (loop $match
      (if (i32.eqz (local.get $inToken))
        (then
          (br_if $decided (i32.eq (local.get $previous) (i32.const NEEDS_DECODING)))
          (local.set $state (call $startState (local.get $mode) (local.get $previous) (local.get $byte)))
          (local.set $fallback (call $sureRule (local.get $state)))))
      (local.set $to (call $follow (local.get $state) (local.get $byte)))
      (br_if $decided (i32.or (i32.load8_u offset=STATE_HAS_GATE (local.get $state)) (i32.load8_u offset=STATE_HAS_GATE (local.get $to))))
      (if (local.get $to)
        (then
          (local.set $op (call $afterGivingBack (local.get $to)))
          (if (i32.or (i32.eqz (local.get $op)) (call $continues (local.get $byte)))
            (then
              (local.set $next (call $rowFor (local.get $to)
                (call $rowKey (local.get $mode) (call $previousForByte (local.get $byte)) (local.get $stalls))
                (select (i32.const 0) (call $fallbackAfter (local.get $fallback) (select (local.get $state) (i32.const DEAD) (local.get $inToken)) (local.get $byte))
                  (i32.or (i32.load offset=STATE_LIST (local.get $to)) (call $mayBeSkipped (local.get $to) (local.get $byte) (select (local.get $state) (i32.const DEAD) (local.get $inToken)))))))
              (br $decided))))
        (else
          (if (i32.and (i32.ne (local.get $fallback) (i32.const 0)) (i32.ne (local.get $inToken) (i32.const 0)))
            (then
              (local.set $knownRule (i32.sub (local.get $fallback) (local.tee $backed (i32.and (local.get $fallback) (i32.const MOST_BACKED)))))
              (i32.store16 offset=SHORTCUT_BACKS_UP (local.get $shortcut) (select (local.get $backed) (i32.const -1) (local.get $backed)))
              (br $general)))
          (br_if $decided (i32.eqz (local.tee $winner (call $winner (local.get $state) (local.get $byte)))))
          (if (local.get $inToken) (then (local.set $knownRule (local.get $winner))))
          (local.set $op (i32.add (local.get $winner) (i32.const RULE_OPS)))))

      ;; A match ends before the byte. Its program may emit, and then only change modes.
      (if (i32.eq (i32.load offset=INSTRUCTION_CODE (local.get $op)) (i32.const OP_EMIT))
        (then
          (if (local.get $inToken) (then (local.set $kind (i32.load offset=INSTRUCTION_ARG (local.get $op)))))
          (local.set $op (i32.add (local.get $op) (i32.const INSTRUCTION_SIZE))))
        (else (br_if $general (local.get $inToken))))
      (local.set $growth (call $growthOf (local.get $shortcut)))
      (local.set $after (call $foldMoves (local.get $op) (local.get $shortcut) (local.get $mode)))
      (if (i32.eq (local.get $after) (i32.const NO_MODE)) (then (return (i32.const 0))))
      (br_if $decided (i32.eq (local.get $after) (i32.const UNFOLDABLE)))
      (local.set $mode (local.get $after))
      (local.set $stalls (select (i32.const 0)
        (i32.add (local.get $stalls) (i32.ge_s (call $growthOf (local.get $shortcut)) (local.get $growth))) (local.get $inToken)))
      (local.set $inToken (i32.const 0))
      (local.set $knownRule (i32.const 0))
      (local.set $matches (i32.add (local.get $matches) (i32.const 1)))
      (br_if $match (i32.lt_u (local.get $matches) (i32.const MOST_FOLDED)))))

    (local.set $moved (i32.or (global.get $foldedPush) (i32.load8_u offset=SHORTCUT_POPPED (local.get $shortcut))))
    (if (i32.and (i32.ne (local.get $next) (i32.const 0)) (i32.eqz (local.get $moved)))
      (then
        (if (i32.and (i32.eq (local.get $next) (local.get $row)) (i32.eqz (local.get $matches)))
          (then (if (call $isWorthSkipping (local.get $row)) (then (return (call $makeEntry (local.get $row) (i32.const ACTION_SKIP)))))))
        (return (call $makeEntry (local.get $next) (i32.add (local.get $kind) (i32.const ACTION_GO))))))
    (br_if $general (i32.eqz (local.get $matches)))
    (i32.store16 offset=SHORTCUT_KIND (local.get $shortcut) (local.get $kind))
    (if (local.get $next)
      (then (i32.store8 offset=SHORTCUT_CONSUMES (local.get $shortcut) (i32.const 1)))
      (else
        (i32.store8 offset=SHORTCUT_STALLS (local.get $shortcut) (local.get $stalls))
        (local.set $next (call $startRow (local.get $mode) (local.get $previous)))))
    (i32.store16 offset=SHORTCUT_ROW (local.get $shortcut) (local.get $next))
    (return (call $makeEntry (local.get $next) (call $addShortcut))))

  (if (i32.or (i32.eqz (local.get $knownRule)) (call $uses (local.get $knownRule) (i32.const OP_REJECT)))
    (then (return (call $leavingEntry (local.get $row) (i32.const ACTION_STEP)))))
  (i32.store offset=SHORTCUT_RULE (local.get $shortcut) (local.get $knownRule))
  (call $leavingEntry (local.get $row) (call $addShortcut)))

;; Where the next row is not known, the guess is that a token starts afresh in the same mode.
(func $leavingEntry (param $row i32) (param $action i32) (result i32)
  (call $makeEntry (call $startRow (i32.load16_u offset=ROW_MODE (call $row (local.get $row))) (i32.const IN_LINE)) (local.get $action)))

;; Fills an entry, and says whether it could. Unless $other is 0, the entry is a new shortcut in that one's ring.
(func $fill (;apart;) (param $row i32) (param $byte i32) (param $other i32) (result i32)
  (local $entry i32) (local $new i32)
  (if (i32.eqz (local.tee $entry (call $entry (local.get $row) (local.get $byte)))) (then (return (i32.const 0))))
  (if (local.get $other)
    (then
      (i32.store16 offset=SHORTCUT_OTHER (call $shortcut (local.tee $new (i32.shr_u (local.get $entry) (i32.const 16))))
        (i32.load16_u offset=SHORTCUT_OTHER (local.tee $other (call $shortcut (local.get $other)))))
      (i32.store16 offset=SHORTCUT_OTHER (local.get $other) (local.get $new))))
  (call $setEntry (local.get $row) (local.get $byte) (local.get $entry))
  (i32.const 1))

;; Returns the rule that wins if the input ends in a state, or 0 if that takes the general step.
(func $winnerAtEnd (;inline;) (param $state i32) (result i32)
  (select (i32.const 0) (call $sureRule (local.get $state)) (i32.load (call $endLink (local.get $state)))))
