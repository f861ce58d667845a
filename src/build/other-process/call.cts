// Calls a function of the compiler in another process, and waits for it. The compiler is made of ES
// modules and is asynchronous, whereas Jest's `require` can neither load those nor wait.
/* eslint-disable @typescript-eslint/no-require-imports */
import assert = require("node:assert");
import childProcess = require("node:child_process");
import path = require("node:path");

/** Stands for the compiler's class of that name, which cannot cross between processes. */
class InputError extends Error {
  override readonly name = "InputError";
}

interface Reply {
  readonly isAsync: boolean;
  readonly value?: unknown;
  readonly error?: { readonly name: string; readonly message: string; readonly stack: string };
}

/** The arguments and the result must survive JSON. A promise is awaited over there. */
function call(file: string, name: string, args: readonly unknown[]): Reply {
  const { output, error, status, signal } = childProcess.spawnSync(
    process.execPath,
    [path.join(__dirname, "answer.js")],
    {
      input: JSON.stringify({ file, name, args: { ...args, length: args.length } }),
      // Jest gives each test file a copy of the environment, which is not inherited.
      env: process.env,
      // The reply has a pipe of its own, as a Prettier configuration may print something.
      stdio: ["pipe", "inherit", "inherit", "pipe"],
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  if (error) throw error;
  if (status !== 0) throw new Error(`Phyllo's compiler ended with ${signal ?? `status ${status}`}`);
  return JSON.parse(output[3]!) as Reply;
}

/** What the function returned. If it threw, so does this. */
function resultOf({ value, error }: Reply): unknown {
  if (!error) return value;
  if (error.name === "InputError") throw new InputError(error.message);
  if (error.name === "AssertionError") throw new assert.AssertionError({ message: error.message });
  throw Object.assign(new Error(), error);
}

/** A function that behaves like the export `name` of `file`, and gives a promise if that does. */
function standIn(file: string, name: string): (...args: unknown[]) => unknown {
  return (...args) => {
    const reply = call(file, name, args);
    return reply.isAsync ? Promise.resolve(reply).then(resultOf) : resultOf(reply);
  };
}

export = { call, InputError, resultOf, standIn };
