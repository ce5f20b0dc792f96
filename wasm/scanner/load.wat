;; Reads and validates the machine half of a table (docs/table.md), and lays it out as:
;;
;;   state   +0 list, or 0   +4 u8 has an edge   +5 u8 has a gate   +6 u16 first cache row   +8 a state for each column
;;   list    rules, then 0
;;   rule    +0 guard   +4 its state   +8 a bit for each code in the program   +12 (code, argument)…, OP_COUNT
;;   mode    +0 start   +4 start of a line   +8 u16 cache row for each line context

(global $bytes (mut i32) (i32.const 0))
(global $onlyLF (mut i32) (i32.const 0))
(global $modes (mut i32) (i32.const 0))
(global $modeCount (mut i32) (i32.const 0))
(global $states (mut i32) (i32.const 0))
(global $stateCount (mut i32) (i32.const 0))
(global $stateSize (mut i32) (i32.const 0))
(global $columnCount (mut i32) (i32.const 0))
(global $anchored (mut i32) (i32.const 0)) ;; some mode has rules with ^
(global $hasGates (mut i32) (i32.const 0))

(global $typedOps (mut i32) (i32.const 0))
(global $next (mut i32) (i32.const 0))
(global $last (mut i32) (i32.const 0))
(global $damaged (mut i32) (i32.const 0))

(func $require (param $ok i32)
  (global.set $damaged (i32.or (global.get $damaged) (i32.eqz (local.get $ok)))))

;; Reads a number. Once the table is known to be damaged, every number is 0.
(func $below (param $bound i32) (result i32)
  (local $n i32) (local $shift i32) (local $byte i32)
  (block $damaged
    (br_if $damaged (global.get $damaged))
    (loop $more
      (br_if $damaged (i32.or (i32.ge_u (global.get $next) (global.get $last)) (i32.eq (local.get $shift) (i32.const 28))))
      (local.set $byte (i32.load8_s (global.get $next)))
      (global.set $next (i32.add (global.get $next) (i32.const 1)))
      (local.set $n (i32.or (local.get $n) (i32.shl (i32.and (local.get $byte) (i32.const 127)) (local.get $shift))))
      (local.set $shift (i32.add (local.get $shift) (i32.const 7)))
      (br_if $more (i32.lt_s (local.get $byte) (i32.const 0))))
    (br_if $damaged (i32.ge_s (local.get $n) (local.get $bound)))
    (return (local.get $n)))
  (global.set $damaged (i32.const 1))
  (i32.const 0))

(func $count (result i32) (call $below (i32.sub (global.get $last) (global.get $next))))

(func $state (param $number i32) (result i32)
  (select (i32.add (global.get $states) (i32.mul (local.get $number) (global.get $stateSize))) (i32.const 0) (local.get $number)))

(func $readState (result i32) (call $state (call $below (global.get $stateCount))))

(func $append (param $word i32)
  (i32.store (call $room (i32.const 4)) (local.get $word))
  (global.set $top (i32.add (global.get $top) (i32.const 4))))

;; Loads the table in an allocated block of a new instance. Returns 0 if it is damaged.
(func (export "load") (param $table i32) (param $size i32) (param $described i32) (param $version i32) (result i32)
  (local $flags i32) (local $ruleCount i32) (local $listCount i32) (local $rules i32) (local $lists i32)
  (global.set $next (local.get $table))
  (global.set $typedOps (i32.gt_u (local.get $version) (i32.const 1)))
  (global.set $last (i32.add (local.get $table) (local.get $size)))
  (local.set $flags (call $below (i32.const 4)))
  (global.set $bytes (i32.and (local.get $flags) (i32.const FLAG_BYTES)))
  (global.set $onlyLF (i32.and (local.get $flags) (i32.const FLAG_ONLY_LF)))
  (global.set $stackSize (i32.shl (call $below (i32.add (i32.const MAX_STACK) (i32.const 1))) (i32.const 2)))
  (call $require (i32.eq (call $below (i32.add (i32.const MAX_KINDS) (i32.const 1))) (local.get $described)))
  (global.set $modeCount (call $below (i32.add (i32.const MAX_MODES) (i32.const 1))))
  (global.set $stateCount (call $count))
  (global.set $columnCount (call $below (i32.const 258)))
  (local.set $ruleCount (call $count))
  (local.set $listCount (call $count))
  (call $require (global.get $modeCount))
  (call $require (global.get $stateCount))
  (call $require (local.get $listCount))
  (call $require (i32.gt_u (global.get $columnCount) (i32.const 1)))
  (call $require (i32.le_u (i32.add (global.get $next) (i32.const 256)) (global.get $last)))
  (if (global.get $damaged) (then (return (i32.const 0))))
  (if (i32.gt_u (global.get $stateCount) (i32.div_u (i32.const MAX_CELLS) (global.get $columnCount)))
    (then (return (i32.const 0))))

  (global.set $stateSize (i32.add (i32.shl (global.get $columnCount) (i32.const 2)) (i32.const 8)))
  (global.set $states (call $allocate (i32.mul (global.get $stateCount) (global.get $stateSize))))
  (call $loadClasses)
  (if (global.get $typedOps) (then (drop (call $below (i32.const 1))) (drop (call $below (i32.const 1)))))
  (call $loadModes)
  (local.set $rules (call $loadRules (local.get $ruleCount) (local.get $described)))
  (local.set $lists (call $loadLists (local.get $listCount) (local.get $rules) (local.get $ruleCount)))
  (call $loadRows (local.get $lists) (local.get $listCount))
  (call $require (i32.eq (global.get $next) (global.get $last)))
  (global.set $stack (call $allocate (i32.add (global.get $stackSize) (i32.const 16))))
  (call $allocateCache)
  (global.set $spacing (call $max (i32.const 16) (i32.shr_u (i32.const 0x10000000) (i32.clz (global.get $stateCount)))))
  (global.set $lasting (global.get $top))
  (i32.eqz (global.get $damaged)))

