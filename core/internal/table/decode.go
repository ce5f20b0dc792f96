package table

import (
	"encoding/binary"
	"errors"
	"strconv"
	"unicode"

	"github.com/munchlex/munchlex/core/internal/property"
)

// IsTable reports whether data starts as a table does.
func IsTable(data []byte) bool {
	return len(data) > len(Magic) && string(data[:len(Magic)]) == Magic && data[len(Magic)] < ' ' &&
		data[len(Magic)] != '\t' && data[len(Magic)] != '\n' && data[len(Magic)] != '\r'
}

// Decode reads and validates a serialised table.
func Decode(data []byte) (*Table, error) {
	if len(data) <= len(Magic) || string(data[:len(Magic)]) != Magic {
		return nil, errors.New("this is not a munchlex table: it does not start with " + Magic)
	}
	version := int(data[len(Magic)])
	if version > Version {
		return nil, errors.New("this table has format " + strconv.Itoa(version) + ", which is newer than format " +
			strconv.Itoa(Version) + " that this munchlex reads: upgrade munchlex")
	}
	if version == 0 || len(data) < HeaderSize || binary.LittleEndian.Uint32(data[HeaderSize-4:]) != checksum(data[HeaderSize:]) {
		return nil, errors.New("this table is damaged or cut short: its checksum does not match")
	}
	t, r := &Table{}, &reader{data: data, pos: HeaderSize, version: version}
	end := r.count()
	end += r.pos
	t.decodeDescription(r)
	r.require(r.pos == end)
	t.decodeMachine(r)
	if r.require(r.pos == len(data)); r.err != nil {
		return nil, r.err
	}
	return t, nil
}

// A reader gives zeros after its first error.
type reader struct {
	version int
	data    []byte
	pos     int
	err     error
	texts   []string // the strings so far
}

func (r *reader) require(ok bool) {
	if !ok && r.err == nil {
		r.err = errors.New("this table is damaged at byte " + strconv.Itoa(r.pos))
	}
}

// anyNumber bounds every number, so that it takes four bytes at most.
const anyNumber = 1 << 28

func (r *reader) below(bound int) int {
	n, size := binary.Uvarint(r.data[r.pos:min(r.pos+4, len(r.data))])
	if r.require(size > 0 && int(n) < bound); r.err != nil {
		return 0
	}
	r.pos += size
	return int(n)
}

// count reads a number of things that each take a byte or more, so a small table cannot ask for much memory.
func (r *reader) count() int { return r.below(len(r.data) - r.pos) }

func (r *reader) signed() int { return unzigzag(r.below(anyNumber)) }

func unzigzag(n int) int { return n>>1 ^ -(n & 1) }

func (r *reader) bytes(n int) []byte {
	if r.require(n <= len(r.data)-r.pos); r.err != nil {
		return nil
	}
	r.pos += n
	return r.data[r.pos-n : r.pos]
}

func (r *reader) text() string {
	switch i := r.below(len(r.texts) + 2); i {
	case 0:
		r.texts = append(r.texts, string(r.bytes(r.count())))
		return r.texts[len(r.texts)-1]
	case 1:
		return ""
	default:
		return r.texts[i-2]
	}
}

func (r *reader) properties() (list property.List) {
	for n := r.count(); n > 0 && r.err == nil; n-- {
		p := property.Property{Name: r.text()}
		for range r.count() {
			p.Values = append(p.Values, r.text())
		}
		list = append(list, p)
	}
	return list
}

func (t *Table) decodeDescription(r *reader) {
	t.Properties = r.properties()
	for range r.below(MaxModes + 1) {
		t.Modes = append(t.Modes, Mode{Name: r.text()})
	}
	line := 0
	for range r.below(MaxKinds + 1) {
		k := Kind{Type: r.text()}
		if r.version > 1 {
			k.Scope = r.text()
		}
		line += r.signed()
		k.Line, k.Flags, k.Depth, k.Properties = line, KindFlags(r.below(256)), r.signed(), r.properties()
		r.require(max(k.Depth, -k.Depth) <= MaxOps)
		t.Kinds = append(t.Kinds, k)
	}
}

