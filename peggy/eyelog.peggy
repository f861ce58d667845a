// Eyelog. The tree's types are in src/eyelog/syntax.ts, and `range()` is a node's span.
// Text that is no clause becomes a "broken" node; src/eyelog/syntax-errors.ts explains those.

{{
  const ESCAPES = { n: "\n", t: "\t", "\\": "\\", "'": "'", '"': '"' };
}}

{
  let nesting = 0;
  let openBrackets = 0;
}

Program = _ @(@(Clause / Broken) _)*

Clause
  = head:Term _ body:(":-" _ @Term|1.., Comma| _)? "."
    { return { kind: "clause", head, body: body ?? [], span: range() }; }

Term = Leaf / Application / List / Group

Leaf "a term"
  = &[A-Z_] name:Word { return { kind: "variable", name, span: range() }; }
  / text:$Number { return { kind: "number", text, span: range() }; }
  / value:String { return { kind: "string", value, span: range() }; }

Application
  = name:Atom args:(_ Arguments _ @Item|.., Comma| _ ")")?
    { return args ? { kind: "compound", name, args, span: range() } : { kind: "atom", name, span: range() }; }

Arguments "arguments" = "("

List
  = OpenList _ items:Item|1.., Comma| _ tail:("|" _ @Item _)? "]"
    { return { kind: "list", items, tail: tail ?? undefined, span: range() }; }

OpenList "a term" = "["

Group
  = OpenGroup _ items:Item|1.., Comma| _ ")"
    { return items.length === 1 ? items[0] : { kind: "conjunction", items, span: range() }; }

OpenGroup "a term" = "("

Comma = _ "," _

// This parser recurses, so what lies too deep for it is kept as text for a reader that does not.
Item
  = &{ return nesting >= options.maxNesting; } @Deep
  / &{ return nesting < options.maxNesting && ++nesting; }
    @item:Term? &{ nesting--; return item !== null; }

Deep = &{ openBrackets = 0; return true; } DeepToken+ { return { kind: "deep", span: range() }; }

DeepToken
  = Token
  / Blank
  / [([] { openBrackets++; }
  / &{ return openBrackets > 0; } ([,|] / [)\]] { openBrackets--; })

Atom "a term"
  = Word
  / "[" _ "]" { return "[]"; }
  / "'" parts:($[^'\\]+ / "''" { return "'"; } / Escape)* "'" { return parts.join(""); }

String = '"' parts:($[^"\\]+ / '""' { return '"'; } / Escape)* '"' { return parts.join(""); }

Escape
  = "\\" letter:.
    {
      if (!(letter in ESCAPES)) options.onUnknownEscape?.(range());
      return ESCAPES[letter] ?? letter;
    }

Number = "-"? [0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)?

Word = $[^ \t\n\v\f\r()[\],|.:'"%]+

Token = Number / String / Atom

// Recovery. A broken clause ends at its full stop, or where another plainly begins.

Broken = (Token / .) (!Restart Junk)* "."? { return { kind: "broken", span: range() }; }

Junk = Token / Comment / ("," / ":-" / "(") _ / ['"] .* / [^.]

Restart = [\n\r] [a-z] [a-zA-Z0-9_]* "("

_ "whitespace" = Blank*

Blank = [ \t\n\v\f\r]+ / Comment

Comment = "%" [^\n\r]*
