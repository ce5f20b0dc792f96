;; Reads and validates the machine half of a table (docs/table.md), and makes a program of it.

(global $reading (mut i32) (i32.const 0)) ;; the next byte of the table
(global $readable (mut i32) (i32.const 0)) ;; where it ends; 0 once it is known to be damaged

(data (i32.const ARG_TYPE_OF) ARG_TYPES)

(func $require (;inline;) (param $ok i32)
  (if (i32.eqz (local.get $ok)) (then (global.set $readable (i32.const 0)))))

(func $isDamaged (;inline;) (result i32) (i32.eqz (global.get $readable)))

(func $readFrom (param $at i32)
  (global.set $reading (local.get $at))
  (global.set $readable (i32.load offset=PROGRAM_TABLE_END (global.get $program))))

(func $isFormat1 (;inline;) (result i32) (i32.eq (i32.load offset=PROGRAM_VERSION (global.get $program)) (i32.const 1)))

(func $bytesLeft (;inline;) (result i32)
  (i32.sub (global.get $readable) (global.get $reading)))

;; Reads a number. Once the table is known to be damaged, every number is 0.
;; A fresh page runs this some 50,000 times before it is optimised, so it does little, and calls nothing.
(func $below (param $bound i32) (result i32)
  (local $at i32) (local $number i32) (local $shift i32) (local $byte i32)
  (local.set $at (global.get $reading))
  (block $damaged
    (loop $more
      (br_if $damaged (i32.ge_u (local.get $at) (global.get $readable)))
      (local.set $number (i32.or (local.get $number)
        (i32.shl (i32.and (local.tee $byte (i32.load8_u (local.get $at))) (i32.const 127)) (local.get $shift))))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (if (i32.gt_u (local.get $byte) (i32.const 127))
        (then (br_if $more (i32.ne (local.tee $shift (i32.add (local.get $shift) (i32.const 7))) (i32.const 28))) (br $damaged))))
    (global.set $reading (local.get $at))
    (br_if $damaged (i32.ge_s (local.get $number) (local.get $bound)))
    (return (local.get $number)))
  (call $require (i32.const 0))
  (i32.const 0))

(func $anyNumber (;inline;) (result i32) (call $below (i32.const 0x10000000)))

(func $signed (;inline;) (param $number i32) (result i32)
  (i32.xor (i32.shr_u (local.get $number) (i32.const 1)) (i32.sub (i32.const 0) (i32.and (local.get $number) (i32.const 1)))))

;; Reads a number of things that each take a byte or more, so that a small table cannot ask for much memory.
(func $count (result i32) (call $below (call $bytesLeft)))

(func $readLink (result i32)
  (call $linkTo (call $below (i32.load offset=PROGRAM_STATE_COUNT (global.get $program)))))

(func $append (param $word i32) (i32.store (call $allocate (i32.const 4)) (local.get $word)))

;; Makes a program that "describe" has begun ready to run, and says whether its table is sound.
;; The host may call this in the midst of a scan.
(func (export "load") (param $program i32) (result i32)
  (local $running i32)
  (local.set $running (global.get $program))
  (global.set $program (local.get $program))
  (call $loadMachine (local.get $program) (i32.load offset=PROGRAM_KIND_COUNT (local.get $program)))
  (global.set $program (local.get $running)))

(func $loadMachine (;inline;) (param $program i32) (param $kindCount i32) (result i32)
  (local $states i32) (local $columns i32) (local $modes i32) (local $ruleCount i32) (local $listCount i32)
  (call $readFrom (i32.load offset=PROGRAM_MACHINE (local.get $program)))
  (i32.store offset=PROGRAM_FLAGS (local.get $program) (call $below (i32.const FLAG_BYTES+FLAG_ONLY_LF+1)))
  (i32.store offset=PROGRAM_STACK_SIZE (local.get $program) (i32.shl (call $below (i32.const MAX_STACK+1)) (i32.const 2)))
  (call $require (i32.eq (call $below (i32.const MAX_KINDS+1)) (local.get $kindCount)))
  (i32.store offset=PROGRAM_MODE_COUNT (local.get $program) (local.tee $modes (call $below (i32.const MAX_MODES+1))))
  (i32.store offset=PROGRAM_STATE_COUNT (local.get $program) (local.tee $states (call $count)))
  (i32.store offset=PROGRAM_COLUMN_COUNT (local.get $program) (local.tee $columns (call $below (i32.const 258))))
  (local.set $ruleCount (call $count))
  (local.set $listCount (call $count))
  (call $require (local.get $modes))
  (call $require (local.get $states))
  (call $require (local.get $listCount))
  (call $require (i32.gt_u (local.get $columns) (i32.const 1)))
  (call $require (i32.le_u (local.get $states) (i32.div_u (i32.const MAX_CELLS) (call $max (local.get $columns) (i32.const 1)))))
  (call $require (i32.ge_u (call $bytesLeft) (i32.const 256)))
  (if (call $isDamaged) (then (return (i32.const 0))))

  (call $loadClasses)
  (call $loadContexts)
  (call $loadStarts)
  (call $indexRows
    (call $loadLists (local.get $listCount) (call $loadRules (local.get $ruleCount) (local.get $kindCount)) (local.get $ruleCount))
    (local.get $listCount))
  (if (call $bytesLeft) (then (return (i32.const 0))))
  (memory.fill (i32.const SPACES) (i32.const 32) (i32.const MAX_DELIMITER))
  (call $tabulatePrevious)
  (call $startCache)
  (i32.const 1))

