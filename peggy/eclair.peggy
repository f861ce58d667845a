// Eclair. The tree's types are in src/eclair/syntax.ts, and `range()` is a node's span.
// Text that is no declaration becomes a "broken" node; src/eclair/parse.ts explains those.

{{
  const ESCAPES = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };
}}

{
  let nesting = 0;

  function withHeight(node, children) {
    node.height = 1 + children.reduce((tallest, child) => Math.max(tallest, child.height ?? 0), 0);
    options.checkNesting(node.height, node.span);
    return node;
  }

  function foldLeft(first, rest) {
    return rest.reduce((left, [operator, right]) => {
      const span = { ...left.span, end: right.span.end };
      return withHeight({ kind: "arithmetic", operator, left, right, span }, [left, right]);
    }, first);
  }
}

Program = _ @(@(Declaration / Broken) _)*

Declaration = Definition / Extern / Rule

Definition
  = "@def" !NamePart _ name:Name _ fields:Fields _ qualifiers:(@Qualifier _)* "."
    { return { kind: "definition", name, fields, qualifiers, span: range() }; }

Extern
  = "@extern" !NamePart _ name:Name _ fields:Fields _ result:(@Type _)? "."
    { return { kind: "extern", name, fields, result: result ?? undefined, span: range() }; }

Fields = "(" _ @Field|1.., _ "," _| _ ")"

Field
  = name:(@FieldName _ ":" _)? type:Type
    { return { name: name ?? undefined, type, span: range() }; }

FieldName "a field" = @Name &(_ ":")

Type "a type" = Name

Qualifier "`input` or `output`" = @name:Name &{ return /^(in|out)put$/.test(name.text); }

Rule
  = head:Application _ body:(":-" _ @Clause|1.., _ "," _| _)? "."
    { return { kind: "rule", head, body: body ?? [], span: range() }; }

Clause
  = Not _ atom:Application { return { kind: "negation", atom, span: range() }; }
  / left:Sum rest:(_ @Comparator _ @Sum)? &{ return rest || left.kind === "application"; }
    { return rest ? { kind: "comparison", operator: rest[0], left, right: rest[1], span: range() } : left; }

Not "a clause" = "!" !"="

Comparator "a comparison" = "!=" / "<=" / ">=" / "=" / "<" / ">"

Sum = first:Product rest:(_ @Plus _ @Product)* { return foldLeft(first, rest); }

Product = first:Operand rest:(_ @Times _ @Operand)* { return foldLeft(first, rest); }

Plus "an operator" = [+-]

Times "an operator" = "*" / @"/" ![*/]

Operand
  = Leaf
  / Open _ inner:Nested _ ")" { return { ...inner, span: range() }; }
  / &ValueName @Application

Leaf "a value"
  = digits:$[0-9]+ !NamePart { return { kind: "number", value: Number(digits), span: range() }; }
  / '"' parts:StringPart* '"' { return { kind: "string", value: parts.join(""), span: range() }; }
  / name:Identifier !(_ "(") { return { kind: "variable", name, span: range() }; }
  / "_" !NamePart { return { kind: "wildcard", span: range() }; }
  / "?" { return { kind: "hole", span: range() }; }

Open "a value" = "("

ValueName "a value" = Identifier

StringPart
  = $[^"\\\r\n]+
  / "\\" letter:["\\bfnrtv0] { return ESCAPES[letter] ?? letter; }

Application
  = name:Name _ "(" _ args:Nested|1.., _ "," _| _ ")"
    { return withHeight({ kind: "application", name, args, span: range() }, args); }

// Counts down again whether or not the expression parses.
Nested
  = &{ options.checkNesting(++nesting, range()); return true; }
    @inner:Sum? &{ nesting--; return inner !== null; }

Name "a name" = text:Identifier { return { text, span: range() }; }

Identifier = $(NameStart NamePart*)

NameStart = [a-zA-Z] / [\p{L}]u

NamePart = [a-zA-Z0-9_] / [\p{L}\p{M}\p{Nd}]u

// Recovery. A broken declaration ends at its period, or where another plainly begins.

Broken = (Junk / .) (!Restart Junk)* "."? { return { kind: "broken", span: range() }; }

Junk
  = '"' ([^"\\\r\n] / "\\" [^\r\n])* '"'
  / Comment
  / "/*" .*
  / ("," / ":-" / "(" / "!") _
  / "." &[0-9a-zA-Z_] !(Identifier _ "(")
  / [^.]

Restart = "@" / [\r\n] Identifier "("

_ "whitespace" = ([ \t\r\n\f\v\u00A0\uFEFF]+ / Comment)*

Comment = "//" [^\r\n]* / "/*" ([^*]+ / "*" !"/")* "*/"
