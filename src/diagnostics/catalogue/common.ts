import { define, type Wording } from "../define.js";

export const syntax = define<Wording>(
  {
    code: "syntax",
    severity: "error",
    explanation:
      "The text does not follow the grammar. Parsing resumes at the next declaration, so one run reports the other problems too.",
    example: "@def edge(u32, u32) output.\nedge(1 2).",
  },
  (wording) => wording,
);

export const limitExceeded = define<{ what: string; limit: number; hint: string }>(
  {
    code: "limit-exceeded",
    severity: "error",
    explanation: "The program is past a limit of size or nesting. Each language's page lists them.",
  },
  ({ what, limit, hint }) => ({
    message: `too many ${what}`,
    label: `the limit is ${limit}`,
    hint,
  }),
);
