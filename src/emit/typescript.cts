// An `import` of the package would make Node scan its nine megabytes for named exports first.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import ts = require("typescript");
export = ts;
