// Eclexia's items and types; eclexia.code.peggy has the rest.
// The tree's types are in src/eclexia/syntax.ts, and `range()` is a node's span.
// Operators are read as a flat chain and grouped afterwards, so no text is parsed once per level.
// Rules named "~" may follow almost anything, so errors do not list them.
// Text that is no item becomes a "broken" node; src/eclexia/parse/errors.ts explains those.

{{
  import { blockOf, measured, withPrefixes, withSuffixes } from "./parse/nodes.js";
  import { grouped, withSigns } from "./parse/operators.js";
  import { isReserved } from "./parse/words.js";
  import { isUnit } from "./units.js";
}}

{
  const { layout } = options;
  const node = (kind, parts) => measured({ kind, ...parts, span: range() });
  const doc = () => layout.docAt(offset());

  // A head, or a struct literal's fields, changes the rules until the next bracket opens.
  const modes = [];
  const enter = (name) => modes.push({ name, bracket: layout.bracketAt(offset()) });
  const mode = () =>
    modes.at(-1)?.bracket === layout.bracketAt(offset()) ? modes.at(-1).name : undefined;
  const ignoresLineBreaks = () => mode() !== undefined || layout.inParentheses(offset());

  // Without these, every enclosing statement would try a faulty one again.
  const failedExpressions = new Set();
  const failedBlocks = new Set();
}

Program = Gap @(@(Item / Broken) Gap)*

Gap = _ (Semicolon _)*

Broken = (Prefix+ / .) (!(LineBreak ItemStart) .)* { return { kind: "broken", span: range() }; }

ItemStart
  = "#["
  / ("fn" / "def" / "pub" / "struct" / "enum" / "type" / "impl" / "trait" / "use" / "const"
    / "resource" / "adaptive") End

// Items

Item = prefixes:Prefix* item:(BareItem / AdaptiveItem) { return withPrefixes(item, prefixes, layout); }

Prefix = @(Attribute / Pub / Annotation) _

Attribute = "#[" (Text / [^\]"])* "]" { return node("attribute"); }

Pub = "pub" End { return node("pub"); }

BareItem = Function / AdaptiveFunction / Struct / Enum / TypeItem / Const / Use / Resource / Trait / Impl

Function = signature:Signature _ body:Block { return node("function", { ...signature, body }); }

AdaptiveFunction
  = "adaptive" End _ signature:Signature _ body:Options
    { return node("function", { ...signature, body: { ...body, name: signature.name } }); }

AdaptiveItem
  = body:Adaptive
    {
      const signature = { name: body.name, generics: [], parameters: [], annotations: [] };
      return node("function", { ...signature, body, infersResult: true });
    }

Signature
  = Fn _ name:Name generics:Generics _ "(" _ parameters:Parameters ")"
    before:(_ @Annotation)* result:(_ "->" _ @Type)? after:(_ @Annotation)*
    { return { name, generics, parameters, result, annotations: [...before, ...after] }; }

Fn = ("fn" / "def") End

Parameters = first:(@Receiver Comma)? rest:(@Parameter Comma)* { return first ? [first, ...rest] : rest; }

Receiver
  = borrowed:("&" _)? mutable:Mut name:("self" End { return { text: "self", span: range() }; })
    written:(_ ":" _ @Type)?
    {
      const self = node("named", { path: [{ ...name, text: "Self" }], arguments: [] });
      const type = written ?? (borrowed ? node("reference", { mutable, target: self }) : self);
      return { name, mutable: mutable && !borrowed, type };
    }

Parameter = mutable:Mut name:Name _ ":" _ type:Type { return { name, mutable, type }; }

Mut = word:(MutWord _)? { return word !== null; }

MutWord "~" = "mut" End

Generics = list:(_ "<" _ @(@Generic Comma)+ ">")? { return list ?? []; }

Generic = name:Name bounds:(_ ":" _ @Bound|1.., _ "+" _|)? { return { name, bounds: bounds ?? [] }; }

Bound
  = name:Name bindings:(_ "<" _ @(@Binding Comma)+ ">")? { return { name, bindings: bindings ?? [] }; }

Binding = name:Name _ "=" _ type:Type { return { name, type }; }

Struct
  = "struct" End _ name:Name generics:Generics _ fields:Fields
    { return node("struct", { name, generics, fields }); }

Fields = "{" _ @(@Field Comma)* "}"

Field = (Pub _)? name:Name _ ":" _ type:Type { return { name, type, doc: doc() }; }

Enum
  = "enum" End _ name:Name generics:Generics _ variants:Variants
    { return node("enum", { name, generics, variants }); }

Variants = "{" _ @(@Variant Comma)+ "}"

Variant
  = name:(Name / Constructor) fields:(_ "(" _ @Types ")")?
    { return { name, fields: fields ?? [], doc: doc() }; }

TypeItem
  = "type" End _ name:Name generics:Generics _ "=" _ body:(
      fields:Fields { return { kind: "struct", fields }; }
    / "enum" End _ variants:Variants { return { kind: "enum", variants }; }
    / type:Type { return { kind: "alias", type }; }
    ) { return node(body.kind, { ...body, name, generics }); }

