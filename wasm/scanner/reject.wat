;; Takes the next best match after one is rejected, by walking back along the states of the longest.

(global $trail (mut i32) (i32.const 0))
(global $trailSize (mut i32) (i32.const 0)) ;; 0 until this input has needed one
(global $hasTrail (mut i32) (i32.const 0))

(func $layTrail
  (local $size i32) (local $at i32) (local $pos i32) (local $state i32)
  (local.set $size (i32.shl (i32.sub (global.get $lastEnd) (local.tee $pos (global.get $fromPos))) (i32.const 2)))
  (if (i32.ge_u (local.get $size) (global.get $trailSize))
    (then
      (global.set $trailSize (i32.add (i32.shl (local.get $size) (i32.const 1)) (i32.const 4)))
      (global.set $trail (call $borrow (global.get $trailSize)))))
  (global.set $hasTrail (i32.const 1))
  (local.set $state (global.get $fromState))
  (loop $each
    (i32.store (i32.add (global.get $trail) (local.get $at)) (local.get $state))
    (if (i32.eq (local.get $at) (local.get $size)) (then return))
    (local.set $state (call $advance (local.get $state) (local.get $pos)))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (local.set $at (i32.add (local.get $at) (i32.const 4)))
    (br $each)))

;; Returns the rules of a list that follow the last mention of the rejected one.
(func $weaker (param $list i32) (result i32)
  (local $rule i32) (local $rest i32)
  (loop $each
    (local.set $rule (i32.load (local.get $list)))
    (local.set $list (i32.add (local.get $list) (i32.const 4)))
    (local.set $rest (select (local.get $list) (local.get $rest) (i32.eq (local.get $rule) (global.get $lastRule))))
    (br_if $each (local.get $rule)))
  (local.get $rest))

(func $nextBest (;apart;) (result i32)
  (local $pos i32) (local $list i32) (local $found i32)
  (local $best i32) (local $bestRule i32) (local $gated i32) (local $gatedRule i32) (local $gatedPart i32)
  (if (i32.eqz (global.get $hasTrail)) (then (call $layTrail)))
  (local.set $pos (global.get $lastEnd))
  (loop $each
    (local.set $list (i32.load offset=STATE_LIST
      (i32.load (call $word (global.get $trail) (i32.sub (local.get $pos) (global.get $fromPos))))))
    (if (i32.lt_u (i32.add (local.get $pos) (call $delimiterLength)) (global.get $lastEnd))
      (then
        (local.set $found (call $throughGates (local.get $list) (local.get $pos) (i32.sub (global.get $lastEnd) (i32.const 1))))
        (if (i32.ge_u (local.get $found) (local.get $gated))
          (then
            (local.set $gated (local.get $found))
            (local.set $gatedRule (global.get $rule))
            (local.set $gatedPart (global.get $part))))))
    (if (call $butNot (i32.eq (local.get $pos) (global.get $lastEnd)) (global.get $lastPart))
      (then (local.set $list (call $weaker (local.get $list)))))
    (if (i32.eqz (local.get $best))
      (then
        (local.set $bestRule (call $firstAllowed (local.get $list) (local.get $pos) (i32.const 0) (i32.const LEVEL_TOP)))
        (local.set $best (select (local.get $pos) (i32.const 0) (local.get $bestRule)))))
    (br_if $each (i32.and
      (i32.ge_u (local.tee $pos (i32.sub (local.get $pos) (i32.const 1))) (global.get $fromPos))
      (i32.or (i32.eqz (local.get $best)) (i32.load offset=PROGRAM_HAS_GATES (global.get $program))))))
  (call $choose (local.get $best) (local.get $bestRule) (local.get $gated) (local.get $gatedRule) (local.get $gatedPart)))
