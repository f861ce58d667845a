// The built-ins as the compiler sees them. Each name is that of the runtime's function.

/** They succeed at most once, and give no value. */
const TESTS = {
  "neq/2": "neq",
  "lt/2": "lt",
  "gt/2": "gt",
  "le/2": "le",
  "ge/2": "ge",
  "not_member/2": "notMember",
  "is_list/1": "isList",
  "contains/2": "contains",
  "not_contains/2": "notContains",
  "matches/2": "matches",
  "not_matches/2": "notMatches",
} as const;

/** They succeed at most once, and may bind any argument. */
const UNIFICATIONS = { "eq/2": "eq", "set_nth0/4": "setNth0" } as const;

/** They compute their last argument from the others. */
const COMPUTATIONS = {
  "add/3": "add",
  "sub/3": "sub",
  "mul/3": "mul",
  "div/3": "div",
  "mod/3": "mod",
  "max/3": "max",
  "min/3": "min",
  "pow/3": "pow",
  "neg/2": "neg",
  "abs/2": "abs",
  "sin/2": "sin",
  "cos/2": "cos",
  "asin/2": "asin",
  "acos/2": "acos",
  "rounded/2": "rounded",
  "log/2": "log",
  "local_time/1": "localTime",
  "difference/3": "difference",
  "smallest_divisor_from/3": "smallestDivisorFrom",
  "rest/2": "rest",
  "reverse/2": "reverse",
  "length/2": "length",
  "sort/2": "sort",
  "atom_concat/3": "atomConcat",
  "str_concat/3": "strConcat",
} as const;

/** They may succeed many times. */
const GENERATORS = {
  "between/3": "between",
  "append/3": "append",
  "nth0/3": "nth0",
  "member/2": "member",
  "formula_triple/4": "formulaTriple",
  "sudoku/2": "sudoku",
} as const;

const BY_KIND = {
  test: TESTS,
  unification: UNIFICATIONS,
  computation: COMPUTATIONS,
  generator: GENERATORS,
};

type Kind = keyof typeof BY_KIND;
type ValueOf<Table> = Table extends unknown ? Table[keyof Table] : never;

export interface Builtin {
  /** `name/arity` */
  readonly key: string;
  readonly kind: Kind;
  readonly name: ValueOf<(typeof BY_KIND)[Kind]> | "anyBound" | "joined" | "passed" | "proved";
}

/** A test that only the planner writes: whether some item of a list is not a variable. */
export const ANY_BOUND: Builtin = { key: "any_bound/1", kind: "test", name: "anyBound" };

/** `append/3` where its third argument is known to be unbound. */
export const JOINED: Builtin = { key: "append/3", kind: "computation", name: "joined" };

/** What clauses call to report their use, in a module that explains its answers. */
export const PASSED: Builtin = { key: "passed/5", kind: "computation", name: "passed" };
export const PROVED: Builtin = { key: "proved/4", kind: "test", name: "proved" };

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries(BY_KIND).flatMap(([kind, table]) =>
    Object.entries(table).map(([key, name]) => [key, { key, kind: kind as Kind, name }] as const),
  ),
);

/** Their arguments are goals. */
export const CONTROL: ReadonlySet<string> = new Set(["not/1", "once/1", "findall/3", "','/2"]);

/** A program's own definition takes their place. */
export const REPLACEABLE: ReadonlySet<string> = new Set(["findall/3", "sort/2"]);

/** A program's own clauses get the calls whose list or index these cannot use. */
export const WITH_FALLBACK: ReadonlySet<string> = new Set(["nth0/3", "set_nth0/4"]);

export function isBuiltIn(key: string): boolean {
  return BUILTINS.has(key) || CONTROL.has(key);
}
