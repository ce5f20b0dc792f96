;; The host's entry points, and one general step of the scan.

(global $input (mut i32) (i32.const 0))
(global $end (mut i32) (i32.const 0))
(global $ending (mut i32) (i32.const 0))
(global $pos (mut i32) (i32.const 0))

(global $records (mut i32) (i32.const 0)) ;; counted in bytes of KINDS
(global $marks (mut i32) (i32.const 0)) ;; some record of this batch is empty or held

(global $starved (mut i32) (i32.const 0))
(global $waiting (mut i32) (i32.const 0))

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

;; Frees the last input, and returns the address of room for the next.
(func (export "reserve") (param $size i32) (result i32)
  (global.set $top (global.get $lasting))
  (global.set $input (call $room (local.get $size)))
  (global.get $input))

;; Goes on from the start of the bytes that the host has put there. They must be sanitised UTF-8,
;; unless the table is for bytes.
(func (export "begin") (param $size i32) (param $ending i32)
  (global.set $nextGuess (i32.sub (global.get $nextGuess) (i32.sub (global.get $end) (global.get $input))))
  (global.set $nextGuess (call $max (global.get $nextGuess) (i32.const 0)))
  (global.set $guessedEnd (i32.const 0))
  (global.set $pos (call $allocate (i32.add (local.get $size) (i32.const 1))))
  (global.set $end (i32.add (global.get $input) (local.get $size)))
  (i32.store8 (global.get $end) (i32.const 0))
  (global.set $ending (local.get $ending))
  (global.set $retry (i32.const 0))
  (global.set $reach (i32.const 0))
  (global.set $era (i32.const 1))
  (global.set $trailSize (i32.const 0))
  (global.set $htmlEnd (i32.const 0)))

;; Matches until there are $limit records or a few more, and returns a status. Rejections pass unseen.
;; Each record's end is its offset in the input plus $base.
(func (export "run") (param $limit i32) (param $base i32) (result i32)
  (local $status i32) (local $known i32)
  (call $clear)
  (local.set $limit (i32.shl (local.get $limit) (i32.const 1)))
  (block $full (loop $each
    (local.set $known (call $glideIfFree (local.get $limit)))
    (local.set $status (i32.const STATUS_GOING))
    (br_if $full (i32.ge_u (global.get $records) (local.get $limit)))
    (local.set $status (call $step (local.get $known)))
    (br_if $each (i32.or
      (i32.eq (local.get $status) (i32.const STATUS_GOING)) (i32.eq (local.get $status) (i32.const STATUS_REJECTED))))))
  (call $report (local.get $base))
  (local.get $status))

(func $glideIfFree (param $limit i32) (result i32)
  (if (result i32) (i32.eqz (i32.or
        (i32.or (i32.or (global.get $retry) (global.get $done)) (i32.or (global.get $held) (global.get $stalls)))
        (i32.or (global.get $queued) (i32.lt_u (global.get $pos) (global.get $reach)))))
    (then (call $glide (local.get $limit)))
    (else (i32.const 0))))

;; Runs only the fast loop, in which each record is a whole match.
(func (export "glide") (param $limit i32) (param $base i32)
  (call $clear)
  (drop (call $glideIfFree (i32.shl (local.get $limit) (i32.const 1))))
  (call $report (local.get $base)))

;; Makes one match.
(func (export "step") (param $base i32) (result i32)
  (call $clear)
  (call $step (i32.const 0))
  (call $report (local.get $base)))

;; Goes back to the start of the last match, so that the next step takes the next best one.
(func (export "reject")
  (global.set $pos (global.get $fromPos))
  (global.set $previous (global.get $fromPrevious))
  (global.set $held (global.get $fromHeld))
  (global.set $retry (i32.ne (global.get $lastEnd) (i32.const 0)))
  (global.set $done (i32.const 0)))

