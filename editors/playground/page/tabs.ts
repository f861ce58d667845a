import { byId } from "./dom.js";

const NAMES = ["results", "strata", "code"] as const;
const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export type Tab = (typeof NAMES)[number];

/** As a tab list should, it takes one stop of the Tab key, and the arrow keys move within it. */
export class Tabs {
  current: Tab = "results";

  constructor(private readonly onSelect: () => void) {
    for (const name of NAMES) {
      byId(`${name}-tab`).onclick = () => this.select(name);
      byId(`${name}-tab`).onkeydown = ({ key }) => {
        const shown = NAMES.filter((each) => !byId(`${each}-tab`).hidden);
        const step = STEPS[key];
        if (step === undefined) return;
        this.select(shown.at((shown.indexOf(name) + step) % shown.length)!);
        byId(`${this.current}-tab`).focus();
      };
    }
    this.draw();
  }

  offer(name: Tab, isOffered: boolean): void {
    byId(`${name}-tab`).hidden = !isOffered;
    if (!isOffered && this.current === name) this.select("results");
  }

  private select(name: Tab): void {
    this.current = name;
    this.draw();
    this.onSelect();
  }

  private draw(): void {
    for (const name of NAMES) {
      const isCurrent = name === this.current;
      Object.assign(byId(`${name}-tab`), {
        ariaSelected: String(isCurrent),
        tabIndex: isCurrent ? 0 : -1,
      });
      byId(name).hidden = !isCurrent;
    }
  }
}
