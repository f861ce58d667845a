// Calls a worker's functions as though they were asynchronous functions of the page.
import { messageOf } from "../../src/diagnostics/failure.js";

type Functions<Service> = { [Name in keyof Service]: (...args: never[]) => unknown };
type Request = readonly [id: number, name: string, args: unknown[]];
type Reply = readonly [id: number, result: unknown, failure?: string];

/** The worker was stopped before it answered. */
export class Stopped extends Error {}

export class Remote<Service extends Functions<Service>> {
  private worker?: Worker;
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private lastId = 0;

  constructor(private readonly url: URL) {}

  get isBusy(): boolean {
    return this.waiting.size > 0;
  }

  call<Name extends keyof Service & string>(
    name: Name,
    ...args: Parameters<Service[Name]>
  ): Promise<Awaited<ReturnType<Service[Name]>>> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.lastId, { resolve, reject });
      (this.worker ??= this.start()).postMessage([this.lastId, name, args] satisfies Request);
    });
  }

  /** Ends the worker whatever it is doing. The next call starts a new one. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(this.url, { type: "module" });
    worker.onmessage = ({ data: [id, result, failure] }: MessageEvent<Reply>) => {
      if (failure === undefined) this.waiting.get(id)?.resolve(result);
      else this.waiting.get(id)?.reject(new Error(failure));
      this.waiting.delete(id);
    };
    worker.onerror = ({ message }) =>
      this.stop(new Error(message || "the playground's worker did not load"));
    return worker;
  }
}

/** The other end, in the worker. */
export function serve<Service extends Functions<Service>>(service: Service): void {
  onmessage = async ({ data: [id, name, args] }: MessageEvent<Request>) => {
    try {
      postMessage([id, await service[name as keyof Service](...(args as never[]))] satisfies Reply);
    } catch (error) {
      postMessage([id, undefined, messageOf(error)] satisfies Reply);
    }
  };
}