(func $loadClasses
  (local $byte i32)
  (memory.copy (i32.const CLASSES) (global.get $next) (i32.const 256))
  (global.set $next (i32.add (global.get $next) (i32.const 256)))
  (loop $each
    (call $require (i32.lt_u (i32.add (i32.load8_u offset=CLASSES (local.get $byte)) (i32.const 1)) (global.get $columnCount)))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

(func $mode (param $number i32) (result i32)
  (i32.add (global.get $modes) (i32.shl (local.get $number) (i32.const 4))))

(func $loadModes
  (local $i i32) (local $mode i32)
  (global.set $modes (call $allocate (i32.shl (global.get $modeCount) (i32.const 4))))
  (loop $each
    (i32.store (local.tee $mode (call $mode (local.get $i))) (call $readState))
    (i32.store offset=4 (local.get $mode) (call $readState))
    (if (i32.ne (i32.load (local.get $mode)) (i32.load offset=4 (local.get $mode)))
      (then (global.set $anchored (i32.const 1))))
    (br_if $each (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (global.get $modeCount)))))

;; Returns an index of the rules.
(func $loadRules (param $count i32) (param $kindCount i32) (result i32)
  (local $index i32) (local $i i32) (local $rule i32) (local $ops i32) (local $code i32) (local $kind i32)
  (local.set $index (call $allocate (i32.shl (local.get $count) (i32.const 2))))
  (local.set $kind (i32.const KIND_FIRST))
  (block $done (loop $each
    (br_if $done (i32.eq (local.get $i) (local.get $count)))
    (i32.store (i32.add (local.get $index) (i32.shl (local.get $i) (i32.const 2))) (local.tee $rule (global.get $top)))
    (call $append (call $below (i32.add (i32.const GUARD_DELIMITER) (i32.const 1))))
    (call $append (call $readState))
    (call $append (i32.const 0))
    (local.set $ops (call $below (i32.add (i32.const MAX_OPS) (i32.const 1))))
    (loop $op
      (if (local.get $ops)
        (then
          (call $append (local.tee $code (call $readCode)))
          (i32.store offset=8 (local.get $rule)
            (i32.or (i32.load offset=8 (local.get $rule)) (i32.shl (i32.const 1) (local.get $code))))
          (if (i32.le_u (local.get $code) (i32.const OP_INDENT))
            (then
              (call $append (local.get $kind))
              (local.set $kind (i32.add (local.get $kind)
                (select (i32.const 3) (i32.const 1) (i32.eq (local.get $code) (i32.const OP_INDENT))))))
            (else (call $append (call $readArgument (local.get $code)))))
          (local.set $ops (i32.sub (local.get $ops) (i32.const 1)))
          (br $op))))
    (call $append (i32.const OP_COUNT))
    (i32.store (i32.const REPORT_CODES) (i32.or (i32.load (i32.const REPORT_CODES)) (i32.load offset=8 (local.get $rule))))
    (local.set $i (i32.add (local.get $i) (i32.const 1)))
    (br $each)))
  (call $require (i32.eq (local.get $kind) (local.get $kindCount)))
  (local.get $index))

(data (i32.const ESCAPES+64) ARG_TYPES)

(func $readCode (result i32)
  (local $typed i32) (local $code i32)
  (if (i32.eqz (global.get $typedOps)) (then (return (call $below (i32.const OP_COUNT)))))
  (local.set $typed (call $below (i32.const OP_COUNT*ARG_TYPE_COUNT)))
  (local.set $code (i32.div_u (local.get $typed) (i32.const ARG_TYPE_COUNT)))
  (call $require (i32.eq (i32.rem_u (local.get $typed) (i32.const ARG_TYPE_COUNT)) (i32.load8_u offset=ESCAPES+64 (local.get $code))))
  (local.get $code))

(func $readArgument (param $code i32) (result i32)
  (if (i32.le_u (local.get $code) (i32.const OP_SPLIT)) (then (return (call $readState))))
  (if (i32.le_u (local.get $code) (i32.const OP_QUEUE)) (then (return (call $below (global.get $modeCount)))))
  (if (i32.le_u (local.get $code) (i32.const OP_CAPTURE)) (then (return (call $below (i32.const 0x10000000)))))
  (i32.const 0))

;; Returns an index of the lists, with 0 for an empty one. The word before a list says whether it has a gate.
(func $loadLists (param $count i32) (param $rules i32) (param $ruleCount i32) (result i32)
  (local $index i32) (local $i i32) (local $left i32) (local $head i32) (local $rule i32)
  (local.set $index (call $allocate (i32.shl (local.get $count) (i32.const 2))))
  (loop $each
    (if (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $count))
      (then
        (br_if $each (i32.eqz (local.tee $left (call $count))))
        (local.set $head (global.get $top))
        (call $append (i32.const 0))
        (i32.store (i32.add (local.get $index) (i32.shl (local.get $i) (i32.const 2))) (global.get $top))
        (loop $member
          (local.set $rule (i32.load (i32.add (local.get $rules) (i32.shl (call $below (local.get $ruleCount)) (i32.const 2)))))
          (br_if $each (global.get $damaged))
          (call $append (local.get $rule))
          (if (i32.eq (i32.load (local.get $rule)) (i32.const GUARD_DELIMITER))
            (then (i32.store (local.get $head) (i32.const 1)) (global.set $hasGates (i32.const 1))))
          (br_if $member (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
        (call $append (i32.const 0))
        (br $each))))
  (local.get $index))
