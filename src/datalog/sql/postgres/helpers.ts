// Functions for what PostgreSQL's own operators get differently. A script defines those that it calls.
//
// Most are about doubles. PostgreSQL raises an error where IEEE 754 overflows to infinity or underflows
// to zero, has no remainder of doubles, and keeps only 15 digits when it turns one into a `numeric`.
import { indented, lines } from "../text.js";

export type HelperName =
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "exact"
  | "nearest"
  | "mean"
  | "to_text"
  | "from_text"
  | "power";

interface Helper {
  readonly parameters: string;
  readonly result: string;
  /** Takes a way to call another helper. */
  body(call: (name: HelperName, ...args: string[]) => string): string;
}

const INFINITY = "'Infinity'::float8";

function rescuing(attempt: string, fallback: string): string {
  return lines(
    "BEGIN",
    indented(`RETURN ${attempt};`),
    "EXCEPTION WHEN numeric_value_out_of_range THEN",
    indented(`RETURN ${fallback};`),
    "END",
  );
}

function operation(operator: string, fallback: string): Helper {
  const body = (): string => rescuing(`a ${operator} b`, fallback);
  return { parameters: "a float8, b float8", result: "float8", body };
}

const infinityOrZero = (isHuge: string, sign: string): string =>
  `CASE WHEN ${isHuge} THEN ${sign} * ${INFINITY} ELSE 0 END`;

const HELPERS: Readonly<Record<HelperName, Helper>> = {
  add: operation("+", `sign(a) * ${INFINITY}`),
  subtract: operation("-", `sign(a) * ${INFINITY}`),
  multiply: operation("*", infinityOrZero("abs(a) > 1", "sign(a) * sign(b)")),
  divide: operation("/", infinityOrZero("abs(a) > abs(b)", "sign(a) * sign(b)")),
  exact: {
    parameters: "x float8",
    result: "numeric",
    body: () => `DECLARE
  bits bigint := ('x' || encode(float8send(x), 'hex'))::bit(64)::bigint;
  field integer := (bits >> 52) & 2047;
  digits numeric := sign(x)::numeric * ((bits & 4503599627370495) + (least(field, 1)::bigint << 52));
  exponent integer := greatest(field, 1) - 1075;
BEGIN
  IF field = 2047 OR x = 0 THEN RETURN x::numeric; END IF;
  IF exponent >= 0 THEN RETURN digits * trunc(2::numeric ^ exponent); END IF;
  RETURN digits * trunc(5::numeric ^ (-exponent)) * ('1e' || exponent)::numeric;
END`,
  },
  nearest: {
    parameters: "x numeric",
    result: "float8",
    body: () => rescuing("x::float8", infinityOrZero("abs(x) > 1", "sign(x)")),
  },
  mean: {
    parameters: "total numeric, terms bigint",
    result: "float8",
    body: (call) => `BEGIN
  IF abs(total) <= 9007199254740992 AND total = trunc(total) THEN RETURN total::float8 / terms; END IF;
  -- A point halfway between two doubles has at most 1075 decimals, so these settle the rounding.
  RETURN ${call("nearest", "div(total * 1e1100, terms) * 1e-1100")};
END`,
  },
  to_text: {
    parameters: "x float8",
    result: "text",
    body: (call) => `DECLARE
  shortest numeric := x::text::numeric;
  digits text;
BEGIN
  -- PostgreSQL never prints a point halfway between two doubles, even one as short as 1e23.
  IF abs(x) BETWEEN 9e15 AND 1e41 THEN
    FOR zeros IN 1..41 LOOP
      EXIT WHEN round(${call("exact", "x")}, -zeros)::float8 <> x;
      shortest := round(${call("exact", "x")}, -zeros);
    END LOOP;
  END IF;
  IF x = 0 OR abs(x) = ${INFINITY} OR (abs(x) >= 1e-6 AND abs(x) < 1e21) THEN RETURN shortest::text; END IF;
  IF abs(x) < 1 THEN RETURN replace(x::text, 'e-0', 'e-'); END IF;
  digits := abs(shortest)::text;
  RETURN CASE WHEN x < 0 THEN '-' ELSE '' END
    || rtrim(left(digits, 1) || '.' || rtrim(substr(digits, 2), '0'), '.') || 'e+' || (length(digits) - 1);
END`,
  },
  from_text: {
    parameters: "s text",
    result: "float8",
    body: () =>
      rescuing(
        "s::float8",
        "CASE WHEN log(abs(split_part(lower(s), 'e', 1)::numeric)) + coalesce(substring(s FROM '[eE](.*)')::numeric, 0) < 0 THEN 0 END",
      ),
  },
  power: {
    parameters: "x numeric, y numeric",
    result: "numeric",
    body: () => `DECLARE
  result numeric := 1;
BEGIN
  WHILE y > 0 LOOP
    IF y % 2 = 1 THEN result := result * x % 18446744073709551616; END IF;
    x := x * x % 18446744073709551616;
    y := div(y, 2);
  END LOOP;
  RETURN result;
END`,
  },
};

/** The helpers that some part of a script calls. */
export class Helpers {
  private readonly bodies = new Map<HelperName, string>();

  /** `prefix` decides where they are kept. */
  constructor(private readonly prefix: string) {}

  readonly call = (name: HelperName, ...args: string[]): string => {
    if (!this.bodies.has(name)) this.bodies.set(name, HELPERS[name].body(this.call));
    return `${this.prefix}${name}(${args.join(", ")})`;
  };

  definitions(): string[] {
    return [...this.bodies].map(([name, body]) =>
      lines(
        `CREATE OR REPLACE FUNCTION ${this.signatureOf(name)} RETURNS ${HELPERS[name].result}`,
        "LANGUAGE plpgsql IMMUTABLE STRICT AS $$",
        body,
        "$$;",
      ),
    );
  }

  drops(): string[] {
    return [...this.bodies.keys()].map((name) => `DROP FUNCTION ${this.signatureOf(name)};`);
  }

  private signatureOf(name: HelperName): string {
    return `${this.prefix}${name}(${HELPERS[name].parameters})`;
  }
}
