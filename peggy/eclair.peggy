// Eclair. The tree's types are in src/eclair/syntax.ts, and `range()` is a node's span.
// Text that is no declaration becomes a "broken" node; src/eclair/parse.ts explains those.

{{
  const ESCAPES = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };
}}

{
  const depths = { expression: 0, body: 0 };
  // For each open bracket, how many aggregates directly inside it still wait for their `:`.
  const colonsOwed = [0];

  function withHeight(node, children) {
    node.height = 1 + children.reduce((tallest, child) => Math.max(tallest, child.height ?? 0), 0);
    options.checkNesting("expression", node.height, node.span);
    return node;
  }

  function foldLeft(first, rest) {
    return rest.reduce((left, [operator, right]) => {
      const span = { ...left.span, end: right.span.end };
      return withHeight({ kind: "arithmetic", operator, left, right, span }, [left, right]);
    }, first);
  }

  function enter(what) {
    options.checkNesting(what, ++depths[what], range());
    return true;
  }

  // Counts down again whether or not the nested text parsed.
  function leave(what, parsed) {
    depths[what]--;
    return parsed !== null;
  }
}

Program = _ @(@(Declaration / Broken) _)*

Declaration = Definition / Extern / TypeDeclaration / Import / Query / Rule

Definition
  = "@def" !NamePart _ name:Name _ fields:Fields _ qualifiers:(@Qualifier _)* "."
    { return { kind: "definition", name, fields, qualifiers, span: range() }; }

Extern
  = "@extern" !NamePart _ name:Name _ fields:Fields _ result:(@Type _)? "."
    { return { kind: "extern", name, fields, result: result ?? undefined, span: range() }; }

TypeDeclaration
  = "@type" !NamePart _ name:Name _ "=" _ meaning:(Type / Member|1.., _ "|" _|) _ "."
    { return { kind: "type", name, [Array.isArray(meaning) ? "members" : "base"]: meaning, span: range() }; }

Member "a string" = text:String { return { text, span: range() }; }

Import = "@import" _ path:Path _ "." { return { kind: "import", path, span: range() }; }

Query
  = "@query" !NamePart _ name:Name _ "(" _ parameters:Field|.., _ "," _| _ ")" _ results:("->" _ @Fields _)?
    ":-" _ body:Body _ order:(OrderBy _ @SortKey|1.., _ "," _| _)? limit:(LimitWord _ @Limit _)? "."
    { return { kind: "query", name, parameters, results: results ?? [], body, order: order ?? [], limit: limit ?? undefined, span: range() }; }

OrderBy "`order by`" = "order" !NamePart _ "by" !NamePart

SortKey = name:Name direction:(_ @Direction)? { return { name, descending: direction === "desc", span: range() }; }

Direction "`desc`" = @("desc" / "asc") !NamePart

LimitWord "`limit`" = "limit" !NamePart

Limit "a whole number or a parameter"
  = text:$[0-9]+ !NamePart !("." [0-9]) { return { kind: "number", value: Number(text), isFloat: false, span: range() }; }
  / name:Identifier { return { kind: "variable", name, id: name, span: range() }; }

Path "a path in double quotes" = text:String { return { text, span: range() }; }

Fields = "(" _ @Field|1.., _ "," _| _ ")"

Field
  = name:(@FieldName _ ":" _)? best:(@Best _)? type:Type
    { return { name: name ?? undefined, best: best ?? undefined, type, span: range() }; }

FieldName "a field" = @Name &(_ ":")

Best "a type" = @name:Name &{ return /^(min|max)$/.test(name.text); } &(_ NameStart)

Type "a type" = name:Name mark:(_ "?")? { return mark ? { ...name, isOptional: true } : name; }

Qualifier "`input` or `output`" = @name:Name &{ return /^(in|out)put$/.test(name.text); }

Rule
  = head:Application _ "." { return { kind: "rule", heads: [head], body: [], span: range() }; }
  / heads:Application|1.., _ HeadSeparator _| _ ":-" _ body:Body _ "."
    { return { kind: "rule", heads, body, span: range() }; }

HeadSeparator "a further head" = ","

Body
  = branches:Conjunction|1.., _ Or _|
    { return branches.length === 1 ? branches[0] : [{ kind: "disjunction", branches, span: range() }]; }

Or "an alternative" = ";"

Conjunction = clauses:Clause|1.., _ "," _| { return clauses.flat(); }

Clause
  = Not _ atom:Application { return { kind: "negation", atom, span: range() }; }
  / &Open !ParenthesizedValue "(" _ @NestedBody _ ")"
  / !(&Open !ParenthesizedValue) left:Sum rest:(_ @Comparator _ @Sum)? &{ return rest || left.kind === "application"; }
    { return rest ? { kind: "comparison", operator: rest[0], left, right: rest[1], span: range() } : left; }

NestedBody
  = &{ return enter("body") && colonsOwed.push(0); }
    @body:Body? &{ colonsOwed.pop(); return leave("body", body); }

Not "a clause" = "!" !"="

Comparator "a comparison" = "!=" / "<=" / ">=" / "=" / "<" / ">"

