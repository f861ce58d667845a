// Everything that runs a user's program goes through here, so that Stop can end any of it.
import type { Runner } from "../messages.js";
import { Remote } from "../remote.js";
import { byId, fill } from "./dom.js";

/** Work that ends sooner does not make the button flicker. */
const QUIET_MILLISECONDS = 200;
/** A forgotten tab should not keep a core busy. */
const MAX_SECONDS = 60;

export class Runs extends Remote<Runner> {
  private timers: ReturnType<typeof setTimeout>[] = [];

  /** Whether the button says Stop. */
  canStop = false;

  override call: Remote<Runner>["call"] = (name, ...args) => {
    if (!this.isBusy) {
      const tooLong = new Error(`The program was stopped after ${MAX_SECONDS} seconds.`);
      this.clearTimers();
      this.timers = [
        setTimeout(() => this.offerStop(true), QUIET_MILLISECONDS),
        setTimeout(() => this.stop(tooLong), MAX_SECONDS * 1000),
      ];
    }
    return super.call(name, ...args).finally(() => {
      if (this.isBusy) return;
      this.clearTimers();
      this.offerStop(false);
    });
  };

  private clearTimers(): void {
    for (const timer of this.timers) clearTimeout(timer);
  }

  private offerStop(canStop: boolean): void {
    this.canStop = canStop;
    fill(byId("run"), canStop ? "Stop" : "Run").classList.toggle("stop", canStop);
  }
}