(func $clear
  (global.set $records (i32.const 0))
  (global.set $marks (i32.const 0)))

(func $report (param $base i32)
  (local $at i32) (local $half i32) (local $shift v128)
  (local.set $shift (i32x4.splat (i32.sub (local.get $base) (global.get $input))))
  (loop $each
    (v128.store offset=ENDS (local.get $at) (i32x4.add (v128.load offset=ENDS (local.get $at)) (local.get $shift)))
    (v128.store offset=ENDS+16 (local.get $at) (i32x4.add (v128.load offset=ENDS+16 (local.get $at)) (local.get $shift)))
    (local.set $half (i32.shr_u (local.get $at) (i32.const 1)))
    (v128.store offset=KINDS (local.get $half) (v128.and (v128.load offset=KINDS (local.get $half)) (i16x8.splat (i32.const 0x7FFF))))
    (br_if $each (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (i32.shl (global.get $records) (i32.const 1)))))
  (i32.store (i32.const REPORT_COUNT) (i32.shr_u (global.get $records) (i32.const 1)))
  (i32.store (i32.const REPORT_POS) (i32.sub (global.get $pos) (global.get $input)))
  (i32.store (i32.const REPORT_WAITING) (global.get $waiting))
  (i32.store (i32.const REPORT_MARKS) (global.get $marks))
  (i32.store (i32.const REPORT_MODE) (global.get $mode)))

;; Adds a record that ends at $pos.
(func $record (param $kind i32)
  (i32.store16 offset=KINDS (global.get $records) (local.get $kind))
  (i32.store offset=ENDS (i32.shl (global.get $records) (i32.const 1)) (global.get $pos))
  (global.set $records (i32.add (global.get $records) (i32.const 2))))

(func $mark (param $kind i32)
  (call $record (local.get $kind))
  (global.set $marks (i32.const 1)))

;; Records an overflow unless there was room.
(func $fits (param $ok i32) (result i32)
  (if (i32.eqz (local.get $ok)) (then (call $mark (i32.const KIND_OVERFLOW))))
  (local.get $ok))

(func $isLineStart (param $previous i32) (param $byte i32) (result i32)
  (if (i32.ne (local.get $previous) (i32.const 1)) (then (return (i32.eqz (local.get $previous)))))
  (i32.and (i32.eqz (global.get $onlyLF)) (i32.ne (local.get $byte) (i32.const 10))))

(func $startState (param $mode i32) (param $lineStart i32) (result i32)
  (i32.load (i32.add (call $mode (local.get $mode)) (i32.shl (local.get $lineStart) (i32.const 2)))))

(func $consumed
  (global.set $stalls (i32.const 0))
  (global.set $previous (call $context (i32.load8_u (i32.sub (global.get $pos) (i32.const 1))))))

