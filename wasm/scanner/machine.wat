;; The machine cuts one language's text into records, in KINDS and ENDS. A record's kind has MATCHED added to it.
;; Unmatched text has, in place of a kind, the mode in which it was met.
;;
;;   =0x8000  MATCHED
;;
;; driver.wat runs the machine. So does the pull lexer, whose actions must step in between two matches, through the
;; exports here. Those put the records in SPAN_KINDS and SPAN_ENDS as they are, and say more in a report:
;;
;;   =1088  REPORT_COUNT           of the records
;;   =1092  REPORT_POS             the bytes of the input that have been consumed
;;   =1096  REPORT_WAITING         the number of a state; if not 0, no token can end while that stays alive
;;   =1100  REPORT_MARKS           some record is empty or unmatched, or is held for the next token
;;   =1104  REPORT_MODE
;;   =1108  REPORT_REJECTED_END
;;   =1112  REPORT_REJECTED_KIND
;;   =1116  REPORT_LAG             these two are for driver.wat
;;   =1120  REPORT_ASCII

(global $input (mut i32) (i32.const 0))
(global $end (mut i32) (i32.const 0))
(global $ending (mut i32) (i32.const 0))
(global $pos (mut i32) (i32.const 0))

(global $records (mut i32) (i32.const 0)) ;; counted in bytes of KINDS
(global $marks (mut i32) (i32.const 0))

;; Goes on with the bytes from $from to $to. They must be sanitised UTF-8, unless the table is for bytes.
;; The byte at $to is read too, and must be one that could start a character.
(func $begin (export "begin") (param $from i32) (param $to i32) (param $ending i32)
  (call $release)
  (global.set $input (local.get $from))
  (global.set $pos (local.get $from))
  (global.set $end (local.get $to))
  (global.set $ending (local.get $ending))
  (global.set $retry (i32.const 0))
  (global.set $reach (i32.const 0))
  (global.set $era (i32.const 1))
  (global.set $trailSize (i32.const 0))
  (call $beginLanes))

;; Matches until there are BATCH records or a few more, and returns a status.
;; A rejected match gives an empty record, if it is one that ends a run of unmatched text.
(func $matchMany (result i32)
  (local $status i32) (local $known i32) (local $rejected i32)
  (call $clear)
  (loop $each
    (local.set $known (call $glideIfFree))
    (if (i32.ge_u (global.get $records) (i32.const 2*BATCH)) (then (return (i32.const STATUS_GOING))))
    (br_if $each (i32.eq (local.tee $status (call $step (local.get $known))) (i32.const STATUS_GOING)))
    (if (i32.eq (local.get $status) (i32.const STATUS_REJECTED))
      (then
        (local.set $rejected (i32.load (i32.const REPORT_REJECTED_KIND)))
        (if (i32.and (i32.load offset=KIND_TRAITS (call $kind (global.get $program) (local.get $rejected))) (i32.const TRAITS_THAT_END_A_RUN))
          (then (call $mark (local.get $rejected))))
        (br $each))))
  (local.get $status))

;; In these three, each record's end is its offset in the input plus $base.
(func (export "run") (param $base i32) (result i32)
  (call $matchMany)
  (call $report (local.get $base)))

(func $glideIfFree (;inline;) (result i32)
  (if (result i32) (i32.or
        (i32.or (i32.or (global.get $retry) (global.get $done)) (i32.or (i32.or (global.get $held) (global.get $queued)) (i32.eq (global.get $pos) (global.get $end))))
        (i32.or (i32.gt_u (global.get $stalls) (i32.const FEW_STALLS)) (i32.lt_u (global.get $pos) (global.get $reach))))
    (then (i32.const 0))
    (else (call $glide))))

;; Runs only the fast loop, in which each record is a whole match.
(func (export "glide") (param $base i32)
  (call $clear)
  (drop (call $glideIfFree))
  (call $report (local.get $base)))

;; Makes one match.
(func (export "step") (param $base i32) (result i32)
  (call $clear)
  (call $step (i32.const 0))
  (call $report (local.get $base)))

;; Runs a waiting state over the input. Returns the state that is then waiting, or 0 if the match can be decided.
(func $wait (export "wait") (param $number i32) (result i32)
  (i32.load offset=STATE_NUMBER (call $walk (call $state (local.get $number)) (global.get $input))))

(func $clear (;inline;)
  (global.set $records (i32.const 0))
  (global.set $marks (i32.const 0)))

(func $report (param $base i32)
  (global.set $spans (i32.const 0))
  (call $copyRecords (i32.const 0) (i32.sub (local.get $base) (global.get $input)))
  (i32.store (i32.const REPORT_COUNT) (global.get $spans))
  (i32.store (i32.const REPORT_POS) (i32.sub (global.get $pos) (global.get $input)))
  (i32.store (i32.const REPORT_WAITING) (i32.load offset=STATE_NUMBER (global.get $waiting)))
  (i32.store (i32.const REPORT_MARKS) (global.get $marks))
  (i32.store (i32.const REPORT_MODE) (global.get $mode)))

(func $storeRecord (;inline;) (param $records i32) (param $record i32) (param $end i32)
  (i32.store16 offset=KINDS (local.get $records) (local.get $record))
  (i32.store offset=ENDS (i32.shl (local.get $records) (i32.const 1)) (local.get $end)))

;; Adds a record that ends at $pos.
(func $record (;inline;) (param $kind i32)
  (call $storeRecord (global.get $records) (i32.add (local.get $kind) (i32.const MATCHED)) (global.get $pos))
  (global.set $records (i32.add (global.get $records) (i32.const 2))))

(func $mark (param $kind i32)
  (call $record (local.get $kind))
  (global.set $marks (i32.const 1)))

;; Records an overflow unless there was room.
(func $fits (;inline;) (param $ok i32) (result i32)
  (if (i32.eqz (local.get $ok)) (then (call $mark (i32.const KIND_OVERFLOW))))
  (local.get $ok))