Const
  = "const" End _ name:Name _ ":" _ type:Type _ "=" _ value:Expression
    { return node("const", { name, type, value }); }

Use
  = "use" End _ path:Name|1.., "::"| names:("::" _ "{" _ @(@(Name / Constructor) Comma)+ "}")?
    {
      const parts = names ? { path, names } : { path: path.slice(0, -1), names: path.slice(-1) };
      const use = node("use", parts);
      options.uses.set(offset(), use);
      return use;
    }

Resource
  = "resource" End _ name:Name _ "{" _ settings:(@Setting Comma)* "}"
    { return node("resource", { name, settings }); }

Setting
  = "dimension" _ ":" _ type:Type { return node("dimension", { type }); }
  / kind:("budget" / "shadow") _ ":" _ value:Expression { return node(kind, { value }); }

Trait
  = "trait" End _ name:Name _ members:Members { return node("trait", { name, members }); }

Impl
  = "impl" End generics:Generics _ first:Type second:(_ "for" End _ @Type)? _ members:Members
    { return node("impl", { generics, trait: second && first, target: second ?? first, members }); }

Members = "{" Gap @(@Member Gap)* "}"

Member
  = prefixes:Prefix* member:(Method / AdaptiveFunction / AssociatedType)
    { return withPrefixes(member, prefixes, layout); }

Method
  = signature:Signature body:(_ @Block / !(_ "{")) { return node("function", { ...signature, body }); }

AssociatedType
  = "type" End _ name:Name type:(_ "=" _ @Type)? { return node("associated", { name, type }); }

// The prelude declares its functions without bodies.
Prelude = Gap @(@(Method / Item) Gap)*

// Annotations and adaptive options

Annotation
  = "@" kind:("requires" / "provides") _ "(" _ amounts:(@Amount Comma)+ ")"
    { return node(kind, { amounts }); }
  / "@requires" _ ":" _ amounts:Limit|1.., _ "," _| (_ ",")? { return node("limits", { amounts }); }
  / "@provides" _ ":" _ amounts:HeadAmount|1.., _ "," _| (_ ",")?
    { return node("provides", { amounts }); }
  / "@when" _ ":" _ guard:Head { return node("when", { guard }); }
  / "@optimize" _ ":" _ goals:Goal|1.., _ "," _| (_ ",")? { return node("optimize", { goals }); }

Amount = resource:Name _ ":" _ value:Expression { return { resource, value }; }

HeadAmount = resource:Name _ ":" _ value:Head { return { resource, value }; }

Limit = resource:Name _ ("<=" / "<") _ value:Head { return { resource, value }; }

Goal = direction:("minimize" / "maximize") End _ resource:Name { return { direction, resource }; }

Adaptive = "adaptive" End _ name:Name _ body:Options { return { ...body, name, span: range() }; }

Options = "{" _ choices:(@Option _ ("," _)?)+ "}" { return node("adaptive", { choices }); }

Option
  = name:OptionName before:(_ @Annotation)* (_ ":")? after:(_ @Annotation)* _ body:Block
    { return { name, annotations: [...before, ...after], body }; }

OptionName = Name / "@solution" _ label:Text { return { text: label.raw, span: label.span }; }

// Types

Type
  = first:TypeProduct rest:(Tight @TypeSign _ @TypeProduct)*
    { return rest.reduce((left, [operator, right]) => node("algebra", { operator, left, right }), first); }

TypeProduct
  = first:TypePower rest:(Tight @TypeTimes _ @TypePower)*
    { return rest.reduce((left, [operator, right]) => node("algebra", { operator, left, right }), first); }

TypeSign "~" = "+" / @"-" !">"

TypeTimes "~" = [*/]

TypePower = base:TypeAtom exponent:TypeExponent? { return exponent ? node("power", { base, exponent }) : base; }

TypeExponent "~" = Tight "^" _ @$("-"? [0-9]+)

TypeAtom
  = &TypeStart @(
      "&" _ mutable:Mut target:TypeAtom { return node("reference", { mutable, target }); }
    / "[" _ element:Type _ "]" { return node("array", { element }); }
    / "fn" _ "(" _ parameters:Types ")" result:(_ "->" _ @Type)?
      { return node("function", { parameters, result }); }
    / "(" _ items:Types ")" result:(_ "->" _ @Type)?
      {
        if (result) return node("function", { parameters: items, result });
        return items.length === 1 && !/,\s*\)$/.test(text()) ? items[0] : node("tuple", { items });
      }
    / path:Path list:(Tight @("<" _ @Types ">" / "[" _ @Types "]"))?
      { return node("named", { path, arguments: list ?? [] }); }
    )
  / ExpectType

TypeStart = [&[(] / "fn" End / Path

ExpectType "a type" = &{ return false; } .

Types = (@Type Comma)*

CastTarget
  = &(("Resource" / "Quantity") _ [<[]) @TypeAtom
  / name:PathStart { return node("named", { path: [name], arguments: [] }); }
