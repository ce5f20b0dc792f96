;; Finds the longest match, with backing up, guards and the memo.
;; A search returns the end of its match, or 0, and leaves the rest in $rule and $part.

(global $rule (mut i32) (i32.const 0))
(global $part (mut i32) (i32.const 0)) ;; where the text after the rule's delimiter starts, or 0

;; A search's level is one of the negative LEVEL_… constants, or else the state that must match the rest, up to the limit.

(func $follow (export "follow") (param $state i32) (param $byte i32) (result i32)
  (i32.load offset=8 (i32.add (local.get $state) (i32.shl (i32.load8_u offset=CLASSES (local.get $byte)) (i32.const 2)))))

(func $advance (param $state i32) (param $pos i32) (result i32)
  (if (i32.lt_u (local.get $pos) (global.get $end))
    (then (return (call $follow (local.get $state) (i32.load8_u (local.get $pos))))))
  (if (i32.ne (global.get $ending) (i32.const ENDING_MORE))
    (then (return (i32.load (i32.sub (i32.add (local.get $state) (global.get $stateSize)) (i32.const 4))))))
  (if (i32.load8_u offset=4 (local.get $state))
    (then (global.set $starved (i32.const 1)) (global.set $waiting (local.get $state))))
  (i32.const 0))

;; The plain part of a search, with no call in it. It goes on up to $stop, or a final state that needs a closer look,
;; and returns the state, the place, and the best match's end and rule.
(func $stride (param $state i32) (param $pos i32) (param $stop i32) (param $level i32) (param $best i32) (param $bestRule i32)
              (result i32 i32 i32 i32)
  (local $column i32) (local $rule i32)
  (block $done (loop $each
    (br_if $done (i32.or (i32.eqz (local.get $state)) (i32.ge_u (local.get $pos) (local.get $stop))))
    (local.set $column (i32.shl (i32.load8_u offset=CLASSES (i32.load8_u (local.get $pos))) (i32.const 2)))
    (if (local.tee $rule (i32.load (i32.load (local.get $state))))
      (then
        (if (i32.ge_s (local.get $level) (i32.const 0))
          (then (br_if $done (i32.load offset=8 (i32.add (local.get $level) (local.get $column)))))
          (else
            (br_if $done (i32.or (i32.load (local.get $rule)) (i32.load8_u offset=5 (local.get $state))))
            (local.set $best (local.get $pos))
            (local.set $bestRule (local.get $rule))))))
    (local.set $state (i32.load offset=8 (i32.add (local.get $state) (local.get $column))))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (br $each)))
  (local.get $state) (local.get $pos) (local.get $best) (local.get $bestRule))

(func $match (param $start i32) (param $from i32) (param $limit i32) (param $level i32) (result i32)
  (local $state i32) (local $pos i32) (local $list i32) (local $found i32) (local $barrier i32) (local $era i32)
  (local $best i32) (local $bestRule i32) (local $gated i32) (local $gatedRule i32) (local $gatedPart i32)
  (local.set $state (local.get $start))
  (local.set $barrier (local.tee $pos (local.get $from)))
  (block $stop (loop $each
    (if (i32.ge_u (local.get $pos) (global.get $reach))
      (then
        (call $stride (local.get $state) (local.get $pos) (call $min (local.get $limit) (global.get $end)) (local.get $level)
          (local.get $best) (local.get $bestRule))
        (local.set $bestRule) (local.set $best) (local.set $pos) (local.set $state)))
    (br_if $stop (i32.eqz (local.get $state)))
    (if (i32.lt_u (local.get $pos) (global.get $reach))
      (then
        (if (call $isCheckpoint (local.get $pos) (local.get $from))
          (then
            (if (local.tee $found (call $findNote (local.get $pos) (local.get $state) (local.get $limit) (local.get $level)))
              (then
                (local.set $era (i32.or (local.get $era) (i32.load offset=24 (local.get $found))))
                (br_if $stop (i32.eqz (i32.load offset=12 (local.get $found))))
                (local.set $best (i32.load offset=12 (local.get $found)))
                (local.set $bestRule (i32.load offset=16 (local.get $found)))
                (br $stop)))))))
    (if (local.tee $list (i32.load (local.get $state)))
      (then
        (local.set $found (call $firstAllowed (local.get $list) (local.get $pos) (local.get $limit) (local.get $level)))
        (if (local.get $found) (then (local.set $best (local.get $pos)) (local.set $bestRule (local.get $found))))
        (if (i32.and (i32.load8_u offset=5 (local.get $state)) (i32.eq (local.get $level) (i32.const LEVEL_TOP)))
          (then
            (local.set $era (global.get $era))
            (local.set $barrier (select (local.get $pos) (local.get $barrier)
              (local.tee $found (call $throughGates (local.get $list) (local.get $pos) (local.get $limit)))))
            (if (i32.gt_u (local.get $found) (local.get $gated))
              (then
                (local.set $gated (local.get $found))
                (local.set $gatedRule (global.get $rule))
                (local.set $gatedPart (global.get $part))))))
        (if (global.get $starved)
          (then
            ;; A guard wants more input. This run may well outlive it, and is then the better one to wait on.
            (if (local.tee $found (call $walk (local.get $state) (local.get $pos))) (then (global.set $waiting (local.get $found))))
            (br $stop)))))
    (br_if $stop (i32.eq (local.get $pos) (local.get $limit)))
    (local.set $state (call $advance (local.get $state) (local.get $pos)))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (br $each)))

  ;; Only text that will be read again is worth remembering.
  (if (i32.gt_u (i32.gt_u (i32.sub (local.get $pos) (local.get $from)) (i32.shl (global.get $spacing) (i32.const 1))) (global.get $starved))
    (then
      (if (i32.or
            (i32.or (i32.ne (local.get $level) (i32.const LEVEL_TOP)) (call $uses (local.get $bestRule) (i32.const OP_TRIM)))
            (i32.gt_u (i32.sub (local.get $pos) (local.get $best)) (global.get $spacing)))
        (then (call $note (local.get $start) (local.get $from) (local.get $barrier) (local.get $pos)
          (local.get $limit) (local.get $level) (local.get $era) (local.get $best) (local.get $bestRule))))))
  (call $choose (local.get $best) (local.get $bestRule) (local.get $gated) (local.get $gatedRule) (local.get $gatedPart)))

