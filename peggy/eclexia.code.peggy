// The rest of eclexia.peggy: the code inside functions.

// Statements

Block
  = !{ return failedBlocks.has(offset()); } "{" _ entries:(@Entry _)* "}"
    { return node("block", blockOf(entries)); }
  / &{ failedBlocks.add(offset()); return false; } .

Entry
  = Semicolon { return { kind: "semicolon" }; }
  / &PrefixStart @LocalItem
  / &ItemStart @(item:BareItem { return withPrefixes(item, [], layout); })
  / &LetWord @Let
  / &BlockStart @BlockLike
  / Expression

Semicolon "~" = ";"

PrefixStart = [@#] / "pub" End

// Annotations that no item follows belong to the adaptive option around them.
LocalItem
  = prefixes:Prefix+ item:BareItem?
    &{ return item !== null || prefixes.every(({ kind }) => kind !== "pub" && kind !== "attribute"); }
    { return item ? withPrefixes(item, prefixes, layout) : node("annotations", { prefixes }); }

LetWord = "let" End

Let
  = LetWord _ pattern:Pattern type:(_ ":" _ @Type)? _ "=" _ value:Expression
    { return node("let", { pattern, type, value }); }

// Expressions

Expression
  = !{ return failedExpressions.has(offset()); } first:Operand rest:Link* { return grouped(first, rest); }
  / &{ failedExpressions.add(offset()); return false; } .

Head = &{ return enter("head"); } value:Expression? &{ modes.pop(); return value !== null; } { return value; }

Link
  = _ As _ type:CastTarget { return { operator: "as", type }; }
  / operator:Operator _ operand:Operand { return { operator, operand }; }

As "~" = "as" End

Operator "~"
  = _ @$("**" / "<<" / ">>" / "&&" / "||" / "..=" / ".." / [-+*/%<>=!] "=" / [+%^<>] / "/" !"*" / "=" !">")
  / Tight @$("-" !">" / [*&|])

Operand
  = &OperandStart signs:(@Sign _)* operand:Primary suffixes:Suffix*
    { return withSigns(signs, withSuffixes(operand, suffixes)); }
  / ExpectExpression

OperandStart = [-!&*([{|"0-9] / NameStart

ExpectExpression "an expression" = &{ return false; } .

Sign "~" = operator:("&" _ "mut" End { return "&mut"; } / [-!&*]) { return { operator, span: range() }; }

Suffix
  = OpenCall _ values:Expressions ")" { return { kind: "call", arguments: values, span: range() }; }
  / OpenIndex _ index:Expression _ "]" { return { kind: "index", index, span: range() }; }
  / Dot _ name:(Name / Position) { return { kind: "field", name, span: range() }; }
  / Question { return { kind: "try", span: range() }; }

OpenCall "~" = Tight "("

OpenIndex "~" = Tight "["

Dot "~" = _ "." !"."

Question "~" = Tight "?"

Position "~" = [0-9]+ { return { text: text(), span: range() }; }

Expressions = (@Expression Comma)*

Primary
  = Literal
  / &"(" @Parenthesized
  / &"[" @List
  / &BlockStart @BlockLike
  / &Path @Reference
  / &("|" / "fn" End) @Closure
  / &("adaptive" End) @Adaptive
  / &JumpWord @Jump
  / ExpectExpression

Parenthesized
  = "(" _ items:Expression|.., _ "," _| comma:(_ ",")? _ ")" &{ return items.length > 0 || !comma; }
    {
      if (items.length !== 1 || comma) return node("tuple", { items });
      return { ...items[0], parenthesized: true, span: range() };
    }

List
  = "[" _ "]" { return node("array", { items: [] }); }
  / "[" _ first:Expression tail:(_ ";" _ @Expression _ / Comma @Expressions) "]"
    {
      if (Array.isArray(tail)) return node("array", { items: [first, ...tail] });
      return node("repeat", { value: first, count: tail });
    }

Reference
  = path:Path fields:(&StructStart _ "{" _ @(@FieldValue Comma)* "}" / !StructStart)
    { return fields ? node("struct-literal", { path, fields }) : node("path", { path }); }

StructStart = !{ return mode() === "head"; } Tight "{" _ ("}" / Name _ ([,}] / ":" !":"))

FieldValue
  = name:Name _ ":" _ &{ return enter("fields"); } value:Expression?
    &{ modes.pop(); return value !== null; } { return { name, value }; }
  / name:Name { return { name, value: node("path", { path: [name] }) }; }

Closure
  = "|" _ parameters:ClosureParameters "|" _ result:("->" _ @Type _ &"{")? body:Expression
    { return node("closure", { parameters, result, body }); }
  / "fn" _ "(" _ parameters:ClosureParameters ")" _ body:("->" _ @Expression / Block)
    { return node("closure", { parameters, body }); }

ClosureParameters
  = (@(pattern:PatternAtom type:(_ ":" _ @Type)? { return { pattern, type }; }) Comma)*

JumpWord = @("return" / "break" / "continue") End

Jump
  = "continue" { return node("continue"); }
  / kind:JumpWord value:(Tight @Expression)? { return node(kind, { value }); }

BlockStart = "{" / ("if" / "match" / "for" / "while" / "loop") End

BlockLike
  = &"{" @Block
  / &"if" @If
  / &"match" @Match
  / &"for" "for" _ pattern:Pattern _ "in" End _ source:Head _ body:Block
    { return node("for", { pattern, source, body }); }
  / &"while" "while" _ condition:Head _ body:Block { return node("while", { condition, body }); }
  / &"loop" "loop" _ body:Block { return node("loop", { body }); }

If
  = "if" End _ condition:Head _ then:Block otherwise:(Else _ @(If / Block) / !Else)
    { return node("if", { condition, then, otherwise }); }

Else "~" = _ "else" End

Match = "match" _ subject:Head _ "{" _ arms:(@Arm _)* "}" { return node("match", { subject, arms }); }

Arm
  = pattern:Pattern guard:(_ "if" End _ @Expression)? _ "=>" _ body:(&"{" @Block / Expression) ArmEnd
    { return { pattern, guard, body }; }

ArmEnd = _ "," / &{ return layout.followsBrace(offset()); } / &(_ "}") / &(Inline* LineBreak)

// Patterns

Pattern
  = choices:PatternAtom|1.., Bar _| { return choices.length === 1 ? choices[0] : node("or", { choices }); }

Bar "~" = _ "|" !"|"

PatternAtom
  = &"(" "(" _ items:Patterns ")"
    { return items.length === 1 && !/,\s*\)$/.test(text()) ? items[0] : node("tuple", { items }); }
  / Wildcard { return node("wildcard"); }
  / MutWord _ name:Name { return node("name", { path: [name], mutable: true }); }
  / &"-" "-" _ value:Number { return node("literal", { value, negative: true }); }
  / value:Literal { return node("literal", { value, negative: false }); }
  / &Path path:Path parts:(
      _ "(" _ items:Patterns ")" { return { kind: "variant", items }; }
    / _ "{" _ fields:(@FieldPattern Comma)* rest:(".." Comma)? "}"
      { return { kind: "struct", fields, rest: rest !== null }; }
    )? { return node(parts?.kind ?? "name", { path, ...parts }); }
  / ExpectPattern

ExpectPattern "a pattern" = &{ return false; } .

Wildcard "~" = "_" End

Patterns = (@Pattern Comma)*

FieldPattern
  = name:Name _ ":" _ pattern:Pattern { return { name, pattern }; }
  / mutable:Mut name:Name { return { name, pattern: node("name", { path: [name], mutable }) }; }

// Tokens

Literal "~" = Number / Text / word:("true" / "false") End { return node("bool", { value: word === "true" }); }

Number "a number" = digits:$(Radix / Decimal) units:Units? { return node("number", { digits, units }); }

Radix = "0x" [0-9a-f]i [0-9a-f_]i* / "0b" [01] [01_]* ![0-9] / "0o" [0-7] [0-7_]* ![0-9]

Decimal = Digits ("." Digits)? ([eE] [+-]? Digits)?

Digits = [0-9] [0-9_]*

Units
  = first:Unit rest:(sign:[·/] unit:Unit &{ return isUnit(unit.name); } { return { ...unit, divides: sign === "/" }; })*
    { return [first, ...rest]; }

Unit = name:$Word power:("^" @$("-"? [0-9]+) / $("⁻"? [⁰¹²³⁴-⁹]+))? { return { name, power, span: range() }; }

Text "a string" = '"' raw:$([^"\\] / "\\" .)* '"' { return node("string", { raw }); }

Path "a name" = first:PathStart rest:("::" @(Name / Constructor))* { return [first, ...rest]; }

PathStart "a name" = Name / Constructor / ("self" / "Self") End { return { text: text(), span: range() }; }

Constructor "~" = ("Some" / "None" / "Ok" / "Err") End { return { text: text(), span: range() }; }

Name "a name" = word:$Word !{ return isReserved(word); } { return { text: word, span: range() }; }

Word = NameStart NamePart*

NameStart = [a-z_]i / [\p{L}]u

NamePart = [a-z0-9_]i / [\p{L}\p{M}\p{Nd}]u

End = !NamePart

// What follows an element of a list: a comma, or the list's end.
Comma = _ ("," _ / &[)\]}>|])

// Space that does not end a statement.
Tight "~" = &{ return ignoresLineBreaks(); } _ / Inline* !LineBreak

Inline = [ \t\f\v\u00A0] / "//" [^\r\n]* / "/*" (!"*/" .)* "*/"

LineBreak = [\r\n]

_ "~" = (Inline / LineBreak)*