func (t *Table) decodeMachine(r *reader) {
	flags := r.below(allFlags + 1)
	t.Bytes, t.OnlyLF, t.StackDepth = flags&FlagBytes != 0, flags&FlagOnlyLF != 0, r.below(MaxStack+1)
	r.require(r.below(anyNumber) == len(t.Kinds) && len(t.Kinds) >= int(FirstKind))
	r.require(r.below(anyNumber) == len(t.Modes) && len(t.Modes) > 0)
	states := r.count()
	t.Columns = r.below(256 + 2)
	rules, lists := r.count(), r.count()
	if r.require(states > 0 && lists > 0 && t.Columns > 1 && states <= MaxCells/t.Columns); r.err != nil {
		return
	}
	copy(t.Class[:], r.bytes(len(t.Class)))
	for _, column := range t.Class {
		r.require(int(column) < t.Columns-1)
	}
	t.decodeStarts(r, states)
	t.Accept, t.Next = make([]uint32, states), make([]StateID, states*t.Columns)
	t.decodeRules(r, rules)
	t.decodeLists(r, lists)
	t.decodeRows(r)
}

func (t *Table) decodeLists(r *reader, count int) {
	t.Lists = make([][]RuleID, count)
	rule := 0
	for i := 1; i < count; i++ {
		for range r.count() {
			if r.version == 1 {
				rule = r.below(anyNumber)
			} else {
				rule += r.signed()
			}
			r.require(rule >= 0 && rule < len(t.Rules))
			t.Lists[i] = append(t.Lists[i], RuleID(rule))
		}
	}
}

func (t *Table) decodeStarts(r *reader, states int) {
	behind := 0
	if r.version > 1 {
		behind = r.below(MaxContexts)
		first := 0
		for range r.count() {
			first += r.below(unicode.MaxRune + 1 - first)
			t.Contexts = append(t.Contexts, ContextRange{rune(first), ContextID(r.below(behind + 1))})
		}
	}
	starts := func() Starts { return Starts{StateID(r.below(states)), StateID(r.below(states))} }
	for i := 0; i < len(t.Modes) && r.err == nil; i++ {
		t.Modes[i].Starts = starts()
		for range behind {
			t.Modes[i].Behind = append(t.Modes[i].Behind, starts())
		}
	}
}

// opCode reads an instruction's code, which since format 2 comes with the type of its argument.
func (r *reader) opCode() OpCode {
	if r.version == 1 {
		return OpCode(r.below(int(OpCount)))
	}
	n := r.below(int(OpCount) * int(ArgTypeCount))
	code := OpCode(n / int(ArgTypeCount))
	r.require(ArgType(n%int(ArgTypeCount)) == code.ArgType())
	return code
}

func (t *Table) decodeRules(r *reader, count int) {
	kind := int(FirstKind)
	for range count {
		rule := Rule{Guard: Guard(r.below(int(guardCount))), GuardState: StateID(r.below(t.States()))}
		for range r.below(MaxOps + 1) {
			op := Op{Code: r.opCode()}
			switch op.Code.ArgType() {
			case KindArg:
				op.Arg = uint32(kind)
				kind += op.Code.Kinds()
			case StateArg:
				op.Arg = uint32(r.below(t.States()))
			case ModeArg:
				op.Arg = uint32(r.below(len(t.Modes)))
			case NumberArg:
				op.Arg = uint32(r.below(anyNumber))
			}
			rule.Program = append(rule.Program, op)
		}
		t.Rules = append(t.Rules, rule)
	}
	r.require(kind == len(t.Kinds))
}

// Describe returns a grammar's own properties from a table that is known to be sound, without reading its automaton.
func Describe(data []byte) property.List {
	r := &reader{data: data, pos: HeaderSize}
	r.count()
	return r.properties()
}