(func $loadClasses
  (local $byte i32) (local $class i32)
  (loop $each
    (local.set $class (i32.load8_u (i32.add (global.get $reading) (local.get $byte))))
    (i32.store8 offset=PROGRAM_CLASSES (i32.add (global.get $program) (local.get $byte)) (local.get $class))
    (call $require (i32.lt_u (i32.add (local.get $class) (i32.const 1)) (i32.load offset=PROGRAM_COLUMN_COUNT (global.get $program))))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256))))
  (global.set $reading (i32.add (global.get $reading) (i32.const 256))))

(func $loadContexts
  (local $contexts i32) (local $left i32) (local $first i32)
  (local.set $contexts (i32.const 1))
  (if (i32.eqz (call $isFormat1))
    (then
      (local.set $contexts (i32.add (call $below (i32.const MAX_CONTEXTS)) (i32.const 1)))
      (local.set $left (call $count))))
  (i32.store offset=PROGRAM_CONTEXT_COUNT (global.get $program) (local.get $contexts))
  (i32.store offset=PROGRAM_RANGE_COUNT (global.get $program) (local.get $left))
  (i32.store offset=PROGRAM_RANGES (global.get $program) (global.get $heapTop))
  (loop $each
    (if (i32.eqz (local.get $left)) (then return))
    (local.set $first (i32.add (local.get $first) (call $below (i32.sub (i32.const 0x110000) (local.get $first)))))
    (call $append (i32.or (i32.shl (local.get $first) (i32.const 8)) (call $below (local.get $contexts))))
    (local.set $left (i32.sub (local.get $left) (i32.const 1)))
    (br $each)))

(global $anchored (mut i32) (i32.const 0)) ;; some mode of the table that is loading has rules with ^

(func $loadStarts
  (local $left i32) (local $start i32) (local $lineStart i32)
  (global.set $anchored (i32.const 0))
  (i32.store offset=PROGRAM_STARTS (global.get $program) (global.get $heapTop))
  (local.set $left (i32.mul
    (i32.load offset=PROGRAM_MODE_COUNT (global.get $program)) (i32.load offset=PROGRAM_CONTEXT_COUNT (global.get $program))))
  (loop $each
    (call $append (local.tee $start (call $readLink)))
    (call $append (local.tee $lineStart (call $readLink)))
    (if (i32.ne (local.get $start) (local.get $lineStart)) (then (global.set $anchored (i32.const 1))))
    (if (call $isDamaged) (then return))
    (br_if $each (local.tee $left (i32.sub (local.get $left) (i32.const 1))))))

(global $nextKind (mut i32) (i32.const 0))

;; Returns an index of the rules.
(func $loadRules (param $count i32) (param $kindCount i32) (result i32)
  (local $index i32) (local $number i32) (local $rule i32) (local $opsLeft i32) (local $codes i32)
  (local.set $index (call $allocate (i32.shl (local.get $count) (i32.const 2))))
  (global.set $nextKind (i32.const KIND_FIRST))
  (block $done (loop $each
    (br_if $done (i32.eq (local.get $number) (local.get $count)))
    (i32.store (call $word (local.get $index) (local.get $number)) (local.tee $rule (call $allocate (i32.const RULE_OPS))))
    (i32.store offset=RULE_GUARD (local.get $rule) (call $below (i32.const GUARD_DELIMITER+1)))
    (i32.store offset=RULE_STATE (local.get $rule) (call $readLink))
    (local.set $opsLeft (call $below (i32.const MAX_OPS+1)))
    (local.set $codes (i32.const 0))
    (loop $op
      (if (local.get $opsLeft)
        (then
          (local.set $codes (i32.or (local.get $codes) (i32.shl (i32.const 1) (call $loadInstruction))))
          (local.set $opsLeft (i32.sub (local.get $opsLeft) (i32.const 1)))
          (br $op))))
    (call $append (i32.const OP_COUNT))
    (i32.store offset=RULE_CODES (local.get $rule) (local.get $codes))
    (i32.store offset=PROGRAM_CODES (global.get $program)
      (i32.or (i32.load offset=PROGRAM_CODES (global.get $program)) (local.get $codes)))
    (local.set $number (i32.add (local.get $number) (i32.const 1)))
    (br $each)))
  (call $require (i32.eq (global.get $nextKind) (local.get $kindCount)))
  (local.get $index))

