import trips from "../../../fixtures/examples/trip-planner/trip-planner.pl";
import type { FactFile, Work } from "../messages.js";
import access from "./access.eclair";
import accounts from "./accounts.eclair";
import payroll from "./payroll.eclair";
import routes from "./routes.eclair";
import van from "./van.ecl";

function csv(relation: string, ...lines: readonly string[]): FactFile {
  return { relation, extension: "csv", text: `${lines.join("\n")}\n` };
}

/** In the order of the menu, which groups them by language. */
export const EXAMPLES: readonly (Work & { readonly title: string })[] = [
  {
    title: "Access control",
    language: "eclair",
    source: access,
    facts: [
      csv("member", "user,team", "ada,compiler", "bo,platform", "cy,design"),
      csv("subteam", "team,parent", "compiler,platform", "platform,staff", "design,staff"),
      csv("grant", "team,doc", "staff,handbook", "platform,roadmap", "design,logo"),
      csv("ban", "user,doc", "bo,roadmap"),
    ],
    values: [
      ["may_read.user", "ada"],
      ["may_read.doc", "roadmap"],
      ["readers.doc", "handbook"],
    ],
  },
  {
    title: "Quickest routes",
    language: "eclair",
    source: routes,
    facts: [
      csv(
        "line",
        "from,to,minutes",
        "Paris,Brussels,82",
        "Paris,Lyon,116",
        "Paris,Cologne,200",
        "Brussels,Amsterdam,113",
        "Brussels,Cologne,110",
        "Cologne,Berlin,260",
        "Lyon,Milan,310",
      ),
    ],
    values: [["within.hours", "3"]],
  },
  {
    title: "Payroll",
    language: "eclair",
    source: payroll,
    facts: [
      csv(
        "pay",
        "team,person,euros",
        "build,ada,5200",
        "build,bo,4100",
        "build,cy,4700",
        "sales,di,3900",
        "sales,ed,4400",
      ),
    ],
    values: [
      ["best_paid.team", "build"],
      ["best_paid.n", "2"],
    ],
  },
  {
    title: "Typed accounts",
    language: "eclair",
    source: accounts,
    facts: [
      csv(
        "account",
        "id,role,active,manager",
        "ada@example.org,admin,true,",
        "bo@example.org,editor,false,ada@example.org",
        "cy@example.com,viewer,true,bo@example.org",
      ),
    ],
    values: [
      ["holders.role", "admin"],
      ["holders.active", "true"],
    ],
  },
  {
    title: "Trip planner",
    language: "eyelog",
    source: trips,
    facts: [],
    values: [["?-.goal", "journey(antwerp, namur, Stops, Fare)"]],
  },
  { title: "Range of a van", language: "eclexia", source: van, facts: [], values: [] },
];
