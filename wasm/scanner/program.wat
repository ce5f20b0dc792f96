;; A program is a table made ready to run. $program is the one that is being read or run.
;;
;;   +0    PROGRAM_FLAGS
;;   +4    PROGRAM_STACK_SIZE      in bytes
;;   +8    PROGRAM_STATE_COUNT
;;   +12   PROGRAM_COLUMN_COUNT
;;   +16   PROGRAM_MODE_COUNT
;;   +20   PROGRAM_CONTEXT_COUNT
;;   +24   PROGRAM_RANGES          the contexts' ranges: see previous.wat
;;   +28   PROGRAM_RANGE_COUNT
;;   +32   PROGRAM_STARTS          for each mode and context, two links: inside a line, and at a line's start
;;   +36   PROGRAM_SOURCES         see rows.wat
;;   +40   PROGRAM_VERSION         the table's format
;;   +44   PROGRAM_MACHINE         where the table's second half starts
;;   +48   PROGRAM_TABLE_END
;;   +52   PROGRAM_CODES           a bit for each instruction that some rule has
;;   +56   PROGRAM_HAS_GATES
;;   +60   PROGRAM_PROPERTIES      these five are the description: see description.wat
;;   +64   PROGRAM_MODE_NAMES
;;   +68   PROGRAM_KINDS
;;   +72   PROGRAM_KIND_COUNT
;;   +76   PROGRAM_TRAITS          those of all its rules' kinds
;;   +80   PROGRAM_CAPACITY        these eight are the cache: see cache.wat
;;   +84   PROGRAM_ROWS
;;   +88   PROGRAM_ROW_COUNT
;;   +92   PROGRAM_ROW_UNITS
;;   +96   PROGRAM_COLUMNS_USED
;;   +100  PROGRAM_SHORTCUTS
;;   +104  PROGRAM_LAST_SHORTCUT
;;   +108  PROGRAM_START_ROWS
;;   +112  PROGRAM_GAIN            these three are for lanes.wat
;;   +116  PROGRAM_PAUSE
;;   +120  PROGRAM_PAUSE_LEFT
;;   +124  PROGRAM_CLASSES         for each byte, its column in a state: 256 x u8
;;   +380  PROGRAM_PREVIOUS        for each byte, what it says of the next match: 256 x u8
;;   +636  PROGRAM_COLUMNS         for each byte, the address of its column in the cache: 256 x u32
;;   +1660 PROGRAM_SIZE
;;
;; A list is the addresses of some rules, and then 0. The word before it says whether one of them is a gate.
;;
;;   +0    RULE_GUARD
;;   +4    RULE_STATE              a link
;;   +8    RULE_CODES              a bit for each of its instructions
;;   +12   RULE_OPS                the instructions, and then the code OP_COUNT
;;
;;   +0    INSTRUCTION_CODE
;;   +4    INSTRUCTION_ARG         a kind, a link, a mode or a number
;;   +8    INSTRUCTION_SIZE

(global $program (mut i32) (i32.const 0))

(func $hasFlag (;inline;) (param $flag i32) (result i32)
  (i32.ne (i32.and (i32.load offset=PROGRAM_FLAGS (global.get $program)) (local.get $flag)) (i32.const 0)))

(func $uses (;inline;) (param $rule i32) (param $code i32) (result i32)
  (i32.and (i32.shr_u (i32.load offset=RULE_CODES (local.get $rule)) (local.get $code)) (i32.const 1)))

;; Says whether a byte goes on with a character that an earlier one has begun.
(func $continues (;inline;) (param $byte i32) (result i32)
  (if (i32.ne (i32.and (local.get $byte) (i32.const 0xC0)) (i32.const 0x80)) (then (return (i32.const 0))))
  (i32.eqz (call $hasFlag (i32.const FLAG_BYTES))))
