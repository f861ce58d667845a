// usage: serve.ts [--build] [--port N]
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildPlayground, servePlayground } from "./build.js";

const { values } = parseArgs({ options: { build: { type: "boolean" }, port: { type: "string" } } });
const folder = fileURLToPath(new URL("dist", import.meta.url));
await buildPlayground(folder);
if (values.build) {
  console.log(`The playground is in ${folder}`);
} else {
  const { url } = await servePlayground(
    folder,
    values.port === undefined ? undefined : Number(values.port),
  );
  console.log(`The playground is at ${url}`);
}
