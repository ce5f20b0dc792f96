;; Finds the longest match, with backing up, guards and the memo.
;; A search returns the end of its match, or 0, and leaves the rest in $rule and $part.
;;
;; A search's level keeps searches from nesting without bound. It is one of these, or else the state that must match
;; the rest of the text, up to the search's limit.
;;
;;   =-1  LEVEL_TOP          all guards apply
;;   =-2  LEVEL_AFTER_GATE   a second delimiter does not match
;;   =-3  LEVEL_HELPER       no guard applies

(global $rule (mut i32) (i32.const 0))
(global $part (mut i32) (i32.const 0)) ;; where the text after the rule's delimiter starts, or 0

(func $advance (param $state i32) (param $pos i32) (result i32)
  (if (i32.lt_u (local.get $pos) (global.get $end))
    (then (return (call $follow (local.get $state) (i32.load8_u (local.get $pos))))))
  (if (i32.ne (global.get $ending) (i32.const ENDING_MORE))
    (then (return (call $target (call $endLink (local.get $state))))))
  (if (i32.load8_u offset=STATE_HAS_EDGE (local.get $state))
    (then (global.set $starved (i32.const 1)) (global.set $waiting (local.get $state))))
  (i32.const 0))

;; Runs a state over the rest of the input. Returns where it ends, or 0 if it could not then go on.
(func $walk (param $state i32) (param $pos i32) (result i32)
  (block $decided (loop $each
    (br_if $decided (i32.or (i32.eq (local.get $pos) (global.get $end)) (i32.eqz (local.get $state))))
    (local.set $state (call $follow (local.get $state) (i32.load8_u (local.get $pos))))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (br $each)))
  (select (local.get $state) (i32.const 0) (i32.load8_u offset=STATE_HAS_EDGE (local.get $state))))

(global $strideState (mut i32) (i32.const 0))
(global $strideBest (mut i32) (i32.const 0))

;; The plain part of a search. It goes on up to $stop, a link that has not been followed yet, or a final state that needs
;; a closer look. It returns that place, and leaves the state in $strideState. The last match on the way ends at
;; $strideBest, or 0 if there is none, and its rule is in $rule.
(func $stride (;apart;) (param $state i32) (param $pos i32) (param $stop i32) (param $level i32) (result i32)
  (local $byte i32) (local $next i32) (local $rule i32) (local $best i32) (local $bestRule i32)
  (block $done (loop $each
    (br_if $done (i32.ge_u (local.get $pos) (local.get $stop)))
    (local.set $next (i32.load (call $linkFor (local.get $state) (local.tee $byte (i32.load8_u (local.get $pos))))))
    (br_if $done (i32.and (local.get $next) (i32.const 1)))
    (if (local.tee $rule (i32.load (i32.load offset=STATE_LIST (local.get $state))))
      (then
        (if (i32.ge_s (local.get $level) (i32.const 0))
          (then (br_if $done (i32.load (call $linkFor (local.get $level) (local.get $byte)))))
          (else
            (br_if $done (i32.load8_u offset=STATE_HAS_GATE (local.get $state)))
            (if (i32.load offset=RULE_GUARD (local.get $rule))
              (then
                (br_if $done (i32.eq (local.get $level) (i32.const LEVEL_HELPER)))
                (br_if $done (i32.eqz (local.tee $rule (call $winner (local.get $state) (local.get $byte)))))))
            (local.set $best (local.get $pos))
            (local.set $bestRule (local.get $rule))))))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (br_if $each (local.tee $state (local.get $next)))))
  (global.set $strideState (local.get $state))
  (global.set $strideBest (local.get $best))
  (global.set $rule (local.get $bestRule))
  (local.get $pos))

