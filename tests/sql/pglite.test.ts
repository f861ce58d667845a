import { test } from "uvu";
import { checksFor } from "./checks.js";
import { startPglite } from "./pglite.js";

const database = await startPglite();
const effort = { programs: 28, programsWithQueries: 8, withWorkloads: true };

for (const [name, check] of checksFor("postgres", effort)) test(name, () => check(database));

test.after(() => database.stop());

test.run();