;; $known is the end of a match of $rule that has been found already, or 0.
(func $step (param $known i32) (result i32)
  (local $atEnd i32) (local $lineStart i32) (local $mode i32) (local $used i32) (local $status i32)
  (global.set $starved (i32.const 0))
  (global.set $waiting (i32.const 0))
  (if (global.get $done) (then (return (i32.const STATUS_DONE))))
  (local.set $atEnd (i32.eq (global.get $pos) (global.get $end)))
  (if (i32.and (local.get $atEnd) (i32.ne (global.get $ending) (i32.const ENDING_END))) (then (return (i32.const STATUS_STARVED))))
  (if (global.get $retry)
    (then
      (global.set $retry (i32.const 0))
      (global.set $lastEnd (call $nextBest)))
    (else
      (global.set $hasTrail (i32.const 0))
      (global.set $fromUsed (global.get $used))
      (local.set $lineStart (call $isLineStart (global.get $previous) (i32.load8_u (global.get $pos))))
      (if (global.get $queued) (then (if (i32.gt_u (local.get $lineStart) (local.get $atEnd)) (then (call $enterQueue)))))
      (global.set $fromPos (global.get $pos))
      (global.set $fromState (call $startState (global.get $mode) (local.get $lineStart)))
      (global.set $fromPrevious (global.get $previous))
      (global.set $fromHeld (global.get $held))
      (global.set $lastEnd (local.get $known))
      (global.set $part (i32.const 0))
      ;; A long match is made again, so that the memo can note it.
      (if (i32.gt_u (i32.sub (local.get $known) (global.get $pos)) (i32.shl (global.get $spacing) (i32.const 1)))
        (then (global.set $lastEnd
          (call $match (global.get $fromState) (global.get $pos) (i32.add (global.get $end) (i32.const 1)) (i32.const LEVEL_TOP)))))))
  (global.set $lastRule (global.get $rule))
  (global.set $lastPart (global.get $part))
  (if (global.get $starved) (then (return (i32.const STATUS_STARVED))))
  (if (i32.or (i32.eqz (global.get $lastEnd)) (i32.gt_u (global.get $stalls) (i32.const MAX_STALLS)))
    (then (return (call $skipUnmatched))))
  (if (i32.and (i32.eq (global.get $lastEnd) (global.get $end)) (i32.eq (global.get $ending) (i32.const ENDING_MORE)))
    (then (if (call $uses (global.get $rule) (i32.const OP_INDENT)) (then (return (i32.const STATUS_STARVED))))))

  (local.set $mode (global.get $mode))
  (local.set $used (global.get $used))
  (local.set $status (call $execute (global.get $rule) (global.get $part) (global.get $lastEnd)))
  (block $settled
    (br_if $settled (i32.eq (local.get $status) (i32.const STATUS_REJECTED)))
    (if (i32.gt_u (global.get $pos) (global.get $fromPos)) (then (call $consumed) (br $settled)))
    (if (i32.and
          (i32.and (local.get $atEnd) (i32.eq (local.get $status) (i32.const STATUS_GOING)))
          (i32.and (i32.eq (global.get $mode) (local.get $mode)) (i32.eq (global.get $used) (local.get $used))))
      (then (return (call $finish))))
    (global.set $stalls (i32.add (global.get $stalls) (i32.ge_u (global.get $used) (global.get $fromUsed)))))
  (local.get $status))

(func $uses (param $rule i32) (param $code i32) (result i32)
  (i32.and (i32.shr_u (i32.load offset=8 (local.get $rule)) (local.get $code)) (i32.const 1)))

(func $skipUnmatched (result i32)
  (if (i32.eq (global.get $pos) (global.get $end)) (then (return (call $finish))))
  (global.set $pos (call $forward (global.get $pos) (i32.const 1) (global.get $end)))
  (global.set $held (i32.const 0))
  (call $consumed)
  (if (global.get $records)
    (then
      (if (i32.eq (i32.load16_u offset=KINDS (i32.sub (global.get $records) (i32.const 2))) (i32.const KIND_UNMATCHED))
        (then (global.set $records (i32.sub (global.get $records) (i32.const 2)))))))
  (call $record (i32.const KIND_UNMATCHED))
  (i32.const STATUS_GOING))

(func $finish (result i32)
  (call $closeLevels (i32.const 0))
  (global.set $done (i32.const 1))
  (i32.const STATUS_DONE))

;; Runs a waiting state over the input. Returns the state that is then waiting, or 0 if the match can be decided.
(func (export "wait") (param $state i32) (result i32) (call $walk (local.get $state) (global.get $input)))

(func $walk (param $state i32) (param $at i32) (result i32)
  (block $decided (loop $each
    (br_if $decided (i32.or (i32.eq (local.get $at) (global.get $end)) (i32.eqz (local.get $state))))
    (local.set $state (call $follow (local.get $state) (i32.load8_u (local.get $at))))
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (br $each)))
  (select (local.get $state) (i32.const 0) (i32.load8_u offset=4 (local.get $state))))
