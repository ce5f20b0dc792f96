;; The general step: one match and its program. It can do all that a table may ask, and the fast loop falls back on it.

(global $done (mut i32) (i32.const 0))
(global $previous (mut i32) (i32.const 0))
(global $held (mut i32) (i32.const 0))
(global $stalls (mut i32) (i32.const 0))

(global $starved (mut i32) (i32.const 0))
(global $waiting (mut i32) (i32.const 0))
(global $likelyRule (mut i32) (i32.const 0)) ;; if it is known, the one that takes all the rest should the text end here

;; The last match, and where it began.
(global $retry (mut i32) (i32.const 0))
(global $lastEnd (mut i32) (i32.const 0))
(global $lastRule (mut i32) (i32.const 0))
(global $lastPart (mut i32) (i32.const 0))
(global $fromPos (mut i32) (i32.const 0))
(global $fromState (mut i32) (i32.const 0))
(global $fromPrevious (mut i32) (i32.const 0))
(global $fromHeld (mut i32) (i32.const 0))
(global $fromUsed (mut i32) (i32.const 0))

;; $known is the end of a match of $rule that the fast loop has found already, or UNDECIDED, or 0.
(func $step (param $known i32) (result i32)
  (local $atEnd i32) (local $modeBefore i32) (local $usedBefore i32) (local $status i32)
  (global.set $starved (i32.const 0))
  (global.set $waiting (i32.const 0))
  (global.set $likelyRule (i32.const 0))
  (if (i32.eq (local.get $known) (i32.const UNDECIDED))
    (then
      (global.set $waiting (global.get $lastState))
      (global.set $likelyRule (global.get $rule))
      (return (i32.const STATUS_STARVED))))
  (if (global.get $done) (then (return (i32.const STATUS_DONE))))
  (local.set $atEnd (i32.eq (global.get $pos) (global.get $end)))
  (if (i32.and (local.get $atEnd) (i32.ne (global.get $ending) (i32.const ENDING_END))) (then (return (i32.const STATUS_STARVED))))
  (global.set $lastEnd
    (if (result i32) (global.get $retry) (then (call $nextBest)) (else (call $firstMatch (local.get $known) (local.get $atEnd)))))
  (global.set $retry (i32.const 0))
  (global.set $lastRule (global.get $rule))
  (global.set $lastPart (global.get $part))
  (if (global.get $starved) (then (return (i32.const STATUS_STARVED))))
  (if (i32.or (i32.eqz (global.get $lastEnd)) (i32.gt_u (global.get $stalls) (i32.const MAX_STALLS)))
    (then (return (call $skipUnmatched))))
  ;; Indentation at the very end counts for nothing, so the rule must know whether it is there.
  (if (i32.and (i32.eq (global.get $lastEnd) (global.get $end)) (i32.eq (global.get $ending) (i32.const ENDING_MORE)))
    (then (if (call $uses (global.get $rule) (i32.const OP_INDENT)) (then (return (i32.const STATUS_STARVED))))))

  (local.set $modeBefore (global.get $mode))
  (local.set $usedBefore (global.get $used))
  (local.set $status (call $execute (global.get $rule) (global.get $part) (global.get $lastEnd)))
  (block $settled
    (br_if $settled (i32.eq (local.get $status) (i32.const STATUS_REJECTED)))
    (if (i32.gt_u (global.get $pos) (global.get $fromPos)) (then (call $consumed) (br $settled)))
    (if (i32.and
          (i32.and (local.get $atEnd) (i32.eq (local.get $status) (i32.const STATUS_GOING)))
          (i32.and (i32.eq (global.get $mode) (local.get $modeBefore)) (i32.eq (global.get $used) (local.get $usedBefore))))
      (then (return (call $finish))))
    (global.set $stalls (i32.add (global.get $stalls) (i32.ge_u (global.get $used) (global.get $fromUsed)))))
  (local.get $status))

;; Notes where a match begins, and returns the end of the longest.
(func $firstMatch (;inline;) (param $known i32) (param $atEnd i32) (result i32)
  (local $byte i32) (local $state i32)
  (global.set $fromPos (global.get $pos))
  (global.set $fromUsed (global.get $used))
  (global.set $part (i32.const 0))
  ;; A known match is never rejected, so it needs no more.
  (if (local.get $known) (then (return (local.get $known))))
  (local.set $byte (select (i32.const 0) (i32.load8_u (global.get $pos)) (local.get $atEnd)))
  (if (global.get $queued)
    (then (if (call $butNot (call $isLineStart (global.get $previous) (local.get $byte)) (local.get $atEnd)) (then (call $enterQueue)))))
  (global.set $fromState (local.tee $state (call $startState (global.get $mode) (global.get $previous) (local.get $byte))))
  (global.set $fromPrevious (global.get $previous))
  (global.set $fromHeld (global.get $held))
  (global.set $hasTrail (i32.const 0))
  ;; Every input ends here, and in most modes no rule matches its end.
  (if (call $butNot (local.get $atEnd) (i32.or (i32.load offset=STATE_LIST (local.get $state)) (i32.load (call $endLink (local.get $state)))))
    (then (return (i32.const 0))))
  (call $match (local.get $state) (global.get $pos) (i32.add (global.get $end) (i32.const 1)) (i32.const LEVEL_TOP)))

;; Goes back to the start of the last match, so that the next step takes the next best one.
(func (export "reject")
  (global.set $pos (global.get $fromPos))
  (global.set $previous (global.get $fromPrevious))
  (global.set $held (global.get $fromHeld))
  (global.set $retry (i32.ne (global.get $lastEnd) (i32.const 0)))
  (global.set $done (i32.const 0)))

(func $consumed (;inline;)
  (global.set $stalls (i32.const 0))
  (global.set $previous (call $previousAt (global.get $pos))))

(func $skipUnmatched (;apart;) (result i32)
  (if (i32.eq (global.get $pos) (global.get $end)) (then (return (call $finish))))
  (global.set $pos (call $forward (global.get $pos) (i32.const 1) (global.get $end)))
  (global.set $held (i32.const 0))
  (call $consumed)
  (global.set $marks (i32.const 1))
  ;; A run of unmatched text is one record.
  (if (i32.and (i32.ne (global.get $records) (i32.const 0)) (i32.lt_u (i32.load16_u offset=KINDS-2 (global.get $records)) (i32.const MATCHED)))
    (then (i32.store offset=ENDS-4 (i32.shl (global.get $records) (i32.const 1)) (global.get $pos)))
    (else (call $record (i32.sub (global.get $mode) (i32.const MATCHED)))))
  (i32.const STATUS_GOING))

(func $finish (result i32)
  (call $closeLevels (i32.const 0))
  (global.set $done (i32.const 1))
  (i32.const STATUS_DONE))
