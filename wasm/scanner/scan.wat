;; A scan is all that is known of one language's way through the text. SCANS has that of the outermost language, then that of
;; the language which it embeds, and so on, up to one with no guest. The machine works on one at a time, in its globals.
;;
;;   +0    SCAN_FIRST_KIND   of its guest
;;   +4    SCAN_MODE         these seven are the machine's
;;   +8    SCAN_DONE
;;   +12   SCAN_PREVIOUS
;;   +16   SCAN_STALLS
;;   +20   SCAN_DEDENT
;;   +24   SCAN_HELD
;;   +28   SCAN_DELIMITER
;;   +32   SCAN_PENDING      the bytes at the end of its text that no match has consumed; SCAN_PREFIX comes before them
;;   +36   SCAN_WAITING      the number of the automaton's state after those, if nothing is decided while that stays alive
;;   +40   SCAN_INJECTED     the bytes at the start of SCAN_PREFIX that came from unput
;;   +44   SCAN_UNPUTS       how often unput has acted since other text was consumed
;;   +48   SCAN_FEEDS        the next scan has been given text since it was last cut
;;
;; Then come buffers. An image holds all that is above, and the contents of the first five.
;;
;;   +52   SCAN_STACK
;;   +64   SCAN_QUEUE
;;   +76   SCAN_INDENTS
;;   +88   SCAN_NAME         of the language that a token last named
;;   +100  SCAN_PREFIX       undecided text that no span will cover: from unput, or from before the end of a hole
;;   +112  SCAN_KINDS        its records, put aside while an embedded language has the machine
;;   +124  SCAN_ENDS
;;   +136  SCAN_BACKUP       an image, while a hole is opened in it
;;
;;   +148  SCAN_GUEST        its language: see embed.wat
;;   +152  SCAN_UNSENT       the bytes that it has set aside for the next scan, and not yet given to it
;;   +156  SCAN_UNTOUCHED    see image.wat
;;   +160  SCAN_SIZE

(global $scan (mut i32) (i32.const 0)) ;; the one that the machine has, or 0

(func $inner (;inline;) (param $scan i32) (result i32) (i32.add (local.get $scan) (i32.const SCAN_SIZE)))

(func $programOf (;inline;) (param $scan i32) (result i32) (i32.load offset=GUEST_PROGRAM (i32.load offset=SCAN_GUEST (local.get $scan))))

;; Makes room in a buffer of the machine's scan, of which the machine uses so many bytes.
(func $reservePart (param $part i32) (param $used i32) (param $size i32) (result i32)
  (i32.store offset=BYTES_USED (local.tee $part (i32.add (global.get $scan) (local.get $part))) (local.get $used))
  (call $reserve (local.get $part) (local.get $size)))

;; Writes the machine's globals back to its scan, and leaves it with none.
(func $park
  (local $scan i32)
  (if (i32.eqz (local.tee $scan (global.get $scan))) (then return))
  (global.set $scan (i32.const 0))
  (i32.store offset=SCAN_MODE (local.get $scan) (global.get $mode))
  (i32.store offset=SCAN_DONE (local.get $scan) (global.get $done))
  (i32.store offset=SCAN_PREVIOUS (local.get $scan) (global.get $previous))
  (i32.store offset=SCAN_STALLS (local.get $scan) (global.get $stalls))
  (i32.store offset=SCAN_DEDENT (local.get $scan) (select (global.get $dedent) (i32.const 0) (global.get $indented)))
  (i32.store offset=SCAN_HELD (local.get $scan) (global.get $held))
  (i32.store offset=SCAN_DELIMITER (local.get $scan) (global.get $delimiter))
  (i32.store offset=SCAN_STACK+BYTES_USED (local.get $scan) (global.get $used))
  (i32.store offset=SCAN_QUEUE+BYTES_USED (local.get $scan) (global.get $queued))
  (i32.store offset=SCAN_INDENTS+BYTES_USED (local.get $scan) (global.get $indented)))

;; Gives the machine a scan.
(func $enter (export "enter") (param $scan i32)
  (if (i32.eq (local.get $scan) (global.get $scan)) (then return))
  (call $park)
  (global.set $scan (local.get $scan))
  (global.set $mode (i32.load offset=SCAN_MODE (local.get $scan)))
  (global.set $done (i32.load offset=SCAN_DONE (local.get $scan)))
  (global.set $previous (i32.load offset=SCAN_PREVIOUS (local.get $scan)))
  (global.set $stalls (i32.load offset=SCAN_STALLS (local.get $scan)))
  (global.set $dedent (i32.load offset=SCAN_DEDENT (local.get $scan)))
  (global.set $held (i32.load offset=SCAN_HELD (local.get $scan)))
  (global.set $delimiter (i32.load offset=SCAN_DELIMITER (local.get $scan)))
  (global.set $used (i32.load offset=SCAN_STACK+BYTES_USED (local.get $scan)))
  (global.set $queued (i32.load offset=SCAN_QUEUE+BYTES_USED (local.get $scan)))
  (global.set $indented (i32.load offset=SCAN_INDENTS+BYTES_USED (local.get $scan)))
  (global.set $stack (i32.load offset=SCAN_STACK+BYTES_AT (local.get $scan)))
  (global.set $program (call $programOf (local.get $scan)))
  (global.set $spacing (call $max (i32.const 16)
    (i32.shr_u (i32.const 0x10000000) (i32.clz (i32.load offset=PROGRAM_STATE_COUNT (global.get $program)))))))

;; Puts a scan at the start of an input in a language.
(func $startScan (param $scan i32) (param $guest i32)
  (local $part i32)
  (call $park)
  (v128.store offset=SCAN_MODE (local.get $scan) (v128.const i64x2 0 0))
  (v128.store offset=SCAN_MODE+16 (local.get $scan) (v128.const i64x2 0 0))
  (v128.store offset=SCAN_MODE+32 (local.get $scan) (v128.const i64x2 0 0))
  (loop $each
    (i32.store offset=SCAN_STACK+BYTES_USED (i32.add (local.get $scan) (local.get $part)) (i32.const 0))
    (br_if $each (i32.lt_u (local.tee $part (i32.add (local.get $part) (i32.const BUFFER_SIZE))) (i32.const SCAN_KINDS-SCAN_STACK))))
  (i32.store offset=SCAN_GUEST (local.get $scan) (local.get $guest))
  (i32.store offset=SCAN_FIRST_KIND (local.get $scan) (i32.load offset=GUEST_FIRST_KIND (local.get $guest)))
  (i32.store offset=SCAN_UNSENT (local.get $scan) (i32.const 0))
  (i32.store offset=SCAN_UNTOUCHED (local.get $scan) (i32.const 0))
  (i32.store offset=SCAN_GUEST (call $inner (local.get $scan)) (i32.const 0)))
