;; The host's entry points. Each leaves records in KINDS and ENDS, and says more here:
;;
;;   =1088  REPORT_COUNT           of the records
;;   =1092  REPORT_POS             the bytes of the input that have been consumed
;;   =1096  REPORT_WAITING         the number of a state; if not 0, no token can end while that stays alive
;;   =1100  REPORT_MARKS           some record is empty, or is held for the next token
;;   =1104  REPORT_MODE
;;   =1108  REPORT_REJECTED_END
;;   =1112  REPORT_REJECTED_KIND
;;   =1116  REPORT_SIZE            of an image, or of HTML
;;   =1120  REPORT_STACK           these three are for image.wat
;;   =1124  REPORT_TOUCHED_FROM
;;   =1128  REPORT_TOUCHED_TO
;;   =1132  REPORT_HAD_NUL         since openHtml, a NUL has become a character outside ASCII

(global $input (mut i32) (i32.const 0))
(global $end (mut i32) (i32.const 0))
(global $ending (mut i32) (i32.const 0))
(global $pos (mut i32) (i32.const 0))

(global $records (mut i32) (i32.const 0)) ;; counted in bytes of KINDS
(global $marks (mut i32) (i32.const 0))

;; Goes on with the bytes from $from to $to. They must be sanitised UTF-8, unless the table is for bytes.
;; The byte at $to is read too, and must be one that could start a character.
(func (export "begin") (param $from i32) (param $to i32) (param $ending i32)
  (global.set $input (local.get $from))
  (global.set $pos (local.get $from))
  (global.set $end (local.get $to))
  (global.set $ending (local.get $ending))
  (global.set $retry (i32.const 0))
  (global.set $reach (i32.const 0))
  (global.set $era (i32.const 1))
  (global.set $trailSize (i32.const 0))
  (call $beginLanes))

;; Matches until there are $limit records or a few more, and returns a status. Rejections pass unseen.
;; Each record's end is its offset in the input plus $base.
(func (export "run") (param $limit i32) (param $base i32) (result i32)
  (local $status i32) (local $known i32) (local $full i32)
  (call $clear)
  (local.set $full (i32.shl (local.get $limit) (i32.const 1)))
  (block $done (loop $each
    (local.set $known (call $glideIfFree (local.get $full)))
    (local.set $status (i32.const STATUS_GOING))
    (br_if $done (i32.ge_u (global.get $records) (local.get $full)))
    (local.set $status (call $step (local.get $known)))
    (br_if $each (i32.or
      (i32.eq (local.get $status) (i32.const STATUS_GOING)) (i32.eq (local.get $status) (i32.const STATUS_REJECTED))))))
  (call $report (local.get $base))
  (local.get $status))

(func $glideIfFree (;inline;) (param $full i32) (result i32)
  (if (result i32) (i32.or
        (i32.or (i32.or (global.get $retry) (global.get $done)) (i32.or (i32.or (global.get $held) (global.get $queued)) (i32.eq (global.get $pos) (global.get $end))))
        (i32.or (i32.gt_u (global.get $stalls) (i32.const FEW_STALLS)) (i32.lt_u (global.get $pos) (global.get $reach))))
    (then (i32.const 0))
    (else (call $glide (local.get $full)))))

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

;; Runs a waiting state over the input. Returns the state that is then waiting, or 0 if the match can be decided.
(func (export "wait") (param $number i32) (result i32)
  (i32.load offset=STATE_NUMBER (call $walk (call $state (local.get $number)) (global.get $input))))

;; Copies the records to borrowed memory, so that another scan can run: first their ends, and then their kinds.
(func (export "keep") (result i32)
  (local $copy i32) (local $endsSize i32)
  (local.set $endsSize (i32.shl (global.get $records) (i32.const 1)))
  (local.set $copy (call $borrow (i32.add (local.get $endsSize) (global.get $records))))
  (call $copyShort (local.get $copy) (i32.const ENDS) (local.get $endsSize))
  (call $copyShort (i32.add (local.get $copy) (local.get $endsSize)) (i32.const KINDS) (global.get $records))
  (local.get $copy))

(func $clear (;inline;)
  (global.set $records (i32.const 0))
  (global.set $marks (i32.const 0)))

(func $report (param $base i32)
  (local $kindAt i32) (local $endAt i32) (local $shift v128)
  (local.set $shift (i32x4.splat (i32.sub (local.get $base) (global.get $input))))
  (loop $eight
    (local.set $endAt (i32.shl (local.get $kindAt) (i32.const 1)))
    (v128.store offset=ENDS (local.get $endAt) (i32x4.add (v128.load offset=ENDS (local.get $endAt)) (local.get $shift)))
    (v128.store offset=ENDS+16 (local.get $endAt) (i32x4.add (v128.load offset=ENDS+16 (local.get $endAt)) (local.get $shift)))
    ;; The fast loop stores whole actions as kinds.
    (v128.store offset=KINDS (local.get $kindAt)
      (v128.and (v128.load offset=KINDS (local.get $kindAt)) (i16x8.splat (i32.const ACTION_GO-1))))
    (br_if $eight (i32.lt_u (local.tee $kindAt (i32.add (local.get $kindAt) (i32.const 16))) (global.get $records))))
  (i32.store (i32.const REPORT_COUNT) (i32.shr_u (global.get $records) (i32.const 1)))
  (i32.store (i32.const REPORT_POS) (i32.sub (global.get $pos) (global.get $input)))
  (i32.store (i32.const REPORT_WAITING) (i32.load offset=STATE_NUMBER (global.get $waiting)))
  (i32.store (i32.const REPORT_MARKS) (global.get $marks))
  (i32.store (i32.const REPORT_MODE) (global.get $mode)))

;; Adds a record that ends at $pos.
(func $record (;inline;) (param $kind i32)
  (i32.store16 offset=KINDS (global.get $records) (local.get $kind))
  (i32.store offset=ENDS (i32.shl (global.get $records) (i32.const 1)) (global.get $pos))
  (global.set $records (i32.add (global.get $records) (i32.const 2))))

(func $mark (param $kind i32)
  (call $record (local.get $kind))
  (global.set $marks (i32.const 1)))

;; Records an overflow unless there was room.
(func $fits (;inline;) (param $ok i32) (result i32)
  (if (i32.eqz (local.get $ok)) (then (call $mark (i32.const KIND_OVERFLOW))))
  (local.get $ok))