;; Returns its code.
(func $loadInstruction (result i32)
  (local $code i32) (local $type i32) (local $arg i32)
  (local.set $type (i32.load8_u offset=ARG_TYPE_OF (local.tee $code (call $readCode))))
  (if (i32.eq (local.get $type) (i32.const ARG_KIND))
    (then
      (local.set $arg (global.get $nextKind))
      (if (i32.and (i32.eq (local.get $code) (i32.const OP_REJECT))
            (i32.lt_u (local.get $arg) (i32.load offset=PROGRAM_KIND_COUNT (global.get $program))))
        (then (call $addTraits (call $kind (global.get $program) (local.get $arg)) (i32.const TRAIT_REJECTS))))
      (global.set $nextKind (i32.add (local.get $arg)
        (select (i32.const 3) (i32.const 1) (i32.eq (local.get $code) (i32.const OP_INDENT)))))))
  (if (i32.eq (local.get $type) (i32.const ARG_STATE)) (then (local.set $arg (call $readLink))))
  (if (i32.eq (local.get $type) (i32.const ARG_MODE))
    (then (local.set $arg (call $below (i32.load offset=PROGRAM_MODE_COUNT (global.get $program))))))
  (if (i32.eq (local.get $type) (i32.const ARG_NUMBER)) (then (local.set $arg (call $anyNumber))))
  (call $append (local.get $code))
  (call $append (local.get $arg))
  (local.get $code))

;; Since format 2, a code comes with the type of its argument.
(func $readCode (result i32)
  (local $typed i32) (local $code i32)
  (if (call $isFormat1) (then (return (call $below (i32.const OP_COUNT)))))
  (local.set $typed (call $below (i32.const OP_COUNT*ARG_TYPE_COUNT)))
  (local.set $code (i32.div_u (local.get $typed) (i32.const ARG_TYPE_COUNT)))
  (call $require (i32.eq (i32.rem_u (local.get $typed) (i32.const ARG_TYPE_COUNT)) (i32.load8_u offset=ARG_TYPE_OF (local.get $code))))
  (local.get $code))

;; Since format 2, it is a signed step from the last one.
(func $readRuleNumber (;inline;) (param $last i32) (result i32)
  (local $number i32)
  (local.set $number (call $anyNumber))
  (if (call $isFormat1) (then (return (local.get $number))))
  (i32.add (local.get $last) (call $signed (local.get $number))))

;; Returns an index of the lists, with 0 for an empty one.
(func $loadLists (param $count i32) (param $rules i32) (param $ruleCount i32) (result i32)
  (local $index i32) (local $number i32) (local $left i32) (local $hasGate i32) (local $ruleNumber i32) (local $rule i32)
  (local.set $index (call $allocate (i32.shl (local.get $count) (i32.const 2))))
  (loop $each
    (if (i32.lt_u (local.tee $number (i32.add (local.get $number) (i32.const 1))) (local.get $count))
      (then
        (br_if $each (i32.eqz (local.tee $left (call $count))))
        (local.set $hasGate (call $allocate (i32.const 4)))
        (i32.store (call $word (local.get $index) (local.get $number)) (global.get $heapTop))
        (loop $member
          (local.set $ruleNumber (call $readRuleNumber (local.get $ruleNumber)))
          (call $require (i32.lt_u (local.get $ruleNumber) (local.get $ruleCount)))
          (br_if $each (call $isDamaged))
          (call $append (local.tee $rule (i32.load (call $word (local.get $rules) (local.get $ruleNumber)))))
          (if (i32.eq (i32.load offset=RULE_GUARD (local.get $rule)) (i32.const GUARD_DELIMITER))
            (then
              (i32.store (local.get $hasGate) (i32.const 1))
              (i32.store offset=PROGRAM_HAS_GATES (global.get $program) (i32.const 1))))
          (br_if $member (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
        (call $append (i32.const 0))
        (br $each))))
  (local.get $index))
