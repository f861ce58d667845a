// One connection through `psql`, which is how a user runs a script.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";

const FLAGS = ["--no-psqlrc", "--quiet", "--no-align", "--tuples-only", "--set=ON_ERROR_STOP=1"];
const END = "-- end of output --";

interface Session {
  readonly child: ChildProcessWithoutNullStreams;
  readonly lines: AsyncIterator<string>;
  readonly errors: Promise<string>;
}

export class Psql {
  private session?: Session;

  constructor(private readonly environment: NodeJS.ProcessEnv) {}

  /** The lines that a script prints. An error ends the connection, and the next script gets a new one. */
  async run(script: string): Promise<string[]> {
    const { child, lines, errors } = (this.session ??= this.connect());
    child.stdin.write(`${script}\n;\n\\echo '${END}'\n`);
    const output: string[] = [];
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value === END) return output;
      output.push(line.value);
    }
    this.disconnect();
    throw new Error(await errors);
  }

  disconnect(): void {
    this.session?.child.stdin.end();
    this.session = undefined;
  }

  private connect(): Session {
    const child = spawn("psql", FLAGS, { env: this.environment });
    // After an error it stops reading, and `run` reports that error.
    child.stdin.on("error", () => undefined);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return { child, lines, errors: text(child.stderr) };
  }
}