(func $match (param $start i32) (param $from i32) (param $limit i32) (param $level i32) (result i32)
  (local $state i32) (local $pos i32) (local $list i32) (local $note i32) (local $allowed i32) (local $alive i32)
  (local $barrier i32) ;; the last place at which a gate led to a match
  (local $era i32) ;; not 0 once the result depends on the delimiter
  (local $best i32) (local $bestRule i32) (local $through i32) (local $gated i32) (local $gatedRule i32) (local $gatedPart i32)
  (local.set $state (local.get $start))
  (local.set $barrier (local.tee $pos (local.get $from)))
  (block $stop (loop $each
    (if (i32.ge_u (local.get $pos) (global.get $reach))
      (then
        (br_if $stop (i32.eqz (local.get $state)))
        (local.set $pos (call $stride (local.get $state) (local.get $pos) (call $min (local.get $limit) (global.get $end)) (local.get $level)))
        (local.set $state (global.get $strideState))
        (if (global.get $strideBest) (then (local.set $best (global.get $strideBest)) (local.set $bestRule (global.get $rule))))))
    (br_if $stop (i32.eqz (local.get $state)))
    (if (i32.and (i32.lt_u (local.get $pos) (global.get $reach)) (call $isCheckpoint (local.get $pos) (local.get $from)))
      (then
        (if (local.tee $note (call $findNote (local.get $pos) (local.get $state) (local.get $limit) (local.get $level)))
          (then
            (local.set $era (i32.or (local.get $era) (i32.load offset=NOTE_ERA (local.get $note))))
            (br_if $stop (i32.eqz (i32.load offset=NOTE_END (local.get $note))))
            (local.set $best (i32.load offset=NOTE_END (local.get $note)))
            (local.set $bestRule (i32.load offset=NOTE_RULE (local.get $note)))
            (br $stop)))))
    (if (local.tee $list (i32.load offset=STATE_LIST (local.get $state)))
      (then
        (if (local.tee $allowed (call $firstAllowed (local.get $list) (local.get $pos) (local.get $limit) (local.get $level)))
          (then (local.set $best (local.get $pos)) (local.set $bestRule (local.get $allowed))))
        (if (i32.and (i32.load8_u offset=STATE_HAS_GATE (local.get $state)) (i32.eq (local.get $level) (i32.const LEVEL_TOP)))
          (then
            (local.set $era (global.get $era))
            (local.set $through (call $throughGates (local.get $list) (local.get $pos) (local.get $limit)))
            (if (local.get $through) (then (local.set $barrier (local.get $pos))))
            (if (i32.gt_u (local.get $through) (local.get $gated))
              (then
                (local.set $gated (local.get $through))
                (local.set $gatedRule (global.get $rule))
                (local.set $gatedPart (global.get $part))))))
        (if (global.get $starved)
          (then
            ;; A guard wants more input. This run may well outlive it, and is then the better one to wait on.
            (if (local.tee $alive (call $walk (local.get $state) (local.get $pos))) (then (global.set $waiting (local.get $alive))))
            (br $stop)))))
    (br_if $stop (i32.eq (local.get $pos) (local.get $limit)))
    (local.set $state (call $advance (local.get $state) (local.get $pos)))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (br $each)))

  ;; Only text that will be read again is worth remembering.
  (if (call $butNot (i32.gt_u (i32.sub (local.get $pos) (local.get $from)) (i32.shl (global.get $spacing) (i32.const 1))) (global.get $starved))
    (then
      (if (i32.or
            (i32.or (i32.ne (local.get $level) (i32.const LEVEL_TOP)) (call $uses (local.get $bestRule) (i32.const OP_TRIM)))
            (i32.gt_u (i32.sub (local.get $pos) (local.get $best)) (global.get $spacing)))
        (then (call $memorise (local.get $start) (local.get $from) (local.get $barrier) (local.get $pos)
          (local.get $limit) (local.get $level) (local.get $era) (local.get $best) (local.get $bestRule))))))
  (call $choose (local.get $best) (local.get $bestRule) (local.get $gated) (local.get $gatedRule) (local.get $gatedPart)))

;; A match through a gate wins a tie.
(func $choose (;inline;) (param $plain i32) (param $plainRule i32) (param $gated i32) (param $gatedRule i32) (param $gatedPart i32) (result i32)
  (if (i32.lt_u (local.get $gated) (local.get $plain))
    (then (global.set $rule (local.get $plainRule)) (global.set $part (i32.const 0)) (return (local.get $plain))))
  (global.set $rule (local.get $gatedRule))
  (global.set $part (local.get $gatedPart))
  (local.get $gated))

(func $ruleState (param $rule i32) (result i32) (call $target (i32.add (local.get $rule) (i32.const RULE_STATE))))

