// The built-ins by name, for goals that are terms. Compiled clauses call the functions directly.
import type { Step } from "../definition.js";
import type { Machine } from "../machine.js";
import { deref, type Term, Var } from "../terms/term.js";
import * as arithmetic from "./arithmetic.js";
import { eq, ge, gt, le, lt, neq } from "./comparison.js";
import { difference, localTime } from "./dates.js";
import { between, formulaTriple, smallestDivisorFrom } from "./generators.js";
import * as lists from "./lists.js";
import { sort } from "./sort.js";
import { sudoku } from "./sudoku.js";
import * as text from "./text.js";

export interface Builtin {
  solve(m: Machine, args: readonly Term[], next: Step): Step | undefined;
  /** Whether the program's own clauses, if it has any, get this call instead. */
  givesWay?(m: Machine, args: readonly Term[]): boolean;
}

type Implementation<Result> = (m: Machine, ...args: never[]) => Result;

function test(holds: Implementation<boolean>): Builtin {
  return { solve: (m, args, next) => (holds(m, ...(args as never[])) ? next : undefined) };
}

/** The last argument is unified with the result. */
function computation(compute: Implementation<Term | undefined>): Builtin {
  return {
    solve(m, args, next) {
      const result = compute(m, ...(args.slice(0, -1) as never[]));
      return result !== undefined && m.unify(args.at(-1)!, result) ? next : undefined;
    },
  };
}

function generator(generate: Implementation<Step | undefined>): Builtin {
  return { solve: (m, args, next) => generate(m, ...([...args, next] as never[])) };
}

function cannotIndex(m: Machine, [index, list]: readonly Term[]): boolean {
  return lists.positionOf(index!) === undefined || !lists.isList(m, list!);
}

function cannotEnumerate(m: Machine, args: readonly Term[]): boolean {
  return deref(args[0]!) instanceof Var ? !lists.isList(m, args[1]!) : cannotIndex(m, args);
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([
  ["eq/2", test(eq)],
  ["neq/2", test(neq)],
  ["add/3", computation(arithmetic.add)],
  ["sub/3", computation(arithmetic.sub)],
  ["mul/3", computation(arithmetic.mul)],
  ["div/3", computation(arithmetic.div)],
  ["mod/3", computation(arithmetic.mod)],
  ["max/3", computation(arithmetic.max)],
  ["min/3", computation(arithmetic.min)],
  ["pow/3", computation(arithmetic.pow)],
  ["neg/2", computation(arithmetic.neg)],
  ["abs/2", computation(arithmetic.abs)],
  ["sin/2", computation(arithmetic.sin)],
  ["cos/2", computation(arithmetic.cos)],
  ["asin/2", computation(arithmetic.asin)],
  ["acos/2", computation(arithmetic.acos)],
  ["rounded/2", computation(arithmetic.rounded)],
  ["log/2", computation(arithmetic.log)],
  ["lt/2", test(lt)],
  ["gt/2", test(gt)],
  ["le/2", test(le)],
  ["ge/2", test(ge)],
  ["local_time/1", computation(localTime)],
  ["difference/3", computation(difference)],
  ["between/3", generator(between)],
  ["smallest_divisor_from/3", computation(smallestDivisorFrom)],
  ["append/3", generator(lists.append)],
  ["nth0/3", { ...generator(lists.nth0), givesWay: cannotEnumerate }],
  ["set_nth0/4", { ...test(lists.setNth0), givesWay: cannotIndex }],
  ["rest/2", computation(lists.rest)],
  ["member/2", generator(lists.member)],
  ["not_member/2", test(lists.notMember)],
  ["reverse/2", computation(lists.reverse)],
  ["length/2", computation(lists.length)],
  ["is_list/1", test(lists.isList)],
  ["sort/2", { ...computation(sort), givesWay: () => true }],
  ["formula_triple/4", generator(formulaTriple)],
  ["atom_concat/3", computation(text.atomConcat)],
  ["str_concat/3", computation(text.strConcat)],
  ["contains/2", test(text.contains)],
  ["not_contains/2", test(text.notContains)],
  ["matches/2", test(text.matches)],
  ["not_matches/2", test(text.notMatches)],
  ["sudoku/2", generator(sudoku)],
]);