Sum = first:Product rest:(_ @Plus _ @Product)* { return foldLeft(first, rest); }

Product = first:Operand rest:(_ @Times _ @Operand)* { return foldLeft(first, rest); }

Plus "an operator" = [+-]

Times "an operator" = [*%] / @"/" ![*/]

Operand
  = &AggregateStart @Aggregate
  / !AggregateStart @(Leaf / Negated / Parenthesized / &ValueName @Application)

Leaf "a value"
  = text:$("-"? [0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) !NamePart
    {
      const number = { kind: "number", value: Number(text), isFloat: /[.e]/i.test(text), span: range() };
      return number.isFloat || Number.isSafeInteger(number.value) ? number : { ...number, digits: text };
    }
  / value:String { return { kind: "string", value, span: range() }; }
  / name:Identifier !(_ "(") { return { kind: "variable", name, id: name, span: range() }; }
  / "_" !NamePart { return { kind: "wildcard", span: range() }; }
  / "?" { return { kind: "hole", span: range() }; }

Negated
  = Minus _ &{ return enter("expression"); } operand:Operand? &{ return leave("expression", operand); }
    { return withHeight({ kind: "negative", operand, span: range() }, [operand]); }

Parenthesized = Open _ inner:Nested _ ")" { return { ...inner, span: range() }; }

Minus "a value" = "-"

Open "a value" = "("

ValueName "a value" = Identifier

String = '"' parts:StringPart* '"' { return parts.join(""); }

StringPart
  = $[^"\\\r\n]+
  / "\\" letter:["\\bfnrtv0] { return ESCAPES[letter] ?? letter; }
  / "\\u" digits:$[0-9a-fA-F]|4| { return String.fromCharCode(parseInt(digits, 16)); }

Application
  = name:Name _ "(" _ written:Argument|1.., _ "," _| _ ")"
    {
      const args = written.map(([, value]) => value);
      const application = withHeight({ kind: "application", name, args, span: range() }, args);
      if (written.some(([label]) => label)) application.labels = written.map(([label]) => label ?? undefined);
      return application;
    }

Argument = @(&LabelStart @Name _ ":" _)? @Nested

Nested
  = &{ return enter("expression") && colonsOwed.push(0); }
    @inner:Sum? &{ colonsOwed.pop(); return leave("expression", inner); }

Aggregate
  = "count" _ ":" _ body:AggregateBody
    { return { kind: "aggregate", operator: "count", body, shared: [], span: range() }; }
  / operator:Identifier _ ("distinct" &{ return operator === "count"; } _)? value:Aggregated _ ":" _ body:AggregateBody
    { return { kind: "aggregate", operator, value, body, shared: [], span: range() }; }

Aggregated
  = &{ return enter("expression") && ++colonsOwed[colonsOwed.length - 1]; }
    @value:Sum? &{ colonsOwed[colonsOwed.length - 1]--; return leave("expression", value); }

AggregateBody
  = "{" _ @NestedBody _ "}"
  / &{ return enter("body"); } clause:LoneClause? &{ return leave("body", clause); } { return [clause]; }

// A relation ends the body, so `count : edge(x, _) > 2` compares the count.
LoneClause "a clause" = &ApplicationStart @Application / !ApplicationStart !Open @Clause

// Lookahead. Deciding first, rather than trying each reading, keeps nested text from being parsed
// exponentially often, and lets `count` and `sum` remain ordinary names.

ApplicationStart = Identifier _ "("

LabelStart "a value" = Identifier _ ":" !(_ "{")

// The word starts an aggregate only if a `:` is left for it. In `sum count : { ... }` the one `:`
// is owed to `sum`, so `count` is a variable.
AggregateStart "a value"
  = ("count" &(_ (":" / "distinct" !NamePart)) / ("sum" / "min" / "max" / "mean") !NamePart !(_ ([+*/%] / SeveralArguments)))
    colons:ColonsAhead &{ return colons > colonsOwed.at(-1); }

ColonsAhead
  = found:(":" !"-" { return 1; } / (Balanced / Braced / String / Comment / "." [0-9] / [^:;,.(){}=<>!"]) { return 0; })*
    { return found.reduce((count, each) => count + each, 0); }

SeveralArguments = "(" (Balanced / Braced / String / Comment / [^(){},"@])* ","

Braced
  = "{" &{ return enter("body"); }
    inner:(Braced / String / Comment / [^{}"@])* &{ return leave("body", inner); } "}"?

ParenthesizedValue = Balanced _ Infix

Infix = Comparator / Plus / Times

Balanced
  = "(" &{ return enter("expression"); }
    inner:(Balanced / String / Comment / [^()"@])* &{ return leave("expression", inner); } ")"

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
  / ("," / ";" / ":-" / "(" / "{" / "!") _
  / "." &[0-9a-zA-Z_] !(Identifier _ "(")
  / [^.]

Restart = "@" / [\r\n] Identifier "("

_ "whitespace" = ([ \t\r\n\f\v\u00A0\uFEFF]+ / Comment)*

Comment = "//" [^\r\n]* / "/*" ([^*]+ / "*" !"/")* "*/"