;; A match through a gate wins a tie.
(func $choose (param $plain i32) (param $plainRule i32) (param $gated i32) (param $gatedRule i32) (param $gatedPart i32) (result i32)
  (if (i32.lt_u (local.get $gated) (local.get $plain))
    (then (global.set $rule (local.get $plainRule)) (global.set $part (i32.const 0)) (return (local.get $plain))))
  (global.set $rule (local.get $gatedRule))
  (global.set $part (local.get $gatedPart))
  (local.get $gated))

;; Returns the strongest rule of a list whose guard holds at $pos, or 0.
(func $firstAllowed (param $list i32) (param $pos i32) (param $limit i32) (param $level i32) (result i32)
  (local $rule i32)
  (if (i32.eq (local.get $level) (i32.const LEVEL_HELPER)) (then (return (i32.load (local.get $list)))))
  (if (i32.ge_s (local.get $level) (i32.const 0))
    (then (return (select (i32.load (local.get $list)) (i32.const 0)
      (i32.eq (call $match (local.get $level) (local.get $pos) (local.get $limit) (i32.const LEVEL_HELPER)) (local.get $limit))))))
  (block $found (loop $each
    (br_if $found (i32.eqz (local.tee $rule (i32.load (local.get $list)))))
    (br_if $found (i32.eq (i32.load (local.get $rule)) (i32.const GUARD_ALWAYS)))
    (if (i32.eq (i32.load (local.get $rule)) (i32.const GUARD_NOT_AHEAD))
      (then (br_if $found (i32.eqz
        (call $match (i32.load offset=4 (local.get $rule)) (local.get $pos) (i32.add (global.get $end) (i32.const 1)) (i32.const LEVEL_HELPER))))))
    (local.set $list (i32.add (local.get $list) (i32.const 4)))
    (br $each)))
  (local.get $rule))

;; Tries the delimiter at $pos, and searches on from the gates of a list.
(func $throughGates (param $list i32) (param $pos i32) (param $limit i32) (result i32)
  (local $text i32) (local $left i32) (local $gate i32) (local $found i32) (local $best i32) (local $bestRule i32)
  (if (i32.gt_u (local.get $pos) (global.get $end)) (then (return (i32.const 0))))
  (local.set $left (call $delimiterLength))
  (local.set $text (i32.sub (i32.add (global.get $stack) (global.get $delimiter)) (call $delimiterRoom (local.get $left))))
  (loop $compare
    (if (local.get $left)
      (then
        (if (i32.eq (local.get $pos) (global.get $end))
          (then
            (global.set $starved (i32.or (global.get $starved) (i32.eq (global.get $ending) (i32.const ENDING_MORE))))
            (return (i32.const 0))))
        (if (i32.ne (i32.load8_u (local.get $pos)) (i32.load8_u (local.get $text))) (then (return (i32.const 0))))
        (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
        (local.set $text (i32.add (local.get $text) (i32.const 1)))
        (local.set $left (i32.sub (local.get $left) (i32.const 1)))
        (br $compare))))
  (loop $each
    (if (local.tee $gate (i32.load (local.get $list)))
      (then
        (local.set $list (i32.add (local.get $list) (i32.const 4)))
        (br_if $each (i32.ne (i32.load (local.get $gate)) (i32.const GUARD_DELIMITER)))
        (local.set $found (call $match (i32.load offset=4 (local.get $gate)) (local.get $pos) (local.get $limit) (i32.const LEVEL_AFTER_GATE)))
        (br_if $each (i32.le_u (local.get $found) (local.get $best)))
        (local.set $best (local.get $found))
        (local.set $bestRule (global.get $rule))
        (br $each))))
  (global.set $rule (local.get $bestRule))
  (global.set $part (local.get $pos))
  (local.get $best))
