# Reads a JSON array of Ruby programs, and prints the spans of each. See ../judge.js.
require 'json'
require 'ripper'

KINDS = {
  'comment' => %i[on_comment on_embdoc_beg on_embdoc on_embdoc_end],
  'number' => %i[on_int on_float on_rational on_imaginary],
  'regexp' => %i[on_regexp_beg on_regexp_end],
  'string' => %i[on_tstring_beg on_tstring_content on_tstring_end on_heredoc_beg on_heredoc_end on_CHAR on_symbeg
                 on_backtick on_words_beg on_qwords_beg on_symbols_beg on_qsymbols_beg],
  'keyword' => %i[on_kw]
}.flat_map { |kind, events| events.product([kind]) }.to_h

# Ripper reports the "end" of "def end" as a keyword, but its state tells.
def method_name?(token, previous)
  return false unless %i[on_kw on_backtick].include?(token.event)

  token.state.allbits?(Ripper::EXPR_ENDFN) || previous&.state&.allbits?(Ripper::EXPR_FNAME)
end

def kind_of(token, previous, regexps)
  return 'string' if previous&.event == :on_symbeg && previous.tok == ':'
  return 'regexp' if token.event == :on_tstring_content && regexps.last
  return 'unjudged' if token.event == :on_label_end || (token.pos == [1, 0] && token.tok.start_with?('#!'))
  return token.tok == 'self' ? 'unjudged' : nil if method_name?(token, previous)

  KINDS[token.event]
end

def spans_of(text)
  lexer = Ripper::Lexer.new(text)
  tokens = lexer.parse.reject { |token| %i[on_sp on_ignored_sp].include?(token.event) }
  return if lexer.error?

  line_starts = text.each_line.with_object([0]) { |line, starts| starts << starts.last + line.bytesize }
  regexps = [false] # at each depth of interpolation, whether a regexp is open
  [nil, *tokens].each_cons(2).filter_map do |previous, token|
    case token.event
    when :on_embexpr_beg then regexps.push(false)
    when :on_embexpr_end then regexps.pop
    when :on_regexp_beg, :on_regexp_end then regexps[-1] = token.event == :on_regexp_beg
    end
    next unless (kind = kind_of(token, previous, regexps))

    start = line_starts[token.pos[0] - 1] + token.pos[1]
    sign = kind == 'number' && token.tok.start_with?('-', '+') ? 1 : 0
    [kind, start + sign, start + token.tok.bytesize]
  end
end

puts JSON.generate(JSON.parse($stdin.read.force_encoding('UTF-8')).map { |text| spans_of(text) })