;; Returns the strongest rule of a list whose guard holds at $pos, or 0.
(func $firstAllowed (param $list i32) (param $pos i32) (param $limit i32) (param $level i32) (result i32)
  (local $rule i32)
  (if (i32.eq (local.get $level) (i32.const LEVEL_HELPER)) (then (return (i32.load (local.get $list)))))
  (if (i32.ge_s (local.get $level) (i32.const 0))
    (then (return (select (i32.load (local.get $list)) (i32.const 0)
      (i32.eq (call $match (local.get $level) (local.get $pos) (local.get $limit) (i32.const LEVEL_HELPER)) (local.get $limit))))))
  (block $found (loop $each
    (br_if $found (i32.eqz (local.tee $rule (i32.load (local.get $list)))))
    (br_if $found (i32.eq (i32.load offset=RULE_GUARD (local.get $rule)) (i32.const GUARD_ALWAYS)))
    (if (i32.eq (i32.load offset=RULE_GUARD (local.get $rule)) (i32.const GUARD_NOT_AHEAD))
      (then (br_if $found (i32.eqz
        (call $match (call $ruleState (local.get $rule)) (local.get $pos) (i32.add (global.get $end) (i32.const 1)) (i32.const LEVEL_HELPER))))))
    (local.set $list (i32.add (local.get $list) (i32.const 4)))
    (br $each)))
  (local.get $rule))

;; Returns the place after the delimiter, if that stands at $pos, or else 0.
(func $afterDelimiter (param $pos i32) (result i32)
  (local $text i32) (local $left i32)
  (if (i32.gt_u (local.get $pos) (global.get $end)) (then (return (i32.const 0))))
  (local.set $left (call $delimiterLength))
  (local.set $text (call $delimiterText))
  (loop $compare
    (if (i32.eqz (local.get $left)) (then (return (local.get $pos))))
    (if (i32.eq (local.get $pos) (global.get $end))
      (then
        (global.set $starved (i32.or (global.get $starved) (i32.eq (global.get $ending) (i32.const ENDING_MORE))))
        (return (i32.const 0))))
    (if (i32.eq (i32.load8_u (local.get $pos)) (i32.load8_u (local.get $text)))
      (then
        (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
        (local.set $text (i32.add (local.get $text) (i32.const 1)))
        (local.set $left (i32.sub (local.get $left) (i32.const 1)))
        (br $compare))))
  (i32.const 0))

;; Tries the delimiter at $pos, and searches on from the gates of a list.
(func $throughGates (param $list i32) (param $pos i32) (param $limit i32) (result i32)
  (local $after i32) (local $gate i32) (local $found i32) (local $best i32) (local $bestRule i32)
  (if (i32.eqz (local.tee $after (call $afterDelimiter (local.get $pos)))) (then (return (i32.const 0))))
  (loop $each
    (if (local.tee $gate (i32.load (local.get $list)))
      (then
        (local.set $list (i32.add (local.get $list) (i32.const 4)))
        (br_if $each (i32.ne (i32.load offset=RULE_GUARD (local.get $gate)) (i32.const GUARD_DELIMITER)))
        (local.set $found (call $match (call $ruleState (local.get $gate)) (local.get $after) (local.get $limit) (i32.const LEVEL_AFTER_GATE)))
        (br_if $each (i32.le_u (local.get $found) (local.get $best)))
        (local.set $best (local.get $found))
        (local.set $bestRule (global.get $rule))
        (br $each))))
  (global.set $rule (local.get $bestRule))
  (global.set $part (local.get $after))
  (local.get $best))

;; Returns the end of the longest match of $head from $from, after which $rest matches up to $to; or else $from.
;; The whole has matched, so there is such a place. Nearly always the next byte rules out all but one,
;; and then the rest need not be run.
(func $split (;inline;) (param $head i32) (param $rest i32) (param $from i32) (param $to i32) (result i32)
  (local $state i32) (local $pos i32) (local $stop i32) (local $place i32)
  (local.set $state (local.get $head))
  (local.set $pos (local.get $from))
  (local.set $stop (call $min (call $min (local.get $to) (global.get $end)) (i32.add (local.get $from) (i32.const 64))))
  (block $unsure (loop $each
    (br_if $unsure (i32.ge_u (local.get $pos) (local.get $stop)))
    (if (i32.load offset=STATE_LIST (local.get $state))
      (then
        (if (i32.load (call $linkFor (local.get $rest) (i32.load8_u (local.get $pos))))
          (then (br_if $unsure (local.get $place)) (local.set $place (local.get $pos))))))
    (local.set $state (i32.load (call $linkFor (local.get $state) (i32.load8_u (local.get $pos)))))
    (br_if $unsure (i32.and (local.get $state) (i32.const 1)))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (br_if $each (local.get $state))
    (return (call $max (local.get $from) (local.get $place)))))
  (call $max (local.get $from) (call $match (local.get $head) (local.get $from) (local.get $to) (local.get $rest))))
